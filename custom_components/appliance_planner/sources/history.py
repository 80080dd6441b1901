"""Reads an entity's history from the recorder."""

from bisect import bisect_right
from operator import itemgetter
from typing import Any, cast

import numpy as np
from homeassistant.components.recorder import history, statistics
from homeassistant.core import HomeAssistant
from homeassistant.helpers.recorder import get_instance

from ..learning.trace import Trace
from ..wallclock import epoch_minute, from_epoch_minute
from .readings import Measure, signal_of

# Short reads keep memory low and let the recorder's other readers in.
CHUNK_MINUTES = 12 * 60
# A counter's reading speaks of the time before it.
COUNTER_MARGIN = 70


async def async_read_trace(
    hass: HomeAssistant,
    entity_id: str | None,
    power_at_work: float,
    start: int,
    end: int,
) -> Trace:
    """Return an entity's power between two epoch minutes."""
    signal = signal_of(hass.states.get(entity_id or ""), power_at_work)
    if entity_id is None or signal is None:
        return Trace.unknown(start, end)
    margin = COUNTER_MARGIN if signal.measure is Measure.ENERGY else 0

    # The recorder does not always know the state with which a chunk begins.
    held: list[dict[str, Any]] = []

    def read_span(first: int, last: int) -> Trace:
        found = history.get_significant_states(
            hass,
            # Both bounds are exclusive, and a state exactly on one would be lost.
            from_epoch_minute(first - margin + 1e-5),
            from_epoch_minute(last + margin + 2e-5),
            [entity_id],
            significant_changes_only=False,
            minimal_response=True,
            no_attributes=True,
            compressed_state_format=True,
        )
        rows = cast("list[dict[str, Any]]", found.get(entity_id, []))
        rows = [*held, *rows]
        before_next = bisect_right(rows, (last - margin) * 60, key=itemgetter("lu"))
        held[:] = rows[max(before_next - 1, 0) : before_next]
        seconds = np.array([row["lu"] for row in rows]).round(2)
        values = np.array([signal.read(row["s"]) for row in rows])
        return signal.trace(seconds, values, first, last)

    def find_beginning() -> int:
        found = history.state_changes_during_period(
            hass,
            from_epoch_minute(start - 1),
            entity_id=entity_id,
            no_attributes=True,
            limit=1,
        ).get(entity_id)
        if not found:
            return end
        return min(max(epoch_minute(found[0].last_updated) - 1, start), end)

    run = get_instance(hass).async_add_executor_job
    # Most recorders hold far less than is asked for.
    begin = start if end - start <= CHUNK_MINUTES else await run(find_beginning)
    chunks = [
        await run(read_span, first, min(first + CHUNK_MINUTES, end))
        for first in range(begin, end, CHUNK_MINUTES)
    ]
    return Trace.unknown(start, begin).followed_by(*chunks)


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
