"""A store's power and level in each slot, as columns in kW and kWh."""

from dataclasses import dataclass

import numpy as np

from ....problem import Problem, Store
from ....profile import Floats
from ...pieces import Ints
from ..program import Program, Term, joined

KW = 1000.0


@dataclass(frozen=True, slots=True, eq=False)
class StoreColumns:
    """Some of a store's columns."""

    store: Store
    charging: Ints
    discharging: Ints
    outside: Ints  # kWh under `min_level` or over `max_level`
    last_level: Term  # its sum is the level at the end

    def power(self, point: Floats) -> Floats:
        """Return the W in each slot."""
        return KW * (point[self.charging] - point[self.discharging])


def add_store(program: Program, problem: Problem, store: Store) -> StoreColumns:
    """Add a store's columns, and the rows that lead from each level to the next."""
    hours, slots = problem.store_hours, np.arange(problem.slot_count)
    kept, drawn = (1 - store.loss_per_hour) ** hours, hours * store.draw / KW
    nothing, weight = np.zeros(len(slots)), problem.weights.cost
    unbilled = nothing if store.surcharge is None else -weight * store.surcharge * hours
    charging = program.add_amounts(unbilled, store.charge_power / KW)
    wear = -weight * store.wear_cost * hours
    discharging = program.add_amounts(wear, store.discharge_power / KW)

    # The level is a part within its bounds, less a lack, plus an excess. Those two may
    # be as large as without any power, but no larger: so idling is always possible.
    idle = _idle_levels(store.level, kept, drawn)
    parts = [
        Term(slots, program.add_amounts(nothing, store.max_level, store.min_level), 1.0)
    ]
    for sign, most in ((-1.0, store.min_level - idle), (1.0, idle - store.max_level)):
        (at,) = (most > 0).nonzero()
        parts.append(Term(at, program.add_amounts(nothing[at], most[at]), sign))
    rows, columns, signs = joined(parts)
    is_last = rows == slots[-1]
    last = Term(rows[is_last], columns[is_last], signs[is_last])
    for column, sign in zip(
        columns[is_last].tolist(), signs[is_last].tolist(), strict=True
    ):
        program.gains[column] = sign * weight * store.end_value
    following = rows[~is_last] + 1
    change = -drawn
    change[0] += kept[0] * store.level
    terms = [
        Term(rows, columns, signs),
        Term(following, columns[~is_last], -signs[~is_last] * kept[following]),
        Term(slots, charging, -hours * store.charge_efficiency),
        Term(slots, discharging, hours / store.discharge_efficiency),
    ]
    program.add_rows(terms, change, change)
    if wish := store.wish:
        level, lowest = Term(rows, columns, signs), np.minimum(store.min_level, idle)
        _add_wish(program, level, wish[0], weight * wish[1], lowest)
    return StoreColumns(store, charging, discharging, columns[len(slots) :], last)


def _add_wish(
    program: Program, level: Term, wanted: Floats, prices: Floats, lowest: Floats
) -> None:
    """Charge for what each level lacks, given the lowest that it can be."""
    is_priced = (prices > 0) & (wanted > lowest)
    (at,) = is_priced.nonzero()
    lack = program.add_amounts(-prices[at], (wanted - lowest)[at])
    own = is_priced[level.rows]
    factors = np.asarray(level.factors)[own]
    terms = [
        Term(at.searchsorted(level.rows[own]), level.columns[own], factors),
        Term(np.arange(len(at)), lack, 1.0),
    ]
    program.add_rows(terms, wanted[at], np.full(len(at), np.inf))


def _idle_levels(level: float, kept: Floats, drawn: Floats) -> Floats:
    levels = []
    for share, out in zip(kept.tolist(), drawn.tolist(), strict=True):
        levels.append(level := level * share - out)
    return np.array(levels)
