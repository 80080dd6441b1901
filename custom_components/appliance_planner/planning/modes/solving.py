"""Solves a problem with modes: a solver places the loads, and the modes follow."""

import math
from collections.abc import Callable, Iterator
from dataclasses import replace
from itertools import islice

from ..budget import Budget
from ..errors import InvalidPlanError
from ..plan import Placement, Plan, Solution, Status
from ..problem import Problem
from ..scorer import score
from ..serving import serves_less
from .delivery import delivered
from .relaxing import relaxed, without_batteries
from .watching import moves_of, watched_in, without_waiting

type Placing = Callable[[Problem, Budget], Solution]

RETRY_SHARE = 0.25
ROUNDS = 2
MOST_TRIES = 4  # starts for one run, of which rules between runs may bar some
_NOISE = 1e-9


def statements(problem: Problem) -> Iterator[Problem]:
    """Yield problems for a solver, each counting less on the batteries.

    The modes can deliver any plan for the last.
    """
    yield relaxed(problem)
    yield relaxed(problem, makes_room=False)
    yield without_batteries(problem)


def with_time_to_retry(budget: Budget) -> Budget:
    """Return most of a budget: a second statement is seldom needed."""
    return budget.less(RETRY_SHARE * budget.remaining)


def solve_in_modes(
    problem: Problem, place: Placing, gap: float, budget: Budget
) -> Solution:
    """Return a solution that the modes deliver, with the bound of free watts."""
    home, bounds = problem.homes[0], []
    watched = watched_in(home) if len(problem.homes) == 1 else []
    if watched and not home.appliances and len(watched) == len(home.stores):
        # There is only one plan, and the scorer raises a bound to its objective.
        return delivered(problem, Solution((), bound=-math.inf))
    for stated in statements(problem):
        found = delivered(problem, place(stated, with_time_to_retry(budget)))
        bounds.append(found.bound)
        found = replace(found, bound=bounds[0])
        if (plan := plan_of(problem, found, gap)) or found.ignores_limits:
            break
    # The paper's solvers are there to be compared, and are left as they are.
    if not watched or found.bound is None or plan is None:
        return found
    search = _Search(problem, found, plan, gap)
    if plan.status is not Status.OPTIMAL and not budget.spent:
        search.offer(place(without_waiting(problem), budget.share(2)))
        search.move_runs(budget)
    return search.best


class _Search:
    """Keeps the best of the solutions that it is offered, by their true worth."""

    def __init__(
        self, problem: Problem, best: Solution, plan: Plan, gap: float
    ) -> None:
        self._problem, self.best, self._plan, self._gap = problem, best, plan, gap

    def offer(self, solution: Solution) -> bool:
        problem = self._problem
        found = replace(delivered(problem, solution), bound=self.best.bound)
        plan = plan_of(problem, found, self._gap)
        if plan is None or serves_less(problem, plan, self._plan):
            return False
        gains = plan.objective > self._plan.objective + _NOISE
        if is_better := gains or serves_less(problem, self._plan, plan):
            self.best, self._plan = found, plan
        return is_better

    def move_runs(self, budget: Budget) -> None:
        """Move one unbroken run after another to where it really costs least."""
        jobs = self._problem.homes[0].appliances
        unbroken = {each.name for each in jobs if not each.interruptible}
        for _ in range(ROUNDS):
            before = self.best
            for placement in before.placements:
                if placement.appliance in unbroken and not budget.spent:
                    self._move(placement)
            if self.best is before:
                return

    def _move(self, placement: Placement) -> None:
        best = self.best
        rest = tuple(each for each in best.placements if each is not placement)
        for moved in islice(moves_of(self._problem, best, placement), MOST_TRIES):
            if self.offer(replace(best, placements=(*rest, moved))):
                return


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
