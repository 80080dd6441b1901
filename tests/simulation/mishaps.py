"""What goes wrong. Each mishap is a script, which records its fault while it lasts."""

import asyncio
from contextlib import suppress

from homeassistant.exceptions import ServiceValidationError

from tests.simulation.clock import DAY, HOUR, MINUTE
from tests.simulation.devices import ITSELF, PERSON, Machine
from tests.simulation.journal import (
    HOME,
    MISREADING,
    Fault,
)
from tests.simulation.people import until
from tests.simulation.stores.mishaps import StoreMishaps

TIMES_A_DAY = {
    "reload": 0.7,
    "kill": 1,
    "cut_power": 0.4,
    "turn_control_off": 0.6,
    "break_plug": 2,
    "break_sensor": 2,
    "glitch": 3,
    "use_switch": 1,
    "cancel": 0.3,
    "boil_kettle": 1,
    "change_prices": 1.5,
}
PLUG_FAULTS = [Fault.FAILING, Fault.DEAF, Fault.LOST, Fault.LAGGING, Fault.SLOW]
SENSOR_FAULTS = [Fault.FROZEN, Fault.STUCK, Fault.DELAYED, Fault.REVERSED]


class Mishaps:
    def __init__(self, world, oracle):
        self.world, self.house, self.journal = world, world.house, world.journal
        self.oracle, self.jobs = oracle, oracle.jobs

    def begin(self, times_a_day):
        for name, times in times_a_day.items():
            self.world.spawn(self._repeat(name, times))

    async def _repeat(self, name, times):
        world = self.world
        dice = world.chance(name)
        owners = self, StoreMishaps(world, self.oracle), *world.stores.values()
        strike = next(getattr(each, name) for each in owners if hasattr(each, name))
        while True:
            await asyncio.sleep(1 + round(dice.expovariate(times / DAY)))
            if dice.random() < 0.5:
                await self._wait_for_a_command(dice)
            await strike(dice)

    async def _wait_for_a_command(self, dice):
        """Strike just after a command, which chance alone would seldom do."""
        with suppress(TimeoutError):
            async with asyncio.timeout(3 * HOUR):
                await self.oracle.commanded.wait()
        await asyncio.sleep(dice.choice([1, 10, MINUTE, 10 * MINUTE]))

    def _pick(self, dice):
        """Return a device, more likely one that has work to do."""
        devices = list(self.world.everything.values())
        weights = [1 + bool(self.jobs.of(d.key)) + 2 * d.is_working for d in devices]
        return dice.choices(devices, weights)[0]

    async def _last(self, key, fault, seconds, changed=lambda: None):
        with self.journal.fault(key, fault):
            changed()
            await asyncio.sleep(seconds)
        changed()

    async def reload(self, dice):
        if self.world.is_up:
            entries, entry_id = (
                self.world.hass.config_entries,
                self.house.entry.entry_id,
            )
            with self.journal.fault(HOME, Fault.UNLOADED):
                assert await entries.async_unload(entry_id)
                self.oracle.check_unloaded()
                await asyncio.sleep(dice.choice([0, 0, 15, 90]) * MINUTE)
            assert await entries.async_setup(entry_id)

    async def kill(self, dice, seconds=None):
        if self.world.is_up:
            with self.journal.fault(HOME, Fault.KILLED):
                await self.house.die()
                await asyncio.sleep(
                    seconds or dice.choice([0, 1, 2, 15, 45, 180]) * MINUTE
                )
            self.world.show(anew=True)
            entry_id = self.house.entry.entry_id
            assert await self.world.hass.config_entries.async_setup(entry_id)

    async def cut_power(self, dice):
        world, seconds = self.world, dice.choice([1, 10, 40, 100]) * MINUTE
        self.jobs.note_power_cut(seconds)
        if dice.random() < 0.5:
            world.spawn(self.kill(dice, seconds + dice.choice([-30, 90])))
            await asyncio.sleep(1)
        with self.journal.fault(HOME, Fault.POWER_CUT):
            world.show()
            for device in world.everything.values():
                device.update()
            await asyncio.sleep(seconds)
            for device in world.everything.values():
                self._power_up(device, dice)
        for device in world.everything.values():
            device.update(ITSELF if device.switched_by == ITSELF else None)
        world.show()

    def _power_up(self, device, dice):
        """Let a plug come back off, on or as it was."""
        on = dice.choice([False, False, True, device.is_on, device.is_on])
        if device.plug and on != device.is_on:
            device.switch(on, ITSELF)
            if on and device.key == "heater":
                self.world.spawn(self._notice_heater(device, ITSELF, HOUR))

    async def turn_control_off(self, dice):
        key = dice.choice([HOME, self._pick(dice).key])
        switch = f"switch.{key}_automatic_control"
        if self.world.is_up and not self.journal.has(key, {Fault.REMOVED}):
            with self.journal.fault(key, Fault.CONTROL_OFF):
                await self.house.use(switch, "turn_off")
                self.oracle.control_off.add(key)
                await asyncio.sleep(dice.choice([10, 60, 240]) * MINUTE)
                await until(lambda: self.world.is_up)
            self.oracle.control_off.remove(key)
            await self.house.use(switch, "turn_on")

    async def break_plug(self, dice):
        device, fault = self._pick(dice), dice.choice(PLUG_FAULTS)
        seconds = dice.choice([2, 20, 90, 240]) * MINUTE
        await self._last(device.key, fault, seconds, lambda: self.world.show(device))

    def _pick_sensor(self, dice):
        return self.world.meter if dice.random() < 0.25 else self._pick(dice).sensor

    async def break_sensor(self, dice):
        sensor, fault = self._pick_sensor(dice), dice.choice(SENSOR_FAULTS)
        if sensor.attributes or fault is not Fault.REVERSED:
            seconds = dice.choice([20, 120, 480]) * MINUTE
            await self._last(sensor.key, fault, seconds, sensor.report)

    async def glitch(self, dice):
        sensor = self._pick_sensor(dice)
        blinks = ["unavailable", "unknown", 0 if sensor.attributes else "ready"]
        spikes = [60, 2000, 65535] if sensor.attributes else ["run"]
        value = dice.choice([*blinks, *spikes])
        if self.journal.has(sensor.key, MISREADING):
            return
        fault = Fault.BLINKING if value in blinks else Fault.SPIKING
        with self.journal.fault(sensor.key, fault):
            self.journal.note(sensor.key, f"shows {value}")
            sensor.glitch = value
            sensor.report()
            await asyncio.sleep(dice.choice([2, 10]))
        sensor.glitch = None
        sensor.report()

    async def use_switch(self, dice):
        device = self._pick(dice)
        if self.journal.has(device.key, {Fault.POWER_CUT, Fault.BY_HAND}):
            return
        if device.key in self.world.stores:
            await device.be_switched(dice)
        elif isinstance(device, Machine):
            await self._start_or_stop(device)
        elif device.key == "heater":
            device.switch(not device.is_on, PERSON)
            await self._notice_heater(device, PERSON, dice.choice([10, 90]) * MINUTE)

    async def _start_or_stop(self, machine):
        jobs = self.jobs.of(machine.key)
        if jobs and not machine.is_working:
            machine.switch(True, PERSON)
        elif jobs and machine.progress > 10 * MINUTE and machine.plug:
            self.jobs.withdraw(jobs[0])
            machine.switch(False, PERSON)
            machine.empty()
        else:
            return
        await self._last(machine.key, Fault.BY_HAND, MINUTE)

    async def _notice_heater(self, heater, by, seconds):
        """Switch off in time what the planner did not switch on. It then rests."""
        with self.journal.fault(heater.key, Fault.BY_HAND):
            if heater.is_on:
                await asyncio.sleep(seconds)
                if heater.switched_by == by:
                    heater.switch(False, PERSON)
            await asyncio.sleep(HOUR)

    async def cancel(self, dice):
        device = self._pick(dice)
        jobs = self.jobs.of(device.key)
        is_daily = device.key == "heater" and self.world.is_heater_daily
        is_begun = isinstance(device, Machine) and device.is_working
        if not jobs or is_daily or is_begun or not self.world.is_up:
            return
        by_hand = self.journal.fault(device.key, Fault.BY_HAND)
        with by_hand, suppress(ServiceValidationError):
            await self.house.call("cancel_run", device.key)
            if jobs[0].is_open:
                self.jobs.withdraw(jobs[0])

    async def boil_kettle(self, dice):
        seconds = dice.choice([3, 12]) * MINUTE
        await self._last(HOME, Fault.KETTLE, seconds, self.world.meter.report)

    async def change_prices(self, _):
        self.journal.note(HOME, "prices change")
        self.world.publish_prices()
