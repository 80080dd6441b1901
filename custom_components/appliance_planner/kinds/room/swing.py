"""Learns how far a thermostat strays from its set point, to keep that off the band."""

import math
from dataclasses import replace
from datetime import datetime, timedelta

from .memory import Swing

TENTHS = 11
COARSE_TENTHS = 5
USUAL_KELVIN = 0.3  # the tolerance of Home Assistant's generic thermostat
ENOUGH_HOURS = 2.0
MEMORY_HOURS = 48.0
RARE_SHARE = 0.02  # of the time at a set point
MOST_BIAS = 0.5
AT_SET_POINT = 0.051  # K
# A room that passes an edge this soon after it was set that way was sent there.
BLAMED_FOR = timedelta(hours=1), timedelta(hours=3)  # low, and high
CAUTION_RISE = 0.3  # K for each hour outside the band
CAUTION_FALL = 0.002  # K/h
MOST_CAUTION = 0.5  # of the band


def with_reading(
    old: Swing, set_point: float, error: float, hours: float, *, is_driven: bool
) -> Swing:
    """Add some hours at `error` K from a set point, the way that power moves it.

    Only while it `is_driven` is an excess the thermostat's doing, and not the sun's.
    """
    if set_point != old.set_point:
        old = replace(
            old, set_point=set_point, began_under=error < 0, has_arrived=False
        )
    if not old.has_arrived:
        has_arrived = abs(error) < AT_SET_POINT or (error < 0) != old.began_under
        return replace(old, has_arrived=has_arrived)
    known = sum(old.under) + hours
    bias = old.bias + (error - old.bias) * hours / max(known, MEMORY_HOURS / 4)
    return replace(
        old,
        under=_counted(old.under, -error, hours),
        over=_counted(old.over, error * is_driven, hours),
        bias=min(max(bias, -MOST_BIAS), MOST_BIAS),
    )


def with_edges(
    old: Swing, offsets: tuple[float, float], band: float, hours: float, now: datetime
) -> Swing:
    """Add some hours with the set point and the air at these K from the wish."""
    set_point, air = offsets
    cautions, moved_at = list(old.cautions), list(old.moved_at)
    for index, side in enumerate((-1, 1)):
        if side * set_point > AT_SET_POINT and side * air <= band:
            moved_at[index] = now
        at = moved_at[index]
        is_blamed = at is not None and now - at < BLAMED_FOR[index]
        # The first tenth may be the reading's rounding.
        share = min(max(10 * (side * air - band) - 0.85, 0), 1) * is_blamed
        caution = cautions[index] + (CAUTION_RISE * share - CAUTION_FALL) * hours
        cautions[index] = min(max(caution, 0), MOST_CAUTION * band)
    return replace(
        old, cautions=(cautions[0], cautions[1]), moved_at=(moved_at[0], moved_at[1])
    )


def reach_of(hours_by_tenth: tuple[float, ...]) -> float:
    """Return the K that it only rarely strays beyond."""
    total, beyond = sum(hours_by_tenth), 0.0
    least = USUAL_KELVIN if total < ENOUGH_HOURS else 0.0
    for tenth in reversed(range(len(hours_by_tenth))):
        beyond += hours_by_tenth[tenth]
        if beyond > RARE_SHARE * total:
            # A reading in whole or half degrees overstates by half of its step.
            is_coarse = tenth >= COARSE_TENTHS and not any(hours_by_tenth[1:tenth])
            return max(tenth / (20 if is_coarse else 10), least)
    return least


def _counted(old: tuple[float, ...], kelvin: float, hours: float) -> tuple[float, ...]:
    kept = math.exp(-hours / MEMORY_HOURS)
    counts = [each * kept for each in old] or [0.0] * TENTHS
    counts[min(max(round(kelvin * 10), 0), len(counts) - 1)] += hours
    return tuple(counts)
