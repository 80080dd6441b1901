"""What planning on estimated prices costs, against knowing them."""

import csv
import gzip
import math
from collections.abc import Iterator
from datetime import date, datetime, timedelta
from pathlib import Path
from typing import NamedTuple
from zoneinfo import ZoneInfo

import numpy as np

from custom_components.appliance_planner.notation.wallclock import (
    DAY,
    Floats,
    epoch_minute,
    from_epoch_minute,
    on_day,
)
from custom_components.appliance_planner.tariffs.estimate import (
    DEFAULT_ESTIMATOR,
    HISTORY_DAYS,
    Estimator,
    complete,
)
from custom_components.appliance_planner.tariffs.series import PriceRow, PriceSeries

from .measuring import Timing, print_table, timed, typical


class Market(NamedTuple):
    """A price file. Times are minutes of the local day."""

    name: str
    zone: ZoneInfo
    slot: int
    published: int  # when the next day's prices come
    known_until: int  # how far prices reach before that


MARKETS = (
    Market("de_lu_15min", ZoneInfo("Europe/Berlin"), 15, 13 * 60, DAY),
    Market("de_lu_60min", ZoneInfo("Europe/Berlin"), 60, 13 * 60, DAY),
    Market("es_pvpc_60min", ZoneInfo("Europe/Madrid"), 60, 21 * 60, DAY),
    Market("gb_octopus_agile_30min", ZoneInfo("Europe/London"), 30, 16 * 60, 23 * 60),
)
ESTIMATORS = {
    "Yesterday": Estimator(half_life_days=0.1, other_kind_weight=1, continuity_hours=0),
    "Plain mean": Estimator(
        half_life_days=math.inf, other_kind_weight=1, continuity_hours=0
    ),
    "Recent days weigh more": Estimator(other_kind_weight=1, continuity_hours=0),
    "and weekday or weekend": Estimator(continuity_hours=0),
    "and continuity (in use)": DEFAULT_ESTIMATOR,
}
REQUESTED = 10 * 60
DEADLINES = (7 * 60, 18 * 60)  # on the next day
RUN_MINUTES = 120


class Day(NamedTuple):
    """A request, with what was known then. Slots count from the request."""

    known: PriceSeries
    first: int
    published: int
    deadlines: list[int]
    truth: Floats  # for each minute


def file_of(shared: Path, market: Market) -> Path:
    """Return where a market's prices are."""
    return shared / "data" / "prices" / f"{market.name}.csv.gz"


def report(shared: Path) -> None:
    """Print what each estimator costs in each market."""
    days = {m: list(days_of(m, _read(file_of(shared, m), m.slot))) for m in MARKETS}
    header = ["", *(f"{market.name} ({len(days[market])} days)" for market in MARKETS)]
    print("Extra cost over known prices: planned once / planned again.\n")
    timings: list[Timing] = []
    rows = [["Starting at once", *(f"{_at_once(m, days[m]):.1%}" for m in MARKETS)]]
    for name, estimator in ESTIMATORS.items():
        extras = (extra_cost(m, days[m], estimator, timings) for m in MARKETS)
        rows.append([name, *(f"{once:.1%} / {again:.1%}" for once, again in extras)])
    print_table(header, rows)
    print(f"One estimate, median wall / CPU time: {typical(timings)}\n")


def extra_cost(
    market: Market, days: list[Day], estimator: Estimator, timings: list[Timing]
) -> tuple[float, float]:
    """Return the share paid on top when planned once, and when planned again."""
    best = once = again = 0.0
    for day in days:
        span = (day.first, len(day.truth), market.zone)
        rates, timing = timed(complete, day.known, *span, estimator)
        timings.append(timing)
        for deadline in day.deadlines:
            real = _run_prices(day.truth, market.slot, deadline)
            start = _run_prices(rates.prices, market.slot, deadline).argmin()
            best += real.min()
            once += real[start]
            # A run that has begun by the time of publication stays where it is.
            again += (
                real[start] if start < day.published else real[day.published :].min()
            )
    return once / best - 1, again / best - 1


def days_of(market: Market, series: PriceSeries) -> Iterator[Day]:
    """Yield a request for each day that has a full history and true prices."""
    starts = [row.start for row in series.rows]
    begin, end = (from_epoch_minute(starts[at]).date() for at in (0, -1))

    def minute(day: date, clock: int) -> int:
        return epoch_minute(on_day(day, clock, market.zone))

    for offset in range(HISTORY_DAYS, (end - begin).days):
        day = begin + timedelta(days=offset)
        first, edge = minute(day, REQUESTED), minute(day, market.known_until)
        ends = [minute(day, DAY + deadline) for deadline in DEADLINES]
        marks = [edge - HISTORY_DAYS * DAY, first, edge, max(ends)]
        oldest, now, unknown, last = np.searchsorted(starts, marks)
        truth = PriceSeries(series.rows[now:last]).rates(first, max(ends) - first)
        if oldest < unknown and not np.isnan(truth.prices).any():
            yield Day(
                PriceSeries(series.rows[oldest:unknown]),
                first,
                (minute(day, market.published) - first) // market.slot,
                [(each - first) // market.slot for each in ends],
                truth.prices,
            )


def _at_once(market: Market, days: list[Day]) -> float:
    runs = [_run_prices(d.truth, market.slot, at) for d in days for at in d.deadlines]
    return float(sum(run[0] for run in runs) / sum(run.min() for run in runs) - 1)


def _run_prices(prices: Floats, slot: int, deadline: int) -> Floats:
    """Return the mean price of a run from each slot that ends it in time."""
    slots = prices[: deadline * slot].reshape(-1, slot).mean(axis=1)
    length = RUN_MINUTES // slot
    return np.convolve(slots, np.ones(length) / length, "valid").astype(np.float64)


def _read(path: Path, slot: int) -> PriceSeries:
    with gzip.open(path, "rt") as file:
        prices = {
            epoch_minute(datetime.fromisoformat(row["start"])): float(row["price"])
            for row in csv.DictReader(file)
            if row["price"]
        }
    return PriceSeries.of(PriceRow(at, at + slot, p) for at, p in prices.items())
