"""Local times of day, as people write them and as they fall in UTC.

Arrays count time in whole minutes since 1970 ("epoch minutes").
"""

import re
from collections.abc import Iterable
from datetime import UTC, date, datetime, time, timedelta, tzinfo

import numpy as np
from numpy.typing import NDArray

from .errors import InputError

type Floats = NDArray[np.float64]
type Ints = NDArray[np.int64]
type Mask = NDArray[np.bool_]
type Hours = tuple[int, int]  # minutes of the day; wraps at midnight

DAY = 24 * 60
WEEKDAYS = ("mon", "tue", "wed", "thu", "fri", "sat", "sun")

_CLOCK = re.compile(r"(\d{1,2})(?:[:.h]([0-5]\d)(?::[0-5]\d)?)?\s*(h|am|pm)?")
_DASH = re.compile(r"\s*(?:[-\u2010-\u2015\u2212]|\bto\b)\s*")


def parse_clock(value: object) -> int:
    """Return the minute of the day that "7:00", "7pm" or "24:00" names."""
    if match := _CLOCK.fullmatch(str(value).strip().lower()):
        hour, minute, suffix = int(match[1]), int(match[2] or 0), match[3]
        if suffix in ("am", "pm"):
            if 1 <= hour <= 12:
                return (hour % 12 + 12 * (suffix == "pm")) * 60 + minute
        elif hour * 60 + minute <= DAY:
            return hour * 60 + minute
    raise InputError("invalid_time", value=value)


def format_clock(minute: int) -> str:
    """Return a minute of the day as HH:MM."""
    return f"{minute // 60:02}:{minute % 60:02}"


def parse_hours(text: str) -> list[Hours]:
    """Read a list such as "22:00-06:00, 13-15"."""
    hours = []
    for part in filter(None, map(str.strip, re.split(r"[,;\n]", text))):
        ends = _DASH.split(part)
        if len(ends) != 2:
            raise InputError("invalid_hours", value=part)
        hours.append((parse_clock(ends[0]), parse_clock(ends[1])))
    return hours


def within(hours: Iterable[Hours], local: Ints) -> Mask:
    """Mark the local minutes that lie in the hours. Equal ends mean all day."""
    inside = np.zeros(local.shape, dtype=np.bool_)
    for start, end in hours:
        inside |= (local - start) % DAY < ((end - start) % DAY or DAY)
    return inside


def epoch_minute(moment: datetime) -> int:
    """Return the minute that a moment falls in."""
    return int(moment.timestamp() // 60)


def from_epoch_minute(minute: float) -> datetime:
    """Return the moment at which a minute begins."""
    return datetime.fromtimestamp(minute * 60, UTC)


def next_slot(moment: datetime, slot_minutes: int) -> datetime:
    """Return the first start of a slot at or after a moment."""
    return moment + timedelta(seconds=-moment.timestamp() % (slot_minutes * 60))


def to_local(minutes: Ints, zone: tzinfo) -> Ints:
    """Shift epoch minutes to what the wall clock shows."""
    if minutes.size:
        # No zone changes its clocks twice within a week.
        first, last = int(minutes.min()), int(minutes.max())
        if last - first < 7 * DAY and (offset := _offset(first, zone)) == _offset(
            last, zone
        ):
            return minutes + offset
    # Clocks change on the hour or the half hour, so one look-up serves 30 minutes.
    halves, positions = np.unique(minutes // 30, return_inverse=True)
    offsets = [_offset(half * 30, zone) for half in halves.tolist()]
    return minutes + np.array(offsets, dtype=np.int64)[positions]


def _offset(minute: int, zone: tzinfo) -> int:
    offset = datetime.fromtimestamp(minute * 60, zone).utcoffset() or timedelta()
    return offset // timedelta(minutes=1)


def local_span(first: int, count: int, zone: tzinfo) -> Ints:
    """Return the wall clock for `count` minutes from the epoch minute `first`."""
    return to_local(np.arange(first, first + count, dtype=np.int64), zone)


def weekday_of(local: Ints) -> Ints:
    """Return the weekday of local minutes; Monday is 0."""
    return (local // DAY + 3) % 7


def on_day(day: date, minute: int, zone: tzinfo) -> datetime:
    """Return, in UTC, a time of day on a local date."""
    midnight = datetime.combine(day, time(), zone)
    return (midnight + timedelta(minutes=minute)).astimezone(UTC)


def next_occurrence(minute: int, since: datetime, zone: tzinfo) -> datetime:
    """Return the first time at or after `since` that the clock shows `minute`."""
    return min(moment for moment in _around(minute, since, zone) if moment >= since)


def last_occurrence(minute: int, before: datetime, zone: tzinfo) -> datetime:
    """Return the last time before `before` that the clock showed `minute`."""
    return max(moment for moment in _around(minute, before, zone) if moment < before)


def _around(minute: int, moment: datetime, zone: tzinfo) -> list[datetime]:
    today = moment.astimezone(zone).date()
    return [on_day(today + timedelta(days), minute % DAY, zone) for days in (-1, 0, 1)]
