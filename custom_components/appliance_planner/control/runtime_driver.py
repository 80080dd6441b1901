"""The life cycle of an appliance that needs so much time, in any blocks."""

from dataclasses import replace
from datetime import datetime, timedelta

from homeassistant.util import dt as dt_util

from .driver import Driver
from .life_cycle import CONFIRM_TIME, MOST_ATTEMPTS, PATIENCE
from .run import Block, Failure, Phase, Run, Schedule

# Commands take a moment, and a few lost seconds are not worth another start.
NEGLIGIBLE_MINUTES = 2.0
# A relay that was on before a restart and is on after it was on throughout.
BRIDGED_RESTART = timedelta(minutes=30)
REST_AFTER_MANUAL_STOP = timedelta(hours=1)
# After this, a switch that is still on was simply left on, and a run takes it over.
MANUAL_START_HOLDS = timedelta(hours=12)


class RuntimeDriver(Driver):
    """Drives a water heater, a pool pump, a charger and the like."""

    _last_look: tuple[datetime, bool | None] | None = None

    async def async_stop(self) -> None:
        await super().async_stop()
        self._account(dt_util.utcnow())

    def commitment(self, now: datetime) -> tuple[datetime, datetime] | None:
        if (run := self._state.run) is None:
            return None
        left = timedelta(minutes=self.appliance.remaining_minutes(run, now))
        if run.phase is Phase.RUNNING and run.by_hand:
            return run.started_at or now, now + left
        if (block := run.schedule.block_at(now)) is None:
            return None
        began = run.started_at if run.phase is Phase.RUNNING else None
        return began or block.start, min(block.end, now + left)

    def _accept(self, run: Run) -> None:
        now = dt_util.utcnow()
        if (last := self._state.run) is None or last.cancelled:
            if last and last.under_way:
                run.phase, run.started_at = Phase.RUNNING, now
            self._state.run = run
            self._last_look = (now, self._is_on())
            return
        # What has already run counts towards the new request.
        last.earliest_start, last.finish_by = run.earliest_start, run.finish_by
        last.minutes, last.energy = run.minutes, run.energy
        last.rest_until, last.pinned, last.warned = None, False, False
        current = last.schedule.block_at(now)
        last.schedule = Schedule()
        if current and last.under_way and run.earliest_start <= now:
            end = min(current.end, run.finish_by)
            last.schedule = Schedule(blocks=(replace(current, end=end),))

    def _withdraw(self, run: Run) -> None:
        run.cancelled, run.schedule = True, Schedule()
        if run.phase is Phase.STARTING:
            run.phase, run.attempts = Phase.RUNNING, 0

    def _last_start(self, block: Block) -> datetime:
        return block.end

    def _start_seen(self, since: datetime) -> bool | None:
        return self._is_on()

    def _is_on(self) -> bool | None:
        # A thermostat may keep it from drawing, so the switch is the better witness.
        if self._settings.switch:
            return self._monitor.switch_on
        if self._monitor.has_sensor:
            return self._monitor.drawing
        return (run := self._state.run) is not None and run.phase is Phase.RUNNING

    async def _async_advance(self, now: datetime) -> None:
        self._account(now)
        self._note_hands(now)
        if (run := self._state.run) is None:
            return
        if run.phase is Phase.STARTING:
            await self._async_confirm(run, now)
        elif run.phase is Phase.RUNNING:
            await self._async_watch(run, now)
        elif run.phase is Phase.STOPPING:
            await self._async_confirm_stop(run, now)
        elif run.cancelled:
            if run.on_times:
                self._host.async_settle(self.appliance, run)
            self._close(now)
        elif self._is_done(run, now):
            self._finish(run, now)
        elif self._is_on() and self._is_on_by_hand(now):
            self._begin(run, now, by_hand=True)
        elif self._is_on() and not run.paused_at:
            await self._async_take_over(run, now)
        elif not run.paused_at or not run.schedule.block_at(now):
            await self._async_wait(run, now)

    def _is_on_by_hand(self, now: datetime) -> bool:
        since = self._state.on_by_hand_at
        is_recent = since is not None and now - since < MANUAL_START_HOLDS
        return is_recent or not self.may_command

    async def _async_take_over(self, run: Run, now: datetime) -> None:
        """Bring a device that was left on into line, once it has a plan."""
        if run.schedule.block_at(now):
            self._begin(run, now)
        elif run.schedule.blocks:
            run.attempts, run.commanded_at = 0, None
            self._enter(run, Phase.STOPPING)
        else:
            await self._async_wait(run, now)

    def _account(self, now: datetime) -> None:
        """Book the time since the last look as on, off or unknown."""
        on, run = self._is_on(), self._state.run
        if self._last_look is None and run and run.phase is Phase.RUNNING:
            if on is None:
                return
            left_off = run.on_times[-1][1] if run.on_times else run.started_at or now
            bridged = on and now - left_off <= BRIDGED_RESTART
            self._last_look = (left_off, True if bridged else None)
        since, was_on = self._last_look or (now, on)
        self._last_look = (now, on)
        if run is None or not run.under_way or now <= since:
            return
        if was_on is None:
            run.unknown_minutes += (now - since).total_seconds() / 60
        elif was_on:
            if run.on_times and run.on_times[-1][1] >= since:
                since = run.on_times.pop()[0]
            run.on_times.append((since, now))

    def _note_hands(self, now: datetime) -> None:
        """Note a switch that went on without our command, even while we were away."""
        state, on = self._state, self._is_on()
        is_ours = state.run is not None and state.run.under_way
        if on is False:
            state.on_by_hand_at = None
        elif on and state.seen_on is False and not is_ours:
            state.on_by_hand_at = now
        if on is False and state.seen_on:
            state.last_on = now
        state.seen_on = state.seen_on if on is None else on

    def _is_done(self, run: Run, now: datetime) -> bool:
        left = self.appliance.remaining_minutes(run, now)
        return bool(run.on_times) and left <= NEGLIGIBLE_MINUTES

    async def _async_watch(self, run: Run, now: datetime) -> None:
        needed = not run.cancelled and self.appliance.remaining_minutes(run, now) > 0
        # Without a switch, drawing nothing may only be its thermostat at rest.
        is_witnessed = self._settings.switch or run.by_hand
        if self._is_on() is False and is_witnessed:
            self._stopped_by_hand(run, now)
        elif run.by_hand:
            # What a person switched on is theirs to switch off.
            if run.cancelled:
                self._close(now)
            elif not needed:
                self._finish(run, now)
            elif now >= run.finish_by:
                self._fail(run, Failure.DEADLINE_PASSED, now)
        elif needed and run.schedule.block_at(now) and not run.paused_at:
            return
        elif not self._has_feedback and not self.may_command:
            self._plan_again(run)
        elif not self.may_command:
            run.by_hand = True
            self._host.async_changed()
            await self._async_watch(run, now)
        else:
            run.attempts, run.commanded_at = 0, None
            ahead = (
                block for block in run.schedule.blocks if needed and block.end > now
            )
            run.schedule = replace(run.schedule, blocks=tuple(ahead))
            self._enter(run, Phase.STOPPING)

    async def _async_confirm_stop(self, run: Run, now: datetime) -> None:
        if self._is_on() is False and (run.attempts or self._settings.switch):
            run.attempts = 0
            self._enter(run, Phase.WAITING)
        elif not self.may_command:
            run.by_hand, run.paused_at = True, None
            self._enter(run, Phase.RUNNING if self._has_feedback else Phase.WAITING)
        elif run.commanded_at and now - run.commanded_at < CONFIRM_TIME:
            return
        elif run.attempts >= MOST_ATTEMPTS:
            self._fail(run, Failure.NOT_STOPPED, now)
        elif self._actuator.reachable:
            await self._async_command(run, Phase.STOPPING, now)
            self.async_wake()
        elif now > run.finish_by + PATIENCE:
            self._fail(run, Failure.NOT_STOPPED, now)

    def _stopped_by_hand(self, run: Run, now: datetime) -> None:
        # Without a seen change it went off while we were away, as in a power cut.
        seen = self._monitor.switched_off_at
        if seen and seen >= (run.started_at or now):
            run.rest_until = now + REST_AFTER_MANUAL_STOP
        run.by_hand = False
        self._plan_again(run)
