"""Times in price lists, with or without a date or a zone."""

import re
from datetime import UTC, date, datetime, time, timedelta, tzinfo

from ...notation.errors import InputError
from ...notation.wallclock import parse_clock

_DATED = re.compile(
    r"(?:(\d{4})[-/.](\d\d?)[-/.](\d\d?)|(\d\d?)\.(\d\d?)\.(\d{4}))"
    r"(?:[t\s,]+(.+?)(?:(?<=:\d\d:\d\d)[.,]\d+)?\s*(z|utc|[+-]\d\d(?::?\d\d)?)?)?"
)
_EPOCH = re.compile(r"(\d{10})(?:\d{3})?(?:\.\d+)?")
_TIME_KEY = re.compile(r"\s*(\d{1,4}[-/.]\d\d?[-/.]\d|\d\d?:\d\d|\d{10})")


def looks_like_time(key: object) -> bool:
    """Tell whether a mapping's key is meant as a time."""
    return isinstance(key, datetime) or bool(_TIME_KEY.match(str(key)))


def is_clock(value: object) -> bool:
    """Tell whether a value is at most a time of day, with no date."""
    return isinstance(value, str | int | time) and len(str(value).strip()) <= 8


def parse_moment(value: object, day: date) -> datetime:
    """Read a time. One with no date is on `day`; one with no zone stays naive."""
    try:
        moment = value if isinstance(value, datetime) else _parse(value, day)
    except ValueError, OverflowError:
        moment = None
    if moment is None or not 1971 <= moment.year <= 2200:
        raise InputError("price_time_unreadable", value=str(value)[:60])
    return moment


def instants(moment: datetime, zone: tzinfo) -> list[int]:
    """Return the epoch minutes that a time may mean: two in a repeated hour.

    In a skipped hour, the first is later than the second.
    """
    if moment.tzinfo:
        return [_nearest_minute(moment)]
    folds = (moment.replace(tzinfo=zone, fold=fold) for fold in (0, 1))
    return list(dict.fromkeys(map(_nearest_minute, folds)))


def is_skipped(moment: datetime, zone: tzinfo) -> bool:
    """Tell whether a time with no zone lies in the hour that spring leaves out."""
    minutes = instants(moment, zone)
    return minutes[0] > minutes[-1]


def _nearest_minute(moment: datetime) -> int:
    # Some sources start a second late, and some end a second early.
    return round(moment.timestamp() / 60)


def _parse(value: object, day: date) -> datetime | None:
    if not isinstance(value, str | int | float | date | time):
        return None
    text = str(value).strip().lower()
    if len(text) > 60:
        return None
    if match := _EPOCH.fullmatch(text):
        return datetime.fromtimestamp(int(match[1]), UTC)
    if is_clock(text):
        return _at(day, text)
    try:
        return datetime.fromisoformat(text.upper())
    except ValueError:
        return _parse_loosely(text)


def _parse_loosely(text: str) -> datetime | None:
    if not (match := _DATED.fullmatch(text)):
        return None
    parts = match.group(1, 2, 3) if match[1] else match.group(6, 5, 4)
    moment = _at(date(*map(int, parts)), match[7] or "0")
    offset = (match[8] or "").replace("utc", "z").upper()
    return datetime.fromisoformat(moment.isoformat() + offset)


def _at(day: date, clock: str) -> datetime:
    return datetime.combine(day, time()) + timedelta(minutes=parse_clock(clock))
