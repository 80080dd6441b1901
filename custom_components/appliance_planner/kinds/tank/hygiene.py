"""Disinfection: when it is due, and whether the probe has shown it."""

from dataclasses import replace
from datetime import datetime, timedelta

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
