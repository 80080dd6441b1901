"""Timing, and the tables and plots that report it."""

import time
from collections.abc import Callable, Iterable, Mapping, Sequence
from pathlib import Path
from statistics import median
from typing import NamedTuple

from custom_components.appliance_planner.planning.document import read_problem
from custom_components.appliance_planner.planning.plan import Plan
from custom_components.appliance_planner.planning.solve import solve

from .problems import Document


class Timing(NamedTuple):
    """Seconds on the clock, and of CPU in all of the process's threads."""

    wall: float
    cpu: float

    def __str__(self) -> str:
        return f"{duration(self.wall)} / {duration(self.cpu)}"


def timed[T](work: Callable[..., T], *args: object) -> tuple[T, Timing]:
    """Return the result of a call, and how long it took."""
    wall, cpu = time.perf_counter(), time.process_time()
    result = work(*args)
    return result, Timing(time.perf_counter() - wall, time.process_time() - cpu)


def plan_of(document: Document) -> Plan:
    """Read, solve and score a problem, as the `solve` action does."""
    return solve(*read_problem(document))


def typical(timings: Iterable[Timing]) -> Timing:
    """Return the median of each kind of time."""
    return Timing(*map(median, zip(*timings, strict=True)))


def worst(timings: Iterable[Timing]) -> Timing:
    """Return the largest of each kind of time."""
    return Timing(*map(max, zip(*timings, strict=True)))


def shortfall(objective: float, best: float | None) -> float:
    """Return how far an objective is below an optimum or bound, as a share of it."""
    return float("inf") if best is None else max(0.0, (best - objective) / abs(best))


def duration(seconds: float) -> str:
    """Return a time to three digits."""
    return f"{seconds * 1000:.3g} ms" if seconds < 0.9995 else f"{seconds:.3g} s"


def verdict(target: str, met: bool) -> str:
    """Return a target, and whether it holds."""
    return f"{target}: {'met' if met else '**missed**'}"


def print_table(header: Sequence[str], rows: Iterable[Sequence[object]]) -> None:
    """Print a Markdown table, each row as soon as it is measured."""
    print("|", " | ".join(header), "|\n" + "|---" * len(header) + "|")
    for row in rows:
        print("|", " | ".join(map(str, row)), "|", flush=True)
    print()


def plot_times(series: Mapping[str, Sequence[Timing]], path: Path) -> None:
    """Draw a dot for each problem's CPU time, and a bar at each median."""
    from matplotlib.figure import Figure

    figure = Figure(figsize=(8, 1 + 0.45 * len(series)), layout="constrained")
    axes = figure.subplots()
    for row, timings in enumerate(series.values()):
        times = [timing.cpu * 1000 for timing in timings]
        axes.plot(times, [row] * len(times), "o", color="tab:blue", alpha=0.4)
        axes.plot(median(times), row, "|", color="black", markersize=18)
    axes.set_yticks(range(len(series)), list(series))
    axes.set(xscale="log", ylim=(len(series) - 0.5, -0.5))
    axes.set_xlabel("CPU time in ms (dot: one problem; bar: the median)")
    axes.grid(axis="x", alpha=0.3)
    figure.savefig(path, dpi=110)
