"""The base class by which a home plans and controls a load of any kind."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from datetime import datetime, timedelta, tzinfo
from typing import Any

from ..notation.wallclock import Floats, Ints
from ..planning.profile import Profile
from ..sources.evidence import Readings
from .commands import WritePace
from .demand import Demand, Reservation
from .events import LoadEvent
from .grid import Grid
from .schedule import Recommendation, Schedule, minutes_between
from .settings import LoadSettings
from .step import Situation, Step


@dataclass(frozen=True, slots=True)
class CardContext:
    """What a load may use to describe itself to the cards."""

    now: datetime
    zone: tzinfo
    cost_of_run: Callable[[Profile, datetime], float]


@dataclass(frozen=True, slots=True, kw_only=True)
class Claim:
    """What a load asks of the allocator, which answers with `Granted`. All in W."""

    least: float  # that it can run on
    most: float  # that it can take now; the same as `least` if it is on or off
    step: float = 0.0  # between the powers that it can be set to
    planned: float = 0.0  # that it wants whether or not the sun shines
    takes_surplus: bool = False  # beyond that, up to `most`
    drawn: float = 0.0  # now: measured, or else as it was last set
    commanded: float = 0.0  # that it was last set to; 0 while it is held off
    phase_count: int = 1  # that its power is spread over
    lag: timedelta = timedelta(seconds=30)  # until it has followed a command


@dataclass(frozen=True, slots=True, kw_only=True)
class Flexibility:
    """What a load takes of the supply at one moment, and what it could give up."""

    wanted: float = 0.0  # the most W in the next minutes, if it is on
    most: float = 0.0  # the most W at any time
    is_on: bool = False
    is_as_planned: bool = True
    pausable: float = 0.0  # W that a pause would free; 0 if it may not be paused
    rank: int = 0  # the lowest is paused first
    shortest_pause: timedelta = timedelta()
    claim: Claim | None = None  # of a load that draws only what it is granted
    yields_sun: bool = False  # of a battery: others may have the sun that it takes


@dataclass(frozen=True, eq=False, kw_only=True)
class Load(ABC):
    """One device at one moment. It has no awaits, no Home Assistant and no clock.

    A step returns a new load. The defaults suit one that is never switched.
    """

    settings: LoadSettings
    memory: Any  # the dataclass that is stored for it
    seen: Readings = field(default_factory=Readings)
    recommendations: tuple[Recommendation, ...] = ()
    # Commands that may still follow the plan. Each comes back 24 hours after its use.
    writes_left: int = WritePace().daily

    @abstractmethod
    def demand(self, grid: Grid, loads: Mapping[str, Load]) -> Demand:
        """Return the power that it is bound to draw, and what is left to plan."""

    @abstractmethod
    def step(self, event: LoadEvent, seen: Readings, situation: Situation) -> Step:
        """Return what follows from an event, or raise InputError to refuse it."""

    @property
    @abstractmethod
    def schedule(self) -> Schedule:
        """What is planned for it."""

    @property
    @abstractmethod
    def planned_until(self) -> datetime | None:
        """How far a plan must reach for it; None if it wants none."""

    @property
    def id(self) -> str:
        """The id of its subentry."""
        return self.settings.id

    @property
    def name(self) -> str:
        """What the household calls it."""
        return self.settings.name

    @property
    def basis(self) -> object:
        """A value that changes when a plan that was made for it no longer applies."""
        return self.planned_until

    @property
    def requested_at(self) -> datetime | None:
        """When what it is to do was asked for."""
        return None

    @property
    def active_since(self) -> datetime | None:
        """From when its readings still matter to what it is doing."""
        return None

    @property
    def paused_at(self) -> datetime | None:
        """Since when it has been making room for an overload."""
        return None

    @property
    def longest_minutes(self) -> float | None:
        """The longest that it may plausibly work at a stretch; None if without end."""
        return None

    @property
    def is_in_debt(self) -> bool:
        """Whether its device is owed a return to normal."""
        return False

    @property
    def summary(self) -> str:
        """Where it stands, for the log."""
        return str(self.memory)

    def flexibility(self, now: datetime) -> Flexibility:
        """Return what it takes of the supply."""
        return Flexibility()

    def reservation(self, start: datetime, end: datetime) -> Reservation:
        """Return its power over one of its blocks."""
        profile = Profile.constant(self.settings.power, minutes_between(start, end))
        return Reservation(profile, start, end)

    def preference(self, local: Ints) -> Floats | None:
        """Return how much the household likes each of these local minutes."""
        return None

    def describe(self, context: CardContext) -> dict[str, Any]:
        """Return what the cards are told of it, beyond what every load has."""
        return {}

    def memory_after_release(self, *, same_device: bool) -> object:
        """Return what to store once its debt is no longer the home's to settle."""
        return self.memory
