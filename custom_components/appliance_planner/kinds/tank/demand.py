"""States a tank as a store. Its level is the heat in it, in kWh at the meter."""

from dataclasses import dataclass
from datetime import datetime, timedelta

import numpy as np

from ...learning.tanks.fills import FillProblem, choose_fills
from ...learning.tanks.model import TankModel
from ...learning.tanks.signals import spans_of
from ...loads.grid import Grid
from ...notation.wallclock import Floats, Mask
from ...planning.problem import Store
from .memory import HeatEstimate

SHORTEST_STEP = 15  # minutes; finer slots are chosen in groups
# A good day's price is no more than this share of the usual one.
GOOD_DAY_SHARE = 0.7
# The solver moves heating elsewhere only if it has to, or gains this share.
DETOUR_SHARE = 0.5


@dataclass(frozen=True, slots=True, kw_only=True)
class Disinfection:
    """One that takes more heat than a full tank holds."""

    opens: datetime
    due: datetime
    extra: float  # kWh
    usual_price: float | None


@dataclass(frozen=True, slots=True, kw_only=True)
class TankNeeds:
    """What a plan has to allow for."""

    heat: HeatEstimate
    is_released: bool
    has_probe: bool
    forced_hours: float  # from now, in which it heats at any price
    disinfection: Disinfection | None


def store_of(name: str, model: TankModel, needs: TankNeeds, grid: Grid) -> Store:
    """Return a store whose least levels are those of the best times to fill it."""
    count = grid.slot_count
    hours = np.full(count, grid.slot / 60)
    hours[0] = max(hours[0] - grid.minute_of(grid.now) / 60, 1e-4)
    draws = grid.per_slot(model.draws_at(grid.local))
    sun = np.minimum(grid.surplus / model.watts, 1)
    prices = grid.per_slot(sun * grid.export_prices + (1 - sun) * grid.import_prices)
    released = _released(model, needs, grid.slot, hours, prices, draws * hours / 1000)
    ceiling = np.full(count, model.capacity)
    if cure := needs.disinfection:
        _add_disinfection(model, cure, grid, prices, released, ceiling)
    level = start = max(model.capacity - needs.heat.deficit, 0)
    # It may lose no more than it holds, or no plan could keep its level.
    leaving, path = np.zeros((2, count))
    for slot in range(count):
        heated = released[slot] * model.watts * hours[slot] / 1000
        leaving[slot] = min(
            (draws[slot] + model.loss) * hours[slot] / 1000, level + heated
        )
        idle = level - leaving[slot]
        path[slot] = level = max(min(idle + heated, ceiling[slot]), idle)
    most, ones = np.full(count, model.watts), np.ones(count)
    return Store(
        name=name,
        level=start,
        min_level=np.where(released, np.maximum(path - 1e-4, 0), 0.0),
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
        has_probe=needs.has_probe,
    )
    sizes = np.diff(firsts, append=len(hours))
    released[forced:] = np.repeat(choose_fills(model, problem), sizes)
    return released


def _add_disinfection(
    model: TankModel,
    cure: Disinfection,
    grid: Grid,
    prices: Floats,
    released: Mask,
    ceiling: Floats,
) -> None:
    """Let the cheapest fill go on, if its day is a good one or the last."""
    opens, due = (grid.minute_of(at) / grid.slot for at in (cure.opens, cure.due))
    more = int(np.ceil(cure.extra / model.watts * 60_000 / grid.slot))
    fills = [slice(a, z + more) for a, z in spans_of(released) if opens <= a < due]
    if not fills:
        return
    best = min(fills, key=lambda each: prices[each].mean())
    bought = float(grid.per_slot(grid.import_prices)[best].mean())
    usual = max(bought, cure.usual_price or bought)
    if prices[best].mean() <= GOOD_DAY_SHARE * usual or due <= grid.slot_count:
        released[best] = True
        ceiling[best] += cure.extra
