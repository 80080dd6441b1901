"""Conversions between the units that the code counts in."""

from datetime import datetime

WATT_MINUTES_PER_KWH = 60_000
MILLISECONDS_PER_MINUTE = 60_000


def epoch_milliseconds(moment: datetime) -> int:
    """Return a moment as a browser counts time."""
    return round(moment.timestamp() * 1000)
