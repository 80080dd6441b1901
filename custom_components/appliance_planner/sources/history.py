"""Puts what the recorder has of a device before a judge."""

import math
from collections.abc import Iterable, Mapping
from heapq import merge
from itertools import pairwise, zip_longest
from operator import itemgetter

import numpy as np
from homeassistant.components.recorder import statistics
from homeassistant.core import HomeAssistant
from homeassistant.helpers.recorder import get_instance

from ..learning.trace import Trace
from ..notation.wallclock import from_epoch_minute
from . import recorded
from .judges import judge_for
from .judges.base import Device, Judge
from .judges.counter import CounterJudge
from .readings import Report, signal_of

# Short reads keep memory low and let the recorder's other readers in.
CHUNK_SECONDS = 12 * 3600
# The states before a span show the sensor's pace and sign, and its value's age.
LEAD_IN_STATES = 400


def present_reports(hass: HomeAssistant, *entity_ids: str | None) -> dict[str, Report]:
    """Return the present state of each of these entities that has one."""
    states = (hass.states.get(entity_id) for entity_id in entity_ids if entity_id)
    return {state.entity_id: Report.of(state) for state in states if state}


def replay(judge: Judge, switch: list[Report], sensor: Iterable[Report]) -> None:
    """Give a judge both entities' reports in order. At a tie the switch comes first."""
    pending = switch[::-1]
    for report in sensor:
        while pending and pending[-1].second <= report.second:
            judge.read_switch(pending.pop())
        judge.read_sensor(report)
    for report in reversed(pending):
        judge.read_switch(report)


async def async_replay_history(
    hass: HomeAssistant,
    judge: Judge,
    sensor: str,
    span: tuple[float, float],
    present: Mapping[str, Report],
) -> bool:
    """Give a judge the states of a span in epoch seconds. Tell whether there were any.

    The `present` states may not have reached the database, nor has their last report.
    """
    start, end = span

    def read(entity_id: str | None, first: float, last: float) -> Iterable[Report]:
        if entity_id is None:
            return []
        limit = LEAD_IN_STATES if last == start else None
        reports = recorded.read_reports(hass, entity_id, first, last, limit)
        latest = present.get(entity_id)
        if latest and (first <= latest.second < last or latest.second == last == end):
            # At a tie the present state comes last.
            others = (each for each in reports if each[:2] != latest[:2])
            return merge(others, [latest], key=itemgetter(0))
        return reports

    def replay_chunk(first: float, last: float) -> None:
        switch = list(read(judge.device.switch, first, last))
        replay(judge, switch, read(sensor, first, last))
        judge.timeline.until(int(last // 60))

    run = get_instance(hass).async_add_executor_job
    oldest = await run(recorded.oldest_second, hass, sensor)
    if oldest is None or oldest >= end:
        return False
    # Most recorders hold far less than is asked for.
    start = max(start, oldest)
    edges = [0.0, *np.arange(start, end, CHUNK_SECONDS).tolist(), end]
    for first, last in pairwise(edges):
        await run(replay_chunk, first, last)
    return True


async def async_read_judged(
    hass: HomeAssistant, judge: Judge, sensor: str, start: int, end: int
) -> Trace:
    """Return what a new judge makes of a sensor between two epoch minutes."""
    present = present_reports(hass, sensor, judge.device.switch)
    span = start * 60, end * 60
    if end <= start or not await async_replay_history(
        hass, judge, sensor, span, present
    ):
        return Trace.unknown(start, end)
    judge.review(end * 60)
    return judge.timeline.until(end)


async def async_read_trace(
    hass: HomeAssistant, entity_id: str | None, device: Device, start: int, end: int
) -> Trace:
    """Return a device's power between two epoch minutes."""
    state = hass.states.get(entity_id or "")
    if entity_id is None or signal_of(state) is None:
        return Trace.unknown(start, end)
    judge = judge_for(state, device, start)
    return await async_read_judged(hass, judge, entity_id, start, end)


async def async_read_hourly(
    hass: HomeAssistant, entity_id: str, device: Device, start: int, end: int
) -> Trace:
    """Return power from long-term statistics, which outlast history but are hourly."""

    def read() -> Trace:
        rows = statistics.statistics_during_period(
            hass,
            from_epoch_minute(start),
            from_epoch_minute(end),
            {entity_id},
            "hour",
            {"power": "W", "energy": "Wh"},
            {"mean", "state", "sum"},
        ).get(entity_id, [])
        counter = CounterJudge(device, start)
        counter.steps.append(3600)
        means = Trace.unknown(start, end).mean
        for row, following in zip_longest(rows, rows[1:]):
            first, mean = int(row["start"] // 60) - start, row.get("mean")
            if mean is not None and abs(mean) <= device.ceiling:
                means[first : first + 60] = mean
            # The sum takes each blink for a reset, and so counts the whole value again.
            count = row.get("sum") if row.get("state") is None else row["state"]
            counter.take(row["end"], math.nan if count is None else count)
            if following is None or following["start"] > row["end"]:
                counter.take(row["end"], math.nan)
        counted = counter.timeline.until(end).mean
        means = np.where(np.isnan(means), counted, means)
        return Trace(start, means, means)

    return await get_instance(hass).async_add_executor_job(read)
