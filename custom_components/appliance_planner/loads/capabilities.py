"""What only some kinds of load can do. A load subclasses the ones that it has."""

from collections.abc import Iterable, Iterator
from datetime import date, datetime, tzinfo
from typing import Any, Protocol, runtime_checkable

from ..learning.learned import Learned
from ..learning.memory import Memory
from ..planning import problem as model
from ..sources.judges.base import Device
from .grid import Grid
from .load import Load
from .schedule import Recommendation


@runtime_checkable
class TakesRequests(Protocol):
    """A load that people ask for runs."""

    def runs_after(self) -> str | None:
        """Return the id of the load whose run its own waits for."""

    def should_run(self, now: datetime) -> bool:
        """Tell whether the plan has it running, whatever the device does."""

    def first_start(self) -> datetime | None:
        """Return when a run that has not begun is planned to."""

    def waits_on_own_timer(self, now: datetime) -> bool:
        """Tell whether the machine knows when to start, and that is still ahead."""


@runtime_checkable
class LearnsRuns(Protocol):
    """A load whose runs and habits are learned from its history."""

    def device_in_history(self, memory: Memory, *, on_meter: bool) -> Device:
        """Return what to expect of its past readings, or of its part of the meter's."""

    def moved_starts(self) -> list[int]:
        """Return the epoch minutes of the starts that the planner chose."""

    def has_unread_work(self) -> bool:
        """Tell whether it may have been at work since the history that is settled."""

    def with_learned(self, learned: Learned) -> Load:
        """Return it with what its history shows."""

    def describe_learning(self) -> dict[str, Any]:
        """Return what was learned, in figures."""

    def describe_shapes(self) -> dict[str, Any]:
        """Return its power profile, and its preference by weekday and quarter hour."""

    def runs_by_habit(self) -> bool:
        """Tell whether runs are to be recommended for it."""

    def likely_jobs(
        self, grid: Grid, days: Iterable[date], zone: tzinfo
    ) -> Iterator[tuple[model.Appliance, float, Recommendation]]:
        """Yield each likely run: its job, the confidence in its hours, and its day."""
