"""Timed solves, and how they are summed up and printed."""

import time
from collections.abc import Iterable, Sequence
from dataclasses import dataclass

import numpy as np

from custom_components.appliance_planner.planning.document import read_problem
from custom_components.appliance_planner.planning.limits import MAX_TIME_LIMIT
from custom_components.appliance_planner.planning.plan import Plan
from custom_components.appliance_planner.planning.solve import solve

from .instances import Document


@dataclass(frozen=True, slots=True)
class Trial:
    """A plan, and the CPU seconds that it took."""

    plan: Plan
    seconds: float


def trial(document: Document, solver: str, **fields: object) -> Trial:
    """Solve with all the time that the paper gave its exact model."""
    fields |= {"solver": solver, "time_limit": MAX_TIME_LIMIT}
    problem, options = read_problem(document | fields)
    began = time.process_time()
    plan = solve(problem, options)
    return Trial(plan, time.process_time() - began)


def evolutions(document: Document, seeds: int, **fields: object) -> list[Trial]:
    """Run the evolutionary solver once for each seed."""
    return [trial(document, "evolutionary", seed=s, **fields) for s in range(seeds)]


def median(trials: Sequence[Trial], figure: str = "objective") -> float:
    """Return the median of one figure of the plans."""
    return float(np.median([getattr(one.plan, figure) for one in trials]))


def summary(trials: Sequence[Trial]) -> str:
    """Return the median objective, with its interquartile range in brackets."""
    low, high = np.percentile([one.plan.objective for one in trials], [25, 75])
    return f"{median(trials):.2f} ({high - low:.2f})"


def percent(difference: float, reference: float) -> str:
    """Return a difference as a share of the size of a reference."""
    return f"{100 * difference / abs(reference):z.1f} %" if reference else "n/a"


def print_table(
    title: str, note: str, header: Sequence[str], rows: Iterable[Sequence[object]]
) -> None:
    """Print a Markdown section, row by row as they are ready."""
    print(f"### {title}\n\n{note}\n")
    print("|", " | ".join(header), "|\n" + "|---" * len(header) + "|")
    for row in rows:
        cells = (f"{cell:z.2f}" if isinstance(cell, float) else cell for cell in row)
        print("|", " | ".join(map(str, cells)), "|", flush=True)
    print(flush=True)
