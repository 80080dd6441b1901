"""Runs a backtest, and lays out its figures."""

from collections.abc import Mapping, Sequence
from datetime import tzinfo
from typing import Any

from custom_components.appliance_planner.learning.trace import Trace
from custom_components.appliance_planner.notation.wallclock import DAY, local_span

from ..measuring import print_table
from .accuracy import Figures, accuracy
from .learning import Recording, learn
from .outcomes import Judge
from .planning import SLOT, Schedule, Timeline, plan_apart, plan_together, requests_of
from .prices import mapped_prices

type Report = dict[str, Any]


def backtest(
    recording: Recording,
    prices: Trace,
    price_zone: tzinfo,
    comforts: Sequence[float] = (),
    limit: float | None = None,
) -> Report:
    """Return the figures of a home, at comfort 0 and at each of `comforts`."""
    first, last = recording.span
    start = first // SLOT * SLOT
    # The last runs may wait until after the recording ends.
    local = local_span(start, last + DAY + SLOT - start, recording.zone)
    timeline = Timeline(start, local, mapped_prices(prices, price_zone, local))
    history = learn(recording)
    requests = requests_of(history)
    judge = Judge(recording, requests, timeline, limit)
    schedules = {
        "household": judge.household,
        "each_cheapest": plan_apart(requests, timeline),
        "hindsight": judge.hindsight(),
        "planner": plan_together(requests, timeline, 0, limit),
    }
    for comfort in filter(None, dict.fromkeys(comforts)):
        schedule = plan_together(requests, timeline, comfort, limit)
        schedules[f"comfort_{comfort:g}"] = schedule

    def savings(name: str | None) -> Figures:
        return {
            "saving_percent": judge.saving_percent(schedules["planner"], name),
            "hindsight_saving_percent": judge.saving_percent(
                schedules["hindsight"], name
            ),
        }

    learned = {n: accuracy(history, n, recording.zone) for n in recording.appliances}
    return {
        **next(iter(learned.values())),
        **savings(None),
        "days": len(history.days),
        "planned_runs": len(requests),
        "contracted_power": limit,
        "minutes_over_limit_without_runs": judge.minutes_over_limit(Schedule({})),
        "appliances": {name: each | savings(name) for name, each in learned.items()},
        "schedules": {name: judge.outcome(each) for name, each in schedules.items()},
    }


def print_report(report: Report) -> None:
    """Print the figures as Markdown tables."""
    print(f"{report['days']} days, {report['planned_runs']} runs planned\n")
    _print_figures(report["appliances"])
    _print_figures(report["schedules"])
    if (minutes := report["minutes_over_limit_without_runs"]) is not None:
        print(f"Without these runs, the home is over the limit for {minutes} minutes.")


def _print_figures(columns: Mapping[str, Figures]) -> None:
    rows = [
        [key.replace("_", " ")]
        + ["-" if each[key] is None else f"{each[key]:g}" for each in columns.values()]
        for key in next(iter(columns.values()))
    ]
    table = [["", *columns], *rows]
    widths = [max(map(len, column)) for column in zip(*table, strict=True)]
    header, *body = (list(map(str.ljust, row, widths, strict=True)) for row in table)
    print_table(header, body)
