"""At which hours, and on which days, the household likes to use an appliance.

Habits follow the wall clock, so everything here is laid out by local day and quarter
hour. docs/backtest.md says on which homes the constants were chosen.
"""

from collections.abc import Sequence
from datetime import date, tzinfo

import numpy as np

from ..notation.wallclock import (
    DAY,
    Floats,
    Ints,
    epoch_minute,
    on_day,
    to_local,
    weekday_of,
)
from .use import Use

type Spans = Sequence[tuple[int, int]]

METHODS = ("smoothed", "count")
QUARTER = 15
QUARTERS = DAY // QUARTER
COUNTED_DAYS = 28
REMEMBERED_DAYS = 365
HALF_LIFE_DAYS = 56
SMOOTHING_MINUTES = 45
# How much a day says about the days of its type, and about all others.
SAME_TYPE = 0.6
OTHER_TYPE = 0.3
# With this many runs, a habit is half believed.
DOUBTFUL_RUNS = 3
# Confidence fades slowly, because a run that the planner moves brings no evidence.
CONFIDENCE_HALF_LIFE_DAYS = 180
CHANCE_HALF_LIFE_DAYS = 28
# Imagined days: idle ones that make a new appliance wait for evidence, and average
# ones that keep a few Mondays from speaking for all Mondays.
IDLE_DAYS = 2
AVERAGE_DAYS = 3

_IS_WEEKEND = np.arange(7) >= 5
_IS_SAME_TYPE = _IS_WEEKEND[:, None] == _IS_WEEKEND


def preference(
    uses: Sequence[Use],
    observed: Spans,
    now: int,
    zone: tzinfo,
    method: str = "smoothed",
) -> Floats | None:
    """Return how much it is liked to be on, from 0 to 1, by weekday and quarter hour.

    None means that the household has not been seen to choose an hour.
    """
    if method not in METHODS:
        raise ValueError(f"The method must be one of {METHODS}, not {method!r}")
    span = COUNTED_DAYS if method == "count" else REMEMBERED_DAYS
    since = now - span * DAY
    chosen = [(use.start, use.end) for use in _chosen(uses, now)]
    days = _days(since, now, zone)
    on = _cover(chosen, since, now, days, zone)
    if not on.any():
        return None
    seen = np.maximum(_cover(observed, since, now, days, zone), on)
    return _counted(on, seen, days) if method == "count" else _smoothed(on, seen, days)


def best_hours(liking: Floats, weekday: int, minutes: float) -> list[int]:
    """Rank a weekday's hours by the preference that a run begun in them earns."""
    length = max(round(minutes / QUARTER), 1)
    ahead = np.arange(QUARTERS)[:, None] + np.arange(length + 1) + weekday * QUARTERS
    # A start is in the middle of its quarter, on average.
    cover = np.concatenate(([0.5], np.ones(length - 1), [0.5]))
    earned = liking.take(ahead, mode="wrap") @ cover
    by_hour = earned.reshape(24, -1).sum(axis=1).round(9)
    return [int(hour) for hour in np.argsort(-by_hour, kind="stable")]


def confidence(uses: Sequence[Use], now: int) -> float:
    """Return how far the preference can be trusted, from 0 to 1."""
    ages = np.array([now - use.start for use in _chosen(uses, now)]) / DAY
    runs = float((0.5 ** (ages / CONFIDENCE_HALF_LIFE_DAYS)).sum())
    return runs / (runs + DOUBTFUL_RUNS)


def chance_of_use(
    uses: Sequence[Use], observed: Spans, day: date, now: int, zone: tzinfo
) -> float:
    """Return the probability of at least one run on a local day, from earlier days."""
    # A day that is not over would count only if it had a run, which would flatter.
    until = min(now, epoch_minute(on_day(day, 0, zone)))
    since = until - REMEMBERED_DAYS * DAY
    days = _days(since, until, zone)[:-1]
    starts = np.array([use.start for use in uses if use.start < until], dtype=np.int64)
    ran = np.isin(days, to_local(starts, zone) // DAY)
    seen = np.maximum(_cover(observed, since, until, days, zone).mean(axis=1), ran)
    weights = seen * _recency(days, CHANCE_HALF_LIFE_DAYS)
    chance = weights @ ran / (weights.sum() + IDLE_DAYS)
    # Which days are the busy ones changes more slowly than how busy the home is.
    weights = seen * _recency(days, HALF_LIFE_DAYS)
    weekdays = weekday_of(days * DAY)
    for alike in (_IS_SAME_TYPE[day.weekday(), weekdays], weekdays == day.weekday()):
        evidence = weights * alike
        chance = (evidence @ ran + AVERAGE_DAYS * chance) / (
            evidence.sum() + AVERAGE_DAYS
        )
    return float(chance)


def usual_start(uses: Sequence[Use], now: int, zone: tzinfo) -> int | None:
    """Return the minute of the day at which the household most likely starts it."""
    starts = np.array([use.start for use in _chosen(uses, now)], dtype=np.int64)
    if not len(starts):
        return None
    weights = 0.5 ** ((starts.max() - starts) / DAY / HALF_LIFE_DAYS)
    by_minute = np.bincount(to_local(starts, zone) % DAY, weights, minlength=DAY)
    return int(np.argmax(_blurred(by_minute.astype(np.float64), 1).round(9)))


def _chosen(uses: Sequence[Use], now: int) -> list[Use]:
    return [use for use in uses if not use.moved and use.start < now]


def _counted(on: Floats, seen: Floats, days: Ints) -> Floats:
    alike = _IS_SAME_TYPE[:, weekday_of(days * DAY)].astype(np.float64)
    return np.asarray(alike @ (on > 0) / np.maximum(alike @ (seen > 0), 1))


def _smoothed(on: Floats, seen: Floats, days: Ints) -> Floats:
    sharing = np.where(_IS_SAME_TYPE, SAME_TYPE, OTHER_TYPE)
    np.fill_diagonal(sharing, 1)
    weights = sharing[:, weekday_of(days * DAY)] * _recency(days, HALF_LIFE_DAYS)
    used, watched = (_blurred(weights @ each, QUARTER) for each in (on, seen))
    # An hour that was hardly ever watched must not win on a single run.
    rate = used / np.maximum(watched, watched.max(axis=1, keepdims=True) / 2)
    return np.asarray(np.clip(rate / rate.max(), 0, 1))


def _blurred(values: Floats, step: int) -> Floats:
    """Smooth each day round the clock, so that 23:50 is next to 00:10."""
    minutes = np.arange(0, DAY, step)
    bell = np.exp(-0.5 * (np.minimum(minutes, DAY - minutes) / SMOOTHING_MINUTES) ** 2)
    return np.fft.irfft(np.fft.rfft(values) * np.fft.rfft(bell / bell.sum()))


def _recency(days: Ints, half_life: float) -> Floats:
    return np.asarray(0.5 ** ((days[-1] - days) / half_life))


def _days(since: int, until: int, zone: tzinfo) -> Ints:
    """Return the local days from one minute to another, counted from 1970."""
    first, last = to_local(np.array([since, until]), zone) // DAY
    return np.arange(first, last + 1, dtype=np.int64)


def _cover(spans: Spans, since: int, until: int, days: Ints, zone: tzinfo) -> Floats:
    """Return the share of each day's quarter hours that lies in the spans."""
    edges = np.clip(np.array(spans, dtype=np.int64).reshape(-1, 2), since, until)
    edges = edges[edges[:, 0] < edges[:, 1]]
    starts, ends = (to_local(edge, zone) - days[0] * DAY for edge in edges.T)
    # When clocks go back, a short run can end at an earlier time than it began.
    ends = np.where(ends > starts, ends, starts + edges[:, 1] - edges[:, 0])
    size = len(days) * QUARTERS
    minutes = np.zeros(size + 1)
    for edge, sign in ((starts, 1), (ends, -1)):
        quarter, into = np.divmod(np.clip(edge, 0, size * QUARTER), QUARTER)
        minutes += sign * QUARTER * np.cumsum(np.bincount(quarter, minlength=size + 1))
        minutes -= sign * np.bincount(quarter, into, minlength=size + 1)
    return np.clip(minutes[:-1] / QUARTER, 0, 1).reshape(-1, QUARTERS)
