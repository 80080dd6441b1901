"""What a home's batteries give to the house, now and in the past."""

import math
from collections.abc import Callable, Sequence
from datetime import datetime, timedelta
from functools import cache
from typing import Protocol

import numpy as np
from homeassistant.const import ATTR_UNIT_OF_MEASUREMENT
from homeassistant.core import HomeAssistant
from homeassistant.helpers.recorder import get_instance

from ..learning.trace import Trace
from ..notation.wallclock import DAY
from . import recorded
from .history import present_reports
from .observation import Observation
from .readings import NO_STATE, Report

REMEMBERED_MINUTES = 32 * DAY
# These are read again, since their states may not have reached the database.
OVERLAP_MINUTES = 10
FRESH_FOR = timedelta(minutes=5)


class FlowSource(Protocol):
    """A battery, as far as the meter is concerned."""

    def flow(self, reading: Observation) -> float:
        """Return a state of its sensor as W, positive if discharging; else NaN."""

    @property
    def flow_sensor(self) -> str | None:
        """The sensor of its power."""

    @property
    def is_following_house(self) -> bool:
        """Whether it answers a change in the house."""


class BatteryFlows:
    """Their flows add up, and are unknown while any sensor is."""

    def __init__(self, hass: HomeAssistant) -> None:
        self.find: Callable[[], Sequence[FlowSource]] = tuple
        self._hass = hass
        self._known: dict[tuple[str, bool], Trace] = {}

    @property
    def signed_sensors(self) -> list[tuple[str, bool]]:
        """Each one's sensor, and whether that is positive while it charges."""
        return [_signed(each) for each in self.find() if each.flow_sensor]

    def flow(self) -> float:
        """Return the W that they give now."""
        return sum(map(self._flow_of, self.find()))

    def is_balancing(self, now: datetime) -> bool:
        """Tell whether one is seen at work, following the house."""
        return any(
            each.is_following_house
            and abs(self._flow_of(each)) > 0
            and now - self._observe(each).reported_at <= FRESH_FOR
            for each in self.find()
        )

    async def async_read(self, start: int, end: int) -> Trace:
        """Return the W that they gave between two epoch minutes."""
        watts = np.zeros(max(end - start, 0))
        for each in self.find():
            if each.flow_sensor and end > start:
                watts += (await self._async_read(each, start, end)).mean
        return Trace(start, watts, watts)

    def _observe(self, battery: FlowSource) -> Observation:
        state = self._hass.states.get(battery.flow_sensor or "")
        return Observation.of(state, self._hass.config.units.temperature_unit)

    def _flow_of(self, battery: FlowSource) -> float:
        return battery.flow(self._observe(battery)) if battery.flow_sensor else 0.0

    async def _async_read(self, battery: FlowSource, start: int, end: int) -> Trace:
        key = _signed(battery)
        known = self._known.get(key)
        if known is None or not known.start <= start <= known.end:
            known = Trace.unknown(start, start)
        first = max(known.end - OVERLAP_MINUTES, known.start)
        if first < end:
            present = present_reports(self._hass, key[0]).get(key[0])
            fresh = await get_instance(self._hass).async_add_executor_job(
                _read_flow, self._hass, battery, (first, end), present
            )
            oldest = min(max(known.start, end - REMEMBERED_MINUTES), start, first)
            known = known.between(oldest, first).followed_by(fresh)
            self._known[key] = known
        return known.between(start, end)


def _signed(battery: FlowSource) -> tuple[str, bool]:
    return battery.flow_sensor or "", battery.flow(_observation("500", "W")) < 0


def _observation(text: str, unit: str | None) -> Observation:
    return Observation(
        state=None if text in NO_STATE else text,
        attributes={ATTR_UNIT_OF_MEASUREMENT: unit} if unit else {},
    )


def _read_flow(
    hass: HomeAssistant,
    battery: FlowSource,
    span: tuple[int, int],
    present: Report | None,
) -> Trace:
    sensor, (start, end) = battery.flow_sensor or "", span

    @cache
    def watts_of(text: str, unit: str | None) -> float:
        watts = battery.flow(_observation(text, unit or (present and present.unit)))
        return watts if math.isfinite(watts) else math.nan

    readings = [
        (each.second, watts_of(each.text, each.unit))
        for bounds in ((0, start * 60, 1), (start * 60, end * 60, None))
        for each in recorded.read_reports(hass, sensor, *bounds)
    ]
    if present and not (readings and readings[-1][0] >= present.second):
        readings.append((present.second, watts_of(present.text, present.unit)))
    seconds, watts = np.array(readings).reshape(-1, 2).T
    return Trace.from_readings(seconds, watts, start, end)
