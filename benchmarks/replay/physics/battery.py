"""A home battery and its inverter. Powers are W at the meter, positive when charging.

Levels are in percent and times in seconds. Arrays stand for alternative batteries.
"""

from dataclasses import dataclass, field
from typing import Literal

import numpy as np

STANDBY_WATTS = 10.0  # from the house, whatever it does
RUNNING_WATTS = 15.0  # lost while it converts
LINEAR_LOSS = 0.025  # of the power
SQUARE_LOSS = 0.025  # of the power, at the rated power
DEAD_WATTS = 30.0  # under which it does not convert
TAPER_FROM = 90.0  # %
TAPER_FLOOR = 0.25  # of the rated power, when full
MODE_SECONDS = 15.0  # until a command takes effect
FOLLOW_SECONDS = 2.0  # until it has answered a change in the house

type Amount = float | np.ndarray
type InverterMode = Literal["normal", "hold", "charge", "export"]


@dataclass(frozen=True)
class BatteryBuild:
    """What a battery is made of."""

    capacity: float  # kWh
    charge_watts: float
    discharge_watts: float
    floor: float = 5.0  # %, the inverter's own

    def flow(self, level: Amount, asked: Amount, seconds: float) -> tuple[Amount, ...]:
        """Return the level after a while, and the mean power without the standby."""
        room = (100 - level) / (100 - TAPER_FROM)
        taper = np.minimum(TAPER_FLOOR + (1 - TAPER_FLOOR) * room, 1)
        watts = np.minimum(asked, self.charge_watts * taper)
        watts = np.maximum(watts, -self.discharge_watts)
        size, rated = abs(watts), max(self.charge_watts, self.discharge_watts)
        loss = RUNNING_WATTS + size * (LINEAR_LOSS + SQUARE_LOSS * size / rated)
        gain = (watts - loss) * seconds / 36_000 / self.capacity
        gain = gain * (size >= DEAD_WATTS)
        after = np.maximum(np.minimum(level + gain, 100), np.minimum(level, self.floor))
        return after, watts * (after - level) / (gain + (gain == 0))


def asked_in(mode: InverterMode, power: Amount, house: Amount) -> Amount:
    """Return what a mode asks of the battery, while the rest draws `house` W net."""
    if mode == "normal":
        return -house
    if mode == "export":
        return -np.maximum(power, house)
    return np.maximum(-house, power if mode == "charge" else 0)


@dataclass
class Inverter:
    """It follows the house, or keeps the last mode that it was given, for ever."""

    build: BatteryBuild
    level: float = 50.0
    mode: InverterMode = "normal"
    power: float = 0.0  # of a charge or an export
    _house: float = 0.0
    _coming: list[tuple[float, InverterMode, float]] = field(default_factory=list)

    def command(self, mode: InverterMode, power: float, now: float) -> None:
        """Take a mode, which starts a little later."""
        self._coming.append((now + MODE_SECONDS, mode, power))

    def step(self, now: float, seconds: float, house: float) -> float:
        """Live through the seconds that end now, and return its power with standby."""
        while self._coming and self._coming[0][0] <= now - seconds / 2:
            _, self.mode, self.power = self._coming.pop(0)
        late = min(FOLLOW_SECONDS / seconds, 1)
        sensed = house + late * (self._house - house) + STANDBY_WATTS
        self._house = house
        asked = asked_in(self.mode, self.power, sensed)
        level, watts = self.build.flow(self.level, asked, seconds)
        self.level = float(level)
        return float(watts) + STANDBY_WATTS
