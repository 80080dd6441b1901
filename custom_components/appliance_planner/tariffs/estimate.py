"""Prices that are not published yet, from those of earlier days."""

from bisect import bisect_right
from dataclasses import dataclass
from datetime import tzinfo

import numpy as np

from ..notation.wallclock import DAY, Floats, Ints, to_local, weekday_of
from .series import PriceSeries, Rates

HISTORY_DAYS = 28
STEP = 15  # minutes; every time zone is a whole number of these from UTC
STEPS_PER_DAY = DAY // STEP
SATURDAY = 5


@dataclass(frozen=True, slots=True, kw_only=True)
class Estimator:
    """How earlier prices count. docs/price-estimates.md compares some settings."""

    half_life_days: float = 4.0
    other_kind_weight: float = 0.1  # of a weekday for a weekend, and the reverse
    continuity_hours: float = 6.0  # for the last surprise to fade to a third; 0: off


DEFAULT_ESTIMATOR = Estimator()


def complete(
    series: PriceSeries,
    first: int,
    count: int,
    zone: tzinfo,
    estimator: Estimator = DEFAULT_ESTIMATOR,
) -> Rates:
    """Return a price for every minute. The series must not be empty."""
    rates = _between(series, first, first + count).rates(first, count)
    (missing,) = np.isnan(rates.prices).nonzero()
    if len(missing):
        steps, positions = np.unique((first + missing) // STEP, return_inverse=True)
        rates.prices[missing] = _estimate(series, steps, zone, estimator)[positions]
        rates.estimated[missing] = True
    return rates


def _between(series: PriceSeries, begin: int, end: int) -> PriceSeries:
    """Return the rows that touch a span, without walking through all the others."""
    low = bisect_right(series.rows, begin, key=lambda row: row.end)
    high = bisect_right(series.rows, end - 1, key=lambda row: row.start)
    return PriceSeries(series.rows[low:high])


def _estimate(
    series: PriceSeries, wanted: Ints, zone: tzinfo, estimator: Estimator
) -> Floats:
    """Return the usual price of each step, shifted by the last surprise before it."""
    known, prices = _history(series)
    cells = _cells(known, zone)
    weights = 0.5 ** ((known[-1] - known) / STEPS_PER_DAY / estimator.half_life_days)
    usual = _usual(cells, prices, weights, estimator.other_kind_weight)
    guess = usual[_cells(wanted, zone)]
    if not estimator.continuity_hours:
        return guess
    last = np.maximum(np.searchsorted(known, wanted, side="right") - 1, 0)
    hours = np.abs(wanted - known[last]) * STEP / 60
    surprise = prices[last] - usual[cells[last]]
    shifted: Floats = guess + surprise * np.exp(-hours / estimator.continuity_hours)
    # A spike must not carry the estimate to prices that were never seen.
    return shifted.clip(prices.min(), prices.max())


def _history(series: PriceSeries) -> tuple[Ints, Floats]:
    """Return the steps that have a price, and the mean of each.

    It counts back from the last price, so a stale source keeps its daily shape.
    """
    end = series.rows[-1].end
    begin = end - HISTORY_DAYS * DAY
    rows = _between(series, begin, end).rows or series.rows[-1:]
    starts = np.maximum([row.start for row in rows], begin)
    lengths = np.maximum(np.array([row.end for row in rows]) - starts, 1)
    shifts = starts - (lengths.cumsum() - lengths)
    steps = (np.arange(lengths.sum()) + shifts.repeat(lengths)) // STEP
    places = steps - steps[0]
    minutes = np.bincount(places)
    totals = np.bincount(places, np.repeat([row.price for row in rows], lengths))
    (known,) = minutes.nonzero()
    return known + steps[0], (totals[known] / minutes[known]).round(12)


def _cells(steps: Ints, zone: tzinfo) -> Ints:
    """Number steps by the wall clock: first those of a weekday, then of a weekend."""
    local = _wall_clock(steps * STEP, zone)
    return (weekday_of(local) >= SATURDAY) * STEPS_PER_DAY + local % DAY // STEP


def _wall_clock(minutes: Ints, zone: tzinfo) -> Ints:
    """Shift to local time with two look-ups a day, and more on a clock change."""
    days = minutes // DAY * DAY
    offsets = to_local(days, zone) - days
    changing = offsets != to_local(days + DAY, zone) - days - DAY
    local = minutes + offsets
    local[changing] = to_local(minutes[changing], zone)
    return local


def _usual(cells: Ints, prices: Floats, weights: Floats, other_kind: float) -> Floats:
    """Return each cell's weighted mean; that of all prices for a time never seen."""

    def pooled(amounts: Floats) -> Floats:
        own = np.bincount(cells, amounts, 2 * STEPS_PER_DAY).astype(np.float64)
        return own + other_kind * np.roll(own, STEPS_PER_DAY)

    seen = pooled(weights)
    usual = np.full(len(seen), np.average(prices, weights=weights))
    np.divide(pooled(weights * prices), seen, out=usual, where=seen > 0)
    # Sums round, and a flat price must stay flat for ties to go to the earlier start.
    return usual.clip(prices.min(), prices.max())
