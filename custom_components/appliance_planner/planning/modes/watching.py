"""Places loads beside a battery that only follows the house.

A linear program lets it wait for a dear hour. In truth a load that it feeds in a cheap
hour is paid for later, at the price of the hour in which the battery runs out.
"""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from ..ledger import Entry, Ledger
from ..plan import Placement, Solution
from ..problem import Home, Problem, Store
from ..profile import Floats
from .inverter import NORMAL, Inverter
from .relaxing import relaxed

_NOISE = 1e-6


def watched_in(home: Home) -> list[Store]:
    """Return the batteries that no plan has any say over."""
    return [each for each in home.stores if each.modes and each.modes.is_watched]


def without_waiting(problem: Problem) -> Problem:
    """Return one home's problem, in which a watched battery has no cause to wait.

    Where the base load alone leaves it empty it gives nothing, and until then no
    price rises.
    """
    (home,), count = problem.homes, problem.slot_count
    net, prices, is_empty = home.base_load, problem.prices.copy(), {}
    for store in watched_in(home):
        power, level = Inverter(problem, store, net).follow([NORMAL] * count)
        has_some = np.append(store.level, level[:-1]) > store.min_level + _NOISE
        is_empty[store.name] = ~has_some
        is_full = level >= store.max_level - _NOISE
        for slot in range(count - 2, -1, -1):
            if has_some[slot + 1] and not is_full[slot]:
                prices[slot] = max(prices[slot], prices[slot + 1])
        net = net + power
    (free,) = relaxed(problem).homes
    stores = tuple(
        replace(each, discharge_power=each.discharge_power * ~is_empty[each.name])
        if each.name in is_empty
        else each
        for each in free.stores
    )
    return replace(problem, prices=prices, homes=(replace(free, stores=stores),))


def moves_of(
    problem: Problem, solution: Solution, placement: Placement
) -> Iterator[Placement]:
    """Yield the starts at which a run would gain, the best first.

    It simulates the watched batteries for each. The rules are the scorer's to check.
    """
    (home,) = problem.homes
    watched = watched_in(home)
    names = {(home.name, each.name) for each in watched}
    powers = {key: watts for key, watts in solution.powers.items() if key not in names}
    ledger = Ledger(problem, home, solution.placements, powers)
    job, slot = ledger.appliances[placement.appliance], problem.slot_minutes
    (entry,) = (e for e in ledger.entries[job.name] if e.placement == placement)
    shape = np.array(job.profile.footprint(slot))
    if shape.shape[1] > problem.slot_count:
        return
    # For each start, its mean, its peak and its cover in each slot.
    spare = problem.slot_count - shape.shape[1]
    padded = np.pad(shape, ((0, 0), (spare, spare)))
    rows = sliding_window_view(padded, problem.slot_count, axis=1)[:, ::-1]
    now = _laid_out(entry, problem.slot_count)
    begins, (opens, closes) = np.arange(spare + 1) * slot, problem.window_of(job)
    fits = (begins >= opens) & (begins + job.profile.minutes <= closes + _NOISE)
    fits &= (rows[1] <= np.maximum(ledger.spare_power() + now[1], 0)).all(axis=1)
    if job.blocked is not None:
        fits &= rows[2] @ job.blocked == 0
    mean, _, cover = np.concatenate((now[:, None], rows[:, fits]), axis=1)
    assert ledger.stores
    net = ledger.stores.net + (mean - now[0]) * (slot / 60 / problem.store_hours)
    costs = problem.weights.cost * _bills(problem, watched, net)
    if job.preference is not None:
        costs -= problem.weights.comfort * (cover @ job.preference)
    for row in np.argsort(costs.round(9), kind="stable").tolist():
        if costs[row] >= costs[0] - _NOISE:
            return
        yield replace(placement, start=problem.time_at(float(begins[fits][row - 1])))


def _laid_out(entry: Entry, count: int) -> Floats:
    rows = np.zeros((3, count))
    rows[:, entry.slots] = entry.footprint
    return rows


def _bills(problem: Problem, watched: list[Store], net: Floats) -> Floats:
    """Return what each row of net loads comes to, with the batteries following it."""
    kwh, costs = problem.store_hours / 1000, np.zeros(len(net))
    for store in watched:
        power, level = Inverter(problem, store, net).follow_each()
        costs -= store.wear_cost * np.minimum(power, 0) @ kwh + store.end_value * level
        net = net + power
    limit = problem.homes[0].export_limit
    sold = np.clip(-net, 0, np.inf if limit is None else limit)
    money = np.maximum(net, 0) * problem.prices - sold * problem.export_prices
    return np.asarray(costs + money @ kwh)
