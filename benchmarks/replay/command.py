"""Replay recorded homes through the integration, and print Markdown tables."""

import argparse
import gc
import time
from collections.abc import Iterable, Iterator
from concurrent.futures import ProcessPoolExecutor
from dataclasses import dataclass
from functools import partial
from itertools import chain, groupby
from pathlib import Path

from ..measuring import print_table
from .car_score import CarScore
from .cases import CASES
from .running import replay
from .scores import Score

SHARED = Path(__file__).resolve().parents[3] / "shared"
FOLDERS = ("prices", "hot_water", "ev", "pv", "pv_fast", "three_phase", "heating")


@dataclass(frozen=True)
class CaseResult:
    """One case's score."""

    name: str
    days: int
    score: Score
    errors: list[str]
    cpu: float  # seconds


def measure(data: Path, days: int | None, name: str) -> CaseResult:
    """Replay and score one case."""
    # Otherwise every full collection walks all that was imported.
    gc.collect()
    gc.freeze()
    case, began = CASES[name], time.process_time()
    days = min(days or case.days, case.most_days)
    home = case.build(data, days)
    run = replay(home)
    score = case.score(home, run)
    return CaseResult(name, days, score, run.errors, time.process_time() - began)


def main(argv: list[str]) -> None:
    """Measure the cases that are named, or all."""
    args = _arguments(argv)
    names = [name for name in CASES if name.startswith(tuple(args.cases or [""]))]
    work = partial(measure, args.shared / "data", args.days)
    if args.jobs == 1:
        _report(map(work, names))
        return
    with ProcessPoolExecutor(args.jobs) as pool:
        _report(pool.map(work, names))


def _report(results: Iterable[CaseResult]) -> None:
    done: list[CaseResult] = []
    for scenario, group in groupby(results, lambda each: each.name.partition("/")[0]):
        first = next(group)
        header = [scenario.capitalize(), "Days", *first.score.HEADER]
        print_table(header, _rows(chain([first], group), done))  # noqa: B031
    for result in done:
        if result.errors:
            count = len(result.errors)
            print(f"**{result.name} logged errors: {count}.** The first:\n")
            print(f"```\n{result.errors[0]}\n```\n")
    print(f"This took {sum(result.cpu for result in done):.0f} s of CPU.")


def _rows(
    results: Iterable[CaseResult], done: list[CaseResult]
) -> Iterator[list[object]]:
    cars = []
    for result in results:
        done.append(result)
        if isinstance(result.score, CarScore):
            cars.append(result.score)
        yield [result.name.partition("/")[2], result.days, *result.score.cells()]
    if len(cars) > 1:
        yield ["All", "", *CarScore.total(cars).cells()]


def _arguments(argv: list[str]) -> argparse.Namespace:
    parser = argparse.ArgumentParser("scripts/benchmark replay", description=__doc__)
    parser.add_argument(
        "cases",
        nargs="*",
        metavar="CASE",
        help=f"a name, or how names start; default: all of {', '.join(CASES)}",
    )
    parser.add_argument(
        "--days",
        type=int,
        help="how many days are measured, as far as a case has data; default: its own",
    )
    parser.add_argument(
        "--jobs", type=int, default=1, help="how many cases run at once; default 1"
    )
    parser.add_argument(
        "--shared", type=Path, default=SHARED, help="the folder that holds data/"
    )
    args = parser.parse_args(argv)
    for start in args.cases:
        if not any(name.startswith(start) for name in CASES):
            parser.error(f"No case starts with {start}. There are: {', '.join(CASES)}.")
    if args.jobs < 1 or (args.days is not None and args.days < 1):
        parser.error("--days and --jobs must be 1 or more.")
    for folder in FOLDERS:
        if not (path := args.shared / "data" / folder).is_dir():
            parser.error(
                f"{path} is missing. It is not part of the repository: "
                "name the folder that holds data/ with --shared."
            )
    return args
