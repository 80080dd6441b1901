"""Feeds what is new in the recorder to the learning package, and keeps the result."""

import asyncio
from collections.abc import Mapping
from dataclasses import replace
from functools import partial

import numpy as np
from homeassistant.core import HomeAssistant
from homeassistant.util import dt as dt_util

from ..control.runner import Runner
from ..learning.base_load import BaseMemory, absorb_base, base_load
from ..learning.learned import summarise
from ..learning.memory import Memory, absorb, with_older_hours
from ..learning.trace import Trace
from ..loads.capabilities import GivesPower, LearnsRuns, LearnsUse
from ..loads.load import Load
from ..notation.wallclock import DAY, epoch_minute
from ..sources.history import async_read_hourly, async_read_trace
from ..sources.identity import identity_of
from ..sources.judges.base import Device
from ..sources.readings import Measure, signal_of
from .learned_store import ApplianceMemory, HomeMemory, UseMemory, learned_store
from .supply import Supply
from .use_learner import async_learn_use, knowledge_in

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
        if supply.meter:
            supply.meter.batteries.find = self._batteries

    def _batteries(self) -> list[GivesPower]:
        loads = (runner.load for runner in self._runners.values())
        return [load for load in loads if isinstance(load, GivesPower)]

    @property
    def _loads(self) -> dict[str, LearnsRuns]:
        loads = {key: runner.load for key, runner in self._runners.items()}
        return {
            key: load for key, load in loads.items() if isinstance(load, LearnsRuns)
        }

    @property
    def _stores(self) -> dict[str, LearnsUse]:
        loads = {key: runner.load for key, runner in self._runners.items()}
        return {key: load for key, load in loads.items() if isinstance(load, LearnsUse)}

    async def async_close(self) -> None:
        """Write what is known, and let nothing that is still being read follow it."""
        await self._store.async_write(self._memory)
        self._store.make_read_only()

    async def async_load(self) -> None:
        """Take up what was learned before."""
        stored = await self._store.async_read()
        kept = {k: stored.appliances[k] for k in self._loads if k in stored.appliances}
        uses = {k: stored.uses[k] for k in self._stores if k in stored.uses}
        self._memory = replace(stored, appliances=kept, uses=uses)
        await self._async_conclude()

    async def async_learn(self, *, again: bool = False, thorough: bool = True) -> bool:
        """Read what is new or, `again`, all that the recorder still has.

        Unless `thorough`, it reads only the appliances that may have been used.
        Tell whether anything was read.
        """
        async with self._lock:
            end = epoch_minute(dt_util.utcnow())
            read = [
                k for k, e in self._loads.items() if thorough or e.has_unread_work()
            ]
            used = [
                k for k, e in self._stores.items() if thorough or e.has_unread_use()
            ]
            # A battery's plan rests on the last hours' level, and on its sign.
            reads_base = thorough or bool(self._supply.meter and self._batteries())
            if not (reads_base or read or used):
                return False
            for key in used:
                await self._async_learn_use(key, end)
            for key in read:
                await self._async_learn_load(key, end, again)
            if reads_base:
                await self._async_learn_base(end, again)
            await self._async_conclude()
            if thorough:
                # A first history that a kill loses would leave a plan on defaults.
                await self._store.async_write(self._memory)
            else:
                self._store.async_write_soon(self._memory)
            return True

    async def async_forget(self, key: str) -> None:
        """Drop all that is known of a load, and learn from now on."""
        async with self._lock:
            now = epoch_minute(dt_util.utcnow())
            if key in self._stores:
                self._remember_use(key, UseMemory(now))
            else:
                source = self._identity(self._source_of(key))
                self._remember(
                    key, ApplianceMemory(source, now, Memory(read_until=now))
                )
            await self._async_conclude()
            await self._store.async_write(self._memory)

    def _source_of(self, key: str) -> str | None:
        """Return the entity that a load is learned from."""
        settings = self._runners[key].load.settings
        return settings.power_sensor or settings.switch

    async def _async_learn_load(self, key: str, end: int, again: bool) -> None:
        hass, known = self._hass, self._memory.appliances.get(key)
        source = self._identity(entity_id := self._source_of(key))
        if entity_id and not hass.states.get(entity_id):
            return
        if known is None or known.source != source:
            known = self._remember(key, ApplianceMemory(source))
        if not entity_id or not (signal := signal_of(hass.states.get(entity_id))):
            return
        oldest = max(end - HISTORY_MINUTES, known.not_before)
        start = oldest if again else max(oldest, known.memory.read_until)
        device = self._loads[key].device_in_history(known.memory, on_meter=False)
        trace = await async_read_trace(hass, entity_id, device, start, end)
        memory = await hass.async_add_executor_job(
            partial(
                absorb,
                known.memory,
                trace,
                moved=self._loads[key].moved_starts(),
                is_state=signal.measure is Measure.STATE,
            )
        )
        if start == oldest:
            hourly = await async_read_hourly(hass, entity_id, device, oldest, end)
            memory = await hass.async_add_executor_job(with_older_hours, memory, hourly)
        self._remember(key, replace(known, memory=memory))

    async def _async_learn_use(self, key: str, end: int) -> None:
        # The last minute may not have reached the database yet.
        span, known = (end - HISTORY_MINUTES, end - 1), self._memory.uses.get(key)
        if known := await async_learn_use(self._hass, self._runners[key], known, span):
            self._remember_use(key, known)
            # The base load is read next, with what this has shown of a battery's sign.
            self._runners[key].async_know(knowledge_in(self._runners[key], known))

    def _remember_use(self, key: str, known: UseMemory) -> None:
        self._memory = replace(self._memory, uses=self._memory.uses | {key: known})

    async def _async_learn_base(self, end: int, again: bool) -> None:
        home = self._supply.settings
        managed = [
            load
            for load in (runner.load for runner in self._runners.values())
            if load.settings.power_sensor and not isinstance(load, GivesPower)
        ]
        inputs = [
            home.power_sensor,
            home.solar_sensor,
            *(each.settings.power_sensor for each in managed),
        ]
        if not all(
            self._hass.states.get(entity_id) for entity_id in filter(None, inputs[:2])
        ):
            return
        # What is subtracted from the meter is part of what the memory means.
        sources = [self._identity(entity_id) for entity_id in inputs]
        if (meter := self._supply.meter) and await meter.async_find_sign() < 0:
            sources.append("reversed")
        for sensor, is_reversed in meter.batteries.signed_sensors if meter else ():
            sources.append(f"{'-' if is_reversed else '+'}{self._identity(sensor)}")
        base = (
            self._memory.base if sources == self._memory.base_sources else BaseMemory()
        )
        if meter:
            since = 0 if again else base.read_until - BASE_OVERLAP_MINUTES
            # The last minute may not have reached the database yet.
            span = max(end - BASE_HISTORY_MINUTES, since), end - 1

            async def read(entity_id: str | None, device: Device) -> Trace:
                return await async_read_trace(self._hass, entity_id, device, *span)

            drawn = await meter.async_read(*span)
            solar = await read(home.solar_sensor, Device(power=home.contracted_power))
            panels = self._supply.panels
            if home.solar_sensor and not panels.is_read:
                await panels.async_refresh(is_curtailed=False)
            # By day, a lost solar sensor would look like a home that draws less.
            is_sunny = panels.is_usually_producing(solar.start, len(solar.mean))
            drawn.mean[is_sunny & np.isnan(solar.mean)] = np.nan
            base = await self._hass.async_add_executor_job(
                absorb_base,
                base,
                drawn,
                [
                    await read(each.settings.power_sensor, self._device(each))
                    for each in managed
                ],
                solar,
                await meter.batteries.async_read(*span),
            )
        self._memory = replace(self._memory, base=base, base_sources=sources)

    async def _async_conclude(self) -> None:
        run = self._hass.async_add_executor_job
        now, zone = epoch_minute(dt_util.utcnow()), dt_util.get_default_time_zone()
        method = self._supply.settings.habits
        for key in self._loads:
            if known := self._memory.appliances.get(key):
                learned = await run(summarise, known.memory, now, zone, method)
                self._runners[key].async_learn(learned)
        for key, use in self._memory.uses.items():
            runner = self._runners[key]
            runner.async_know(knowledge_in(runner, use))
        self._supply.base = await run(base_load, self._memory.base, zone)

    def _device(self, load: Load) -> Device:
        """Return a load as the meter sees it: a state means its mean power."""
        if not isinstance(load, LearnsRuns):
            return load.settings.device()
        known = self._memory.appliances.get(load.id)
        signal = signal_of(self._hass.states.get(load.settings.power_sensor or ""))
        is_state = signal is not None and signal.measure is Measure.STATE
        return load.device_in_history(
            known.memory if known else Memory(), on_meter=is_state
        )

    def _remember(self, key: str, known: ApplianceMemory) -> ApplianceMemory:
        appliances = self._memory.appliances | {key: known}
        self._memory = replace(self._memory, appliances=appliances)
        return known

    def _identity(self, entity_id: str | None) -> str:
        return identity_of(self._hass, entity_id)
