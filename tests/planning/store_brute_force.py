"""Stores once more, with their own arithmetic, and solved by trying a grid of powers.

Arrays of powers have one row for each plan that is tried.
"""

from itertools import product
from typing import NamedTuple

import numpy as np

from .brute_force import _comfort, _in_order, _options, window_of_each_minute

SHARES = (-1, -0.5, 0, 0.5, 1)  # of the most that a store can give or take
EPSILON = 1e-7


class Verdicts(NamedTuple):
    """For each row of powers."""

    valid: np.ndarray
    outside: np.ndarray  # kWh outside the levels, summed over slots and stores
    objective: np.ndarray


def best_on_grid(problem):
    """Return the best (runs served, kWh-slots outside the levels, objective).

    Powers off the grid can do better, so a solver must reach at least this.
    """
    powers, found = power_grid(problem), []
    for chosen in run_choices(problem):
        valid, outside, objective = judge(problem, chosen, powers)
        if valid.any():
            served = round(sum(option.served for option in chosen.values()), 6)
            outside = np.where(valid, outside.round(9), np.inf)
            best = objective[outside == outside.min()].max()
            found.append((served, -float(outside.min()), float(best)))
    served, nearness, objective = max(found)
    return served, -nearness, objective


def run_choices(problem):
    """Yield every way to run the appliances in order, whatever the limits."""
    owners = [(home, item) for home in problem.homes for item in home.appliances]
    for options in product(*(list(_options(problem, item)) for _, item in owners)):
        chosen = dict(zip(owners, options, strict=True))
        if all(_in_order(_own(chosen, home)) for home in problem.homes):
            yield chosen


def power_grid(problem):
    """Return every combination of powers, by the names of the home and the store."""
    stores = {(h.name, s.name): s for h in problem.homes for s in h.stores}
    steps = [
        sorted({share * (up if share > 0 else down) + 0.0 for share in SHARES})
        for store in stores.values()
        for up, down in zip(store.charge_power, store.discharge_power, strict=True)
    ]
    grid = np.array(list(product(*steps))).reshape(-1, len(stores), problem.slot_count)
    return {key: grid[:, index] for index, key in enumerate(stores)}


def judge(problem, chosen, powers):
    """Return the verdicts on these runs with each row of powers."""
    zeros = np.zeros_like(next(iter(powers.values())))
    minutes = np.full(problem.slot_count, float(problem.slot_minutes))
    if problem.now is not None:
        minutes[0] -= (problem.now - problem.start).total_seconds() / 60
    broken, outside, money = zeros > 0, zeros.copy(), 0
    all_drawn = all_total = zeros
    for home in problem.homes:
        options = [option for _, option in _own(chosen, home).values()]
        own = {store: powers[home.name, store.name] for store in home.stores}
        net = zeros + home.base_load + sum(option.mean for option in options)
        net = net + sum(own.values()) * minutes / problem.slot_minutes
        drawn, given = zeros + sum(option.peak for option in options), 0
        for store, power in own.items():
            drawn = drawn + np.where(power > 0, np.maximum(power, store.min_power), 0)
            given = given - power.clip(max=0)
            level = _levels(store, power, minutes)
            broken |= _breaks(home, store, power, net)
            # Being outside the levels is allowed only as far as idling would be.
            idle = _levels(store, zeros[:1], minutes)
            for side, bound in ((1, store.max_level), (-1, store.min_level)):
                beyond = (side * (level - bound)).clip(min=0)
                broken |= beyond > (side * (idle - bound)).clip(min=0) + EPSILON
                outside += beyond
            money -= store.wear_cost * power.clip(max=0) @ minutes / 60_000
            if store.surcharge is not None:
                money += (store.surcharge * power.clip(min=0)) @ minutes / 60_000
            if store.lack_price is not None:
                money += (store.wanted_level - level).clip(min=0) @ store.lack_price
            money -= store.end_value * (level[:, -1] - store.level)
        for circuit in home.circuits:
            loads = [(a.name, o.peak) for a, o in _own(chosen, home).values()] + [
                (s.name, np.where(p > 0, np.maximum(p, s.min_power), 0))
                for s, p in own.items()
            ]
            taken = sum(circuit.shares.get(name, 0) * watts for name, watts in loads)
            broken |= taken > circuit.limit + EPSILON
        total = home.base_peak + drawn - given
        over = (drawn > 0) & (total > home.contracted_power + EPSILON)
        if home.overload_penalty is None:
            broken |= over
        else:
            far = over & (total > 1.3 * home.contracted_power + EPSILON)
            money += home.overload_penalty * (0.3 * over + 0.7 * far).sum(axis=1)
        money += _bill(problem, home, net) - _bill(problem, home, home.base_load)
        money += _peak_charge(problem, home, net)
        all_drawn, all_total = all_drawn + drawn, all_total + total
    if problem.shared_power_limit is not None:
        broken |= (all_drawn > 0) & (all_total > problem.shared_power_limit + EPSILON)
    weights = problem.weights
    objective = weights.comfort * _comfort(problem, chosen) - weights.cost * money
    return Verdicts(~broken.any(axis=1), outside.sum(axis=1), objective)


def _own(chosen, home):
    return {
        a.name: (a, option) for (owner, a), option in chosen.items() if owner is home
    }


def _levels(store, power, minutes):
    level, levels = np.full(len(power), store.level), []
    for slot, watts in enumerate(power.T):
        hours = minutes[slot] / 60
        inside = np.where(
            watts > 0,
            watts * store.charge_efficiency[slot],
            watts / store.discharge_efficiency[slot],
        )
        level = level * (1 - store.loss_per_hour) ** hours
        level = level + (inside - store.draw[slot]) * hours / 1000
        levels.append(level)
    return np.stack(levels, axis=1)


def _breaks(home, store, power, net):
    broken = power > store.charge_power + EPSILON
    broken |= -power > store.discharge_power + EPSILON
    if not store.charge_from_grid:
        broken |= (power > 0) & (net > EPSILON)
    if not store.discharge_to_grid:
        broken |= (power < 0) & (net < -EPSILON)
    if home.export_limit is not None:
        broken |= (power < 0) & (-net > home.export_limit + EPSILON)
    return broken


def _bill(problem, home, net):
    sold = (-net).clip(0, home.export_limit)
    money = net.clip(min=0) @ problem.prices - sold @ problem.export_prices
    return money * problem.slot_minutes / 60_000


def _peak_charge(problem, home, net):
    if (capacity := home.capacity) is None:
        return 0
    window = window_of_each_minute(problem, capacity)
    counts = np.zeros((problem.slot_count, window[-1] + 1))
    np.add.at(counts, (np.arange(len(window)) // problem.slot_minutes, window), 1)
    mean = counts / counts.sum(axis=0)
    reached, base = capacity.reached @ mean, (home.base_load @ mean).max()
    excess = (net @ mean - np.maximum(reached, base)).max(axis=1)
    return capacity.price * excess.clip(min=min(0, reached.max() - base)) / 1000
