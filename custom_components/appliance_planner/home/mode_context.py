"""Tells a battery's modes what only the whole home knows."""

from collections.abc import Mapping
from dataclasses import replace
from datetime import timedelta

import numpy as np

from ..loads.demand import Demand
from ..loads.grid import Grid
from ..loads.schedule import StoreCourse
from ..planning.problem import ModeRules, Store
from ..planning.profile import Floats, Mask
from .problem import Horizon

# By these shares, an evening's load and a day's sun commonly miss their forecast.
LOAD_SPREAD = 0.35
SUN_SPREAD = 0.3
# Of the way from the mean load to its high quantile: a steady home has no spread.
MOST_OF_PEAK = 0.6


def with_context(
    store: Store,
    last: StoreCourse | None,
    horizon: Horizon,
    demands: Mapping[str, Demand],
) -> Store:
    """Return the store with its last powers, and with what is unsure or not its job."""
    if (rules := store.modes) is None:
        return store
    grid = horizon.grid
    rules = replace(
        rules,
        power_in_force=rules.power_in_force or _last_powers(rules, last, grid),
        unfed_slots=_unfed_slots(rules, grid, demands),
        estimated=grid.per_slot(grid.estimated.astype(np.float64)) > 0,
        load_spread=_load_spread(horizon),
        sun_spread=SUN_SPREAD * grid.per_slot(horizon.forecast.solar),
    )
    return replace(store, modes=rules)


def _load_spread(horizon: Horizon) -> Floats:
    forecast = horizon.forecast
    load = np.maximum(forecast.base_load + forecast.solar, 0)
    seen = MOST_OF_PEAK * np.maximum(forecast.base_peak - load, 0)
    return horizon.grid.per_slot(np.minimum(LOAD_SPREAD * load, seen))


def _unfed_slots(rules: ModeRules, grid: Grid, demands: Mapping[str, Demand]) -> Mask:
    unfed = np.zeros(grid.slot_count, dtype=np.bool_)
    for key in rules.unfed & demands.keys():
        for each in (*demands[key].fixed, *demands[key].unforeseen):
            if not each.is_doubtful:
                unfed |= grid.slots_between(each.start, each.end)
    return unfed


def _last_powers(
    rules: ModeRules, last: StoreCourse | None, grid: Grid
) -> tuple[float, ...]:
    if last is None or not last.set_power:
        return ()
    length = timedelta(minutes=grid.slot)
    slots = (last.index_at(grid.start + n * length) for n in range(len(rules.in_force)))
    return tuple(0.0 if at is None else last.set_power[at] for at in slots)
