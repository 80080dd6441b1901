"""Turn a problem into a plan. This blocks: call it off the event loop."""

import threading
from collections.abc import Callable, Mapping
from dataclasses import replace

from .budget import Budget
from .errors import InvalidPlanError
from .plan import Plan, Solution, Status
from .problem import Problem, SolverOptions
from .scorer import score
from .solvers.evolutionary import solve_evolutionary
from .solvers.exact import solve_exact
from .solvers.greedy import solve_greedy
from .solvers.usual import solve_usual, without_limits

type Solver = Callable[[Problem, SolverOptions, Budget], Solution]

SOLVERS: Mapping[str, Solver] = {
    "exact": solve_exact,
    "evolutionary": solve_evolutionary,
    "greedy": solve_greedy,
    "usual": solve_usual,
}
DEFAULT_OPTIONS = SolverOptions()


def solve(
    problem: Problem,
    options: SolverOptions = DEFAULT_OPTIONS,
    cancel: threading.Event | None = None,
) -> Plan:
    """Return the best plan found before the time limit, or before `cancel` is set."""
    budget = Budget.start(options.time_limit, cancel)
    solution = SOLVERS[options.solver](problem, options, budget)
    if solution.ignores_limits:
        return _score_unlimited(problem, solution)
    return score(problem, solution.placements, bound=solution.bound, gap=options.gap)


def _score_unlimited(problem: Problem, solution: Solution) -> Plan:
    """Hold placements to every rule but the power limits, and flag a broken one."""
    unlimited = score(without_limits(problem), solution.placements)
    try:
        plan = score(problem, solution.placements)
    except InvalidPlanError:
        plan = score(problem, solution.placements, check=False)
        plan = replace(plan, status=Status.PARTIAL, over_limit=True)
    # A limit that was ignored is not why a run was left out.
    return replace(plan, unplanned=unlimited.unplanned)
