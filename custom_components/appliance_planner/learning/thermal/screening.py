"""Finds the steps of a room's log that say something about its heating or cooling."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from ...notation.wallclock import Floats, Mask
from .log import STEPS_A_DAY, RoomSeries

HOUR = STEPS_A_DAY // 24  # steps
WORKING_SHARE = 0.08  # of the most power; less is standby
WINDOW_KELVIN = 0.7  # lost in one step, though the device did not ease off
WINDOW_STEPS = 3 * HOUR
SPIKE_KELVIN = 2.5
STUCK_KELVIN = 0.9  # a change of set point that a live sensor would follow


def screened(series: RoomSeries, *, cools: bool) -> RoomSeries:
    """Return the steps with all that would mislead a fit made unknown."""
    sign = -1.0 if cools else 1.0
    own, other = series.heating, series.cooling
    if cools:
        own, other = other, own
    most = float(np.nanmax(own, initial=1.0))
    least = WORKING_SHARE * float(np.percentile(own[own > 0], 95)) if most > 1 else 1
    # Between the seasons, people air and shade a house as they do not otherwise.
    is_out = ~_within(own > least, STEPS_A_DAY // 2, STEPS_A_DAY)
    is_out |= _within(other > least, 0, STEPS_A_DAY // 2)
    is_out |= _is_window_open(series, own, sign)
    # A device that is said to draw the same for a day is not being measured.
    is_out |= _is_frozen(np.where(own > least, own, np.nan), STEPS_A_DAY)
    is_out |= _is_frozen(series.outdoor, STEPS_A_DAY * 3 // 4)
    is_false = _is_spike(series.indoor) | _is_stuck(series, own, least, most)
    return replace(
        series,
        indoor=np.where(is_false, np.nan, series.indoor),
        outdoor=np.where(is_out, np.nan, series.outdoor),
    )


def _within(marks: Mask, before: int, after: int) -> Mask:
    """Widen each mark by so many steps."""
    counts = np.convolve(marks, np.ones(before + after + 1))
    return np.asarray(counts[before : before + len(marks)] > 0)


def _is_window_open(series: RoomSeries, watts: Floats, sign: float) -> Mask:
    lost = -sign * np.diff(series.indoor, prepend=np.nan)
    earlier = np.fmax(np.roll(watts, 1), np.roll(watts, 2))
    is_pushed = (watts > 0) & (watts >= earlier)
    return _within((lost >= WINDOW_KELVIN) & is_pushed, 1, WINDOW_STEPS)


def _is_spike(values: Floats) -> Mask:
    out, back = np.diff(values, prepend=np.nan), -np.diff(values, append=np.nan)
    return np.asarray((out * back > 0) & (np.fmin(abs(out), abs(back)) > SPIKE_KELVIN))


def _is_frozen(values: Floats, steps: int) -> Mask:
    marks = np.zeros(len(values), bool)
    for run in _level_runs(values, steps):
        marks[run] = True
    return marks


def _is_stuck(series: RoomSeries, watts: Floats, least: float, most: float) -> Mask:
    """Mark a level temperature that no working thermostat explains."""
    marks = np.zeros(len(series), bool)
    for run in _level_runs(series.indoor, 4 * HOUR):
        asked = series.set_point[run][HOUR:-HOUR]
        asked = asked[np.isfinite(asked)]
        is_ignored = len(asked) > 0 and np.ptp(asked) >= STUCK_KELVIN
        is_pinned = (watts[run] < least).all() or (watts[run] > 0.9 * most).all()
        if is_ignored or (is_pinned and run.stop - run.start >= 8 * HOUR):
            marks[run.start : run.stop + 1] = True
    return marks


def _level_runs(values: Floats, steps: int) -> Iterator[slice]:
    """Yield each stretch of at least so many equal values."""
    edges = np.flatnonzero(np.diff(values, prepend=np.nan, append=np.nan) != 0)
    for index in np.flatnonzero(np.diff(edges) >= steps):
        yield slice(int(edges[index]), int(edges[index + 1]))
