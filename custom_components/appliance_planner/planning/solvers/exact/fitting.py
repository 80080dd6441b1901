"""Plans the stores round runs that another solver has placed."""

from dataclasses import replace

import numpy as np

from ...budget import Budget
from ...ledger import Ledger
from ...plan import Placement, Solution
from ...problem import Home, Problem, SolverOptions
from .solver import solve_exact


def with_fitted_stores(
    problem: Problem,
    placements: tuple[Placement, ...],
    options: SolverOptions,
    budget: Budget,
) -> Solution:
    """Return the placements, with the best that the stores can do beside them."""
    by_home: dict[str, list[Placement]] = {home.name: [] for home in problem.homes}
    for placement in placements:
        by_home[placement.home].append(placement)

    def settled(home: Home) -> Home:
        runs = Ledger(problem, home, by_home[home.name])
        base_load, base_peak = home.base_load + runs.mean, home.base_peak + runs.peak
        circuits = tuple(
            replace(circuit, limit=np.maximum(spare - runs.tolerance, 0))
            for circuit, spare in zip(home.circuits, runs.circuit_spare, strict=True)
        )
        return replace(
            home,
            appliances=(),
            base_load=base_load,
            base_peak=base_peak,
            circuits=circuits,
        )

    rest = replace(problem, homes=tuple(map(settled, problem.homes)))
    return Solution(placements, powers=solve_exact(rest, options, budget).powers)
