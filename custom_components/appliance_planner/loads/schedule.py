"""What the plan holds for one load."""

import math
from dataclasses import dataclass, field
from datetime import date, datetime, timedelta

from ..planning.explain import Reason
from ..planning.gathering import THROUGHOUT
from ..planning.plan import Obstacle
from ..planning.problem import StoreMode

type Stretch = tuple[datetime, datetime]


def minutes_between(start: datetime, end: datetime) -> float:
    """Return the length of a stretch of time."""
    return (end - start).total_seconds() / 60


@dataclass(frozen=True, slots=True, kw_only=True)
class Block:
    """A stretch in which a load is to run."""

    start: datetime
    end: datetime
    energy: float = 0.0  # kWh
    cost: float = 0.0
    comfort: float = 0.0

    @property
    def minutes(self) -> float:
        """Its length, which is a second at least."""
        return max(minutes_between(self.start, self.end), 1 / 60)


@dataclass(frozen=True, slots=True, kw_only=True)
class StoreCourse:
    """What a store is to do in each slot."""

    start: datetime  # of the first slot
    made_at: datetime  # the first slot's power holds from here on
    slot: int  # minutes
    power: tuple[float, ...]  # mean W, negative when discharging
    level: tuple[float, ...]  # kWh at the slot's end
    modes: tuple[StoreMode, ...] = ()  # for each slot, if it has `ModeRules`
    set_power: tuple[float, ...] = ()  # the W to command with each of `modes`, or 0
    targets: tuple[float, ...] = ()  # its demand's own, such as a room's set points
    least: float = 0.0  # W; under it, a store is on for the first part of a slot
    discharge_cost: float = 0.0  # of all slots outside its blocks; negative if it saves

    def index_at(self, moment: datetime) -> int | None:
        """Return the slot that holds a moment, if one does."""
        index = int(minutes_between(self.start, moment) // self.slot)
        return index if 0 <= index < len(self.power) else None

    def stretch_of(self, index: int) -> Stretch:
        """Return the time in which a slot's power holds."""
        length = timedelta(minutes=self.slot)
        begins = self.start + index * length
        return max(begins, self.made_at), begins + length

    def charging_in(self, index: int) -> Stretch:
        """Return the part of a slot in which it is on, which may be empty."""
        begins, ends = self.stretch_of(index)
        watts = max(self.power[index], 0)
        if watts and watts >= THROUGHOUT * self.least:
            return begins, ends
        seconds = watts and (ends - begins).total_seconds() * watts / self.least
        return begins, begins + timedelta(seconds=math.ceil(seconds))


@dataclass(frozen=True, slots=True, kw_only=True)
class Schedule:
    """A load's blocks, and why they are there or why some are missing."""

    blocks: tuple[Block, ...] = ()
    reason: Reason | None = None
    obstacle: Obstacle | None = None
    shortfall: float = 0.0  # kWh
    course: StoreCourse | None = None  # of a store, whose blocks are when it charges

    @property
    def cost(self) -> float:
        """The cost of all blocks, and of a store's discharging."""
        discharging = self.course.discharge_cost if self.course else 0
        return sum(block.cost for block in self.blocks) + discharging

    @property
    def minutes(self) -> float:
        """The length of all blocks."""
        return sum(minutes_between(block.start, block.end) for block in self.blocks)

    @property
    def starts(self) -> list[datetime]:
        """When each block begins."""
        return [block.start for block in self.blocks]

    def block_at(self, moment: datetime) -> Block | None:
        """Return the block that covers a moment."""
        return next((b for b in self.blocks if b.start <= moment < b.end), None)


@dataclass(frozen=True, slots=True, kw_only=True)
class Recommendation:
    """A run that habit makes likely. Nothing is switched until it is accepted."""

    day: date
    chance: float
    opens: datetime
    closes: datetime
    schedule: Schedule = field(default_factory=Schedule)
