"""What goes wrong only in a home with stores."""

import asyncio

from homeassistant.config_entries import ConfigEntryDisabler, ConfigEntryState

from tests.simulation.clock import HOUR, MINUTE
from tests.simulation.journal import HOME, Fault
from tests.simulation.people import until

TIMES_A_DAY = {"break_gauge": 1, "spike_gauge": 2, "remove": 0.3, "disable": 0.3}
GAUGE_FAULTS = [Fault.STUCK, Fault.FROZEN, Fault.LOST, Fault.LOST]


class StoreMishaps:
    def __init__(self, world, oracle):
        self.world, self.journal, self.oracle = world, world.journal, oracle
        self.entries, self.entry = world.hass.config_entries, world.house.entry

    def _pick_gauge(self, dice):
        gauges = [g for store in self.world.stores.values() for g in store.gauges]
        free = [each for each in gauges if not self.journal.has(each.key, GAUGE_FAULTS)]
        return dice.choice(free) if free else None

    async def break_gauge(self, dice):
        if gauge := self._pick_gauge(dice):
            with self.journal.fault(gauge.key, dice.choice(GAUGE_FAULTS)):
                gauge.write()
                await asyncio.sleep(dice.choice([5, 90, 240, 840]) * MINUTE)
            gauge.report(again=True)

    async def spike_gauge(self, dice):
        if gauge := self._pick_gauge(dice):
            values = [0, 85, 100, -127] if gauge.attributes else ["off"]
            with self.journal.fault(gauge.key, Fault.SPIKING):
                gauge.glitch = dice.choice([*values, "unknown"])
                self.journal.note(gauge.key, f"shows {gauge.glitch}")
                gauge.report()
                await asyncio.sleep(dice.choice([2, 10]))
            gauge.glitch = None
            gauge.report()

    async def _pick_held(self, dice):
        store = dice.choice(list(self.world.stores.values()))
        await until(lambda: store.is_steered and self.world.is_up)
        return store

    async def _reloaded(self):
        await asyncio.sleep(1)
        while self.entry.state is not ConfigEntryState.LOADED:  # noqa: ASYNC110
            await asyncio.sleep(1)

    async def remove(self, dice):
        """Remove a store that is held off, and add it again later."""
        store = await self._pick_held(dice)
        if self.journal.has(store.key, {Fault.CONTROL_OFF}):
            return
        with self.journal.fault(store.key, Fault.REMOVED):
            with self.journal.fault(HOME, Fault.RELOADING):
                subentry_id = self.world.house.subentry_id(store.key)
                self.entries.async_remove_subentry(self.entry, subentry_id)
                await self._reloaded()
            await asyncio.sleep(HOUR)
            await until(lambda: self._can_add(store))
        with self.journal.fault(HOME, Fault.RELOADING):
            await store.add_to_home()
            await self._reloaded()

    def _can_add(self, store):
        faults = {Fault.POWER_CUT, Fault.LOST, Fault.SPIKING, Fault.BLINKING}
        has_fault = any(self.journal.has(key, faults) for key in store.keys)
        return self.world.is_up and not has_fault

    async def stop(self, dice):
        """Shut Home Assistant down cleanly while a store is steered."""
        await self._pick_held(dice)
        hass = self.world.hass
        if not self.oracle.jobs.open:
            with self.journal.fault(HOME, Fault.UNLOADED):
                for each in list(hass._shutdown_jobs):
                    if task := hass.async_run_hass_job(each.job, *each.args):
                        await task
                await self.world.house.die()
                await asyncio.sleep(dice.choice([10, 60]) * MINUTE)
            assert await self.entries.async_setup(self.entry.entry_id)

    async def disable(self, dice):
        """Disable the home while a store is held off, and no appliance is waiting."""
        await self._pick_held(dice)
        if not self.oracle.jobs.open:
            entry_id, by = self.entry.entry_id, ConfigEntryDisabler.USER
            with self.journal.fault(HOME, Fault.UNLOADED):
                assert await self.entries.async_set_disabled_by(entry_id, by)
                await asyncio.sleep(HOUR)
            assert await self.entries.async_set_disabled_by(entry_id, None)
