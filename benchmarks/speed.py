"""The speed, quality and memory of the exact solver, against its targets."""

import json
import subprocess
import sys
from collections.abc import Iterator
from pathlib import Path

import numpy as np

from custom_components.appliance_planner.planning.document import read_problem
from custom_components.appliance_planner.planning.ledger import Ledger
from custom_components.appliance_planner.planning.plan import Placement, Plan, Status
from custom_components.appliance_planner.planning.tradeoffs import find_front

from . import problems
from .measuring import (
    Timing,
    plan_of,
    plot_times,
    print_table,
    shortfall,
    timed,
    typical,
    verdict,
    worst,
)
from .problems import Case, Document

type Row = tuple[str, str, str]

DEFAULT_GAP = 0.001
SCALING_ROUNDS = 3
# Of the building's peak when every home plans for itself.
SHARED_LIMIT_SHARES = (0.5, 0.3)


def report(shared: Path, plot: Path) -> None:
    """Print the tables, and write the plot."""
    files = {name: problems.read_cases(shared, name) for name in problems.FILES}
    day_4 = files["day_4"]
    heated = [problems.with_heater(case.document, n) for n, case in enumerate(day_4)]
    sunny = [problems.with_solar(document) for document in heated]
    plan_of(heated[0])  # The first call pays for lazy imports.
    print("## Speed\n\nTimes are wall / CPU.\n")
    times: dict[str, list[Timing]] = {}
    print_table(
        ("Problems", "Proven", "Median", "Slowest", "Furthest from", "Target"),
        [
            *(_file_row(name, cases, times) for name, cases in files.items()),
            _bound_row("cycles and heater", heated, times),
            _bound_row("cycles, heater and solar", sunny, times),
        ],
    )
    homes = [cases[0].document for cases in files.values()] + sunny[:2]
    print_table(
        ("Measure", "Result", "Target"),
        [
            _front_row(files["two_days_8_comfort"], times),
            *_scaling_rows(day_4),
            *_building_rows(day_4),
            _memory_row([*homes, *(c.document for c in files["two_days_12_fine"][1:])]),
        ],
    )
    plot_times(times, plot)


def _solve_all(documents: list[Document]) -> tuple[list[Plan], list[Timing]]:
    results = [timed(plan_of, document) for document in documents]
    return [plan for plan, _ in results], [timing for _, timing in results]


def _summary(plans: list[Plan], timings: list[Timing]) -> tuple[str, Timing, Timing]:
    proven = sum(plan.status is Status.OPTIMAL for plan in plans)
    return f"{proven} of {len(plans)}", typical(timings), worst(timings)


def _file_row(
    name: str, cases: list[Case], times: dict[str, list[Timing]]
) -> tuple[object, ...]:
    is_fine = name == "two_days_12_fine"
    # That target is a distance in 2 s, and the limit leaves time to read and score.
    limit = {"time_limit": 1.9} if is_fine else {}
    plans, times[name] = _solve_all([case.document | limit for case in cases])
    distance = max(
        np.inf if plan.unplanned else shortfall(plan.objective, case.optimum)
        for plan, case in zip(plans, cases, strict=True)
    )
    in_time = worst(times[name]).wall <= 2
    if is_fine:
        target = verdict("within 0.5 % in 2 s", distance <= 0.005 and in_time)
    elif name == "day_8":
        target = verdict("within 0.1 % in 2 s", distance <= DEFAULT_GAP and in_time)
    else:
        target = verdict("within 0.1 %", distance <= DEFAULT_GAP)
    summary = _summary(plans, times[name])
    return f"`{name}`", *summary, f"optimum: {_percent(distance)}", target


def _bound_row(
    name: str, documents: list[Document], times: dict[str, list[Timing]]
) -> tuple[object, ...]:
    plans, times[name] = _solve_all(documents)
    distance = max(shortfall(plan.objective, plan.bound) for plan in plans)
    return name, *_summary(plans, times[name]), f"bound: {_percent(distance)}", "none"


def _front_row(cases: list[Case], times: dict[str, list[Timing]]) -> Row:
    documents = [problems.with_first_appliances(case.document, 6) for case in cases]
    results = [timed(lambda d: find_front(*read_problem(d), 8), d) for d in documents]
    timings = times["front of 8 plans"] = [timing for _, timing in results]
    full = sum(len(front) == 8 for front, _ in results)
    return (
        "Front of 8 plans for 6 appliances",
        (
            f"median {typical(timings)}, slowest {worst(timings)}; "
            f"{full} of {len(results)} fronts have 8 plans"
        ),
        verdict("median under 1 s", typical(timings).wall < 1),
    )


def _scaling_rows(cases: list[Case]) -> Iterator[Row]:
    small, large = (problems.street(cases, n) | {"time_limit": 60} for n in (100, 1000))
    # Ten small runs are as exposed to the machine's other work as one large run.
    _, timings = _solve_all([*[small] * 10, large] * SCALING_ROUNDS)
    thousand = typical(timings[10::11])
    del timings[10::11]
    hundred = typical(timings)
    wall, cpu = thousand.wall / hundred.wall, thousand.cpu / hundred.cpu
    yield (
        "100 and 1,000 separate homes",
        f"{hundred} and {thousand}: {wall:.1f} / {cpu:.1f} times",
        verdict("at most 12 times", max(wall, cpu) <= 12),
    )
    plan, timing = timed(plan_of, large | {"time_limit": 1})
    yield (
        "1,000 homes with `time_limit: 1`",
        f"{timing}; {len(plan.unplanned)} runs left out",
        "none",
    )


def _building_rows(cases: list[Case]) -> Iterator[Row]:
    apart = problems.street(cases, 50)
    free = plan_of(apart)
    peak = _peak_of(apart, free)
    for share in SHARED_LIMIT_SHARES:
        limit = {"shared_power_limit": share * peak, "gap": 0.01, "time_limit": 10}
        plan, timing = timed(plan_of, apart | limit)
        distance = shortfall(plan.objective, plan.bound)
        met = distance <= 0.01 and timing.wall <= 10 and not plan.unplanned
        yield (
            (
                f"50 homes that share {share * peak / 1000:.0f} kW "
                f"({share * 100:.0f} % of their own peak)"
            ),
            (
                f"{timing}; {_percent(distance)} from the bound; "
                f"the limit adds {_percent(plan.cost / free.cost - 1)} to the cost"
            ),
            verdict("within 1 % in 10 s", met),
        )


def _peak_of(document: Document, plan: Plan) -> float:
    problem, _ = read_problem(document)
    total = np.zeros(problem.slot_count)
    for home in problem.homes:
        placements = [
            Placement(r.home, r.appliance, r.start, (r.end - r.start).seconds / 60)
            for r in plan.runs
            if r.home == home.name
        ]
        total += home.base_peak + Ledger(problem, home, placements).peak
    return float(total.max())


def _memory_row(documents: list[Document]) -> Row:
    probe = [sys.executable, str(Path(__file__).with_name("memory_probe.py"))]
    added = [
        float(subprocess.check_output(probe, input=json.dumps(document), text=True))
        for document in documents
    ]
    return (
        "Memory that a home's plan adds",
        f"{min(added):.0f} to {max(added):.0f} MB over {len(added)} problems",
        verdict("under 50 MB", max(added) < 50),
    )


def _percent(share: float) -> str:
    return f"{share * 100:.3f} %"
