"""Turn a problem into a plan. This blocks: call it off the event loop."""

import threading
from collections.abc import Callable, Mapping
from dataclasses import replace
from functools import partial

from .budget import Budget, stopwatch
from .errors import InvalidPlanError
from .hinting import with_hints
from .modes.delivery import has_modes
from .modes.solving import solve_in_modes
from .plan import Plan, Solution, Status
from .problem import Problem, SolverOptions
from .scorer import score
from .serving import shortfalls
from .solvers.exact.fitting import with_fitted_stores
from .solvers.exact.solver import solve_exact
from .solvers.paper.evolutionary import solve_evolutionary
from .solvers.paper.greedy import solve_greedy
from .solvers.paper.usual import solve_usual, without_limits
from .unreached import unreached_homes, with_left_out, without_runs

type Solver = Callable[[Problem, SolverOptions, Budget], Solution]


def _evolve_and_fit(
    problem: Problem, options: SolverOptions, budget: Budget
) -> Solution:
    """Let evolution place the runs, and the linear program plan any stores."""
    if not any(home.stores for home in problem.homes):
        return solve_evolutionary(problem, options, budget)
    runs = solve_evolutionary(problem, options, budget.less(budget.remaining / 4))
    return with_fitted_stores(problem, runs.placements, options, budget)


SOLVERS: Mapping[str, Solver] = {
    "exact": solve_exact,
    "evolutionary": _evolve_and_fit,
    "greedy": solve_greedy,
    "usual": solve_usual,
}
DEFAULT_OPTIONS = SolverOptions()
# Their first plan is their last.
ONE_PASS_SOLVERS = ("greedy", "usual")
# Of the time, what is kept for a second solve if longest gaps leave runs out.
SHARE_WITHOUT_GAPS = 0.25
# To list every run as left out takes this share of the time that it took to read them.
LISTING_SHARE = 0.25


def solve(
    problem: Problem,
    options: SolverOptions = DEFAULT_OPTIONS,
    cancel: threading.Event | None = None,
    began: float | None = None,
) -> Plan:
    """Return the best plan found before the time limit, or before `cancel` is set.

    The limit counts from `began`, a reading of `stopwatch`, or else from now.
    """
    budget = Budget.start(options.time_limit, cancel, began)
    if began is not None:
        budget = budget.less(LISTING_SHARE * (stopwatch() - began))
    return solve_within(problem, options, budget)


def solve_within(problem: Problem, options: SolverOptions, budget: Budget) -> Plan:
    """Return the best plan found within a budget, which replaces the time limit."""
    appliances = [each for home in problem.homes for each in home.appliances]
    first_plans = budget.for_first_plans(len(appliances))
    has_gaps = any(each.max_gap_minutes is not None for each in appliances)
    if options.solver in ONE_PASS_SOLVERS:
        budget = first_plans
    held_back = SHARE_WITHOUT_GAPS * budget.remaining if has_gaps else 0
    solver = SOLVERS[options.solver]
    if has_modes(problem):
        solver = partial(_in_modes, solver)
    solution = solver(
        problem, options, replace(budget, deadline=budget.deadline - held_back)
    )
    if first_plans.spent and (unreached := unreached_homes(problem, solution)):
        plan = _scored(without_runs(problem, unreached), solution, options)
        return with_left_out(plan, unreached)
    plan = _scored(problem, solution, options)
    if plan.unplanned and has_gaps and not budget.with_grace().spent:
        solution = solver(with_hints(_without_gaps(problem), plan), options, budget)
        freer = _scored(problem, solution, options)
        if shortfalls(problem, freer) < shortfalls(problem, plan):
            return freer
    return plan


def _in_modes(
    solver: Solver, problem: Problem, options: SolverOptions, budget: Budget
) -> Solution:
    return solve_in_modes(
        problem, lambda free, own: solver(free, options, own), options.gap, budget
    )


def _without_gaps(problem: Problem) -> Problem:
    homes = (
        replace(
            home,
            appliances=tuple(replace(a, max_gap_minutes=None) for a in home.appliances),
        )
        for home in problem.homes
    )
    return replace(problem, homes=tuple(homes))


def _scored(problem: Problem, solution: Solution, options: SolverOptions) -> Plan:
    if solution.ignores_limits:
        return _score_unlimited(problem, solution)
    return score(
        problem,
        solution.placements,
        powers=solution.powers,
        settings=solution.settings,
        bound=solution.bound,
        gap=options.gap,
    )


def _score_unlimited(problem: Problem, solution: Solution) -> Plan:
    """Hold placements to every rule but the power limits, and flag a broken one."""
    scored = partial(
        score,
        placements=solution.placements,
        powers=solution.powers,
        settings=solution.settings,
    )
    unlimited = scored(without_limits(problem))
    try:
        plan = scored(problem)
    except InvalidPlanError:
        plan = scored(problem, check=False)
        plan = replace(plan, status=Status.PARTIAL, over_limit=True)
    # A limit that was ignored is not why a run was left out.
    return replace(plan, unplanned=unlimited.unplanned)
