"""States a tank as a store. Its level is the heat in it, in kWh at the meter."""

from dataclasses import dataclass
from datetime import datetime, timedelta

import numpy as np

from ...learning.tanks.fills import FillProblem, choose_fills
from ...learning.tanks.model import TankModel
from ...loads.grid import Grid
from ...notation.wallclock import Floats, Mask
from ...planning.problem import Store
from .memory import HeatEstimate

SHORTEST_STEP = 15  # minutes; finer slots are chosen in groups
# A good day's price is no more than this share of the usual one.
GOOD_DAY_SHARE = 0.7
# The solver moves heating elsewhere only if it has to, or gains this share.
DETOUR_SHARE = 0.5
# Its best times are a wish, so that a run can have some of them. In dearest kWh: what a
# kWh counts for that is a slot late, and one that is missing when such a time ends.
LATE_PRICE = 0.03
UNFILLED_PRICE = 3.0


@dataclass(frozen=True, slots=True, kw_only=True)
class Disinfection:
    """One that takes more heat than a full tank holds."""

    opens: datetime
    due: datetime
    extra: float  # kWh
    usual_price: float | None  # the lowest of an ordinary day


@dataclass(frozen=True, slots=True, kw_only=True)
class TankNeeds:
    """What a plan has to allow for."""

    heat: HeatEstimate
    is_released: bool
    forced_hours: float  # from now, in which it heats at any price
    disinfection: Disinfection | None


def store_of(name: str, model: TankModel, needs: TankNeeds, grid: Grid) -> Store:
    """Return a store whose wanted levels are those of the best times to fill it."""
    count = grid.slot_count
    hours = np.full(count, grid.slot / 60)
    hours[0] = max(hours[0] - grid.minute_of(grid.now) / 60, 1e-4)
    draws = grid.per_slot(model.draws_at(grid.local))
    sun = np.minimum(grid.surplus / model.watts, 1)
    prices = grid.per_slot(sun * grid.export_prices + (1 - sun) * grid.import_prices)
    released = _released(model, needs, grid.slot, hours, prices, draws * hours / 1000)
    start, ceiling = (
        max(model.capacity - needs.heat.deficit, 0),
        np.full(count, model.capacity),
    )
    spent, heat = (draws + model.loss) * hours / 1000, model.watts * hours / 1000
    path, leaving = _levels(start, released * heat, spent, ceiling)
    if cure := needs.disinfection:
        missing = model.capacity + cure.extra - np.append(start, path[:-1])
        slots = _disinfection_slots(cure, grid, prices, missing / heat[-1])
        released[slots] = True
        ceiling[slots] += cure.extra
        path, leaving = _levels(start, released * heat, spent, ceiling)
    most, ones = np.full(count, model.watts), np.ones(count)
    wanted = np.maximum(path - 1e-4, 0)
    is_forced = np.cumsum(hours) - hours < needs.forced_hours
    is_last = released & ~np.append(released[1:], False)
    dearest = max(float(np.abs(prices).max()), 1e-3)
    # Waiting for a lower price was weighed already, so it must never pay here.
    late = LATE_PRICE * dearest + np.maximum(-np.diff(prices, append=0), 0)
    return Store(
        name=name,
        level=start,
        min_level=np.where(is_forced, wanted, 0.0),
        wanted_level=wanted,
        lack_price=np.where(is_last, UNFILLED_PRICE * dearest, released * late),
        max_level=np.maximum(path, model.capacity),
        charge_power=most,
        discharge_power=np.zeros(count),
        min_power=most,
        charge_efficiency=ones,
        discharge_efficiency=ones,
        draw=leaving / hours * 1000,
        surcharge=~released * DETOUR_SHARE * max(float(np.abs(prices).mean()), 1e-3),
    )


def _released(
    model: TankModel,
    needs: TankNeeds,
    slot: int,
    hours: Floats,
    prices: Floats,
    draws: Floats,
) -> Mask:
    heat, released = needs.heat, np.ones(len(hours), dtype=np.bool_)
    forced = int(np.sum(np.cumsum(hours) - hours < needs.forced_hours))
    if forced >= len(hours) - 1 or heat.at is None:
        return released
    firsts = np.arange(forced, len(hours), max(SHORTEST_STEP // slot, 1))
    lengths = np.add.reduceat(hours, firsts)
    since = (heat.at - (heat.full_at or heat.at)) / timedelta(hours=1)
    problem = FillProblem(
        hours=lengths,
        prices=np.add.reduceat(prices * hours, firsts) / lengths,
        draws=np.add.reduceat(draws, firsts),
        deficit=0 if forced else heat.deficit,
        unseen=0 if forced else heat.unseen,
        hours_since_full=0 if forced else since,
        is_released=needs.is_released or bool(forced),
    )
    sizes = np.diff(firsts, append=len(hours))
    released[forced:] = np.repeat(choose_fills(model, problem), sizes)
    return released


def _levels(
    level: float, heat: Floats, spent: Floats, ceiling: Floats
) -> tuple[Floats, Floats]:
    """Return the level after each slot, and the kWh that leave in it."""
    path, leaving = np.zeros((2, len(heat)))
    for slot, most in enumerate(heat):
        # It may lose no more than it holds, or no plan could keep its level.
        leaving[slot] = min(spent[slot], level + most)
        idle = level - leaving[slot]
        path[slot] = level = max(min(idle + most, ceiling[slot]), idle)
    return path, leaving


def _disinfection_slots(
    cure: Disinfection, grid: Grid, prices: Floats, lengths: Floats
) -> slice:
    """Return the cheapest time for it, or none unless its day is good or the last."""
    opens, due = (grid.minute_of(at) / grid.slot for at in (cure.opens, cure.due))
    count = grid.slot_count
    firsts = np.arange(count)
    ends = firsts + np.ceil(lengths).astype(np.int64).clip(1) + 1
    is_open = (firsts + 1 > opens) & (firsts < due) & (ends <= count)
    if not is_open.any():
        return slice(0)
    firsts, ends = firsts[is_open], ends[is_open]
    paid = np.append(0, np.cumsum(prices))
    means = np.round((paid[ends] - paid[firsts]) / (ends - firsts), 6)
    best = slice(firsts[means.argmin()], ends[means.argmin()])
    bought = float(grid.per_slot(grid.import_prices)[best].mean())
    usual = bought if cure.usual_price is None else cure.usual_price
    return best if means.min() <= GOOD_DAY_SHARE * usual or due <= count else slice(0)
