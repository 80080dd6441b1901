"""A layered tank on a relay. Its twin is always on, and gets the same draws."""

import asyncio

import numpy as np

from benchmarks.replay.physics.tank import LAYERS, TankBuild, Water
from tests.simulation.clock import HOUR, MINUTE, next_time_of_day
from tests.simulation.devices import PERSON
from tests.simulation.journal import (
    DISOBEDIENT,
    MISLEADING,
    OUT_OF_CONTROL,
    Fault,
    Promise,
)
from tests.simulation.stores.store import SimulatedStore

CELSIUS = {"unit_of_measurement": "°C", "device_class": "temperature"}
BUILD = TankBuild(litres=150, watts=1500)
DRAWS = ((7, 45), (13, 10), (19, 15), (21, 40))  # the hour, and the usual litres
# Heat that was missed is missing until the tank has had time to get full.
RECOVERY = 8 * HOUR
BEARABLE = 30 * MINUTE
IN_THE_WAY = {*OUT_OF_CONTROL, *MISLEADING, Fault.BY_HAND}


class SimulatedTank(SimulatedStore):
    kind = "tank"
    first_seed = 1000
    households = (("tank",), ("tank", "dryer"), ("tank", "dishes"))
    most_daily_commands = 12
    days_to_save = 2  # without a probe, it first heats normally for a day

    def __init__(self, world):
        super().__init__(world, BUILD.watts)
        self.water = Water.hot(BUILD).rows(np.zeros(2, int))
        self._powered = np.ones(2, bool)
        self._denied = []  # when, and for how long, a fault may have kept it off
        height = world.chance("probe").choice([0.3, 0.5, 0.8, None])
        self._layer = height and int(height * LAYERS)
        self.probe = height and self.add_gauge(
            "probe", "sensor.tank_probe", self._read_probe, CELSIUS, 15 * MINUTE
        )

    def _read_probe(self):
        return round(2 * float(self.water.degrees[0, self._layer])) / 2

    def fields(self):
        return {
            "switch": self.plug.entity_id,
            "power_sensor": self.sensor.entity_id,
            "power": BUILD.watts,
            "volume": BUILD.litres,
        } | ({"temperature_sensor": self.probe.entity_id} if self.probe else {})

    def live_through(self, seconds):
        self.water.step(seconds, self._powered, 0)
        if not self._powered[0] and self.had(IN_THE_WAY, seconds):
            self._denied.append((self.clock.now, seconds))

    def draws(self):
        self._powered = np.array([self.is_on, True]) & self.has_power
        return self.water.step(0, self._powered, 0).tolist()

    async def be_used(self, dice):
        while True:
            now = self.clock.now
            at, litres = min((next_time_of_day(h, now), n) for h, n in DRAWS)
            await asyncio.sleep(at - now + dice.randint(0, 50) * MINUTE)
            self._tap(round(litres * dice.uniform(0.6, 1.4)))

    def _tap(self, litres):
        self.update()
        before = self.water.cold_litres
        self.water.step(0, self._powered, litres)
        cold, twin_cold = self.water.cold_litres - before
        self.journal.note(self.key, f"gives {litres} L, {cold:.0f} of them cold")
        self.update()
        self._denied = [e for e in self._denied if e[0] > self.clock.now - RECOVERY]
        is_excused = sum(seconds for _, seconds in self._denied) > BEARABLE
        self.tally.update(uses=1, held=not is_excused)
        if cold > twin_cold:
            self.require(is_excused, Promise.HOT_WATER, "gives cold water")
            is_known = self.had(
                {*OUT_OF_CONTROL, Fault.BY_HAND} - DISOBEDIENT, RECOVERY
            )
            since = self.clock.now - 3 * RECOVERY
            is_told = self.oracle.notices.has_told(self.key, since)
            self.require(is_known or is_told, Promise.TOLD, "is cold, unannounced")

    async def be_switched(self, dice):
        with self.journal.fault(self.key, Fault.BY_HAND):
            self.switch(not self.is_on, PERSON)
            if not self.is_on:
                await asyncio.sleep(dice.choice([10, 180]) * MINUTE)
                self.switch(True, PERSON)
            await asyncio.sleep(2 * HOUR - 1)
