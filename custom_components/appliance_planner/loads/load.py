"""The protocol by which a home plans and controls a load of any kind."""

from collections.abc import Mapping
from dataclasses import dataclass
from datetime import datetime, timedelta
from typing import Protocol

from ..learning.learned import Learned
from ..sources.evidence import Readings
from .commands import Wiring
from .demand import Demand
from .events import LoadEvent
from .grid import Grid
from .schedule import Schedule
from .step import Situation, Step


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


class Load(Protocol):
    """A frozen view of one device. It has no awaits, no Home Assistant and no clock."""

    @property
    def id(self) -> str:
        """The id of its subentry."""

    @property
    def name(self) -> str:
        """What the household calls it."""

    @property
    def wiring(self) -> Wiring:
        """How its device is switched."""

    @property
    def memory(self) -> object:
        """The dataclass that is stored for it."""

    @property
    def schedule(self) -> Schedule:
        """What is planned for it."""

    @property
    def planned_until(self) -> datetime | None:
        """How far a plan must reach for it; None if it wants none."""

    @property
    def basis(self) -> object:
        """A value that changes when a plan that was made for it no longer applies."""

    @property
    def requested_at(self) -> datetime | None:
        """When what it is to do was asked for."""

    @property
    def active_since(self) -> datetime | None:
        """From when its readings still matter to what it is doing."""

    @property
    def paused_at(self) -> datetime | None:
        """Since when it has been making room for an overload."""

    @property
    def is_in_debt(self) -> bool:
        """Whether its device is owed a return to normal."""

    @property
    def summary(self) -> str:
        """Where it stands, for the log."""

    @property
    def longest_minutes(self) -> float | None:
        """The longest that it may plausibly work at a stretch; None if without end."""

    def with_learned(self, learned: Learned) -> Load:
        """Return it with what its history shows."""

    def demand(self, grid: Grid, loads: Mapping[str, Load]) -> Demand:
        """Return the power that it is bound to draw, and what is left to plan."""

    def step(self, event: LoadEvent, seen: Readings, situation: Situation) -> Step:
        """Return what follows from an event, or raise InputError to refuse it."""

    def flexibility(self, now: datetime) -> Flexibility:
        """Return what it takes of the supply."""

    def memory_after_release(self, *, same_device: bool) -> object:
        """Return what to store once its debt is no longer the home's to settle."""
