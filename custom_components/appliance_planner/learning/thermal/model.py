"""A room as one store of heat, which is what the planner takes.

Only electricity is measured, so heat has no scale of its own. It is counted in
the electricity that moves it on a reference day: 7 °C outdoors, or 30 for cooling.
"""

from dataclasses import dataclass
from enum import StrEnum, auto

import numpy as np

from ...notation.wallclock import Floats

HEATING_REFERENCE = 7.0  # °C outdoors
COOLING_REFERENCE = 30.0
# The share of efficiency that each K of harsher weather costs.
MILD_SLOPE = 0.015
PUMP_SLOPE = 0.028
# The K between indoors and outdoors that a device is taken to be sized for.
SIZED_FOR_KELVIN = 35.0
DEFAULT_HOURS = 25.0  # mass over loss: that of a light house
DEFAULT_FREE_KELVIN = 3.0  # by which people, appliances and the sun warm a room


class HeatSource(StrEnum):
    """What the efficiency's dependence on the weather says of the device."""

    UNKNOWN = auto()
    RESISTIVE = auto()
    HEAT_PUMP = auto()


@dataclass(frozen=True, slots=True, kw_only=True)
class ThermalModel:
    """mass * d(indoor)/dt = sign * efficiency * power + gains - loss * (in - out)."""

    cools: bool = False
    loss: float  # W/K
    mass: float  # kWh/K, as much of it as takes part within some hours
    gains: float  # W that come free
    slope: float = MILD_SLOPE
    source: HeatSource = HeatSource.UNKNOWN
    loss_is_measured: bool = False  # else it follows from the typed power
    is_trusted: bool = False  # the mass is fitted too, and predicted held-out hours

    def __post_init__(self) -> None:
        if min(self.loss, self.mass) <= 0:
            raise ValueError("loss and mass must be positive")

    @property
    def sign(self) -> float:
        """Which way power moves the temperature."""
        return -1.0 if self.cools else 1.0

    @property
    def hours(self) -> float:
        """The time constant."""
        return 1000 * self.mass / self.loss

    @property
    def loss_per_hour(self) -> float:
        """The share of a store's level that an hour takes."""
        return float(-np.expm1(-1 / self.hours))

    def efficiency(self, outdoor: Floats) -> Floats:
        """Return the W of heat that a W of electricity moves. It is positive."""
        return efficiency_at(outdoor, self.slope, cools=self.cools)

    def level(self, indoor: Floats | float, empty: float) -> Floats:
        """Return the kWh of a store whose level is 0 at `empty` °C."""
        return np.asarray(self.sign * self.mass * (indoor - empty))

    def celsius(self, level: Floats | float, empty: float) -> Floats:
        """Return the temperature at a level of that store."""
        return np.asarray(empty + self.sign * level / self.mass)

    def draw(self, outdoor: Floats, empty: float) -> Floats:
        """Return the W that leave that store at level 0. They may be negative."""
        return self.sign * (self.loss * (empty - outdoor) - self.gains)

    def holding_power(self, outdoor: Floats, indoor: float) -> Floats:
        """Return the W of electricity that keep a temperature."""
        return np.asarray(self.draw(outdoor, indoor).clip(0) / self.efficiency(outdoor))


def efficiency_at(outdoor: Floats, slope: float, *, cools: bool) -> Floats:
    """Return the efficiency, as a multiple of that on the reference day."""
    milder = COOLING_REFERENCE - outdoor if cools else outdoor - HEATING_REFERENCE
    return np.asarray(np.exp(slope * np.clip(milder, -30, 12)))


def default_model(power: float, *, cools: bool) -> ThermalModel:
    """Return what to assume of a room whose device draws so many W at most."""
    loss = max(power, 1.0) / SIZED_FOR_KELVIN
    return ThermalModel(
        cools=cools,
        loss=loss,
        mass=loss * DEFAULT_HOURS / 1000,
        gains=loss * DEFAULT_FREE_KELVIN,
        slope=PUMP_SLOPE if cools else MILD_SLOPE,
        source=HeatSource.HEAT_PUMP if cools else HeatSource.UNKNOWN,
    )
