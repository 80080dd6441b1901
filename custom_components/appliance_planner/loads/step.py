"""What a load is told for one step, and what it answers."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, field
from datetime import datetime, tzinfo
from enum import Enum, auto
from typing import TYPE_CHECKING, Any, Protocol

from ..notation.wallclock import Floats
from .commands import Command, Purpose

if TYPE_CHECKING:
    from .load import Load


@dataclass(frozen=True, slots=True, kw_only=True)
class MeterView:
    """What the home draws, beside what it should stay under. All in W."""

    watts: float = math.nan  # import is positive
    limit: float = math.inf  # that is guarded
    paid_peak: float = math.inf  # that a capacity tariff bills this month in any case
    window_minutes: int = 15  # over which that tariff takes a mean
    usual: float = 0.0  # the base load that plans expect; only under such a tariff


class Surroundings(Protocol):
    """What a load may ask about its home. No answer changes anything."""

    @property
    def loads(self) -> Mapping[str, Load]:
        """All loads of the home, by id."""

    @property
    def slot_minutes(self) -> int:
        """The length of the plan's slots."""

    @property
    def is_plan_firm(self) -> bool:
        """Whether the plan is up to date and rests on published prices."""

    def has_room(self, load: Load, now: datetime) -> bool:
        """Tell whether the supply can take a load that would be switched on now."""

    def prices_at(self, now: datetime) -> tuple[float, float]:
        """Return what a kWh costs to import, and what it earns if exported."""

    def meter_at(self, now: datetime) -> MeterView:
        """Return what the meter shows."""


class Mode(Enum):
    """For how long a load will still be ours."""

    CONTROLLING = auto()
    SUSPENDING = auto()  # for a reload or a restart, from which we may not come back
    RELEASING = auto()  # for good: all that is left is to settle what is owed


@dataclass(frozen=True, slots=True, kw_only=True)
class Situation:
    """The moment of a step, and what the gate would let through at it."""

    now: datetime
    zone: tzinfo
    home: Surroundings
    mode: Mode
    may_command: bool  # it has a switch or actions, and automatic control is on
    sendable: frozenset[Purpose]  # for which a command could leave at once
    awaits_answer: bool  # a command is on its way


@dataclass(frozen=True, slots=True)
class Notice:
    """Trouble that the household has to know of, as a key of the translations."""

    key: str
    figures: Mapping[str, str] = field(default_factory=dict)
    cause: str | None = None  # the key of a sentence that fills in `reason`


@dataclass(frozen=True, slots=True, eq=False)
class Usage:
    """Power in W for each minute from an epoch minute."""

    first: int
    watts: Floats


@dataclass(frozen=True, slots=True, kw_only=True)
class LoadReport:
    """Something that has happened, for automations, people and the books."""

    event: str | None = None
    data: Mapping[str, Any] = field(default_factory=dict)
    notice: Notice | None = None  # stays until the load next finishes a run
    used: Usage | None = None
    baseline: Usage | None = None  # what it would have used without the planner
    saving: float = 0.0  # money, of a load that keeps its own books
    ended_at: datetime | None = None


@dataclass(frozen=True, slots=True, kw_only=True)
class Step:
    """The load after a step, and what is to be done for it."""

    load: Load
    command: Command | None = None
    reports: tuple[LoadReport, ...] = ()
    troubles: Mapping[str, Notice] = field(default_factory=dict)  # by topic, as of now
    replans: bool = False  # the plan no longer rests on the facts
    shows: bool = False  # its entities have changed, also if the plan has not
    saves: bool = False  # its memory has changed in a way that a kill must not lose
    awaits_room: bool = False  # it would start if the supply could take it
    awaits_others: bool = False  # and if another load let it: room alone is no use
    wake: datetime | None = None
