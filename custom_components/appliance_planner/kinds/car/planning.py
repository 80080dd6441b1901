"""What a car asks of the plan, and what it makes of the answer."""

from datetime import datetime, timedelta

import numpy as np

from ...loads.grid import Grid
from ...loads.schedule import Schedule, minutes_between
from ...loads.step import LoadReport
from ...notation.units import WATT_MINUTES_PER_KWH
from ...notation.wallclock import DAY, Floats, Ints, epoch_minute
from ...planning.problem import Store
from .facts import CarFacts, Haste
from .memory import ChargeMode

HORIZON = timedelta(hours=24)
LONGEST_HORIZON = timedelta(hours=47)
# Time in hand before a set departure, for a taper or a pause.
MARGIN = timedelta(minutes=15)
# A car that has never been seen to charge may take this many times as long.
UNTRIED_SLOWNESS = 2.0
SURE_WATTS = 3700.0  # which every car takes
# Of equal prices the earliest wins: each hour adds this share of the mean price.
SOONER_SHARE = 0.0005
LEAST_PRICE = 0.01
LATE_POINTS = 1.0


def horizon_of(car: CarFacts) -> datetime:
    """Return how far a plan must reach."""
    soonest = car.now + HORIZON
    return min(max(car.deadline or soonest, soonest), car.now + LONGEST_HORIZON)


def store_of(car: CarFacts, grid: Grid) -> Store:
    """Return a car as a store, whose levels are kWh at the meter."""
    count, top = grid.slot_count, car.top_watts
    ends = np.arange(1, count + 1) * grid.slot  # minutes from the grid's start
    level = car.stay.taken if car.level is None else car.level * car.kwh_per_point
    reach = (ends - grid.minute_of(grid.now)) / 60 * top / 1000
    least = min(car.watts_at(car.amp_range[0]), top)
    power, due = np.full(count, top), np.full(count, car.need_for_minimum)
    prices = grid.per_slot(grid.import_prices)
    scale = max(float(np.abs(prices).mean()), LEAST_PRICE)
    surcharge, end_value = ends / 60 * SOONER_SHARE * scale, 0.0
    if car.haste not in (None, Haste.UNDER_MINIMUM):
        due[:] = car.need
    elif car.memory.mode is ChargeMode.SUN_ONLY:
        sun = np.minimum(grid.per_slot(grid.surplus), top)
        is_hasty = np.append(0, reach[:-1]) < car.need_for_minimum
        power = np.where(is_hasty, top, sun * (sun >= least))
        # The sun is worth a little more in the car than exported.
        end_value = float(grid.export_prices.max() + 2 * surcharge[-1])
    else:
        due = np.maximum(due, _due_by_departure(car, grid, ends))
        due[-1] = car.need
        surcharge += _risk(car, grid, prices)
    return Store(
        name=car.settings.id,
        level=level,
        min_level=level + np.minimum(due, reach),
        max_level=np.full(count, level + max(car.need, car.need_for_minimum)),
        charge_power=power,
        discharge_power=np.zeros(count),
        min_power=np.minimum(power, least),
        charge_efficiency=np.ones(count),
        discharge_efficiency=np.ones(count),
        draw=np.zeros(count),
        end_value=end_value,
        surcharge=surcharge,
    )


def adopt(car: CarFacts, schedule: Schedule, reports: list[LoadReport]) -> CarFacts:
    """Return a car with a new schedule, and add what is to be reported."""
    if not car.wants_energy or car.awaits_history:
        return car.with_memory(schedule=Schedule())
    old, new = car.memory.schedule.starts[:1], schedule.starts[:1]
    is_under_way = old and new and max(*old, *new) <= car.now
    if new and new != old and not is_under_way and not car.stay.charge.has_started:
        reports.append(LoadReport(event="planned"))
    car = car.with_memory(schedule=schedule)
    return car.with_charge(late_level=_late_level(car))


def _due_by_departure(car: CarFacts, grid: Grid, ends: Ints) -> Floats:
    """Return the energy that a set departure needs by the end of each slot."""
    if not car.deadline:
        return np.zeros(len(ends))
    ready, top = grid.minute_of(car.deadline - MARGIN), car.top_watts
    due = np.where(ends + grid.slot > ready, car.need, 0.0)
    is_tried = car.habits.top_watts or car.stay.intake.peak_watts
    if is_tried or top <= SURE_WATTS or not car.seen.measures_power:
        return due
    # A first slot shows its real power, while there is time to make up for it.
    latest = ready - car.need * WATT_MINUTES_PER_KWH / top * UNTRIED_SLOWNESS
    trial = min(top * grid.slot / WATT_MINUTES_PER_KWH, car.need)
    return np.where(ends > latest, np.maximum(due, trial), due)


def _risk(car: CarFacts, grid: Grid, prices: Floats) -> Floats:
    departures = car.habits.departures
    middles = np.arange(grid.slot_count) * grid.slot + grid.slot // 2
    minutes = np.maximum(epoch_minute(grid.start) + middles, epoch_minute(grid.now))
    came = epoch_minute(car.stay.came_at)
    rates = departures.rates_at(came, minutes, car.habits.zone)
    if car.memory.departure:
        rates[:] = 0
    elif car.deadline:
        # Monday's departure says nothing of the weekend before it.
        rates[middles > grid.minute_of(car.deadline) - DAY] = 0
    return departures.surcharge(rates, prices, grid.slot)


def _late_level(car: CarFacts) -> float | None:
    """Return the level that a set departure will find, if that is too low."""
    course, deadline, level = car.memory.schedule.course, car.deadline, car.level
    is_sun_only = car.memory.mode is ChargeMode.SUN_ONLY
    if not course or not deadline or level is None or is_sun_only:
        return None
    if deadline <= car.now:
        return car.stay.charge.late_level
    for index, watts in enumerate(course.power):
        start, end = course.stretch_of(index)
        hours = max(minutes_between(start, min(end, deadline)), 0) / 60
        level += watts * hours / 1000 / car.kwh_per_point
    return round(level) if level < car.goal - LATE_POINTS else None
