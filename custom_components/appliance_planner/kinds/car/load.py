"""A car as a load."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from datetime import datetime

from ...loads.demand import Demand
from ...loads.events import LoadEvent
from ...loads.grid import Grid
from ...loads.load import Load
from ...loads.schedule import Schedule
from ...loads.step import Situation, Step
from ...sources.evidence import Readings
from .memory import CarMemory
from .settings import CarSettings


@dataclass(frozen=True, eq=False, kw_only=True)
class Car(Load):
    """It is only watched so far."""

    settings: CarSettings
    memory: CarMemory

    def demand(self, grid: Grid, loads: Mapping[str, Load]) -> Demand:
        return Demand()

    def step(self, event: LoadEvent, seen: Readings, situation: Situation) -> Step:
        return Step(load=replace(self, seen=seen))

    @property
    def schedule(self) -> Schedule:
        return self.memory.schedule

    @property
    def planned_until(self) -> datetime | None:
        return None
