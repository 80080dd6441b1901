"""The paper's business as usual: each appliance at its favourite time."""

from dataclasses import replace

import numpy as np

from ...budget import Budget
from ...plan import Solution
from ...problem import Problem, SolverOptions, Weights
from ..plain_stores import plain_powers
from .greedy import place_in_turn


def solve_usual(problem: Problem, options: SolverOptions, budget: Budget) -> Solution:
    """Return placements that heed neither prices nor power limits."""
    carefree = replace(without_limits(problem), weights=Weights(comfort=1, cost=0))
    placements = place_in_turn(carefree, budget)
    powers = plain_powers(problem, placements, keep_limits=False)
    return Solution(placements, ignores_limits=True, powers=powers)


def without_limits(problem: Problem) -> Problem:
    """Return the same problem with all the power that anyone could draw."""
    endless = np.full(problem.slot_count, np.inf)
    homes = tuple(
        replace(home, contracted_power=endless, circuits=()) for home in problem.homes
    )
    return replace(problem, homes=homes, shared_power_limit=None)
