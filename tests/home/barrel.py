"""The least kind of load that is planned as a store. Tests say what it asks for."""

from contextlib import asynccontextmanager
from dataclasses import dataclass, field, replace
from datetime import timedelta

import numpy as np
from homeassistant.const import Platform
from homeassistant.helpers import selector
from homeassistant.util import dt as dt_util

from custom_components.appliance_planner.forms.boxes import number
from custom_components.appliance_planner.forms.form import Form
from custom_components.appliance_planner.kinds import KINDS
from custom_components.appliance_planner.loads.capabilities import HasLevel, LearnsUse
from custom_components.appliance_planner.loads.demand import Demand
from custom_components.appliance_planner.loads.entities import SensorOf
from custom_components.appliance_planner.loads.events import Planned
from custom_components.appliance_planner.loads.kind import LoadKind
from custom_components.appliance_planner.loads.load import Load
from custom_components.appliance_planner.loads.phase_field import phase_field
from custom_components.appliance_planner.loads.schedule import Schedule
from custom_components.appliance_planner.loads.settings import LoadSettings
from custom_components.appliance_planner.loads.step import Step
from custom_components.appliance_planner.planning.problem import Store

# By name: a function from the grid to the fields of its store.
WISHES = {}


@dataclass(frozen=True)
class BarrelMemory:
    schedule: Schedule = field(default_factory=Schedule)


@dataclass(frozen=True)
class BarrelKnowledge:
    readings: int = 0


@dataclass(frozen=True, eq=False, kw_only=True)
class Barrel(Load, HasLevel, LearnsUse):
    known: BarrelKnowledge = field(default_factory=BarrelKnowledge)
    knowledge_type = BarrelKnowledge

    @property
    def schedule(self):
        return self.memory.schedule

    @property
    def planned_until(self):
        return dt_util.utcnow() + timedelta(hours=36)

    def demand(self, grid, loads):
        watts = self.settings.power
        series = {"min_level": 0, "max_level": 20, "discharge_power": 0, "draw": 0}
        series |= {"charge_power": watts, "min_power": watts, "surcharge": 0}
        series |= {"charge_efficiency": 1, "discharge_efficiency": 1}
        wish = {"level": 0} | WISHES[self.name](grid)
        arrays = {
            k: np.zeros(grid.slot_count) + wish.pop(k, v) for k, v in series.items()
        }
        return Demand(store=Store(name=self.id, **arrays, **wish))

    def step(self, event, seen, situation):
        if isinstance(event, Planned):
            return Step(load=replace(self, memory=BarrelMemory(event.schedule)))
        return Step(load=self, shows=False)

    def history_wanted_from(self, known):
        return 0

    def absorb(self, known, history, zone):
        return BarrelKnowledge(known.readings + 1)

    def with_knowledge(self, known):
        return replace(self, known=known)

    def describe_learning(self):
        return {"readings": self.known.readings}


class BarrelKind(LoadKind):
    subentry_type = "barrel"
    settings, memory = LoadSettings, BarrelMemory
    entities = {  # noqa: RUF012
        Platform.SENSOR: [SensorOf(key="level", name="Level", value_fn=lambda _: 0)]
    }

    def form(self, context):
        fields = {"name": selector.TextSelector(), "power": number(1, 22000, "W")}
        return Form(fields | phase_field(context), required=fields)

    def create(self, settings, memory, seen):
        return Barrel(settings=settings, memory=memory, seen=seen)


def goal(kwh, by, **fields):
    """Return the wish for a level from a moment on."""

    def wish(grid):
        ends = (np.arange(grid.slot_count) + 1) * grid.slot
        return {"min_level": kwh * (ends >= grid.minute_of(by))} | fields

    return wish


@asynccontextmanager
async def barrels(house):
    """Yield a function that adds a barrel to the home."""

    async def add(name, wish, power=2000, **fields):
        WISHES[name] = wish
        await house.add_store("barrel", name, power=power, **fields)

    KINDS.append(BarrelKind())
    try:
        yield add
    finally:
        await house.end()
        KINDS.pop()
        WISHES.clear()
