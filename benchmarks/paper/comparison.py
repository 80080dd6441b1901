"""Table 4: the four solvers on the six instances."""

from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

import numpy as np

from .instances import NAMES, instance
from .published import TABLE_4
from .trials import Trial, evolutions, median, percent, print_table, summary, trial

ROUNDING = 1e-6


@dataclass(frozen=True, slots=True)
class Outcome:
    """What each solver made of one instance."""

    name: str
    optimum: Trial
    exact: Trial  # at the default gap
    evolved: list[Trial]
    greedy: Trial
    usual: Trial


def compare(shared: Path, runs: int | str, seeds: int) -> None:
    """Print the comparison, with `runs` asked of every appliance."""
    outcomes = [_outcome(shared, name, runs, seeds) for name in NAMES]
    if runs == "any":
        _print_as_published(outcomes, seeds)
    else:
        print_table(
            "One run each",
            "All four solvers place exactly one run of each appliance. "
            f"Evolutionary: median (IQR) of {seeds} seeds.",
            ["Instance", "Exact", "Evolutionary", "Greedy", "Usual"],
            (_objectives(outcome) for outcome in outcomes),
        )
    print_table(
        f"Time and distance from the optimum, `runs: {runs}`",
        "Times are CPU time. Exact runs at its default gap, and the optimum is from a "
        f"solve with `gap: 0`. Evolutionary: {seeds} seeds of 10,000 generations.",
        [
            *("Instance", "Exact time", "Exact status", "Exact below another solver"),
            *("Evolutionary median time", "Median distance", "Worst distance"),
        ],
        (_speed(outcome) for outcome in outcomes),
    )


def _outcome(shared: Path, name: str, runs: int | str, seeds: int) -> Outcome:
    document = instance(shared, name, runs)
    return Outcome(
        name=name,
        exact=trial(document, "exact"),
        optimum=trial(document, "exact", gap=0),
        evolved=evolutions(document, seeds),
        greedy=trial(document, "greedy"),
        usual=trial(document, "usual"),
    )


def _print_as_published(outcomes: list[Outcome], seeds: int) -> None:
    print_table(
        "Table 4: fitness",
        "Exact and evolutionary use `runs: any`. Greedy and usual place one run each. "
        f"Evolutionary: median (IQR) of {seeds} seeds. The paper's scale is unknown.",
        [
            *("Instance", "Exact", "Evolutionary", "Greedy", "Usual"),
            *("Paper: EA", "Paper: greedy", "Paper: BaU"),
        ],
        (
            [*_objectives(outcome), *map(str, (evolved, greedy[0], usual[0]))]
            for outcome in outcomes
            for evolved, greedy, usual in [TABLE_4[outcome.name]]
        ),
    )
    print_table(
        "Table 4: the evolutionary solver's lead",
        "Positive is better, so a negative lead in cost is a higher bill. "
        "The paper's figure is in brackets.",
        ["Instance", "Over", "Fitness", "Cost", "Preference"],
        (row for outcome in outcomes for row in _leads(outcome)),
    )


def _objectives(outcome: Outcome) -> list[object]:
    return [
        outcome.name,
        outcome.exact.plan.objective,
        summary(outcome.evolved),
        outcome.greedy.plan.objective,
        outcome.usual.plan.objective,
    ]


def _leads(outcome: Outcome) -> Iterator[list[str]]:
    _, *published = TABLE_4[outcome.name]
    for solver, (_, *theirs) in zip(("greedy", "usual"), published, strict=True):
        row = [outcome.name, solver]
        figures = ("objective", "cost", "comfort")
        for figure, sign, their in zip(figures, (1, -1, 1), theirs, strict=True):
            reference = getattr(getattr(outcome, solver).plan, figure)
            lead = sign * (median(outcome.evolved, figure) - reference)
            row.append(f"{percent(lead, reference)} ({their} %)")
        yield row


def _speed(outcome: Outcome) -> list[str]:
    exact, optimum = outcome.exact, outcome.optimum.plan.objective
    evolved = [one.plan.objective for one in outcome.evolved]
    rival = max(*evolved, outcome.greedy.plan.objective, outcome.usual.plan.objective)
    behind = rival - exact.plan.objective
    return [
        outcome.name,
        f"{1000 * exact.seconds:.0f} ms",
        exact.plan.status,
        f"by {behind:.3g}" if behind > ROUNDING else "no",
        f"{np.median([one.seconds for one in outcome.evolved]):.1f} s",
        percent(optimum - median(outcome.evolved), optimum),
        percent(optimum - min(evolved), optimum),
    ]
