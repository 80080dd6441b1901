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
            net = sign * rows[-1][1] * gain + free - loses * (air - out) - to_floor
            air += net / self.air * TICK / 60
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
