"""Made-up houses with light air and a heavy floor, under a thermostat."""

import math
from dataclasses import dataclass

import numpy as np

from custom_components.appliance_planner.learning.thermal.log import RoomSeries

START = 20_000 * 1440  # an epoch minute at midnight
TICK = 5  # minutes


@dataclass(frozen=True)
class House:
    """Its figures are in W of heat, K and hours."""

    seed: int
    loss: float
    air: float
    floor: float
    coupling: float
    cop: float  # on the reference day
    cop_per_kelvin: float
    sun: float  # at noon on a clear day
    modulates: bool
    cools: bool
    heats_floor: bool = False

    @classmethod
    def random(cls, seed, *, pump=None, cools=False):
        rng = np.random.default_rng(seed)
        loss = rng.uniform(60, 300)
        pump = cools or (rng.random() < 0.5 if pump is None else pump)
        cop = rng.uniform(2.8, 4) if pump else 1.0
        return cls(
            seed=seed,
            loss=loss,
            air=loss * rng.uniform(2, 10),
            floor=loss * rng.uniform(25, 100),
            coupling=loss * rng.uniform(3, 12),
            cop=cop,
            cop_per_kelvin=cop * rng.uniform(0.022, 0.03) if pump else 0.0,
            sun=loss * rng.uniform(0, 12),
            modulates=rng.random() < 0.5,
            cools=cools,
        )

    @property
    def power(self):
        return (25 if self.cools else 45) * self.loss / self.cop

    @property
    def mass(self):
        """The kWh of electricity that it takes up in four hours at 1 K more."""
        floor = self.floor * (1 - math.exp(-4 * self.coupling / self.floor))
        floor = self.floor if self.heats_floor else floor
        return (self.air + floor) / self.cop / 1000

    def live(self, days, habit, *, windows=0, weather=4.0):
        """Return its minutes. The habit is "steady", "setback" or "planned"."""
        rng = np.random.default_rng(self.seed + 1000)
        hours = np.arange(days * 1440 // TICK) * TICK / 60
        sign, day = -1 if self.cools else 1, (hours // 24).astype(int)
        fronts = rng.normal(0, weather, days // 2 + 2)
        outdoor = np.interp(hours / 48, np.arange(len(fronts)), fronts)
        outdoor += (30 if self.cools else 4) + 4 * np.sin((hours - 9) * np.pi / 12)
        sun = np.sin((hours % 24 - 7) * np.pi / 10).clip(0) * rng.random(days)[day]
        people = rng.uniform(1, 4, days * 8)[(hours // 3).astype(int)]
        gains = self.sun * sun + self.loss * people
        target = np.full(len(hours), 25.0 if self.cools else 21.0)
        if habit == "setback":
            target -= sign * 3 * ((hours % 24 < 6) | (hours % 24 >= 23))
        if habit == "planned":
            target += rng.integers(-1, 2, days * 6)[(hours // 4).astype(int)]
        leak = np.full(len(hours), self.loss)
        for at in rng.integers(0, len(hours), windows):
            leak[at : at + rng.integers(4, 18)] *= 6
        milder = 30 - outdoor if self.cools else outdoor - 7
        cop = self.cop + self.cop_per_kelvin * milder
        air = floor = float(target[0])
        share, rows = 0.0, []
        for out, free, wish, loses, gain in np.column_stack(
            [outdoor, gains, target, leak, cop]
        ).tolist():
            lack = sign * (wish - air)
            if self.modulates:
                share = min(max(0.4 + 1.5 * lack, 0), 1)
            elif abs(lack) > 0.3:
                share = float(lack > 0)
            rows.append((air, share * self.power))
            to_floor = self.coupling * (air - floor)
            heat = sign * rows[-1][1] * gain
            to_floor += heat * self.heats_floor
            air += (heat + free - loses * (air - out) - to_floor) / self.air * TICK / 60
            floor += to_floor / self.floor * TICK / 60
        indoor, watts = np.array(rows).T
        indoor = (indoor + rng.normal(0, 0.03, len(hours))).round(1)
        return RoomSeries(
            indoor=indoor.repeat(TICK),
            outdoor=outdoor.round(1).repeat(TICK),
            set_point=target.repeat(TICK),
            heating=watts.repeat(TICK) * (not self.cools),
            cooling=watts.repeat(TICK) * self.cools,
        )


def _stretches(rng, minutes, count, hours):
    for at in rng.integers(0, len(minutes), count):
        yield slice(at, at + int(rng.uniform(*hours) * 60))


def gaps(rng, minutes):
    for values in (minutes.indoor, minutes.outdoor, minutes.heating):
        for part in _stretches(rng, minutes, 4, (0.2, 10)):
            values[part] = np.nan


def spikes(rng, minutes):
    for values, size in ((minutes.indoor, 15), (minutes.outdoor, 30)):
        for part in _stretches(rng, minutes, 15, (0.05, 0.5)):
            values[part] += rng.uniform(-size, size)
    for part in _stretches(rng, minutes, 10, (0.05, 0.3)):
        minutes.heating[part] = 3 * minutes.heating.max(
            where=minutes.heating < 15e3, initial=0
        )


def stuck_indoors(rng, minutes):
    for part in _stretches(rng, minutes, 2, (10, 70)):
        minutes.indoor[part] = minutes.indoor[part][0]


def stuck_outdoors(rng, minutes):
    for part in _stretches(rng, minutes, 2, (10, 70)):
        minutes.outdoor[part] = minutes.outdoor[part][0]


def stuck_power(rng, minutes):
    for part in _stretches(rng, minutes, 2, (10, 70)):
        minutes.heating[part] = minutes.heating[part][0]


def whole_degrees(rng, minutes):
    minutes.indoor[:] = minutes.indoor.round()


def hot_water_too(rng, minutes):
    """The sensor also counts an hour a day in which the heat pump fills a tank."""
    most = minutes.heating.max()
    for part in _stretches(rng, minutes, len(minutes) // 1440, (0.7, 1.3)):
        minutes.heating[part] += 0.7 * most


def another_devices_power(rng, minutes):
    minutes.heating[:] = np.roll(minutes.heating[::-1], rng.integers(1440))


FAULTS = (
    gaps,
    spikes,
    stuck_indoors,
    stuck_outdoors,
    stuck_power,
    whole_degrees,
    hot_water_too,
    another_devices_power,
)
