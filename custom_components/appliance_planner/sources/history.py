"""Reads an entity's history from the recorder."""

from typing import Any, cast

import numpy as np
from homeassistant.components.recorder import history, statistics
from homeassistant.core import HomeAssistant
from homeassistant.helpers.recorder import get_instance

from ..learning.trace import Trace
from ..wallclock import DAY, from_epoch_minute
from .readings import reader_for


async def async_read_trace(
    hass: HomeAssistant, entity_id: str, power_when_on: float, start: int, end: int
) -> Trace:
    """Return an entity's power between two epoch minutes."""
    state = hass.states.get(entity_id)
    if state is None:
        return Trace.unknown(start, end)
    read = reader_for(state, power_when_on)

    def read_span(first: int, last: int) -> Trace:
        found = history.get_significant_states(
            hass,
            # Both bounds are exclusive, and a state exactly on one would be lost.
            from_epoch_minute(first + 1e-5),
            from_epoch_minute(last + 2e-5),
            [entity_id],
            significant_changes_only=False,
            minimal_response=True,
            no_attributes=True,
            compressed_state_format=True,
        )
        rows = cast("list[dict[str, Any]]", found.get(entity_id, []))
        seconds = np.array([row["lu"] for row in rows]).round(2)
        watts = np.array([read(row["s"]) for row in rows])
        return Trace.from_readings(seconds, watts, first, last)

    # A day at a time keeps memory low and lets the recorder's other readers in.
    days = [
        await get_instance(hass).async_add_executor_job(
            read_span, first, min(first + DAY, end)
        )
        for first in range(start, end, DAY)
    ]
    return Trace.unknown(start, start).followed_by(*days)


async def async_read_hourly(
    hass: HomeAssistant, entity_id: str, start: int, end: int
) -> Trace:
    """Return power from long-term statistics, which outlast history but are hourly."""
    found = await get_instance(hass).async_add_executor_job(
        statistics.statistics_during_period,
        hass,
        from_epoch_minute(start),
        from_epoch_minute(end),
        {entity_id},
        "hour",
        {"power": "W", "energy": "Wh"},
        {"mean", "max", "change"},
    )
    trace = Trace.unknown(start, end)
    for row in found.get(entity_id, ()):
        mean = row.get("change") if row.get("mean") is None else row["mean"]
        if mean is not None:
            first = int(row["start"] // 60) - start
            trace.mean[first : first + 60] = mean
            trace.peak[first : first + 60] = row.get("max") or mean
    return trace
