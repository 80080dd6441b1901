"""Turn a problem into a plan. This blocks: call it off the event loop."""

import threading
from collections.abc import Callable, Mapping

from .budget import Budget
from .plan import Plan, Solution
from .problem import Problem, SolverOptions
from .scorer import score
from .solvers.exact import solve_exact

type Solver = Callable[[Problem, SolverOptions, Budget], Solution]

SOLVERS: Mapping[str, Solver] = {"exact": solve_exact}
DEFAULT_OPTIONS = SolverOptions()


def solve(
    problem: Problem,
    options: SolverOptions = DEFAULT_OPTIONS,
    cancel: threading.Event | None = None,
) -> Plan:
    """Return the best plan found before the time limit, or before `cancel` is set."""
    budget = Budget.start(options.time_limit, cancel)
    solution = SOLVERS[options.solver](problem, options, budget)
    return score(problem, solution.placements, bound=solution.bound, gap=options.gap)
