"""Judges a tank's probe."""

import math
from dataclasses import replace
from datetime import datetime, timedelta

from .memory import ProbeReading

LEAP_KELVIN = 3.0
LEAP_WAIT = timedelta(minutes=6)
LOST_AFTER = timedelta(minutes=15)
# Even at rest, a tank cools by more than a degree in this time.
STALE_AFTER = timedelta(hours=6)
STUCK_AFTER = timedelta(hours=12)


def judged(
    old: ProbeReading, celsius: float, reported_at: datetime, now: datetime
) -> ProbeReading:
    """Return what is believed after a reading, which is NaN if there is none."""
    if math.isnan(celsius):
        return replace(old, lost_at=old.lost_at or now, leap=None, leap_at=None)
    if celsius == old.celsius:
        return ProbeReading(celsius=celsius, changed_at=old.changed_at)
    if old.celsius is not None and abs(leap := celsius - old.celsius) > LEAP_KELVIN:
        if not (old.leap_at and old.leap and old.leap * leap > 0):
            return replace(old, lost_at=None, leap=leap, leap_at=now)
        if reported_at <= old.leap_at and now < old.leap_at + LEAP_WAIT:
            return old
    return ProbeReading(celsius=celsius, changed_at=now)


def fresh_celsius(probe: ProbeReading, now: datetime) -> float | None:
    """Return the temperature, unless it is too old to go by."""
    is_stale = not probe.changed_at or now - probe.changed_at >= STALE_AFTER
    return None if is_stale or probe.lost_at else probe.celsius


def probe_fault(probe: ProbeReading, now: datetime) -> str | None:
    """Return the key of the notice for a probe that has failed."""
    if probe.lost_at:
        return "tank_probe_lost" if now - probe.lost_at >= LOST_AFTER else None
    is_stuck = probe.changed_at and now - probe.changed_at >= STUCK_AFTER
    return "tank_probe_stuck" if is_stuck else None
