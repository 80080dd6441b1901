"""Prices and contracted powers that depend on the season, the day and the hour."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from datetime import UTC, date, timedelta, tzinfo
from typing import Any, NamedTuple, Self

import numpy as np

from ..notation.errors import InputError
from ..notation.numerals import parse_number
from ..notation.wallclock import (
    DAY,
    WEEKDAYS,
    Floats,
    Ints,
    Mask,
    format_clock,
    local_span,
    parse_clock,
    within,
)
from .holidays import Holidays

DAY_TYPES = (*WEEKDAYS, "holiday")
MONTHS = (
    *("jan", "feb", "mar", "apr", "may", "jun"),
    *("jul", "aug", "sep", "oct", "nov", "dec"),
)
MOST_PERIODS = 200
# Anything lower was surely meant in kW or in amperes.
LEAST_POWER = 300
_SUNDAY, _HOLIDAY = 6, 7


class Terms(NamedTuple):
    """What holds in each minute of some span."""

    prices: Floats
    powers: Floats  # NaN where the home's own contracted power holds


@dataclass(frozen=True, slots=True, eq=False)
class Timetable:
    """Periods, and which of them holds in each month, type of day and minute."""

    index: Ints
    terms: Terms  # of each period, then of none
    in_utc: bool

    @classmethod
    def of(
        cls,
        periods: Iterable[Mapping[str, Any]],
        *,
        in_utc: bool = False,
        allow_gaps: bool = False,
    ) -> Self:
        """Read periods. Unless one names holidays, those are like Sundays."""
        periods = list(periods)
        if len(periods) > MOST_PERIODS:
            raise InputError("too_many_periods", most=MOST_PERIODS)
        index = np.full((len(MONTHS), len(DAY_TYPES), DAY), -1, dtype=np.int64)
        twice = np.zeros(index.shape, dtype=np.bool_)
        for number, period in enumerate(periods):
            inside = _extent(period)
            twice |= inside & (index >= 0)
            index[inside] = number
        if not any("holiday" in (period.get("days") or ()) for period in periods):
            index[:, _HOLIDAY], twice[:, _HOLIDAY] = (
                index[:, _SUNDAY],
                twice[:, _SUNDAY],
            )
        _refuse("timetable_overlap", twice)
        if not allow_gaps:
            _refuse("timetable_gap", index < 0)
        terms = Terms(
            np.array([*map(_price, periods), 0.0]),
            np.array([*map(_power, periods), np.nan]),
        )
        return cls(index, terms, in_utc)

    def during(self, first: int, count: int, zone: tzinfo, holidays: Holidays) -> Terms:
        """Return the terms of `count` minutes from the epoch minute `first`."""
        local = local_span(first, count, UTC if self.in_utc else zone)
        numbers, positions = np.unique(local // DAY, return_inverse=True)
        days = [date(1970, 1, 1) + timedelta(number) for number in numbers.tolist()]
        months = np.array([day.month - 1 for day in days], dtype=np.int64)
        types = np.array(
            [_HOLIDAY if day in holidays else day.weekday() for day in days], np.int64
        )
        periods = self.index[months[positions], types[positions], local % DAY]
        return Terms(self.terms.prices[periods], self.terms.powers[periods])


def _extent(period: Mapping[str, Any]) -> Mask:
    hours = (parse_clock(period.get("start")), parse_clock(period.get("end")))
    months = np.isin(MONTHS, period.get("months") or MONTHS)
    days = np.isin(DAY_TYPES, period.get("days") or DAY_TYPES)
    return np.asarray(
        months[:, None, None] & days[:, None] & within([hours], np.arange(DAY))
    )


def _price(period: Mapping[str, Any]) -> float:
    if (price := parse_number(period.get("price"))) is None:
        raise InputError("invalid_price", value=period.get("price"))
    return price


def _power(period: Mapping[str, Any]) -> float:
    given = period.get("power")
    return np.nan if given in (None, "") else check_power(given)


def check_power(value: object) -> float:
    """Return a contracted power in W, or raise InputError."""
    if (watts := parse_number(value)) is None or watts < LEAST_POWER:
        raise InputError("power_too_low", least=LEAST_POWER)
    return watts


def _refuse(key: str, wrong: Mask) -> None:
    """Name the first wrong hours, with all the days and months that share them."""
    if not wrong.any():
        return
    month, day, start = np.argwhere(wrong)[0].tolist()
    row = wrong[month, day]
    if start == 0 and row[-1] and not row.all():
        start = DAY - int(np.argmin(row[::-1]))
    length = int(np.argmin(np.append(np.roll(row, -start), False)))
    end = start + length if start + length <= DAY else start + length - DAY
    days = np.array(DAY_TYPES)[wrong[month, :, start]].tolist()
    months = np.array(MONTHS)[wrong[:, day, start]].tolist()
    when = ["-".join(WEEKDAYS[::6])] if len(days) == len(DAY_TYPES) else days
    when += months if len(months) < len(MONTHS) else []
    hours = f"{format_clock(start)}-{format_clock(end)}"
    raise InputError(key, hours=hours, days=", ".join(when))
