"""Reads the fields of an action. A bad value raises an error that names its field."""

from datetime import UTC, date, datetime, timedelta

import probatio
from homeassistant.core import ServiceCall
from homeassistant.helpers import config_validation as cv
from homeassistant.util import dt as dt_util

from ...loads.events import When
from ...notation.errors import InputError
from ...notation.numerals import parse_number
from ...notation.wallclock import parse_clock


def _given(call: ServiceCall, field: str) -> object | None:
    # A template that has nothing to say renders as an empty text.
    value = call.data.get(field)
    return None if isinstance(value, str) and not value.strip() else value


def read_number(call: ServiceCall, field: str, low: float, high: float) -> float | None:
    """Return an optional number within bounds."""
    if (value := _given(call, field)) is None:
        return None
    number = parse_number(value)
    if number is None or not low <= number <= high:
        bounds = {"low": f"{low:g}", "high": f"{high:g}"}
        raise InputError("field_number", field=field, value=value, **bounds)
    return number


def read_choice(call: ServiceCall, field: str, choices: list[str]) -> str | None:
    """Return an optional one of the choices."""
    if (value := _given(call, field)) is None:
        return None
    if (choice := str(value).strip().lower()) not in choices:
        options = ", ".join(choices)
        raise InputError("field_choice", field=field, value=value, choices=options)
    return choice


def read_minutes(call: ServiceCall, field: str) -> float | None:
    """Return an optional duration of a minute or more."""
    if (value := _given(call, field)) is None:
        return None
    try:
        minutes = float(cv.time_period(value) / timedelta(minutes=1))
    except probatio.Invalid, ValueError, OverflowError:
        minutes = 0
    if minutes < 1:
        raise InputError("field_duration", field=field, value=value)
    return minutes


def read_when(call: ServiceCall, field: str) -> When | None:
    """Return an optional moment or time of day. Without an offset it is local."""
    if (value := _given(call, field)) is None:
        return None
    try:
        moment = dt_util.parse_datetime(str(value).strip())
        if moment is None:
            return parse_clock(value)
        return _in_utc(moment)
    except ValueError, OverflowError:
        raise InputError("field_time", field=field, value=value) from None


def read_date(call: ServiceCall, field: str) -> date | None:
    """Return an optional date."""
    if (value := _given(call, field)) is None:
        return None
    if (day := dt_util.parse_date(str(value).strip())) is None:
        raise InputError("field_date", field=field, value=value)
    return day


def _in_utc(moment: datetime) -> datetime:
    zone = moment.tzinfo or dt_util.get_default_time_zone()
    return moment.replace(tzinfo=zone, microsecond=0).astimezone(UTC)
