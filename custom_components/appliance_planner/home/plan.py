"""A home's plan, and the form in which actions return it."""

from collections.abc import Mapping
from dataclasses import dataclass
from datetime import datetime
from typing import Any

from ..loads.load import Load
from ..loads.schedule import Block, Schedule, StoreCourse
from ..messages.texts import local_iso
from ..planning.plan import Status


@dataclass(frozen=True, slots=True, kw_only=True)
class Summary:
    """What holds for a plan as a whole."""

    solver: str = "exact"
    status: Status = Status.OPTIMAL
    comfort_weight: float = 0.0
    penalty: float = 0.0
    capacity_cost: float = 0.0
    headroom: float | None = 0.0  # how far the bound lies above the objective
    unbilled: float = 0.0
    stored_value: float = 0.0
    # Apart, since a run can be firm beside a tank that looks past the known prices.
    provisional: bool = False  # a run may fall on an estimated price
    stores_provisional: bool = False
    over_limit: bool = False
    gap_exceeded: tuple[str, ...] = ()  # appliances whose longest gap cannot hold
    rejected_solver: str | None = None  # its plan was over the limit

    @property
    def rests_on_estimates(self) -> bool:
        """Whether any part of the plan may change once prices are published."""
        return self.provisional or self.stores_provisional


@dataclass(frozen=True, slots=True)
class HomePlan:
    """The schedule of each load that wants a plan, by its id."""

    summary: Summary
    schedules: Mapping[str, Schedule]
    is_stand_in: bool = False  # the solver that should have made it failed

    @property
    def cost(self) -> float:
        """What all runs and stores add to the bill."""
        return sum((schedule.cost for schedule in self.schedules.values()), 0.0)


def describe_plan(
    plan: HomePlan, home: str, appliances: Mapping[str, Load]
) -> dict[str, Any]:
    """Return a plan as an action's response."""
    runs: list[tuple[datetime, dict[str, Any]]] = []
    unplanned, stores = [], []
    for key, schedule in plan.schedules.items():
        if schedule.course:
            name = {"home": home, "name": appliances[key].name}
            stores.append(name | _describe_store(schedule, schedule.course))
            continue
        names = {"home": home, "appliance": appliances[key].settings.name}
        reason = {"reason": schedule.reason and schedule.reason.value}
        runs += [
            (b.start, names | _describe_block(b) | reason) for b in schedule.blocks
        ]
        if schedule.obstacle:
            why = {"reason": schedule.obstacle.value, "shortfall": schedule.shortfall}
            unplanned.append(names | why)
    summary = plan.summary
    comfort = sum(b.comfort for s in plan.schedules.values() for b in s.blocks)
    money = plan.cost + summary.penalty + summary.unbilled - summary.stored_value
    objective = summary.comfort_weight * comfort - money
    return {
        "status": summary.status.value,
        "solver": summary.solver,
        "provisional": summary.rests_on_estimates,
        "over_limit": summary.over_limit,
        "gap_exceeded": [
            a.settings.name for k, a in appliances.items() if k in summary.gap_exceeded
        ],
        "rejected_solver": summary.rejected_solver,
        "objective": objective,
        "bound": None if summary.headroom is None else objective + summary.headroom,
        "cost": plan.cost,
        "capacity_cost": summary.capacity_cost,
        "comfort": comfort,
        "penalty": summary.penalty,
        "unbilled": summary.unbilled,
        "stored_value": summary.stored_value,
        "stores": stores,
        "runs": [run for _, run in sorted(runs, key=lambda item: item[0])],
        "unplanned": unplanned,
        "recommendations": [
            {"home": home, "appliance": appliance.settings.name}
            | _describe_block(block)
            | {"date": each.day.isoformat(), "chance": each.chance}
            for appliance in appliances.values()
            for each in appliance.recommendations
            for block in each.schedule.blocks
        ],
    }


def _describe_store(schedule: Schedule, course: StoreCourse) -> dict[str, Any]:
    modes = {"modes": [m.value for m in course.modes], "set_power": [*course.set_power]}
    return {
        "start": local_iso(course.start),
        "slot_minutes": course.slot,
        "power": list(course.power),
        **(modes if course.modes else {}),
        "level": list(course.level),
        "cost": schedule.cost,
        "shortfall": schedule.shortfall,
        "reason": schedule.reason and schedule.reason.value,
        "blocks": [_describe_block(block) for block in schedule.blocks],
    }


def _describe_block(block: Block) -> dict[str, Any]:
    return {
        "start": local_iso(block.start),
        "end": local_iso(block.end),
        "energy": block.energy,
        "cost": block.cost,
    }
