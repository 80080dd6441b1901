"""Disinfection: when it is due, and whether the probe has shown it."""

import math
from dataclasses import replace
from datetime import datetime, timedelta
from statistics import median

from .memory import Hygiene

EARLIEST = timedelta(days=7)
LATEST = timedelta(days=14)
HOT_FOR = timedelta(minutes=30)
REACHED_WITHIN = 0.5  # K
KEPT_WITHIN = 2.0
FULL_FOR = timedelta(minutes=45)


def window_of(hygiene: Hygiene) -> tuple[datetime, datetime] | None:
    """Return from when the next one may be made, and from when it must."""
    since = hygiene.counted_from
    return None if since is None else (since + EARLIEST, since + LATEST)


def watched(
    old: Hygiene, celsius: float | None, target: float, now: datetime
) -> Hygiene:
    """Start the count again if the probe has been hot enough, for whatever reason."""
    slack = KEPT_WITHIN if old.hot_since else REACHED_WITHIN
    if celsius is None or celsius < target - slack:
        return replace(old, counted_from=old.counted_from or now, hot_since=None)
    since = old.hot_since or now
    if now - since < HOT_FOR:
        return replace(old, counted_from=old.counted_from or now, hot_since=since)
    return Hygiene(counted_from=now, confirmed_at=since + HOT_FOR, hot_since=since)


def priced(old: Hygiene, price: float, now: datetime) -> Hygiene:
    """Note the present price, if it is the lowest of its day."""
    day = (now - (old.counted_from or now)).days
    if not math.isfinite(price) or not 0 <= day <= LATEST.days:
        return old
    if day >= len(old.lows):
        return replace(old, lows=(*old.lows, *[price] * (day + 1 - len(old.lows))))
    return old if price >= old.lows[-1] else replace(old, lows=(*old.lows[:-1], price))


def usual_low(hygiene: Hygiene) -> float | None:
    """Return the lowest price of an ordinary day, once a whole one has been seen."""
    return median(hygiene.lows[:-1]) if len(hygiene.lows) > 1 else None


def pursued(
    old: Hygiene, now: datetime, longest: timedelta, *, is_full: bool
) -> Hygiene:
    """Follow an attempt. One that is given up starts the count again, too."""
    if old.began_at is None:
        return old
    since = (old.full_since or now) if is_full else None
    is_spent = now - old.began_at >= longest or now - (since or now) >= FULL_FOR
    if not is_spent or old.hot_since:
        return replace(old, full_since=since)
    return Hygiene(counted_from=now, confirmed_at=old.confirmed_at, has_told=True)
