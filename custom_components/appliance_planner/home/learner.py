"""Feeds what is new in the recorder to the learning package, and keeps the result."""

import asyncio
from collections.abc import Mapping
from dataclasses import replace
from functools import partial
from typing import cast

from homeassistant.core import HomeAssistant
from homeassistant.helpers import entity_registry as er
from homeassistant.util import dt as dt_util

from ..control.runner import Runner
from ..kinds.runs.load import RunLoad
from ..learning.base_load import BaseMemory, absorb_base, base_load
from ..learning.learned import summarise
from ..learning.memory import Memory, absorb, with_older_hours
from ..learning.trace import Trace
from ..notation.wallclock import DAY, epoch_minute
from ..sources.history import async_read_hourly, async_read_trace, device_in_history
from ..sources.judges.base import Device
from ..sources.readings import Measure, signal_of
from ..storage.files import ApplianceMemory, HomeMemory, learned_store
from ..storage.settings import ApplianceSettings
from .supply import Supply

HISTORY_MINUTES = 60 * DAY
BASE_HISTORY_MINUTES = 28 * DAY
# These are read again: a slow counter or a frozen sensor shows itself only later.
BASE_OVERLAP_MINUTES = 5 * 60


class Learner:
    """Learns a home's appliances and its base load."""

    def __init__(
        self,
        hass: HomeAssistant,
        entry_id: str,
        supply: Supply,
        runners: Mapping[str, Runner],
    ) -> None:
        self._hass = hass
        self._supply = supply
        self._runners = runners
        self._store = learned_store(hass, entry_id)
        self._memory = HomeMemory()
        self._lock = asyncio.Lock()

    @property
    def _appliances(self) -> list[RunLoad]:
        return [cast("RunLoad", runner.load) for runner in self._runners.values()]

    def close(self) -> None:
        """Let nothing that is still being read reach the disk."""
        self._store.make_read_only()

    async def async_load(self) -> None:
        """Take up what was learned before."""
        stored = await self._store.async_read()
        kept = {
            key: stored.appliances[key]
            for appliance in self._appliances
            if (key := appliance.settings.id) in stored.appliances
        }
        self._memory = replace(stored, appliances=kept)
        await self._async_conclude()

    async def async_learn(self, *, again: bool = False, thorough: bool = True) -> bool:
        """Read what is new or, `again`, all that the recorder still has.

        Unless `thorough`, it reads only the appliances that may have been used.
        Tell whether anything was read.
        """
        async with self._lock:
            end = epoch_minute(dt_util.utcnow())
            read = [
                each for each in self._appliances if thorough or self._has_news(each)
            ]
            if not thorough and not read:
                return False
            for appliance in read:
                await self._async_learn_appliance(appliance, end, again)
            if thorough:
                await self._async_learn_base(end, again)
            await self._async_conclude()
            await self._store.async_write(self._memory)
            return True

    async def async_forget(self, appliance: RunLoad) -> None:
        """Drop all that is known of an appliance, and learn from now on."""
        async with self._lock:
            now = epoch_minute(dt_util.utcnow())
            source = self._identity(appliance.settings.history_source)
            self._remember(
                appliance, ApplianceMemory(source, now, Memory(read_until=now))
            )
            await self._async_conclude()
            await self._store.async_write(self._memory)

    def _has_news(self, appliance: RunLoad) -> bool:
        """Tell whether it may have been at work since the history that is settled."""
        seen, read_until = appliance.seen, appliance.learned.memory.read_until
        drew_at = seen.drew_at if seen.has_sensor else appliance.memory.switch.since
        return drew_at is not None and epoch_minute(drew_at) >= read_until

    async def _async_learn_appliance(
        self, appliance: RunLoad, end: int, again: bool
    ) -> None:
        hass, settings = self._hass, appliance.settings
        known = self._memory.appliances.get(settings.id)
        source = self._identity(entity_id := settings.history_source)
        if entity_id and not hass.states.get(entity_id):
            return
        if known is None or known.source != source:
            known = self._remember(appliance, ApplianceMemory(source))
        if not entity_id or not (signal := signal_of(hass.states.get(entity_id))):
            return
        oldest = max(end - HISTORY_MINUTES, known.not_before)
        start = oldest if again else max(oldest, known.memory.read_until)
        device = device_in_history(settings, known.memory)
        trace = await async_read_trace(hass, entity_id, device, start, end)
        memory = await hass.async_add_executor_job(
            partial(
                absorb,
                known.memory,
                trace,
                moved=list(appliance.memory.moved_starts),
                is_state=signal.measure is Measure.STATE,
            )
        )
        if start == oldest:
            hourly = await async_read_hourly(hass, entity_id, device, oldest, end)
            memory = await hass.async_add_executor_job(with_older_hours, memory, hourly)
        self._remember(appliance, replace(known, memory=memory))

    async def _async_learn_base(self, end: int, again: bool) -> None:
        home = self._supply.settings
        managed = [a.settings for a in self._appliances if a.settings.power_sensor]
        inputs = [
            home.power_sensor,
            home.solar_sensor,
            *(a.power_sensor for a in managed),
        ]
        if not all(
            self._hass.states.get(entity_id) for entity_id in filter(None, inputs[:2])
        ):
            return
        # What is subtracted from the meter is part of what the memory means.
        sources = [self._identity(entity_id) for entity_id in inputs]
        if (meter := self._supply.meter) and await meter.async_find_sign() < 0:
            sources.append("reversed")
        base = (
            self._memory.base if sources == self._memory.base_sources else BaseMemory()
        )
        if meter:
            since = 0 if again else base.read_until - BASE_OVERLAP_MINUTES
            # The last minute may not have reached the database yet.
            span = max(end - BASE_HISTORY_MINUTES, since), end - 1

            async def read(entity_id: str | None, device: Device) -> Trace:
                return await async_read_trace(self._hass, entity_id, device, *span)

            base = await self._hass.async_add_executor_job(
                absorb_base,
                base,
                await meter.async_read(*span),
                [await read(each.power_sensor, self._device(each)) for each in managed],
                await read(home.solar_sensor, Device(power=home.contracted_power)),
            )
        self._memory = replace(self._memory, base=base, base_sources=sources)

    async def _async_conclude(self) -> None:
        run = self._hass.async_add_executor_job
        now, zone = epoch_minute(dt_util.utcnow()), dt_util.get_default_time_zone()
        method = self._supply.settings.habits
        for appliance in self._appliances:
            if known := self._memory.appliances.get(appliance.settings.id):
                learned = await run(summarise, known.memory, now, zone, method)
                self._runners[appliance.id].async_learn(learned)
        self._supply.base = await run(base_load, self._memory.base, zone)

    def _device(self, settings: ApplianceSettings) -> Device:
        """Return an appliance as the meter sees it: a state means its mean power."""
        known = self._memory.appliances.get(settings.id)
        device = device_in_history(settings, known.memory if known else Memory())
        signal = signal_of(self._hass.states.get(settings.power_sensor or ""))
        is_state = signal and signal.measure is Measure.STATE
        return replace(device, power=settings.mean_power) if is_state else device

    def _remember(self, appliance: RunLoad, known: ApplianceMemory) -> ApplianceMemory:
        appliances = self._memory.appliances | {appliance.settings.id: known}
        self._memory = replace(self._memory, appliances=appliances)
        return known

    def _identity(self, entity_id: str | None) -> str:
        """Return a name for an entity that outlasts renaming it."""
        entry = er.async_get(self._hass).async_get(entity_id or "")
        return entry.id if entry else entity_id or ""
