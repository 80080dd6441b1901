"""What a battery asks of the plan, and what the plan asks of it."""

from collections.abc import Mapping
from dataclasses import dataclass
from datetime import datetime, timedelta
from enum import StrEnum, auto

import numpy as np

from ...loads.capabilities import ChargesVehicle
from ...loads.grid import Grid
from ...loads.load import Load
from ...loads.schedule import StoreCourse
from ...planning.problem import ModeRules, Store, StoreMode
from .facts import BatteryFacts
from .memory import BUDGET_PERIOD
from .settings import uses_variable

HORIZON = timedelta(hours=24)
OLDEST_PLAN = timedelta(hours=2)
POWERED = frozenset({StoreMode.CHARGE, StoreMode.EXPORT})
# What is left at the end saves a purchase in the cheapest tenth of the hours. It is
# valued a little lower, so that it is neither bought nor held back for the end's sake.
CHEAP_SHARE = 0.1
END_DISCOUNT = 0.95
SPARE_WRITES = 2  # for what no plan foresees
FEW_WRITES = 3


class Cause(StrEnum):
    """Why a battery is in its mode."""

    PLAN = auto()
    WATCHED = auto()
    NO_PLAN = auto()
    NO_READING = auto()
    CAR = auto()
    RESERVE = auto()
    PEAK = auto()
    LIMIT = auto()
    WRITES = auto()


@dataclass(frozen=True, slots=True)
class Intent:
    """A mode that a battery should be in."""

    mode: StoreMode
    cause: Cause
    until: datetime | None = None
    watts: float = 0.0


def store_of(
    battery: BatteryFacts,
    course: StoreCourse | None,
    grid: Grid,
    loads: Mapping[str, Load],
) -> Store:
    """Return a battery as a store, from its true level."""
    settings, count, size = battery.settings, grid.slot_count, battery.kwh_per_point
    modes = battery.modes
    if battery.writes_left < 2 and not battery.memory.order:
        modes = frozenset({StoreMode.NORMAL})
    # What limits charging from the grid need not limit charging from the sun.
    sun = np.minimum(grid.per_slot(grid.surplus), settings.charge_power)
    cheap = float(np.quantile(grid.import_prices, CHEAP_SHARE))
    cars = (key for key, load in loads.items() if isinstance(load, ChargesVehicle))
    spares_cars = StoreMode.HOLD in modes and not settings.feeds_car
    return Store(
        name=settings.id,
        level=battery.level * size,
        min_level=np.full(count, min(battery.lowest, battery.level) * size),
        max_level=np.full(count, max(settings.maximum, battery.level) * size),
        charge_power=np.maximum(sun, battery.grid_power),
        discharge_power=np.full(count, settings.discharge_power),
        min_power=np.zeros(count),
        charge_efficiency=np.full(count, battery.efficiency),
        discharge_efficiency=np.full(count, battery.efficiency),
        draw=np.zeros(count),
        wear_cost=settings.wear,
        end_value=max(cheap - settings.wear, 0) * battery.efficiency * END_DISCOUNT,
        charge_from_grid=StoreMode.CHARGE in modes,
        discharge_to_grid=StoreMode.EXPORT in modes,
        modes=ModeRules(
            allowed=modes,
            sets_power=all(sets_power(battery, mode) for mode in modes & POWERED),
            unfed=frozenset(cars if spares_cars else ()),
            in_force=_in_force(battery, course, grid),
            most_changes=_most_changes(battery),
        ),
    )


def sets_power(battery: BatteryFacts, mode: StoreMode) -> bool:
    """Tell whether the actions of a mode pass a power on."""
    return uses_variable(battery.settings.actions_of(mode), "power")


def planned_at(course: StoreCourse | None, moment: datetime) -> Intent:
    """Return the plan's mode and power, and when that mode ends."""
    index = course.index_at(moment) if course and course.modes else None
    if course is None or index is None or moment > course.made_at + OLDEST_PLAN:
        return Intent(StoreMode.NORMAL, Cause.NO_PLAN)
    mode, last = course.modes[index], index
    while last + 1 < len(course.modes) and course.modes[last + 1] is mode:
        last += 1
    return Intent(mode, Cause.PLAN, course.stretch_of(last)[1], course.set_power[index])


def _in_force(
    battery: BatteryFacts, course: StoreCourse | None, grid: Grid
) -> tuple[StoreMode, ...]:
    first = course.index_at(grid.now) if course else None
    if not course or first is None:
        return ()
    left, allowed = course.modes[first : first + grid.slot_count], battery.modes
    return tuple(mode if mode in allowed else StoreMode.NORMAL for mode in left)


def _most_changes(battery: BatteryFacts) -> int:
    """Count on the writes that come free within half a day, unless few are left."""
    if battery.writes_left < FEW_WRITES:
        return battery.writes_left
    daily = battery.settings.daily_writes
    recent = battery.memory.writes_since(battery.now - BUDGET_PERIOD / 2)
    return max(daily - max(recent, SPARE_WRITES), FEW_WRITES)
