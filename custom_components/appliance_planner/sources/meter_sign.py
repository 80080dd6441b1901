"""Finds which way round a meter counts, from the hours in which no sun shines."""

from datetime import tzinfo

import numpy as np

from ..learning.trace import Trace
from ..notation.wallclock import DAY, Floats, Mask, local_span

DAYLIGHT_HOURS = (5, 22)
# Hours in which export is believed of a meter whose sign is not known yet.
MIDDAY_HOURS = (8, 17)
# A battery that follows the home stays within this many W of 0.
NOISE_WATTS = 50
ENOUGH_MINUTES = 60
CLEAR_SHARE = 0.8


def import_sign(trace: Trace, zone: tzinfo) -> int:
    """Return 1 or -1 for the sign with which a meter shows import; 0 if unclear."""
    positive, negative = _night_minutes(trace, zone)
    needed = max((positive + negative) * CLEAR_SHARE, ENOUGH_MINUTES)
    return 1 if positive >= needed else -1 if negative >= needed else 0


def exports_at_night(trace: Trace, zone: tzinfo) -> bool:
    """Tell whether a meter was negative for long last night, or on two nights."""
    is_export = (trace.mean < -NOISE_WATTS) & ~_between(trace, zone, *DAYLIGHT_HOURS)
    # A night belongs to the day on whose morning it ends.
    nights = (local_span(trace.start, len(trace.mean), zone) + DAY // 2) // DAY
    minutes = np.unique(nights[is_export], return_counts=True)[1]
    is_recurring = (minutes >= ENOUGH_MINUTES).sum() >= 2
    return bool(is_recurring or is_export[-DAY:].sum() >= ENOUGH_MINUTES)


def beyond_batteries(meter: Trace, flow: Floats) -> Trace:
    """Return what a meter shows beyond the batteries' flow, whatever its sign is."""
    means = np.sign(meter.mean) * np.maximum(np.abs(meter.mean) - np.abs(flow), 0)
    return Trace(meter.start, means, means)


def as_import(trace: Trace, sign: int, zone: tzinfo, *, has_solar: bool) -> Floats:
    """Return a meter's means with import positive; NaN where the sign leaves doubt."""
    if sign:
        return trace.mean * sign
    sunny = _between(trace, zone, *(DAYLIGHT_HOURS if has_solar else MIDDAY_HOURS))
    return np.where(sunny | (trace.mean >= -NOISE_WATTS), trace.mean, np.nan)


def without_false_sun(imported: Trace, zone: tzinfo) -> Floats:
    """Return the means less export in the dark, and less days of the opposite sign."""
    means = imported.mean.copy()
    for first in range(imported.start, imported.end, DAY):
        if import_sign(imported.between(first, first + DAY), zone) < 0:
            means[first - imported.start :][:DAY] = np.nan
    is_dark = ~_between(imported, zone, *DAYLIGHT_HOURS)
    return np.where(is_dark & (means < -NOISE_WATTS), np.nan, means)


def _night_minutes(trace: Trace, zone: tzinfo) -> tuple[int, int]:
    """Return how many minutes in the dark are positive, and how many negative."""
    watts = trace.mean[~_between(trace, zone, *DAYLIGHT_HOURS)]
    return int((watts > NOISE_WATTS).sum()), int((watts < -NOISE_WATTS).sum())


def _between(trace: Trace, zone: tzinfo, first_hour: int, end_hour: int) -> Mask:
    hours = local_span(trace.start, len(trace.mean), zone) % DAY // 60
    return np.asarray((hours >= first_hour) & (hours < end_hour))
