"""Forecasts that are wrong as real ones are. Times are epoch seconds."""

import math
from random import Random

HOUR = 3600
DAY = 86400
SUN_DAILY_ERROR = 0.25  # as the standard deviation of a factor's logarithm
SUN_BIAS = 1.1
SUN_TILT = 0.04  # for each hour before noon: the forecast knows no morning shade
WARMTH_DAILY_ERROR = 1.2  # K, as a standard deviation, a day ahead
WARMTH_NIGHT_BIAS = 1.0  # K too warm at 03:00 UTC, and as much too cold at 15:00


def sun_factor(second: int) -> float:
    """Return what a solar forecast gives for each W that will come."""
    day, hour = second // DAY, second % DAY / HOUR
    daily = math.exp(Random(f"sun {day}").gauss(0, SUN_DAILY_ERROR))
    return SUN_BIAS * daily * (1 + SUN_TILT * (12 - hour))


def warmth_error(second: int, now: int) -> float:
    """Return the K by which a forecast that is made now is too warm for a time."""
    day, part = divmod(second / DAY, 1)
    first, last = (Random(f"warmth {day + n}").gauss(0, 1) for n in (0, 1))
    spread = WARMTH_DAILY_ERROR * (0.5 + 0.5 * max(second - now, 0) / DAY)
    bias = WARMTH_NIGHT_BIAS * math.cos(2 * math.pi * (part - 3 / 24))
    return bias + spread * (first + (last - first) * part)
