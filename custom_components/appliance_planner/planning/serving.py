"""How much of what was asked a plan leaves undone."""

import numpy as np

from .plan import Plan
from .problem import Problem

# In kWh, summed over slots: no household notices it.
LEVEL_NOISE = 0.01


def shortfalls(problem: Problem, plan: Plan) -> list[float]:
    """Return how many runs a plan lacks in each tier, the highest first."""
    appliances = {(h.name, a.name): a for h in problem.homes for a in h.appliances}
    tiers = sorted({each.tier for each in appliances.values()}, reverse=True)
    missing = dict.fromkeys(tiers, 0.0)
    for left in plan.unplanned:
        appliance = appliances[left.home, left.appliance]
        energy = appliance.profile.energy
        missing[appliance.tier] += left.shortfall / energy if energy else 1
    return [round(runs, 6) for runs in missing.values()]


def missed_levels(problem: Problem, plan: Plan) -> float:
    """Return the kWh by which stores are outside their levels, summed over slots."""
    stores = {(h.name, s.name): s for h in problem.homes for s in h.stores}
    missed = 0.0
    for each in plan.stores:
        store, level = stores[each.home, each.name], np.array(each.level)
        # A battery's reserve is no reason to move a run.
        if not store.modes:
            missed += np.abs(level - level.clip(store.min_level, store.max_level)).sum()
    return float(missed)


def serves_less(problem: Problem, plan: Plan, other: Plan) -> bool:
    """Tell whether a plan lacks more runs than another, or else more of the levels."""
    own, theirs = shortfalls(problem, plan), shortfalls(problem, other)
    if own != theirs:
        return own > theirs
    return missed_levels(problem, plan) > missed_levels(problem, other) + LEVEL_NOISE
