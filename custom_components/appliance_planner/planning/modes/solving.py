"""Solves a problem with modes: a solver places the loads, and the modes follow."""

from collections.abc import Callable
from contextlib import suppress
from dataclasses import replace

from ..budget import Budget
from ..errors import InvalidPlanError
from ..plan import Solution
from ..problem import Problem
from ..scorer import score
from .delivery import delivered
from .relaxing import relaxed, without_batteries

type Placing = Callable[[Problem, Budget], Solution]


def solve_in_modes(problem: Problem, place: Placing, budget: Budget) -> Solution:
    """Return a solution that the modes deliver, with the bound of free watts."""
    free = place(relaxed(problem), budget.share(2))
    first = delivered(problem, free)
    if free.ignores_limits or _is_valid(problem, first):
        return first
    # A load counts on power that no mode gives.
    found = delivered(problem, place(relaxed(problem, makes_room=False), budget))
    if not _is_valid(problem, found):
        found = delivered(problem, place(without_batteries(problem), budget))
    return replace(found, bound=free.bound)


def _is_valid(problem: Problem, solution: Solution) -> bool:
    with suppress(InvalidPlanError):
        score(problem, solution.placements, powers=solution.powers)
        return True
    return False
