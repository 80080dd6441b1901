"""What passes a home's meter in each slot, and what it costs."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from ....capacity import Windows
from ....problem import Home, Problem
from ....profile import Floats
from ...pieces import Ints
from ..program import Program, Term, joined
from .exclusions import Exclusions
from .levels import KW, StoreColumns


@dataclass(frozen=True, slots=True, eq=False)
class Loads:
    """What a home's runs and stores may draw. Terms have a row for each slot, in kW."""

    home: Home
    stores: Sequence[StoreColumns]
    run_means: Sequence[Term]
    run_peaks: Sequence[Term]
    most_mean: Floats  # of the runs together
    most_peak: Floats
    # The name of each run in `run_peaks`, and the most that it takes in each slot.
    run_limits: Sequence[tuple[str, Floats]]


def add_meter(
    program: Program, exclusions: Exclusions, problem: Problem, loads: Loads
) -> tuple[Ints, float]:
    """Return the columns that hold the bill, and what the base load alone would add."""
    home, slots = loads.home, np.arange(problem.slot_count)
    hours = problem.slot_minutes / 60
    share, base = problem.store_hours / hours, home.base_load / KW
    prices = problem.weights.cost * hours * problem.prices
    export_prices = problem.weights.cost * hours * problem.export_prices
    most_in = base + loads.most_mean + sum(s.charge_power for s in home.stores) / KW
    most_out = np.maximum(sum(s.discharge_power for s in home.stores) / KW - base, 0)
    limit = most_out if home.export_limit is None else home.export_limit / KW
    most_lost = np.maximum(-base - limit, 0)

    bought = program.add_amounts(-prices, np.maximum(most_in, 0))
    sold = program.add_amounts(export_prices, np.minimum(most_out, limit))
    (sunny,) = most_lost.nonzero()
    lost = program.add_amounts(np.zeros(len(sunny)), most_lost[sunny])
    net = [Term(slots, bought, 1.0), Term(slots, sold, -1.0), Term(sunny, lost, -1.0)]
    taken = [Term(each.rows, each.columns, -each.factors) for each in loads.run_means]
    charging = {each: Term(slots, each.charging, -share) for each in loads.stores}
    giving = {each: Term(slots, each.discharging, share) for each in loads.stores}
    program.add_rows([*net, *taken, *charging.values(), *giving.values()], base, base)

    exclusions.add(bought, sold, export_prices > prices)
    exclusions.add(lost, bought[sunny], prices[sunny] < 0)
    if (is_paid := export_prices[sunny] < 0).any():
        # The sun is curtailed only at the limit, even where that would save money.
        at, full = sunny[is_paid], limit[sunny[is_paid]]
        unused, rows = program.add_amounts(np.zeros(len(at)), full), np.arange(len(at))
        program.add_rows(
            [Term(rows, sold[at], 1.0), Term(rows, unused, 1.0)], full, full
        )
        exclusions.add(lost[is_paid], unused)
    for each in loads.stores:
        exclusions.add(each.discharging, each.charging)
        exclusions.add(each.discharging[sunny], lost)
        if not each.store.charge_from_grid:
            exclusions.add(each.charging, bought)
        if not each.store.discharge_to_grid:
            exclusions.add(each.discharging, sold)

    # These rows follow from the flags, and keep most of their pairs from breaking.
    endless = np.full(len(slots), np.inf)
    if solar := [each for each in loads.stores if not each.store.charge_from_grid]:
        others = [giving[each] for each in loads.stores if solar != [each]]
        terms = [*(charging[each] for each in solar), *others]
        program.add_rows(terms, np.minimum(base, 0), endless)
    if homely := [each for each in loads.stores if not each.store.discharge_to_grid]:
        others = [charging[each] for each in loads.stores if homely != [each]]
        terms = [*(giving[each] for each in homely), *others, *taken]
        program.add_rows(terms, -endless, np.maximum(base, 0))
    for each in loads.stores:
        if unfed := each.store.unfed:
            runs = zip(loads.run_limits, taken, strict=True)
            terms = [giving[each], Term(slots, sold, -1.0)]
            terms += (term for (name, _), term in runs if name not in unfed)
            terms += (t for s, t in charging.items() if s.store.name not in unfed)
            program.add_rows(terms, -endless, np.maximum(base, 0))

    peak = _add_peak(program, problem, home, net, float(np.max(most_in - base)))
    alone = np.where(base > 0, prices * base, export_prices * np.maximum(base, -limit))
    return np.concatenate((bought, sold, peak)), float(alone.sum())


def _add_peak(
    program: Program, problem: Problem, home: Home, net: Sequence[Term], most: float
) -> Ints:
    """Charge for a column that is at least every window's excess."""
    if home.capacity is None or not (
        price := problem.weights.cost * home.capacity.price
    ):
        return np.zeros(0, dtype=np.intp)
    windows = Windows(problem, home, home.capacity)
    excess = program.add_amounts(np.array([-price]), most, windows.lowest / KW)
    slots, columns, signs = joined(net)
    count = len(windows.free)
    terms = [
        Term(index[slots], columns, signs * weight[slots])
        for index, weight in zip(windows.index, windows.weight, strict=True)
    ]
    terms.append(Term(np.arange(count), excess.repeat(count), -1.0))
    free = (windows.free + windows.means(home.base_load)) / KW
    program.add_rows(terms, np.full(count, -np.inf), free)
    return excess
