"""A home at one moment, as its entities, actions and cards read it."""

from collections.abc import Mapping
from dataclasses import dataclass

from ..loads.load import Load
from .plan import HomePlan, Summary


@dataclass(frozen=True, slots=True)
class HomeSnapshot:
    """Nothing in it changes. A change of the home makes a new one."""

    name: str
    loads: Mapping[str, Load]
    automatic_loads: frozenset[str]  # the ids of those whose own control is on
    automatic: bool
    comfort: float  # %
    savings: float
    summary: Summary
    savings_by_load: Mapping[str, float]

    @property
    def plan(self) -> HomePlan:
        """The plan that is being carried out."""
        loads = self.loads.items()
        return HomePlan(
            self.summary, {k: e.schedule for k, e in loads if e.planned_until}
        )
