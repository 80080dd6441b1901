"""Decides when an action is worth calling."""

from datetime import date, datetime, timedelta

from ...notation.wallclock import DAY, epoch_minute, on_day
from ...tariffs.series import PriceSeries
from .reading import ActionSource

FIRST_WAIT = timedelta(minutes=10)
LONGEST_WAIT = timedelta(hours=1)
LONGEST_WAIT_ON_QUOTA = timedelta(hours=4)


class Pacer:
    """Asks only for what is missing and published, and ever less often in vain."""

    def __init__(self) -> None:
        self._not_before: datetime | None = None
        self._wait = FIRST_WAIT

    def due(
        self, source: ActionSource, known: PriceSeries, now: datetime
    ) -> list[date]:
        """Return the days to ask for now."""
        if self._not_before and now < self._not_before:
            return []
        first_ever = self._not_before is None and not known.rows
        if first_ever or source.action.every:
            return source.days()
        return _missing(source, known, now)

    def asked(
        self, source: ActionSource, known: PriceSeries, now: datetime, failed: bool
    ) -> None:
        """Note a call, and what is known after it."""
        every = source.action.every
        if failed if every else _missing(source, known, now):
            longest = LONGEST_WAIT_ON_QUOTA if source.action.predicts else LONGEST_WAIT
            self._not_before = now + self._wait
            self._wait = min(2 * self._wait, longest)
        else:
            self._not_before = now + (every or FIRST_WAIT)
            self._wait = FIRST_WAIT


def _missing(source: ActionSource, known: PriceSeries, now: datetime) -> list[date]:
    missing = []
    for day in source.days():
        published = on_day(day - timedelta(1), source.action.published, source.zone)
        start = epoch_minute(max(now, on_day(day, 0, source.zone)))
        end = epoch_minute(on_day(day, DAY, source.zone))
        if now >= published and start < end and not known.covers(start, end):
            missing.append(day)
    return missing
