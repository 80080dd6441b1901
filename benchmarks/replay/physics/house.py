"""A house of air and a heavy floor, its heat pump and its thermostat.

Temperatures are in °C and times in seconds. Arrays stand for alternative houses.
"""

from dataclasses import dataclass
from typing import Self

import numpy as np

JOULES_PER_KWH = 3.6e6
SUN_ON_FLOOR = 0.6  # the share of the sun that the floor takes
STANDBY_WATTS = 15.0
COMPRESSOR_SECONDS = 300.0  # the lag of the heat behind the power
SENSOR_SECONDS = 300.0  # the lag of the thermostat's thermometer
PROPORTIONAL_KELVINS = 1.0  # the error that alone asks for full power
INTEGRAL_SECONDS = 3600.0
LEAST_SHARE = 0.2  # of the full power, under which a modulating pump stops
LONGEST_STEP = 300.0

type Amount = float | np.ndarray


@dataclass(frozen=True)
class HouseBuild:
    """What a house and its heating are made of."""

    loss: float  # W/K, from the air to outdoors
    air: float  # kWh/K, with furniture and plaster
    floor: float  # kWh/K
    coupling: float  # W/K, between the two
    watts: float  # the most that the heat pump draws
    into_floor: float = 0.0  # the share of its heat
    hysteresis: float | None = None  # K each way; None if it modulates
    windows: float = 3.0  # m², times the irradiance on the ground
    cop_at_7: float = 3.5

    def cop(self, outdoors: float) -> float:
        """Return the heat for a unit of electricity."""
        return max(1.0, self.cop_at_7 * (1 + 0.026 * (min(outdoors, 20) - 7)))


@dataclass
class House:
    """The heat in a house, and the state of its heating."""

    build: HouseBuild
    air: Amount
    floor: Amount
    sensed: Amount  # by the thermostat
    running: Amount = 0.0  # the share of the full power
    _integral: Amount = 0.0
    _heat: Amount = 0.0  # W

    @classmethod
    def at(cls, build: HouseBuild, degrees: float) -> Self:
        """Return one that is equally warm throughout."""
        return cls(build, degrees, degrees, degrees)

    @property
    def stored_kwh(self) -> Amount:
        """The heat above 0 °C."""
        return self.air * self.build.air + self.floor * self.build.floor

    def step(
        self,
        seconds: float,
        set_point: Amount,
        outdoors: float,
        irradiance: float = 0.0,
        gains: float = 0.0,
    ) -> Amount:
        """Let time pass, with W/m² of sun and W of inner gains. Return the W drawn."""
        if seconds > LONGEST_STEP:
            half = seconds / 2, set_point, outdoors, irradiance, gains
            return (self.step(*half) + self.step(*half)) / 2
        build = self.build
        self._regulate(set_point - self.sensed, seconds)
        watts = self.running * build.watts
        made = watts * build.cop(outdoors)
        self._heat = self._heat + (made - self._heat) * seconds / COMPRESSOR_SECONDS
        sun = irradiance * build.windows
        to_floor = self._heat * build.into_floor + sun * SUN_ON_FLOOR
        to_floor = to_floor + build.coupling * (self.air - self.floor)
        net = self._heat + sun + gains - build.loss * (self.air - outdoors)
        kwh = seconds / JOULES_PER_KWH
        self.air = self.air + (net - to_floor) * (kwh / build.air)
        self.floor = self.floor + to_floor * (kwh / build.floor)
        self.sensed = self.sensed + (self.air - self.sensed) * seconds / SENSOR_SECONDS
        return watts + STANDBY_WATTS

    def _regulate(self, error: Amount, seconds: float) -> None:
        is_on = self.running > 0
        if (hysteresis := self.build.hysteresis) is not None:
            self.running = 1.0 * (error > hysteresis * (1 - 2 * is_on))
            return
        push = error / PROPORTIONAL_KELVINS
        asked = push + self._integral
        # The integral rests while the pump can do no more, and no less.
        is_free = (asked > 0) & (asked < 1)
        self._integral = self._integral + is_free * push * seconds / INTEGRAL_SECONDS
        runs = asked > LEAST_SHARE * (1 - 0.75 * is_on)
        self.running = runs * np.minimum(np.maximum(asked, LEAST_SHARE), 1)
