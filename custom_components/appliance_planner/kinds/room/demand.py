"""States a room as a store whose wanted levels are those of its best timing."""

from dataclasses import dataclass

import numpy as np

from ...loads.demand import Demand
from ...loads.grid import Grid
from ...loads.schedule import StoreCourse
from ...notation.wallclock import Floats, epoch_minute
from ...planning.problem import Store
from .edges import Band
from .learning import ThermalModel
from .timing import HIGH, LOW, WISH, TimingProblem, choose_timing
from .warmth import masses_of

STEP_MINUTES = 30  # finer slots are chosen in groups
TIMED_HOURS = 36  # beyond them, it is taken to be at its wish
# A thermostat may draw all its power in any slot in which it draws at all. That is held
# of the limits until after the next plan: for a whole day, solving takes many seconds.
FULL_POWER_HOURS = 2.25
DRAWS = 0.25  # added to a slot's side in `targets`, if the room asks for power in it
LEAST_SHARE = 0.05  # of its power, that counts as asking
UNKNOWN_WEATHER_SHARE = 0.4  # of its power
# These are in what an hour of being 1 K warmer costs.
MEAN_FEEDBACK = 0.1  # for each K·h by which the mean is off
LEAST_DISTANCE_PRICE = 0.05
WRITE_PRICE = 0.1
SCARCE_WRITES = 12  # with fewer left, each costs more
# In dearest kWh: what a kWh counts for that is a slot late, and one that cannot wait.
LATE_PRICE = 0.03
PRESSING_PRICE = 3.0


@dataclass(frozen=True, slots=True, kw_only=True)
class RoomNeeds:
    """What a plan has to allow for."""

    name: str
    power: float  # W
    model: ThermalModel
    band: Band
    air: float
    floor: float
    surplus: float  # K·h
    side: int
    steady_hours: float  # from now, in which it stays at its wish
    writes_left: int


def level_at_wish(power: float) -> float:
    """Return kWh that no plan can use up, so that a room never has a shortfall."""
    return power / 1000 * 24 * 8


def demand_of(needs: RoomNeeds, grid: Grid, outdoor: Floats | None) -> Demand:
    """Return its store, and the side that it is to be on in each slot."""
    model, band, count = needs.model, needs.band, grid.slot_count
    hours = np.full(count, grid.slot / 60)
    hours[0] = max(hours[0] - grid.minute_of(grid.now) / 60, 1e-4)
    if outdoor is None:
        need = np.full(count, UNKNOWN_WEATHER_SHARE * needs.power)
        efficiency = np.ones(count)
    else:
        outdoor = grid.per_slot(outdoor)
        need, efficiency = model.draw(outdoor, band.wish), model.efficiency(outdoor)
    groups = (epoch_minute(grid.start) + np.arange(count) * grid.slot) // STEP_MINUTES
    timed = min(count, TIMED_HOURS * 60 // grid.slot)
    firsts = np.flatnonzero(np.diff(groups[:timed], prepend=-1))
    series = [grid.per_slot(each) for each in (grid.import_prices, grid.export_prices)]
    series += [grid.per_slot(grid.surplus) / 1000, need / 1000, efficiency]
    lengths = np.add.reduceat(hours[:timed], firsts)
    means = [np.add.reduceat((s * hours)[:timed], firsts) / lengths for s in series]
    timing = choose_timing(_problem(needs, grid.comfort, lengths, means))
    sizes = np.diff(firsts, append=timed)
    sides, air = np.full(count, WISH), np.zeros(count)
    watts = (need / efficiency).clip(0, needs.power)
    sides[:timed], air[:timed] = timing.sides.repeat(sizes), timing.air.repeat(sizes)
    watts[:timed] = timing.power.repeat(sizes) * 1000
    sun = np.minimum(series[2] * 1000 / needs.power, 1)
    prices = sun * series[1] + (1 - sun) * series[0]
    store = _store(needs, hours, watts, air, prices)
    targets = sides + DRAWS * (watts > LEAST_SHARE * needs.power)
    return Demand(store=store, targets=tuple(targets.tolist()))


def side_in(course: StoreCourse, index: int) -> int:
    """Return the side that was chosen for a slot."""
    return round(course.targets[index])


def is_denied(course: StoreCourse, index: int) -> bool:
    """Tell whether a slot has none of the power that the room asked for."""
    return course.targets[index] != side_in(course, index) and course.power[index] <= 0


def _problem(
    needs: RoomNeeds, comfort: float, hours: Floats, means: list[Floats]
) -> TimingProblem:
    bought, sold, surplus, need, efficiency = means
    band, masses = needs.band, masses_of(needs.model)
    sun = np.minimum(surplus / np.maximum(need / efficiency, 1e-3), 1)
    heat_prices = (sun * sold + (1 - sun) * bought) / efficiency
    usual = float(np.average(heat_prices, weights=hours))
    unit = masses.loss * max(float(np.abs(heat_prices).mean()), 1e-3)
    scarcity = max(SCARCE_WRITES / max(needs.writes_left, 1), 1) ** 3
    return TimingProblem(
        masses=masses,
        power=needs.power / 1000,
        hours=hours,
        need=need,
        efficiency=efficiency,
        import_prices=bought,
        export_prices=sold,
        surplus=surplus,
        depths=(band.depth(LOW), band.depth(HIGH)),
        air=band.offset(needs.air),
        floor=band.offset(needs.floor),
        side=needs.side,
        steady_hours=needs.steady_hours,
        # Warmth is worth what it costs, so that being colder gains nothing.
        warmth_price=masses.loss * usual - unit * MEAN_FEEDBACK * needs.surplus,
        distance_price=unit * max(comfort / 100, LEAST_DISTANCE_PRICE),
        write_price=unit * WRITE_PRICE * scarcity,
        end_price=usual,
    )


def _store(
    needs: RoomNeeds, hours: Floats, watts: Floats, air: Floats, prices: Floats
) -> Store:
    """Return a store that draws these W, unless that leaves another load no room."""
    band, count = needs.band, len(hours)
    per_kelvin, base = masses_of(needs.model).air, level_at_wish(needs.power)
    start = base + per_kelvin * band.offset(needs.air)
    bought = watts * hours / 1000
    leaving = (bought - np.diff(base + per_kelvin * air, prepend=start)).clip(0)
    path = start + np.cumsum(bought - leaving)
    dearest = max(float(np.abs(prices).max()), 1e-3)
    # Waiting for a lower price was weighed already, so it must never pay here.
    late = LATE_PRICE * dearest + np.maximum(-np.diff(prices, append=0), 0)
    is_pressing = (air < 0.05 - band.depth(LOW)) & (watts > 0)
    most, ones = np.full(count, needs.power), np.ones(count)
    return Store(
        name=needs.name,
        level=start,
        min_level=np.zeros(count),
        wanted_level=path - 1e-5,
        lack_price=late + is_pressing * PRESSING_PRICE * dearest,
        max_level=path,
        charge_power=most,
        discharge_power=np.zeros(count),
        min_power=most * (np.cumsum(hours) - hours < FULL_POWER_HOURS),
        charge_efficiency=ones,
        discharge_efficiency=ones,
        draw=leaving / hours * 1000,
    )
