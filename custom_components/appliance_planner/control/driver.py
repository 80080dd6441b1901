"""The part of a run's life cycle that both kinds of appliance share.

A driver looks at the stored run, the clock and the real device, and takes the
next step. No step rests on an earlier one having been seen, so the same code
carries on after a restart.
"""

import asyncio
from abc import ABC, abstractmethod
from dataclasses import replace
from datetime import date, datetime, timedelta
from typing import Any, Protocol

from homeassistant.core import CALLBACK_TYPE, Context, HomeAssistant, callback
from homeassistant.helpers.event import async_track_point_in_utc_time
from homeassistant.util import dt as dt_util

from ..const import DOMAIN
from ..errors import InputError
from ..planning.plan import Obstacle
from ..wallclock import epoch_minute
from .appliance import Appliance, Recommendation
from .request import Request, run_for
from .run import Block, Failure, Phase, Run, Schedule
from .switching import Actuator

TICK = timedelta(minutes=1)
CONFIRM_TIME = timedelta(minutes=3)
MOST_ATTEMPTS = 3
# How long a person gets to start an appliance, or a device to come back.
PATIENCE = timedelta(minutes=15)
MOST_MOVED_STARTS = 50
RECALL = timedelta(hours=6)


class Host(Protocol):
    """What a driver needs from its home."""

    @property
    def automatic(self) -> bool:
        """Whether the home allows commands."""

    async def async_save(self) -> None:
        """Write all state to disk."""

    def async_changed(self) -> None:
        """Note that the plan no longer rests on the facts."""

    def async_announce(self, appliance: Appliance, event: str, **data: Any) -> None:
        """Tell automations what happened."""

    def async_settle(self, appliance: Appliance, run: Run) -> dict[str, float]:
        """Book a finished run, and return its energy, cost and saving."""


class Driver(ABC):
    """Takes one appliance through its runs."""

    def __init__(self, hass: HomeAssistant, host: Host, appliance: Appliance) -> None:
        self.appliance = appliance
        self._hass = hass
        self._host = host
        self._state = appliance.state
        self._monitor = appliance.monitor
        self._actuator = Actuator(hass, appliance.settings)
        self._lock = asyncio.Lock()
        self._stop_watching: CALLBACK_TYPE | None = None
        self._cancel_timer: CALLBACK_TYPE | None = None

    @property
    def may_command(self) -> bool:
        """Whether commands are both possible and allowed."""
        return self._actuator.exists and self._host.automatic and self._state.automatic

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
        return run_for(self.appliance, request, now, dt_util.get_default_time_zone())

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
                )
                self._accept(
                    replace(self.check_request(request), requested_at=run.requested_at)
                )
            self._host.async_changed()

    async def async_cancel(self) -> None:
        """Withdraw the request or, without one, dismiss the next recommendation."""
        async with self._lock:
            if run := self._state.run:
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

    def check_start_now(self) -> None:
        """Raise InputError if the appliance cannot be started."""
        name = self.appliance.settings.name
        if self._actuator.exists and not self.may_command:
            raise InputError("control_off", appliance=name)
        if not self._actuator.reachable:
            raise InputError("switch_unavailable", appliance=name)

    async def async_start_now(self) -> None:
        """Run at once, whatever the plan says."""
        async with self._lock:
            self.check_start_now()
            run = self._state.run or self.check_request(Request())
            if run.under_way:
                return
            now = dt_util.utcnow().replace(microsecond=0)
            end = now + timedelta(minutes=self.appliance.remaining_minutes(run, now))
            run.schedule = Schedule(blocks=(Block(start=now, end=end),))
            run.earliest_start, run.finish_by = now, max(run.finish_by, end)
            run.chosen_time, run.attempts = True, 0
            self._state.run = run
            self._enter(run, Phase.WAITING)
            await self._async_step()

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

    @abstractmethod
    def _start_seen(self, since: datetime) -> bool | None:
        """Tell whether the device has been seen to run; None if it can't be told."""

    @abstractmethod
    def _last_start(self, block: Block) -> datetime:
        """Return until when a block may be started without a new plan."""

    @abstractmethod
    def _stopped_by_hand(self, run: Run, now: datetime) -> None:
        """Give way to a person who switched the appliance off."""

    @property
    def _has_feedback(self) -> bool:
        return self._monitor.has_sensor or self.appliance.settings.switch is not None

    async def _async_step(self) -> None:
        # Nothing reaches the disk during shutdown, so nothing may be sent.
        while self._stop_watching and not self._hass.is_stopping:
            before = self._position()
            await self._async_advance(now := dt_util.utcnow())
            if self._position() == before:
                self._set_timer(self._next_look(now))
                return
            await self._host.async_save()

    def _position(self) -> tuple[int, Phase] | None:
        return (id(run), run.phase) if (run := self._state.run) else None

    def _next_look(self, now: datetime) -> datetime | None:
        moments = []
        if run := self._state.run:
            moments.append(run.finish_by)
            moments += [edge for b in run.schedule.blocks for edge in (b.start, b.end)]
        busy = run and (run.phase is not Phase.WAITING or run.schedule.block_at(now))
        if busy or self._monitor.drawing:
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

    async def _async_wait(self, run: Run, now: datetime) -> None:
        """Start a waiting run when its time has come."""
        if not run.schedule.blocks:
            if run.missed and run.schedule.obstacle is Obstacle.WINDOW_TOO_SHORT:
                self._fail(run, Failure.MISSED, now)
            elif now >= run.finish_by:
                self._fail(run, Failure.DEADLINE_PASSED, now)
            return
        block = run.schedule.blocks[0]
        if now < block.start:
            return
        last_start = self._last_start(block)
        if not self.may_command:
            last_start = max(last_start, block.start + PATIENCE)
        if now >= last_start:
            run.missed = True
            self._plan_again(run)
        elif self.may_command:
            if self._actuator.reachable:
                await self._async_command(run, Phase.STARTING, now)
        elif not self._has_feedback and not self._actuator.exists:
            # Nothing will ever say otherwise, so the plan is all there is to go by.
            self._begin(run, block.start)
        elif run.phase is not Phase.DUE:
            self._enter(run, Phase.DUE)

    async def _async_command(self, run: Run, phase: Phase, now: datetime) -> None:
        """Store the intent, then send it: a kill in between must not repeat it."""
        run.attempts += 1
        run.commanded_at = now
        self._enter(run, phase)
        await self._host.async_save()
        starting = phase is Phase.STARTING
        if not self.may_command or self._hass.is_stopping:
            run.attempts -= 1
            self._enter(run, Phase.WAITING if starting else Phase.RUNNING)
            return
        accepted = await self._actuator.async_send(on=starting, context=Context())
        if starting and not accepted and not self._has_feedback:
            # It may have started all the same, so a second try is not safe.
            self._fail(run, Failure.UNCONFIRMED, now)

    async def _async_confirm(self, run: Run, now: datetime) -> None:
        """Wait for the device to show that it started, and try again if not."""
        commanded = run.commanded_at or now
        waited, seen = now - commanded, self._start_seen(commanded)
        switched_off = self._monitor.switched_off_at
        if switched_off and switched_off >= commanded and not self._monitor.switch_on:
            self._stopped_by_hand(run, now)
        elif seen or not self._has_feedback:
            self._begin(run, commanded)
        elif waited < (PATIENCE if seen is None else CONFIRM_TIME):
            return
        elif seen is None or self._could_have_run_unseen(run, waited):
            self._fail(run, Failure.UNCONFIRMED, now)
        elif run.attempts >= MOST_ATTEMPTS:
            self._fail(run, Failure.NOT_STARTED, now)
        elif waited < 2 * CONFIRM_TIME and self.may_command:
            await self._async_command(run, Phase.STARTING, now)
        else:
            run.missed = True
            self._plan_again(run)

    def _could_have_run_unseen(self, run: Run, waited: timedelta) -> bool:
        half = timedelta(minutes=self.appliance.profile(run).minutes / 2)
        return self.appliance.is_cycle and waited > max(half, 2 * CONFIRM_TIME)

    def _enter(self, run: Run, phase: Phase) -> None:
        run.phase = phase
        self._host.async_changed()

    def _plan_again(self, run: Run) -> None:
        run.schedule = Schedule()
        self._enter(run, Phase.WAITING)

    def _begin(self, run: Run, moment: datetime, *, by_hand: bool = False) -> None:
        # Someone who starts it when told to has not chosen the hour.
        is_advised = run.phase is Phase.DUE or not by_hand
        if is_advised and not run.chosen_time:
            moved = [*self._state.moved_starts, epoch_minute(moment)]
            self._state.moved_starts = moved[-MOST_MOVED_STARTS:]
        run.started_at, run.by_hand, run.chosen_time = moment, by_hand, False
        run.attempts, run.missed = 0, False
        run.starts += 1
        if by_hand:
            run.schedule = replace(run.schedule, blocks=())
        self._enter(run, Phase.RUNNING)
        self._host.async_announce(self.appliance, "started", by_hand=by_hand)

    def _finish(self, run: Run, end: datetime) -> None:
        figures = self._host.async_settle(self.appliance, run)
        self._close(end)
        self._host.async_announce(self.appliance, "finished", **figures)

    def _fail(self, run: Run, failure: Failure, now: datetime) -> None:
        self._close(now)
        self._host.async_announce(self.appliance, "failed", reason=failure.value)

    def _close(self, end: datetime) -> None:
        self._state.run, self._state.last_end = None, end
        self._host.async_changed()
