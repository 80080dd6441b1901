"""What a home's panels will give: their forecast, corrected by their sensor."""

import asyncio
from dataclasses import replace

import numpy as np
from homeassistant.core import HomeAssistant
from homeassistant.util import dt as dt_util

from ..learning.base_load import QUARTER
from ..learning.sun import (
    AHEAD_DAYS,
    REMEMBERED_DAYS,
    SunMemory,
    SunModel,
    absorb_sun,
    sun_model,
)
from ..learning.trace import Trace
from ..notation.wallclock import DAY, Floats, Mask, epoch_minute
from ..sources.history import async_read_trace
from ..sources.identity import identity_of
from ..sources.judges.base import Device
from ..sources.solar import Solar
from ..storage.settings import HomeSettings

# These are read again: a slow counter shows its energy only later.
OVERLAP_MINUTES = 90
# Under this share of noon, an inverter may be asleep and its sensor unavailable.
AWAKE_SHARE = 0.1


class Panels:
    """Without a sensor the forecast stands as it is, and without either there is 0."""

    def __init__(self, hass: HomeAssistant, settings: HomeSettings) -> None:
        self.memory = SunMemory()
        self.is_read = False
        self._hass = hass
        self._sensor = settings.solar_sensor
        self._device = Device(power=settings.contracted_power)
        self._solar = Solar(hass, settings.solar_forecasts)
        self._model = SunModel()
        self._lock = asyncio.Lock()

    def watts(self, first: int, count: int) -> Floats:
        """Return the production in `count` minutes from the epoch minute `first`."""
        stated = self._solar.watts(first, count)
        if not self._sensor:
            return stated
        minutes = np.arange(first, first + count, dtype=np.int64)
        reach = self._solar.reaches(minutes)
        watts = self._model.watts(minutes, np.where(reach, stated, np.nan))
        # One of several forecasts may reach further than the others.
        return np.where(reach, watts, np.maximum(watts, stated))

    def is_usually_producing(self, first: int, count: int) -> Mask:
        """Tell of each minute whether the last days had sun at its time."""
        minutes = np.arange(first, first + count, dtype=np.int64)
        usual = self._model.expected(minutes, np.full(count, np.nan))
        return np.asarray(usual > self._model.usual.max() * AWAKE_SHARE)

    async def async_refresh(self, *, is_curtailed: bool) -> None:
        """Read the forecasts, and what was produced since the last time."""
        await self._solar.async_refresh()
        if not self._sensor:
            self.memory = SunMemory()
            return
        async with self._lock:
            now, memory = epoch_minute(dt_util.utcnow()), self._own_memory(self._sensor)
            if is_curtailed:
                quarter = (now - 1) // QUARTER * QUARTER
                memory = replace(memory, curtailed=sorted({*memory.curtailed, quarter}))
            start = now - REMEMBERED_DAYS * DAY
            if any(each is not None for each in memory.produced):
                start = max(start, min(memory.read_until, now) - OVERLAP_MINUTES)
            produced = await async_read_trace(
                self._hass, self._sensor, self._device, start, now
            )
            self.memory, self._model = await self._hass.async_add_executor_job(
                self._learn, memory, now, produced
            )
            self.is_read = True

    def _own_memory(self, sensor: str) -> SunMemory:
        """Return the memory less what came from another sensor or other forecasts."""
        memory, identity = self.memory, identity_of(self._hass, sensor)
        if memory.sensor != identity:
            memory = replace(memory, sensor=identity, produced=[], curtailed=[])
        if (chosen := self._solar.entry_ids) and chosen != memory.forecasts:
            memory = replace(memory, forecasts=chosen, issued=[])
        return memory

    def _learn(
        self, memory: SunMemory, now: int, produced: Trace
    ) -> tuple[SunMemory, SunModel]:
        minutes = np.arange(now - DAY, now + AHEAD_DAYS * DAY, dtype=np.int64)
        stated = self._solar.watts(now - DAY, len(minutes))
        stated[~self._solar.reaches(minutes)] = np.nan
        memory = absorb_sun(memory, now, produced, Trace(now - DAY, stated, stated))
        return memory, sun_model(memory)
