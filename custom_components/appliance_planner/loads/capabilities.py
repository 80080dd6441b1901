"""What only some kinds of load can do. A load subclasses the ones that it has."""

from collections.abc import Iterable, Iterator
from datetime import date, datetime, tzinfo
from typing import Any, Protocol, runtime_checkable

from ..learning.learned import Learned
from ..learning.memory import Memory
from ..notation.wallclock import Floats
from ..planning import problem as model
from ..sources.judges.base import Device
from ..sources.observation import Observation
from ..sources.use_history import UseHistory
from .face import Face, Lessons
from .grid import Grid
from .load import CardContext, Load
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


@runtime_checkable
class LearnsUse(Protocol):
    """A store whose use is learned from the history of its `watched` entities."""

    @property
    def knowledge_type(self) -> type:
        """The dataclass that is stored of what it knows. All fields have defaults."""

    def history_wanted_from(self, known: Any) -> int:
        """Return the epoch minute from which history could still teach it anything."""

    def has_unread_use(self) -> bool:
        """Tell whether to learn within the hour, and not only every few hours."""

    def absorb(self, known: Any, history: UseHistory, zone: tzinfo) -> Any:
        """Return its knowledge with that history. This runs in an executor."""

    def with_knowledge(self, known: Any) -> Load:
        """Return it with that knowledge."""

    def describe_learning(self) -> dict[str, Any]:
        """Return what was learned, in figures."""

    def lessons(self) -> Lessons:
        """Return what was learned, for the habits card."""


@runtime_checkable
class HasLevel(Protocol):
    """A load that is planned as a store."""

    def face(self, context: CardContext) -> Face:
        """Return how it stands."""

    def on_dial(self, levels: Floats) -> Floats:
        """Return planned levels in kWh as values of its face's dial."""


@runtime_checkable
class GivesPower(Protocol):
    """A load that can also feed the house. Its sensor is signed, and is not judged."""

    def flow(self, reading: Observation) -> float:
        """Return a state of its sensor as W, positive if discharging; else NaN."""

    @property
    def flow_sensor(self) -> str | None:
        """The sensor of its power, which is among its `watched` entities."""

    @property
    def is_following_house(self) -> bool:
        """Whether it answers a change in the house, and so hides it from the meter."""


@runtime_checkable
class ChargesVehicle(Protocol):
    """A load that would empty a home battery, which may therefore not feed it."""

    @property
    def is_taking_power(self) -> bool:
        """Whether it draws now."""

    @property
    def follows_sun(self) -> bool:
        """Whether it draws only for as long as there is surplus."""
