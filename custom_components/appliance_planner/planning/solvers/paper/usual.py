"""The paper's business as usual: each appliance at its favourite time."""

from dataclasses import replace

import numpy as np

from ...budget import Budget
from ...plan import Solution
from ...problem import Problem, SolverOptions, Weights
from .greedy import solve_greedy


def solve_usual(problem: Problem, options: SolverOptions, budget: Budget) -> Solution:
    """Return placements that heed neither prices nor power limits."""
    carefree = replace(without_limits(problem), weights=Weights(comfort=1, cost=0))
    return replace(solve_greedy(carefree, options, budget), ignores_limits=True)


def without_limits(problem: Problem) -> Problem:
    """Return the same problem with all the power that anyone could draw."""
    endless = np.full(problem.slot_count, np.inf)
    homes = tuple(replace(home, contracted_power=endless) for home in problem.homes)
    return replace(problem, homes=homes, shared_power_limit=None)
