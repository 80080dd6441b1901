"""The life cycle of an unbroken run. No step here ever switches it off."""

from datetime import datetime, timedelta

from homeassistant.util import dt as dt_util

from ..errors import InputError
from ..wallclock import from_epoch_minute
from .driver import Driver
from .life_cycle import PATIENCE, TICK
from .request import Request
from .run import Block, Failure, Phase, Run

# Any later, and its heating could meet another's that the plan kept apart.
LATEST_START = timedelta(seconds=90)
FALSE_START = timedelta(minutes=5)
LONGEST_OVERRUN = timedelta(hours=12)
# From this share of its usual length on, a run that stops has done its work.
MOSTLY_DONE = 0.6


class CycleDriver(Driver):
    """Drives a dishwasher, a washing machine and the like."""

    def check_request(self, request: Request) -> Run:
        run = self._state.run
        if self.appliance.waits_on_own_timer:
            raise InputError("handed_over", appliance=self._settings.name)
        if run and run.under_way and not self._seems_done(run, dt_util.utcnow()):
            raise InputError("already_running", appliance=self.appliance.settings.name)
        return super().check_request(request)

    def commitment(self, now: datetime) -> tuple[datetime, datetime] | None:
        if (run := self._state.run) is None:
            return None
        if run.under_way:
            began = run.started_at if run.phase is Phase.RUNNING else run.commanded_at
        else:
            block = None if self._state.caught_at else run.schedule.block_at(now)
            began = block.start if block else None
        return (began, began + self._length(run)) if began else None

    def _accept(self, run: Run) -> None:
        # Someone who asks for the next load knows that the last one is done.
        if (last := self._state.run) and last.under_way:
            self._complete(last, dt_util.utcnow())
        self._state.run = run

    def _withdraw(self, run: Run) -> None:
        if run.under_way:
            name = self.appliance.settings.name
            raise InputError("cycle_not_interrupted", appliance=name)
        self._state.run = None

    def _last_start(self, block: Block) -> datetime:
        return block.start + LATEST_START

    def _start_seen(self, since: datetime) -> bool | None:
        monitor = self._monitor
        if monitor.drawing or (monitor.drew_at and monitor.drew_at >= since):
            return True
        return monitor.switch_on if monitor.drawing is None else False

    async def _async_advance(self, now: datetime) -> None:
        run = self._state.run
        if run and self.appliance.waits_on_own_timer:
            if began := self._started_by_hand(now):
                self._begin(run, began, by_hand=True)
        elif run and run.phase is Phase.STARTING:
            await self._async_confirm(run, now)
        elif run and run.phase is Phase.RUNNING:
            self._watch(run, now)
        elif began := self._started_by_hand(now):
            self._state.run = run = run or Run(
                requested_at=began, earliest_start=began, finish_by=now, requested=False
            )
            self._begin(run, began, by_hand=True)
        elif run and self._is_time_to_hand_over(run, now):
            await self._async_hand_over(run, now)
        elif run:
            await self._async_wait(run, now)

    def _is_time_to_hand_over(self, run: Run, now: datetime) -> bool:
        # The machine's timer cannot be moved, nor wait for another machine.
        is_wanted = (
            self._settings.hand_over and run.may_hand_over and not self._settings.after
        )
        is_ahead = (
            bool(run.schedule.blocks) and run.schedule.blocks[0].start > now + PATIENCE
        )
        return (
            is_wanted
            and is_ahead
            and self.may_command
            and self._can_start
            and self._host.is_plan_firm
        )

    async def _async_hand_over(self, run: Run, now: datetime) -> None:
        run.handed_over, run.may_hand_over = True, False
        delay = run.schedule.blocks[0].start - now
        accepted = await self._async_command(run, Phase.STARTING, now, delay=delay)
        if not accepted and self._state.run is run:
            run.handed_over, run.attempts = False, 0
            self._enter(run, Phase.WAITING)

    def _started_by_hand(self, now: datetime) -> datetime | None:
        monitor, last_end = self._monitor, self._state.last_end
        if not monitor.has_sensor:
            since = monitor.switched_on_at
            fresh = since and (last_end is None or since > last_end)
            return since if fresh and monitor.switch_on else None
        if not monitor.drawing or monitor.switch_on is False:
            return None
        cycles = monitor.cycles(last_end and last_end + TICK, now)
        if not cycles or cycles[-1].finished:
            return None
        return from_epoch_minute(cycles[-1].start)

    def _watch(self, run: Run, now: datetime) -> None:
        monitor, began = self._monitor, run.started_at or now
        expected_end = began + self._length(run)
        cut = monitor.switch_on is False and not monitor.drawing
        cycles = monitor.cycles(began, now)
        if cut and (monitor.switched_off_at or now - began > PATIENCE):
            self._stopped_by_hand(run, now)
        elif cycles and cycles[-1].finished and not monitor.drawing:
            self._complete(run, from_epoch_minute(cycles[-1].end))
        elif monitor.drawing is None:
            if now >= expected_end:
                self._complete(run, expected_end)
        elif not cycles and not monitor.drawing and now >= expected_end:
            measured = monitor.trace(began, now).mean
            if (measured >= 0).mean() > MOSTLY_DONE:
                self._fail(run, Failure.NOT_STARTED, now)
            else:
                self._complete(run, expected_end)
        elif now >= expected_end + LONGEST_OVERRUN:
            self._complete(run, now)

    def _stopped_by_hand(self, run: Run, now: datetime) -> None:
        elapsed = now - (run.started_at or now)
        if run.by_hand and run.requested and elapsed < FALSE_START:
            # Setting the programme and then cutting the plug is how such a
            # machine is made ready. The request stands.
            self._state.last_end = now
            run.by_hand = False
            run.started_at, run.starts = None, 0
            self._plan_again(run)
        elif not run.requested or elapsed >= self._length(run) * MOSTLY_DONE:
            self._complete(run, now)
        else:
            self._fail(run, Failure.STOPPED_BY_HAND, now)

    def _seems_done(self, run: Run, now: datetime) -> bool:
        elapsed = now - (run.started_at or now)
        quiet = self._monitor.drawing is False
        return quiet and elapsed >= self._length(run) * MOSTLY_DONE

    def _complete(self, run: Run, end: datetime) -> None:
        began = run.started_at or end
        run.on_times = [(began, max(began, end))]
        self._finish(run, end)

    def _length(self, run: Run) -> timedelta:
        return timedelta(minutes=self.appliance.profile(run).minutes)
