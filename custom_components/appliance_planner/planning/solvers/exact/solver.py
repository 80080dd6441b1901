"""The solver that proves its plan: a quick start, then search, then HiGHS."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from ...budget import GRACE_SECONDS, Budget, stopwatch, wrap_up_seconds
from ...ledger import Ledger
from ...plan import Solution
from ...problem import Problem, SolverOptions
from ..model import Model
from .attempt import Attempt
from .stores.attempt import StoreAttempt, needs_flows

type AnyAttempt = Attempt | StoreAttempt

# Of the time for a building's first plan, the share that placing its runs takes.
PLACING_SHARE = 0.4


def solve_exact(problem: Problem, options: SolverOptions, budget: Budget) -> Solution:
    """Return the best placements found within the budget, and a bound."""
    unwired = tuple(replace(h, circuits=()) if h.circuits else h for h in problem.homes)
    if unwired != problem.homes and not any(map(needs_flows, unwired)):
        # Circuits seldom decide anything, and runs alone are solved much faster.
        free = _solve(replace(problem, homes=unwired), options, budget.share(2))
        if _keeps_circuits(problem, free):
            return free
    return _solve(problem, options, budget)


def _keeps_circuits(problem: Problem, solution: Solution) -> bool:
    by_home = defaultdict(list)
    for placement in solution.placements:
        by_home[placement.home].append(placement)
    return all(
        spare.min() >= 0
        for home in problem.homes
        for spare in Ledger(problem, home, by_home[home.name]).circuit_spare
    )


def _solve(problem: Problem, options: SolverOptions, budget: Budget) -> Solution:
    began, count = (
        stopwatch(),
        sum(len(h.appliances) + len(h.stores) for h in problem.homes),
    )
    overtime = budget.for_first_plans(count)
    # Every home gets a first plan before any gets a better one.
    attempts = [_attempt(model, overtime) for model in _models(problem, overtime)]
    budget = budget.less(wrap_up_seconds(stopwatch() - began, count))
    # Narrowed, so that the gap holds against the optimum as well as against the plan.
    gap = options.gap / (1 + options.gap)
    _prove(attempts, gap, budget)
    values = [attempt.value for attempt in attempts]
    if gap and min(values, default=0) < 0 < max(values, default=0):
        # Gains and losses cancel, which leaves the total less gap than its parts.
        _prove(attempts, gap * abs(sum(values)) / sum(map(abs, values)) / 2, budget)
    overtime = budget.with_grace()
    solutions = [attempt.solution(overtime) for attempt in attempts]
    placements = tuple(each for found in solutions for each in found.placements)
    powers = {key: watts for found in solutions for key, watts in found.powers.items()}
    bound = sum(attempt.bound for attempt in attempts)
    is_whole = sum(len(attempt.model.meters) for attempt in attempts) == len(
        problem.homes
    )
    return Solution(
        placements, bound if is_whole and bound < np.inf else None, powers=powers
    )


def _attempt(model: Model, budget: Budget) -> AnyAttempt:
    if any(needs_flows(meter.home) for meter in model.meters):
        return StoreAttempt(model, budget)
    return Attempt(model, budget)


def _models(problem: Problem, budget: Budget) -> Iterator[Model]:
    """Yield a model for each home, or one for all if they share a limit."""
    building = None if problem.shared_power_limit is None else Model(problem)
    if building is not None:
        budget = budget.less(PLACING_SHARE * budget.remaining)
    for home in problem.homes:
        if budget.spent:
            break
        model = building or Model(problem)
        model.add_home(home)
        if building is None:
            yield model
    if building is not None and building.meters:
        yield building


def _prove(attempts: list[AnyAttempt], gap: float, budget: Budget) -> None:
    for attempt in attempts:
        if not budget.spent and not attempt.is_proven(gap):
            attempt.search(gap, budget)
    # HiGHS is waited for after its deadline, longer than a short limit's grace.
    grace = budget.with_grace().remaining - budget.remaining
    budget = budget.less(max(0.0, GRACE_SECONDS / 2 - grace))
    if budget.spent:
        return
    unproven = [attempt for attempt in attempts if not attempt.is_proven(gap)]
    while unproven:
        for done, attempt in enumerate(unproven):
            if budget.spent:
                return
            attempt.optimise(gap, budget.share(len(unproven) - done))
        # Time that the easy homes did not need goes to the hard ones.
        still_unproven = [attempt for attempt in unproven if not attempt.is_proven(gap)]
        if len(still_unproven) == len(unproven):
            return
        unproven = still_unproven
