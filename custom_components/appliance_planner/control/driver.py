"""Takes an appliance through its runs, and takes what people ask of it."""

import asyncio
from abc import abstractmethod
from contextlib import suppress
from dataclasses import replace
from datetime import date, datetime, timedelta

from homeassistant.core import CALLBACK_TYPE, HomeAssistant, callback
from homeassistant.helpers.event import async_track_point_in_utc_time
from homeassistant.util import dt as dt_util

from ..const import DOMAIN, MAX_HORIZON
from ..errors import InputError
from ..planning.explain import Reason
from ..wallclock import next_slot
from .appliance import Appliance, Recommendation
from .life_cycle import TICK, Host, LifeCycle
from .request import Request, next_repeat, run_for
from .run import Block, Failure, Phase, Run, Schedule, to_the_second

RECALL = timedelta(hours=6)


class Driver(LifeCycle):
    """One step at a time, under a lock, woken by the device or by one timer."""

    def __init__(self, hass: HomeAssistant, host: Host, appliance: Appliance) -> None:
        super().__init__(hass, host, appliance)
        self._lock = asyncio.Lock()
        self._stop_watching: CALLBACK_TYPE | None = None
        self._cancel_timer: CALLBACK_TYPE | None = None

    async def async_start(self) -> None:
        """Begin to watch the device."""
        since = dt_util.utcnow() - RECALL
        if (run := self._state.run) and run.on_times:
            since = min(since, run.on_times[0][0])
        await self._monitor.async_recall(since)
        self._stop_watching = self._monitor.async_watch(self.async_wake)

    async def async_stop(self) -> None:
        """Let a command in flight end, and leave no listener or timer."""
        if self._stop_watching:
            self._stop_watching()
            self._stop_watching = None
        async with self._lock:
            self._set_timer(None)

    @callback
    def async_wake(self, _: object = None) -> None:
        """Take the next step soon."""
        self._hass.async_create_task(self.async_step(), f"{DOMAIN} step", False)

    async def async_step(self) -> None:
        """Take every step that is due."""
        async with self._lock:
            await self._async_step()

    def check_request(self, request: Request) -> Run:
        """Return the run that a request would make, or raise InputError."""
        now = dt_util.utcnow().replace(microsecond=0)
        zone = dt_util.get_default_time_zone()
        return run_for(self.appliance, request, now, zone, self._host.soonest_end)

    async def async_request(self, request: Request) -> None:
        """Ask for a run. It replaces one that has not begun."""
        async with self._lock:
            self._accept(self.check_request(request))
            self._host.async_changed()

    async def async_set_ready_by(self, minute: int) -> None:
        """Set the usual deadline, and move that of a run that can still be moved."""
        async with self._lock:
            self._state.ready_by = minute
            run = self._state.run
            if (
                run
                and not run.cancelled
                and not (run.under_way and self.appliance.is_cycle)
            ):
                waits = run.earliest_start > dt_util.utcnow()
                request = Request(
                    earliest_start=run.earliest_start if waits else None,
                    minutes=run.minutes,
                    energy=run.energy,
                    released_at=run.released_at,
                )
                moved = self.check_request(request)
                self._accept(
                    replace(
                        moved,
                        requested_at=run.requested_at,
                        usual_start=run.usual_start,
                    )
                )
                if self._state.repeated_until:
                    self._state.repeated_until = max(
                        self._state.repeated_until, moved.finish_by
                    )
            self._host.async_changed()

    async def async_cancel(self) -> None:
        """Withdraw the request or, without one, dismiss the next recommendation."""
        async with self._lock:
            if run := self._state.run:
                await self._async_recall_timer(run)
                self._withdraw(run)
                self._host.async_changed()
                await self._async_step()
            elif self.appliance.recommendations:
                day = self.appliance.recommendations.pop(0).day.isoformat()
                self._state.dismissed_days = [*self._state.dismissed_days[-3:], day]
                self._host.async_changed()

    def check_recommendation(self, day: date | None) -> Recommendation:
        """Return the recommendation for a day, or the next one, or raise InputError."""
        name = self.appliance.settings.name
        if self._state.run:
            raise InputError("already_requested", appliance=name)
        for each in self.appliance.recommendations:
            if day in (None, each.day):
                return each
        raise InputError("no_recommendation", appliance=name)

    async def async_accept(self, day: date | None) -> None:
        """Turn a recommendation into a run, at the time that was recommended."""
        async with self._lock:
            chosen, now = self.check_recommendation(day), dt_util.utcnow()
            self.appliance.recommendations.remove(chosen)
            run = Run(
                requested_at=now,
                earliest_start=max(now, chosen.opens).replace(microsecond=0),
                finish_by=chosen.closes,
                usual_start=self.appliance.usual_start(chosen.closes),
                schedule=chosen.schedule,
                pinned=True,
            )
            if not self.appliance.is_cycle:
                run.minutes = chosen.schedule.minutes
            self._accept(run)
            self._host.async_changed()

    def check_move(self, start: datetime, slot_minutes: int) -> Run:
        """Return the run as it would be from the next slot at or after a moment."""
        run, name, now = self._state.run, self._settings.name, dt_util.utcnow()
        if run is None or run.cancelled:
            raise InputError("no_run", appliance=name)
        if self.appliance.waits_on_own_timer:
            raise InputError("handed_over", appliance=name)
        if run.under_way:
            raise InputError("already_started", appliance=name)
        if start <= now:
            raise InputError("start_in_past")
        if start >= now + MAX_HORIZON:
            raise InputError("beyond_horizon", field="start")
        start = next_slot(start, slot_minutes)
        minutes = to_the_second(self.appliance.remaining_minutes(run, now))
        end = start + timedelta(minutes=minutes)
        if end > now + MAX_HORIZON:
            raise InputError("beyond_horizon", field="start")
        return replace(
            run,
            earliest_start=min(run.earliest_start, start),
            finish_by=max(run.finish_by, end),
            schedule=Schedule(blocks=(Block(start=start, end=end),)),
            pinned=True,
            picked_start=start,
        )

    def check_start_now(self) -> None:
        """Raise InputError if the appliance cannot be started."""
        name = self.appliance.settings.name
        if self._settings.can_be_started and not self.may_command:
            raise InputError("control_off", appliance=name)
        if not self._actuator.reachable:
            raise InputError("switch_unavailable", appliance=name)
        run = self._state.run
        if self._monitor.ready is False and not (run and run.under_way):
            raise InputError("not_ready", appliance=name)
        if self.appliance.waits_on_own_timer:
            raise InputError("handed_over", appliance=name)

    async def async_start_now(self) -> None:
        """Run at once, whatever the plan says."""
        async with self._lock:
            self.check_start_now()
            run = self._state.run or self.check_request(Request())
            if run.under_way:
                return
            now = dt_util.utcnow().replace(microsecond=0)
            end = now + timedelta(minutes=self.appliance.remaining_minutes(run, now))
            run.schedule = Schedule(
                blocks=(Block(start=now, end=end),), reason=Reason.BY_HAND
            )
            run.paused_at = run.rest_until = None
            run.earliest_start, run.finish_by = now, max(run.finish_by, end)
            run.chosen_time, run.attempts = True, 0
            self._state.run = run
            self._enter(run, Phase.WAITING)
            await self._async_step()

    @callback
    def async_set_paused(self, run: Run, since: datetime | None) -> None:
        """Pause a run for the overload guard, or let it go on."""
        run.paused_at = since
        self._host.async_changed()

    async def _async_recall_timer(self, run: Run) -> None:
        """Stop the machine's own timer, if the run has been handed to it."""
        if self.appliance.waits_on_own_timer:
            can_stop = self.may_command and self._settings.stop_actions
            if not can_stop or not await self._actuator.async_send(on=False):
                raise InputError("handed_over", appliance=self._settings.name)
            run.phase = Phase.WAITING

    @abstractmethod
    def commitment(self, now: datetime) -> tuple[datetime, datetime] | None:
        """Return the stretch that the planner has to take as given."""

    @abstractmethod
    def _accept(self, run: Run) -> None:
        """Make a new request the appliance's run."""

    @abstractmethod
    def _withdraw(self, run: Run) -> None:
        """End a run that is no longer wanted."""

    @abstractmethod
    async def _async_advance(self, now: datetime) -> None:
        """Take one step."""

    async def _async_step(self) -> None:
        # Nothing reaches the disk during shutdown, so nothing may be sent.
        while self._stop_watching and not self._hass.is_stopping:
            before = self._position()
            self._take_standing_orders(now := dt_util.utcnow())
            await self._async_advance(now)
            if self._position() == before:
                self._set_timer(self._next_look(now))
                return
            await self._host.async_save()

    def _position(self) -> tuple[object, ...]:
        state = self._state
        flags = (state.caught_at, state.holding, state.seen_ready, state.on_by_hand_at)
        return (id(state.run), state.run and state.run.phase, *flags)

    def _next_look(self, now: datetime) -> datetime | None:
        moments = []
        if run := self._state.run:
            moments.append(run.finish_by)
            moments += [edge for b in run.schedule.blocks for edge in (b.start, b.end)]
        is_waiting = (
            run is None
            or run.phase is Phase.WAITING
            or self.appliance.waits_on_own_timer
        )
        is_due = self.appliance.schedule.block_at(now) or self._state.caught_at
        if not is_waiting or is_due or self._monitor.drawing:
            moments.append(now + TICK)
        return min((moment for moment in moments if moment > now), default=None)

    def _set_timer(self, moment: datetime | None) -> None:
        if self._cancel_timer:
            self._cancel_timer()
        self._cancel_timer = None
        if moment:
            self._cancel_timer = async_track_point_in_utc_time(
                self._hass, self.async_wake, moment
            )

    def _take_standing_orders(self, now: datetime) -> None:
        """Request or withdraw a run as the ready entity and the weekdays say."""
        state, run, ready = self._state, self._state.run, self._monitor.ready
        was_ready = state.seen_ready
        state.seen_ready = was_ready if ready is None else ready
        if run is None or (run.under_way and self.appliance.is_cycle):
            if ready and was_ready is False:
                with suppress(InputError):
                    self._accept(self.check_request(Request()))
                    self._host.async_changed()
            elif run is None and self._settings.when == "weekdays":
                self._repeat(now)
        elif ready is False and was_ready:
            self._lose_readiness(run, now)
        elif run.orphaned and not run.under_way:
            self._fail(run, Failure.PREDECESSOR_FAILED, now)

    def _repeat(self, now: datetime) -> None:
        zone = dt_util.get_default_time_zone()
        if run := next_repeat(self.appliance, now.replace(microsecond=0), zone):
            self._state.repeated_until = run.finish_by
            self._accept(run)
            self._host.async_changed()

    def _lose_readiness(self, run: Run, now: datetime) -> None:
        if run.under_way:
            self._withdraw(run)
            self._host.async_changed()
        # Starting it at the machine disarms it too, and that is no failure.
        elif not self._monitor.drawing:
            self._fail(run, Failure.NOT_READY, now)
