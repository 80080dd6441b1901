"""Solves a problem with modes: a solver places the loads, and the modes follow."""

from collections.abc import Callable, Iterator
from dataclasses import replace

from ..budget import Budget
from ..errors import InvalidPlanError
from ..plan import Plan, Solution
from ..problem import Problem
from ..scorer import score
from .delivery import delivered
from .relaxing import relaxed, without_batteries

type Placing = Callable[[Problem, Budget], Solution]


def statements(problem: Problem) -> Iterator[Problem]:
    """Yield problems for a solver, each counting less on the batteries.

    The modes can deliver any plan for the last.
    """
    yield relaxed(problem)
    yield relaxed(problem, makes_room=False)
    yield without_batteries(problem)


def solve_in_modes(problem: Problem, place: Placing, budget: Budget) -> Solution:
    """Return a solution that the modes deliver, with the bound of free watts."""
    bounds = []
    for stated in statements(problem):
        found = delivered(problem, place(stated, budget.share(2)))
        bounds.append(found.bound)
        if found.ignores_limits or plan_of(problem, found):
            break
    return replace(found, bound=bounds[0])


def plan_of(problem: Problem, solution: Solution, gap: float = 0.0) -> Plan | None:
    """Return its plan, or None if a load counts on power that it does not get."""
    try:
        return score(
            problem,
            solution.placements,
            powers=solution.powers,
            settings=solution.settings,
            bound=solution.bound,
            gap=gap,
        )
    except InvalidPlanError:
        return None
