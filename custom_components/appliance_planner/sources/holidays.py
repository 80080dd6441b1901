"""Reads holidays from a calendar."""

from datetime import date, timedelta
from typing import Any, cast

from homeassistant.core import HomeAssistant
from homeassistant.exceptions import HomeAssistantError
from homeassistant.util import dt as dt_util

from ..const import LOGGER

REACH = timedelta(days=4)


async def async_read_holidays(hass: HomeAssistant, calendar: str) -> set[date] | None:
    """Return the days around today with an all-day event; None if unreadable."""
    now = dt_util.now()
    span = {"start_date_time": now - REACH, "end_date_time": now + REACH}
    try:
        response = await hass.services.async_call(
            "calendar",
            "get_events",
            {"entity_id": calendar, **span},
            blocking=True,
            return_response=True,
        )
    except HomeAssistantError as error:
        LOGGER.debug("No holidays from %s: %r", calendar, error)
        return None
    days: set[date] = set()
    for event in cast("Any", response)[calendar]["events"]:
        start, end = (dt_util.parse_date(event[edge]) for edge in ("start", "end"))
        if start and end:
            days.update(start + timedelta(n) for n in range((end - start).days))
    return days
