"""A layered hot-water tank. Rows of an array are alternative tanks, bottom first."""

from dataclasses import dataclass
from functools import cache

import numpy as np

LAYERS = 20
WATER = 4186.0  # J for a litre and a kelvin
JOULES_PER_KWH = 3.6e6
MAINS = 12.0  # °C
ROOM = 18.0
VALVE = 45.0  # what the mixing valve gives, if it can
COLD = 40.0  # at the tap
ELEMENT = 2  # its layer
THERMOSTAT = 3
STIRRED = 3  # layers, by the inlet's jet
CONDUCTION = 2.5  # W/K between layers, wall included


@dataclass(frozen=True)
class TankBuild:
    """What a tank is made of."""

    litres: float
    watts: float
    set_point: float = 65.0
    hysteresis: float = 5.0

    @property
    def loss(self) -> float:
        """W/K, which is about 1.4 kWh a day for 200 litres."""
        return 1.3 * (self.litres / 200) ** (2 / 3)

    @property
    def layer_heat(self) -> float:
        """J/K."""
        return WATER * self.litres / LAYERS


@dataclass
class Water:
    """The water in one tank or in many, and what their taps have given."""

    build: TankBuild
    degrees: np.ndarray
    calling: np.ndarray  # the thermostat is closed
    cold_litres: np.ndarray
    tapped_kwh: np.ndarray

    @classmethod
    def hot(cls, build: TankBuild) -> Water:
        """Return one tank, just heated."""
        degrees = np.full((1, LAYERS), build.set_point)
        degrees[:, :ELEMENT] = ROOM
        return cls(build, degrees, np.zeros(1, bool), np.zeros(1), np.zeros(1))

    def rows(self, index: np.ndarray) -> Water:
        """Return a copy of some of the tanks."""
        parts = self.degrees, self.calling, self.cold_litres, self.tapped_kwh
        return Water(self.build, *(part[index] for part in parts))

    @property
    def stored_kwh(self) -> np.ndarray:
        """The heat above that of the mains."""
        kelvins = (self.degrees - MAINS).sum(axis=1)
        return kelvins * self.build.layer_heat / JOULES_PER_KWH

    def step(
        self, seconds: float, powered: np.ndarray | bool, litres: float
    ) -> np.ndarray:
        """Let time pass while a tap takes `litres`, and return the elements' W."""
        build = self.build
        if litres:
            # No more than a layer may move at once.
            parts = int(litres * LAYERS / build.litres) + 1
            for _ in range(parts):
                self._tap(litres / parts)
        sensed = self.degrees[:, THERMOSTAT]
        self.calling = sensed < build.set_point - build.hysteresis * ~self.calling
        watts = build.watts * (self.calling & powered)
        if watts.any():
            self._heat(watts * seconds / build.layer_heat)
        self.degrees = ROOM + (self.degrees - ROOM) @ _standing(build, seconds)
        return watts

    def _tap(self, litres: float) -> None:
        degrees = self.degrees
        top = degrees[:, -1].copy()
        taken = litres * (VALVE - MAINS) / (np.maximum(top, VALVE) - MAINS)
        self.cold_litres = self.cold_litres + litres * (top < COLD)
        heat = taken * (top - MAINS) * WATER / JOULES_PER_KWH
        self.tapped_kwh = self.tapped_kwh + heat
        moved = (taken * LAYERS / self.build.litres)[:, None]
        degrees -= moved * np.diff(degrees, axis=1, prepend=MAINS)
        bottom = degrees[:, :STIRRED]
        bottom += moved * (bottom.mean(axis=1, keepdims=True) - bottom)

    def _heat(self, kelvins: np.ndarray) -> None:
        # Warmed water rises, and mixes with every layer that is no warmer.
        above = self.degrees[:, ELEMENT:]
        counts = np.arange(1, LAYERS - ELEMENT + 1)
        mixed = (above.cumsum(axis=1) + kelvins[:, None]) / counts
        np.maximum(above, mixed.min(axis=1, keepdims=True), out=above)


@cache
def _standing(build: TankBuild, seconds: float) -> np.ndarray:
    """Return the matrix of conduction and loss, for kelvins above the room."""
    neighbours = np.eye(LAYERS, k=1) + np.eye(LAYERS, k=-1)
    flow = CONDUCTION * (neighbours - np.diag(neighbours.sum(axis=0)))
    flow -= np.eye(LAYERS) * build.loss / LAYERS
    return np.eye(LAYERS) + flow * seconds / build.layer_heat
