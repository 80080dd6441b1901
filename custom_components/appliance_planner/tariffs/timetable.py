"""A tariff whose price depends on the weekday and the time of day."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from datetime import tzinfo
from typing import Any, Self

import numpy as np

from ..errors import InputError
from ..wallclock import (
    DAY,
    WEEKDAYS,
    Floats,
    Mask,
    format_clock,
    local_span,
    parse_clock,
    weekday_of,
    within,
)


@dataclass(frozen=True, slots=True, eq=False)
class Timetable:
    """A price for each minute of the week."""

    week: Floats

    @classmethod
    def of(cls, periods: Iterable[Mapping[str, Any]]) -> Self:
        """Read periods, which must cover each minute of the week once."""
        week, cover = np.zeros((7, DAY)), np.zeros((7, DAY), dtype=np.int64)
        for period in periods:
            hours = (parse_clock(period["start"]), parse_clock(period["end"]))
            days = np.isin(WEEKDAYS, period.get("days") or WEEKDAYS)
            inside = np.outer(days, within([hours], np.arange(DAY)))
            week[inside] = float(period["price"])
            cover += inside
        _refuse("timetable_overlap", cover > 1)
        _refuse("timetable_gap", cover == 0)
        return cls(week)

    def prices(self, first: int, count: int, zone: tzinfo) -> Floats:
        """Return the price of each minute from an epoch minute on."""
        local = local_span(first, count, zone)
        return self.week[weekday_of(local), local % DAY]


def _refuse(key: str, wrong: Mask) -> None:
    if wrong.any():
        day, start = np.argwhere(wrong)[0]
        end = start + np.argmin(np.append(wrong[day, start:], False))
        hours = f"{format_clock(start)}-{format_clock(end)}"
        raise InputError(key, hours=hours, days=WEEKDAYS[day])
