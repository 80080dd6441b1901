"""What is stored for a load that has runs."""

from dataclasses import dataclass, field
from datetime import datetime
from enum import StrEnum, auto

import numpy as np

from ...loads.commands import Outcome
from ...loads.schedule import Schedule, Stretch, minutes_between
from ...notation.wallclock import Floats, epoch_minute
from .states import UNDER_WAY, RunState, Waiting


class Origin(StrEnum):
    """How a run came about."""

    REQUEST = auto()
    WEEKDAYS = auto()
    HAND = auto()  # a person started the machine without asking for a run


@dataclass(frozen=True, slots=True, kw_only=True)
class Run:
    """One request, or one run that a person started without asking."""

    origin: Origin = Origin.REQUEST
    requested_at: datetime
    earliest_start: datetime
    finish_by: datetime
    minutes: float | None = None  # in place of the appliance's own length
    energy: float | None = None  # kWh, likewise
    usual_start: datetime | None = None  # when it would have run without the planner
    released_at: datetime | None = None  # when its predecessor finished

    state: RunState = field(default_factory=Waiting)
    schedule: Schedule = field(default_factory=Schedule)
    pinned: bool = False  # a person chose this schedule
    picked_start: datetime | None = None  # where a person moved it to

    starts: int = 0
    hand_overs: int = 0  # tries to set the machine's own timer
    on_times: tuple[Stretch, ...] = ()
    unknown_minutes: float = 0.0
    watched_until: datetime | None = None  # the last step while it was under way

    @property
    def requested(self) -> bool:
        """Whether it was asked for, by a person or by its weekdays."""
        return self.origin is not Origin.HAND

    @property
    def under_way(self) -> bool:
        """Whether the device may be drawing power for this run."""
        return isinstance(self.state, UNDER_WAY)

    @property
    def baseline(self) -> datetime:
        """When it would have started without the planner."""
        return self.usual_start or self.requested_at

    @property
    def done_minutes(self) -> float:
        """How long it is known to have been on."""
        return sum(minutes_between(*stretch) for stretch in self.on_times)

    @property
    def minutes_before_block(self) -> float:
        """How long it had been on before the first block that is still planned."""
        until = min(self.schedule.starts, default=self.finish_by)
        return sum(max(minutes_between(a, min(z, until)), 0) for a, z in self.on_times)

    def on_shares(self) -> tuple[int, Floats]:
        """Return its first epoch minute, and how much of each from then it was on."""
        first = epoch_minute(self.on_times[0][0])
        edges = np.arange(first, epoch_minute(self.on_times[-1][1]) + 2) * 60.0
        shares = np.zeros(len(edges) - 1)
        for start, end in self.on_times:
            shares += np.diff(np.clip(edges, start.timestamp(), end.timestamp())) / 60
        return first, shares


class Actor(StrEnum):
    """Who put a switch where it is."""

    UNKNOWN = auto()  # it was so when we first looked
    PLANNER = auto()
    PERSON = auto()
    DEVICE = auto()


@dataclass(frozen=True, slots=True, kw_only=True)
class Sent:
    """A command that the device has not yet been seen to obey."""

    on: bool
    at: datetime
    attempts: int = 1
    outcome: Outcome | None = None


@dataclass(frozen=True, slots=True)
class Debt:
    """The state to which we have to return a device."""

    on: bool
    due_at: datetime | None = None  # None while a run holds the device elsewhere


@dataclass(frozen=True, slots=True, kw_only=True)
class SwitchRecord:
    """What a device was last seen to be, who made it so, and what it is owed."""

    on: bool | None = None
    since: datetime | None = None
    by: Actor = Actor.UNKNOWN
    lost_at: datetime | None = None  # since when it has been unavailable
    sent: Sent | None = None
    debt: Debt | None = None
    taken_over: bool = False  # it had always been on until we first switched it off

    def was_switched(self, *, on: bool, by: Actor, since: datetime) -> bool:
        """Tell whether its last change was this one, at or after a moment."""
        is_recent = self.since is not None and self.since >= since
        return (self.on, self.by) == (on, by) and is_recent


@dataclass(frozen=True, slots=True, kw_only=True)
class RunMemory:
    """What is kept for an appliance between restarts."""

    ready_by: int = 7 * 60  # minute of the local day
    run: Run | None = None
    next_run: Run | None = None  # takes its turn when `run` has ended
    repeated_until: datetime | None = None  # the last deadline of a run by weekday
    switch: SwitchRecord = field(default_factory=SwitchRecord)
    seen_ready: bool | None = None
    plugged_in_at: datetime | None = None  # around then, it may switch itself on
    last_end: datetime | None = None  # what it drew before this is accounted for
    last_on: datetime | None = None  # when a runtime load was last seen to go off
    busy_until: datetime | None = None  # a draw before this may be the last cycle's
    moved_starts: tuple[int, ...] = ()  # epoch minutes that the planner chose
    dismissed_days: tuple[str, ...] = ()  # of recommendations
