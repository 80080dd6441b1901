"""The household's routine: it loads machines, asks for runs and tidies up."""

import asyncio

from homeassistant.exceptions import ServiceValidationError

from tests.simulation.clock import HOUR, MINUTE, local, next_time_of_day
from tests.simulation.devices import HEAVY, PERSON
from tests.simulation.journal import UNSEEN, Fault
from tests.simulation.world import HEATER_MINUTES, READY_BY

WAKING_HOURS = range(8, 22)


async def until(is_so):
    while not is_so():  # noqa: ASYNC110
        await asyncio.sleep(5 * MINUTE)


class People:
    """On calm days they leave ample time, and do not overload the supply themselves."""

    def __init__(self, world, oracle):
        self.world, self.clock, self.journal = world, world.clock, world.journal
        self.oracle, self.jobs = oracle, oracle.jobs

    def begin(self, device):
        if device.key in self.world.stores:
            self.oracle.watch(device)
            self.world.spawn(device.be_used(self.world.chance(f"use of {device.key}")))
        routines = {
            "washer": self._wash,
            "dryer": self._use_plug_cycle,
            "dishes": self._arm,
            "bread": self._use_plug_cycle,
            "heater": self._heat,
        }
        if device.key in routines:
            self.world.spawn(self._repeat(routines[device.key], device))
        if device.key == "heater" and self.world.is_heater_daily:
            self._expect_daily_heat(device)

    async def _repeat(self, routine, device):
        dice = self.world.chance(f"use of {device.key}")
        await asyncio.sleep(dice.randint(20 * MINUTE, 3 * HOUR))
        while True:
            await routine(device, dice)
            longest = dice.choice([20 * MINUTE, 6 * HOUR, 14 * HOUR])
            await asyncio.sleep(dice.randint(10 * MINUTE, longest))

    def _is_reachable(self, device):
        return not self.journal.had(device.key, UNSEEN, self.clock.now - MINUTE)

    def _is_time_to_load(self, device):
        return local(self.clock.now).hour in WAKING_HOURS and self._is_reachable(device)

    def _ready_by(self):
        return next_time_of_day(READY_BY, self.clock.now)

    def _deadline(self, dice):
        hours = dice.uniform(10 if self.oracle.is_calm else 1, 16)
        return (self.clock.now + hours * HOUR) // (5 * MINUTE) * 5 * MINUTE

    async def _request(self, device, deadline, seconds, **data):
        job = self.jobs.add(device, deadline, seconds)
        try:
            await self.world.house.call(
                "request_run", device.key, finish_by=local(deadline), **data
            )
        except ServiceValidationError as error:
            self.oracle.check_refusal(device, error)
            self.jobs.withdraw(job)
        return job

    async def _wash(self, washer, _):
        def is_free():
            others = (e for e in self.world.everything.values() if e.is_working)
            is_alone = all(other.rated < HEAVY for other in others)
            has_room = is_alone or not self.oracle.is_calm
            return self._is_time_to_load(washer) and has_room and washer.is_on

        await until(lambda: self._is_time_to_load(washer))
        while not is_free():
            if self._is_time_to_load(washer):
                washer.switch(True, PERSON)
            await asyncio.sleep(3 * MINUTE)
        washer.load()
        job = self.jobs.add(washer, self._ready_by(), washer.length)
        await until(lambda: not job.is_open)
        # A wash that was given up still has to be done. The planner goes first.
        await asyncio.sleep(HOUR if washer.is_loaded else 0)
        while washer.is_loaded:
            with self.journal.fault(washer.key, Fault.BY_HAND):
                washer.switch(True, PERSON)
                await until(lambda: not washer.is_working)
                await asyncio.sleep(MINUTE)

    async def _use_plug_cycle(self, machine, dice):
        await until(lambda: self._is_reachable(machine))
        machine.switch(False, PERSON)
        await asyncio.sleep(MINUTE)
        await until(lambda: self._is_reachable(machine))
        machine.load()
        deadline = self._deadline(dice)
        if machine.key == "dryer" and self.jobs.of("washer"):
            deadline = max(deadline, self._ready_by() + 2 * HOUR)
        await self._empty_after(await self._request(machine, deadline, machine.length))

    async def _arm(self, machine, _):
        await until(lambda: self._is_time_to_load(machine))
        machine.load()
        await self._empty_after(
            self.jobs.add(machine, self._ready_by(), machine.length)
        )

    async def _empty_after(self, job):
        machine = job.device
        await until(lambda: not job.is_open)
        await until(lambda: not machine.is_working and self._is_reachable(machine))
        machine.empty()

    async def _heat(self, heater, dice):
        await until(lambda: self._is_reachable(heater))
        deadline, minutes = self._deadline(dice), HEATER_MINUTES
        if self.world.is_heater_daily:
            deadline, minutes = (self.clock.now + 4 * HOUR) // MINUTE * MINUTE, 60
            if deadline > self._ready_by() - 8 * HOUR or self.oracle.is_calm:
                return
        seconds = minutes * MINUTE
        job = await self._request(heater, deadline, seconds, duration=seconds)
        await until(lambda: not job.is_open)

    def _expect_daily_heat(self, heater):
        deadline = self._ready_by()
        self.jobs.add(heater, deadline, HEATER_MINUTES * MINUTE, is_daily=True)
        self.world.later(deadline - self.clock.now, self._expect_daily_heat, heater)
