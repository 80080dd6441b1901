"""A step in the making. Every transition takes a turn and returns the next."""

from dataclasses import dataclass, replace
from datetime import datetime, timedelta
from enum import StrEnum, auto
from typing import TYPE_CHECKING, Any

from ...loads.commands import Command, Purpose
from ...loads.schedule import Schedule
from ...loads.step import LoadReport, Notice, Situation
from ...sources.evidence import Readings
from .memory import Debt, Origin, Run, RunMemory, Sent, SwitchRecord
from .relations import must_wait
from .states import RunState, Waiting

if TYPE_CHECKING:
    from .load import RunLoad

TICK = timedelta(minutes=1)
CONFIRM_TIME = timedelta(minutes=3)
MOST_ATTEMPTS = 3
# How long a person gets to start an appliance, or a device to come back.
PATIENCE = timedelta(minutes=15)


class Failure(StrEnum):
    """Why a run ended without its work done."""

    NOT_STARTED = auto()
    UNCONFIRMED = auto()
    MISSED = auto()
    DEADLINE_PASSED = auto()
    STOPPED_BY_HAND = auto()
    NOT_STOPPED = auto()
    NOT_READY = auto()
    POWER_LOST = auto()
    PREDECESSOR_FAILED = auto()
    TOO_EXPENSIVE = auto()


# The household did the first two, or asked for them. The third is told as a debt.
FAILURES_WITHOUT_NOTICE = (
    Failure.STOPPED_BY_HAND,
    Failure.TOO_EXPENSIVE,
    Failure.NOT_STOPPED,
)


@dataclass(frozen=True, slots=True)
class Turn:
    """The load so far, and the effects that have been decided on."""

    load: RunLoad
    situation: Situation
    command: Command | None = None
    reports: tuple[LoadReport, ...] = ()
    replans: bool = False
    awaits_room: bool = False
    awaits_others: bool = False

    @property
    def now(self) -> datetime:
        """The moment of the step."""
        return self.situation.now

    @property
    def seen(self) -> Readings:
        """What is known of the device."""
        return self.load.seen

    @property
    def memory(self) -> RunMemory:
        """What will be stored."""
        return self.load.memory

    @property
    def switch(self) -> SwitchRecord:
        """Who switched the device, and what it is owed."""
        return self.load.memory.switch

    @property
    def run(self) -> Run:
        """The run, in a transition that has one."""
        assert self.load.memory.run is not None
        return self.load.memory.run

    @property
    def confirm_time(self) -> timedelta:
        """How long the device may take to show that it obeyed."""
        return CONFIRM_TIME + timedelta(minutes=self.seen.lag_minutes)

    @property
    def awaits_answer(self) -> bool:
        """Whether a command is on its way."""
        return self.command is not None or self.situation.awaits_answer

    @property
    def is_excused(self) -> bool:
        """Whether nobody expects the run: it only repeats, and control is off."""
        is_off = self.load.settings.can_be_started and not self.situation.may_command
        return is_off and self.run.origin is Origin.WEEKDAYS

    def may_send(self, purpose: Purpose) -> bool:
        """Tell whether the gate would let a command through."""
        return self.command is None and purpose in self.situation.sendable

    def with_load(self, **changes: Any) -> Turn:
        """Change what is known of the load but not stored."""
        return replace(self, load=replace(self.load, **changes))

    def with_memory(self, **changes: Any) -> Turn:
        """Change fields of the memory."""
        return self.with_load(memory=replace(self.memory, **changes))

    def with_run(self, **changes: Any) -> Turn:
        """Change fields of the run."""
        return self.with_memory(run=replace(self.run, **changes))

    def with_switch(self, **changes: Any) -> Turn:
        """Change fields of the switch's record."""
        return self.with_memory(switch=replace(self.switch, **changes))

    def owing(self, *, on: bool) -> Turn:
        """Take on the debt to return the device to a state."""
        return self.with_switch(debt=Debt(on))

    def replanning(self) -> Turn:
        """Ask for a new plan."""
        return replace(self, replans=True)

    def waiting_for_room(self) -> Turn:
        """Ask to be stepped again whenever the meter changes."""
        awaits_others = must_wait(self.load, self.situation.home.loads, self.now)
        return replace(self, awaits_room=True, awaits_others=awaits_others)

    def entering(self, state: RunState) -> Turn:
        """Put the run in a state."""
        return self.with_run(state=state).replanning()

    def unscheduled(self, state: RunState | None = None) -> Turn:
        """Drop the run's schedule, and have it wait for a new one."""
        dropped = self.with_run(schedule=Schedule(), pinned=False)
        return dropped.entering(state or Waiting())

    def reporting(self, report: LoadReport) -> Turn:
        """Add a report."""
        return replace(self, reports=(*self.reports, report))

    def sending(self, command: Command) -> Turn:
        """Send a command, and note it so that its effect is known to be ours."""
        last = self.switch.sent
        attempts = last.attempts + 1 if last and last.on == command.on else 1
        sent = Sent(on=command.on, at=self.now, attempts=attempts)
        return replace(self.with_switch(sent=sent), command=command)

    def finishing(self, end: datetime) -> Turn:
        """End the run with its work done."""
        return self.ending(end, event="finished", ended_at=end)

    def failing(self, failure: Failure) -> Turn:
        """End the run with its work undone."""
        if self.is_excused:
            return self.ending(self.now)
        is_silent = failure in FAILURES_WITHOUT_NOTICE
        is_caught = self.switch.debt == Debt(on=True)
        key = "caught_run_released" if is_caught else f"failure_{failure}"
        return self.ending(
            self.now,
            event="failed",
            data={"reason": failure.value},
            notice=None if is_silent and not is_caught else Notice(key),
        )

    def ending(self, end: datetime, **report: Any) -> Turn:
        """Book what the run has used, and give the next run its turn."""
        used, baseline = self.load.usage(self.run)
        ended = self.with_memory(run=self.memory.next_run, next_run=None, last_end=end)
        booked = LoadReport(used=used, baseline=baseline, **report)
        return ended.reporting(booked).replanning()
