"""The steps of a run's life that both kinds of appliance share.

Each step looks at the stored run, the clock and the real device. None rests on
an earlier one having been seen, so the same code carries on after a restart.
"""

from abc import ABC, abstractmethod
from dataclasses import replace
from datetime import datetime, timedelta
from typing import Any, Protocol

from homeassistant.core import HomeAssistant

from ..planning.explain import Reason
from ..planning.plan import Obstacle
from ..wallclock import epoch_minute
from .appliance import Appliance
from .run import Block, Failure, Phase, Run, Schedule
from .switching import Actuator

TICK = timedelta(minutes=1)
CONFIRM_TIME = timedelta(minutes=3)
MOST_ATTEMPTS = 3
# How long a person gets to start an appliance, or a device to come back.
PATIENCE = timedelta(minutes=15)
MOST_MOVED_STARTS = 50


class Host(Protocol):
    """What a driver needs from its home."""

    @property
    def automatic(self) -> bool:
        """Whether the home allows commands."""

    @property
    def is_plan_firm(self) -> bool:
        """Whether the plan is up to date and rests on published prices."""

    def admits(self, appliance: Appliance, run: Run) -> bool:
        """Tell whether the other appliances and the meter let a run start now."""

    def soonest_end(self, appliance: Appliance, run: Run, now: datetime) -> datetime:
        """Return how soon a run could be done."""

    async def async_save(self) -> None:
        """Write all state to disk."""

    def async_changed(self) -> None:
        """Note that the plan no longer rests on the facts."""

    def async_announce(self, appliance: Appliance, event: str, **data: Any) -> None:
        """Tell automations and people what happened."""

    def async_settle(self, appliance: Appliance, run: Run) -> dict[str, float]:
        """Book a finished run, and return its energy, cost and saving."""


class LifeCycle(ABC):
    """From waiting, through a confirmed start, to the end."""

    def __init__(self, hass: HomeAssistant, host: Host, appliance: Appliance) -> None:
        self.appliance = appliance
        self._hass = hass
        self._host = host
        self._settings = appliance.settings
        self._state = appliance.state
        self._monitor = appliance.monitor
        self._actuator = Actuator(hass, appliance.settings)

    @property
    def may_command(self) -> bool:
        """Whether commands are both possible and allowed."""
        is_allowed = self._host.automatic and self._state.automatic
        return self._settings.can_be_started and is_allowed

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
        return self._monitor.has_sensor or self._settings.switch is not None

    @property
    def _can_start(self) -> bool:
        return self._actuator.reachable and self._monitor.ready is not False

    async def _async_wait(self, run: Run, now: datetime) -> None:
        """Start a waiting run when its time has come."""
        if not run.schedule.blocks:
            self._give_up_if_hopeless(run, now)
            return
        block = run.schedule.blocks[0]
        if now < block.start:
            return
        last_start = self._last_start(block)
        if not self.may_command:
            last_start = max(last_start, min(block.start + PATIENCE, run.finish_by))
        if now >= last_start:
            run.missed, run.chosen_time = True, False
            self._plan_again(run)
        elif self.may_command:
            if self._can_start and self._host.admits(self.appliance, run):
                await self._async_command(run, Phase.STARTING, now)
        elif not self._has_feedback and not self._settings.can_be_started:
            # Nothing will ever say otherwise, so the plan is all there is to go by.
            self._begin(run, block.start)
        elif run.phase is not Phase.DUE:
            self._enter(run, Phase.DUE)

    def _give_up_if_hopeless(self, run: Run, now: datetime) -> None:
        obstacle = run.schedule.obstacle
        if run.missed and obstacle is Obstacle.WINDOW_TOO_SHORT and not run.on_times:
            is_unready = self._monitor.ready is False
            self._fail(run, Failure.NOT_READY if is_unready else Failure.MISSED, now)
        elif now >= run.finish_by:
            is_dear = obstacle is Obstacle.TOO_EXPENSIVE
            self._fail(
                run, Failure.TOO_EXPENSIVE if is_dear else Failure.DEADLINE_PASSED, now
            )

    async def _async_command(
        self, run: Run, phase: Phase, now: datetime, *, delay: timedelta = timedelta()
    ) -> bool:
        """Store the intent, then send it: a kill in between must not repeat it."""
        run.attempts += 1
        run.commanded_at = now + delay
        self._enter(run, phase)
        await self._host.async_save()
        starting = phase is Phase.STARTING
        if not self.may_command or self._hass.is_stopping:
            run.attempts -= 1
            self._enter(run, Phase.WAITING if starting else Phase.RUNNING)
            return False
        start_in = round(delay.total_seconds())
        length = round(self.appliance.profile(run).minutes * 60)
        variables = {"start_in": start_in, "finish_in": start_in + length}
        accepted = await self._actuator.async_send(on=starting, variables=variables)
        if not accepted and not self._has_feedback:
            # It may have obeyed all the same, so a second try is not safe.
            self._fail(
                run, Failure.UNCONFIRMED if starting else Failure.NOT_STOPPED, now
            )
        return accepted

    async def _async_confirm(self, run: Run, now: datetime) -> None:
        """Wait for the device to show that it started, and try again if not."""
        commanded = run.commanded_at or now
        waited, seen = now - commanded, self._start_seen(commanded)
        switched_off = self._monitor.switched_off_at
        if switched_off and switched_off >= commanded and not self._monitor.switch_on:
            self._stopped_by_hand(run, now)
        elif seen or not self._has_feedback:
            self._begin(run, commanded)
        elif waited < (PATIENCE if seen is None or run.handed_over else CONFIRM_TIME):
            return
        elif seen is None or self._could_have_run_unseen(run, waited):
            self._fail(run, Failure.UNCONFIRMED, now)
        elif run.attempts >= MOST_ATTEMPTS or run.handed_over:
            self._fail(run, Failure.NOT_STARTED, now)
        elif self._may_try_again(run, now):
            await self._async_command(run, Phase.STARTING, now)
        else:
            run.missed = True
            self._plan_again(run)

    def _may_try_again(self, run: Run, now: datetime) -> bool:
        is_prompt = now - (run.commanded_at or now) < 2 * CONFIRM_TIME
        is_wanted = self.appliance.is_cycle or run.schedule.block_at(now) is not None
        is_possible = self.may_command and self._can_start
        return (
            is_prompt
            and is_wanted
            and is_possible
            and self._host.admits(self.appliance, run)
        )

    def _could_have_run_unseen(self, run: Run, waited: timedelta) -> bool:
        half = timedelta(minutes=self.appliance.profile(run).minutes / 2)
        return self.appliance.is_cycle and waited > max(
            half, PATIENCE + 2 * CONFIRM_TIME
        )

    def _enter(self, run: Run, phase: Phase) -> None:
        run.phase = phase
        self._host.async_changed()

    def _plan_again(self, run: Run) -> None:
        run.schedule, run.pinned = Schedule(), False
        self._enter(run, Phase.WAITING)

    def _begin(self, run: Run, moment: datetime, *, by_hand: bool = False) -> None:
        # Someone who starts it when told to has not chosen the hour.
        is_advised = run.phase is Phase.DUE or not by_hand
        if run.chosen_time or not is_advised:
            run.schedule = replace(run.schedule, reason=Reason.BY_HAND)
        elif run.picked_start not in run.schedule.starts:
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
        if run.on_times:
            self._host.async_settle(self.appliance, run)
        self._close(now)
        self._host.async_announce(self.appliance, "failed", reason=failure.value)

    def _close(self, end: datetime) -> None:
        self._state.run, self._state.last_end = None, end
        self._host.async_changed()
