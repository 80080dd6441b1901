"""A run from its request to its end. All of this is stored."""

from dataclasses import dataclass, field
from datetime import datetime
from enum import StrEnum

import numpy as np

from ..planning.explain import Reason
from ..planning.plan import Obstacle
from ..wallclock import Floats, epoch_minute


def to_the_second(minutes: float) -> float:
    """Round a length as blocks are stored, or one could not hold its own run."""
    return max(round(minutes * 60), 1) / 60


class Phase(StrEnum):
    """Where a run stands. A runtime appliance goes round once for each block."""

    WAITING = "waiting"
    DUE = "due"  # its time has come, but starting it is up to a person
    STARTING = "starting"  # commanded, not yet seen to run
    RUNNING = "running"
    STOPPING = "stopping"


class Failure(StrEnum):
    """Why a run ended without its work done."""

    NOT_STARTED = "not_started"
    UNCONFIRMED = "unconfirmed"
    MISSED = "missed"
    DEADLINE_PASSED = "deadline_passed"
    STOPPED_BY_HAND = "stopped_by_hand"
    NOT_STOPPED = "not_stopped"
    NOT_READY = "not_ready"
    PREDECESSOR_FAILED = "predecessor_failed"
    TOO_EXPENSIVE = "too_expensive"


@dataclass(frozen=True, slots=True, kw_only=True)
class Block:
    """A stretch in which an appliance is to run."""

    start: datetime
    end: datetime
    energy: float = 0.0
    cost: float = 0.0
    comfort: float = 0.0

    @property
    def minutes(self) -> float:
        """Its length, which is a second at least."""
        return max((self.end - self.start).total_seconds(), 1) / 60


@dataclass(frozen=True, slots=True, kw_only=True)
class Schedule:
    """What the plan holds for one run."""

    blocks: tuple[Block, ...] = ()
    reason: Reason | None = None
    obstacle: Obstacle | None = None
    shortfall: float = 0.0  # kWh

    @property
    def cost(self) -> float:
        """The cost of all blocks."""
        return sum(block.cost for block in self.blocks)

    @property
    def minutes(self) -> float:
        """The length of all blocks."""
        return sum((b.end - b.start).total_seconds() for b in self.blocks) / 60

    @property
    def starts(self) -> list[datetime]:
        """When each block begins."""
        return [block.start for block in self.blocks]

    def block_at(self, moment: datetime) -> Block | None:
        """Return the block that covers a moment."""
        return next((b for b in self.blocks if b.start <= moment < b.end), None)


@dataclass(slots=True, kw_only=True)
class Run:
    """One request, or one run that a person started without asking."""

    requested_at: datetime
    earliest_start: datetime
    finish_by: datetime
    minutes: float | None = None  # in place of the appliance's own length
    energy: float | None = None  # kWh, likewise
    requested: bool = True
    usual_start: datetime | None = None  # of a run that repeats

    schedule: Schedule = field(default_factory=Schedule)
    phase: Phase = Phase.WAITING
    by_hand: bool = False  # a person started what is running
    chosen_time: bool = False  # the household picked the time, not the planner
    pinned: bool = False  # a person chose this schedule
    picked_start: datetime | None = None  # where a person moved it to
    missed: bool = False
    cancelled: bool = False
    warned: bool = False  # the household has been told that it does not fit
    handed_over: bool = False  # the machine's own timer will start it
    may_hand_over: bool = True
    released_at: datetime | None = None  # when its predecessor finished
    orphaned: bool = False  # its predecessor failed
    rest_until: datetime | None = None  # a person stopped it
    paused_at: datetime | None = None  # by the overload guard
    attempts: int = 0
    commanded_at: datetime | None = None
    started_at: datetime | None = None  # of the block under way
    starts: int = 0
    on_times: list[tuple[datetime, datetime]] = field(default_factory=list)
    unknown_minutes: float = 0.0

    @property
    def under_way(self) -> bool:
        """Whether the appliance may be drawing power for this run."""
        return self.phase in (Phase.STARTING, Phase.RUNNING, Phase.STOPPING)

    @property
    def baseline(self) -> datetime:
        """When it would have started without the planner."""
        return self.usual_start or self.requested_at

    def on_shares(self) -> tuple[int, Floats]:
        """Return its first epoch minute, and how much of each from then it was on."""
        first = epoch_minute(self.on_times[0][0])
        edges = np.arange(first, epoch_minute(self.on_times[-1][1]) + 2) * 60.0
        shares = np.zeros(len(edges) - 1)
        for start, end in self.on_times:
            shares += np.diff(np.clip(edges, start.timestamp(), end.timestamp())) / 60
        return first, shares

    @property
    def done_minutes(self) -> float:
        """How long a runtime appliance is known to have been on."""
        return sum((end - start).total_seconds() for start, end in self.on_times) / 60

    @property
    def minutes_before_block(self) -> float:
        """The part of that which the schedule no longer holds."""
        until = min(self.schedule.starts, default=self.finish_by)
        spans = (min(end, until) - start for start, end in self.on_times)
        return sum(max(span.total_seconds(), 0) for span in spans) / 60


@dataclass(slots=True, kw_only=True)
class ApplianceState:
    """What is kept for an appliance between restarts."""

    automatic: bool = True
    ready_by: int = 7 * 60  # minute of the local day
    run: Run | None = None
    last_end: datetime | None = None  # what it drew before this is accounted for
    moved_starts: list[int] = field(default_factory=list)  # epoch minutes
    dismissed_days: list[str] = field(default_factory=list)  # of recommendations
    last_on: datetime | None = None  # the end of a runtime appliance's last block
    seen_on: bool | None = None
    on_by_hand_at: datetime | None = None
    seen_ready: bool | None = None
    repeated_until: datetime | None = (
        None  # the last deadline that it was given a run for
    )
    caught_at: datetime | None = None  # a start that is being caught
    holding: bool = False  # we have cut its plug
