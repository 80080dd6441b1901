"""A car at one moment: what is read, stored and learned."""

from dataclasses import dataclass, replace
from datetime import datetime, timedelta
from typing import Any, Self

from ...loads.schedule import Schedule
from ...sources.evidence import Readings
from .knowledge import CarHabits
from .memory import CarMemory, Charge, Ending, Stay
from .settings import CarSettings

PLAN_WAIT = timedelta(minutes=2)  # after which a car without a plan charges


@dataclass(frozen=True, eq=False, kw_only=True)
class CarMoment:
    """All that is asked of a stay needs one."""

    settings: CarSettings
    memory: CarMemory
    seen: Readings
    habits: CarHabits
    now: datetime

    def with_memory(self, **changes: Any) -> Self:
        """Return it with other values in its memory."""
        if all(getattr(self.memory, key) == new for key, new in changes.items()):
            return self
        return replace(self, memory=replace(self.memory, **changes))

    def with_stay(self, **changes: Any) -> Self:
        """Return it with other values in its stay."""
        return self.with_memory(stay=replace(self.stay, **changes))

    def with_charge(self, **changes: Any) -> Self:
        """Return it with other values in its charge."""
        return self.with_stay(charge=replace(self.stay.charge, **changes))

    def reopened(self) -> Self:
        """Return it in need of energy again, and of a plan."""
        charge = Charge(since=self.now) if self.ending else self.stay.charge
        return self.with_stay(
            ending=None, ended_at_level=None, has_resumed=False, charge=charge
        ).with_memory(schedule=Schedule())

    @property
    def stay(self) -> Stay:
        """The stay under way."""
        assert self.memory.stay
        return self.memory.stay

    @property
    def ending(self) -> Ending | None:
        """Why it is no longer planned for, though it is here."""
        return self.memory.stay.ending if self.memory.stay else None

    @property
    def is_here(self) -> bool:
        """Whether it is plugged in, or was when that was last known."""
        return bool(self.memory.stay and not self.memory.stay.unplugged_at)

    @property
    def wants_energy(self) -> bool:
        """Whether it is ours to charge."""
        stay = self.memory.stay
        return bool(stay and not stay.ending and stay.switched_by_hand is not False)

    @property
    def awaits_history(self) -> bool:
        """Whether it has just been added, so that a plan would rest on guesses."""
        is_new = self.now < self.stay.charge.since + PLAN_WAIT
        return is_new and not self.habits.known.read_until
