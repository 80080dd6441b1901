"""Takes one load through its steps. Of all control, only the runner awaits."""

import asyncio
from dataclasses import replace
from datetime import datetime, timedelta
from typing import Protocol

from homeassistant.core import (
    CALLBACK_TYPE,
    Context,
    Event,
    EventStateChangedData,
    HomeAssistant,
    callback,
)
from homeassistant.helpers.event import (
    async_track_point_in_utc_time,
    async_track_state_change_event,
)
from homeassistant.util import dt as dt_util

from ..const import DOMAIN, LOGGER
from ..learning.learned import Learned
from ..loads.capabilities import LearnsRuns, LearnsUse
from ..loads.commands import Command, Outcome
from ..loads.events import Answered, LoadEvent, SwitchLost, Tick
from ..loads.load import Load
from ..loads.step import Mode, Situation, Step, Surroundings
from ..notation.errors import InputError
from ..sources.readings import is_on
from .actuator import async_send
from .gate import Gate
from .journal import Journal
from .monitor import Monitor

RECALL = timedelta(hours=6)


class Host(Surroundings, Protocol):
    """What a runner needs from its home."""

    @property
    def automatic(self) -> bool:
        """Whether the home allows commands."""

    async def async_save(self) -> None:
        """Return once every load's memory is on disk."""

    def async_stepped(self, step: Step, context: Context | None) -> None:
        """Pass on what a step reports, and plan again if it asks for that."""


class Runner:
    """Steps are instant, so no device, disk or solver can keep an event waiting."""

    def __init__(
        self,
        hass: HomeAssistant,
        host: Host,
        load: Load,
        monitor: Monitor,
        *,
        automatic: bool,
    ) -> None:
        self.load = load
        self.monitor = monitor
        self.automatic = automatic  # the load's own switch, beside the home's
        self.awaits_room = self.needs_room = False
        self._hass = hass
        self._host = host
        self._gate = Gate(hass, load.settings)
        self._gate.quota.member.owes = load.is_in_debt
        self._journal = Journal(hass, load.name)
        self._mode: Mode | None = None  # None while nothing is watched
        self._listeners: list[CALLBACK_TYPE] = []
        self._cancel_timer: CALLBACK_TYPE | None = None
        self._storing: asyncio.Task[None] | None = None
        self._sending: asyncio.Task[None] | None = None
        self._awaits_answer = False

    @property
    def may_command(self) -> bool:
        """Whether commands are both possible and allowed."""
        return self.load.settings.can_be_started and self._is_allowed

    @property
    def is_reachable(self) -> bool:
        """Whether the device is there to take a command."""
        return self._gate.is_reachable

    @property
    def _is_allowed(self) -> bool:
        return self.automatic and self._host.automatic

    @callback
    def async_start(self, mode: Mode, first: LoadEvent) -> None:
        """Begin to watch the device, and take a first step."""
        self._mode = mode
        if switch := self.load.settings.switch:
            self._listeners.append(
                async_track_state_change_event(self._hass, switch, self._note_outage)
            )
        self._listeners.append(self.monitor.async_watch(self.async_tick))
        self.async_apply(first)

    async def async_recall(self) -> None:
        """Read what the device did while it was not watched."""
        now = dt_util.utcnow()
        await self.monitor.async_recall(
            min(self.load.active_since or now, now - RECALL)
        )
        self.async_tick()

    async def async_stop(self) -> None:
        """Take a last step, and leave no listener or timer. Waits for no device."""
        if self._mode is None:
            self._gate.quota.async_leave()
            return
        self._mode = Mode.SUSPENDING
        self.async_tick()
        while self._storing and not self._storing.done():
            await asyncio.wait([self._storing])
        self.async_close()

    @callback
    def async_close(self) -> None:
        """Take no more steps."""
        self._mode = None
        self._gate.quota.async_leave()
        self._set_timer(None)
        while self._listeners:
            self._listeners.pop()()

    @callback
    def async_abandon_command(self) -> None:
        """Stop actions that are still waiting to take their next step."""
        if self._sending and not self.load.settings.commanded:
            self._sending.cancel()

    async def async_answered(self) -> None:
        """Return once no command is on its way."""
        while tasks := [
            t for t in (self._storing, self._sending) if t and not t.done()
        ]:
            await asyncio.wait(tasks)

    def rehearse(self, event: LoadEvent) -> Step:
        """Return what an event would lead to, or raise InputError. Nothing changes."""
        if self._mode is not Mode.CONTROLLING:
            raise InputError("home_reloading")
        return self._step(event, self._mode, dt_util.utcnow())

    @callback
    def async_learn(self, learned: Learned) -> None:
        """Take up what the load's history shows."""
        assert isinstance(self.load, LearnsRuns)
        self.load = self.load.with_learned(learned)
        self.monitor.thresholds = learned.memory.thresholds

    @callback
    def async_know(self, known: object) -> None:
        """Take up what is known of a store's use."""
        assert isinstance(self.load, LearnsUse)
        self.load = self.load.with_knowledge(known)

    @callback
    def async_tick(self, _: object = None) -> None:
        """Take every step that is due."""
        self.async_apply(Tick())

    @callback
    def async_apply(self, event: LoadEvent, context: Context | None = None) -> None:
        """Step the load. A command that follows is sent in the given context."""
        if self._mode is None:
            return
        now, before = dt_util.utcnow(), self.load.summary
        self.monitor.longest_minutes = self.load.longest_minutes
        if not self._is_allowed:
            self.async_abandon_command()
        if (left := self._gate.quota.left(now)) != self.load.writes_left:
            self.load = replace(self.load, writes_left=left)
        step = self._step(event, self._mode, now)
        self._gate.quota.member.owes = step.load.is_in_debt
        self.load, self.awaits_room = step.load, step.awaits_room
        self.needs_room = step.awaits_room and not step.awaits_others
        if (after := self.load.summary) != before:
            cause = type(event).__name__
            LOGGER.debug("%s, on %s: %s -> %s", self.load.name, cause, before, after)
        moments = filter(None, (step.wake, self._gate.next_opening(now)))
        self._set_timer(min(moments, default=None))
        if self._mode is Mode.CONTROLLING:
            self.monitor.async_review(now)
        if step.command:
            self._awaits_answer = True
            self._storing = self._hass.async_create_task(
                self._async_store_and_send(step.command, context or Context()),
                f"{DOMAIN} command",
                eager_start=False,
            )
        self._host.async_stepped(step, context)

    def _step(self, event: LoadEvent, mode: Mode, now: datetime) -> Step:
        sendable = self._gate.sendable(now, mode, automatic=self._is_allowed)
        situation = Situation(
            now=now,
            zone=dt_util.get_default_time_zone(),
            home=self._host,
            mode=mode,
            may_command=self.may_command,
            sendable=frozenset() if self._awaits_answer else sendable,
            awaits_answer=self._awaits_answer,
        )
        return self.load.step(event, self.monitor.readings(now), situation)

    async def _async_store_and_send(self, command: Command, context: Context) -> None:
        """Store the intent, then send it: a kill in between must not repeat it."""
        await self._host.async_save()
        now, name, mode = dt_util.utcnow(), self.load.name, self._mode
        self._gate.quota.expect(command)
        if not mode or command.purpose not in self._gate.sendable(
            now, mode, automatic=self._is_allowed
        ):
            LOGGER.debug("%s: withheld %s", name, command)
            self._answer(command, Outcome.WITHHELD)
        elif not (needed := self._gate.needed_of(command)):
            LOGGER.debug("%s: skipped %s, which it already reports", name, command)
            self._answer(command, Outcome.ACCEPTED)
        else:
            LOGGER.debug("%s: sending %s", name, needed)
            self._gate.record(needed, now)
            self._journal.async_note(needed, context, now)
            # In the background, a slow device delays neither a reload nor a shutdown.
            self._sending = self._hass.async_create_background_task(
                self._async_send(command, needed, context), f"{DOMAIN} send"
            )

    async def _async_send(
        self, command: Command, needed: Command, context: Context
    ) -> None:
        outcome = Outcome.FAILED
        try:
            await self._gate.quota.async_secure()
            outcome = await async_send(self._hass, self.load.settings, needed, context)
        finally:
            LOGGER.debug("%s: the command's outcome is %s", self.load.name, outcome)
            self._answer(command, outcome)

    def _answer(self, command: Command, outcome: Outcome) -> None:
        self._awaits_answer = False
        self.async_apply(Answered(command, outcome))

    @callback
    def _note_outage(self, event: Event[EventStateChangedData]) -> None:
        # By the time of the next reading, a short outage may already be over.
        if is_on(event.data["new_state"]) is None:
            self.async_apply(SwitchLost())

    def _set_timer(self, moment: datetime | None) -> None:
        if self._cancel_timer:
            self._cancel_timer()
        self._cancel_timer = None
        if moment:
            self._cancel_timer = async_track_point_in_utc_time(
                self._hass, self.async_tick, moment
            )
