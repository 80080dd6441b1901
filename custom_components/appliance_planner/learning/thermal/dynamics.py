"""A house of light air and a heavy floor, whose heat may arrive late.

    heat + gains = loss * (in - out) + air * d(in)/dt + coupling * (in - floor)

The floor follows the air, and is not measured. Units are W, K and hours.
"""

from dataclasses import dataclass

import numpy as np

from ...notation.wallclock import Floats
from .log import STEP_MINUTES, STEPS_A_DAY, RoomSeries
from .model import efficiency_at

STEP_HOURS = STEP_MINUTES / 60
AHEAD_STEPS = 6 * 60 // STEP_MINUTES
STORING_HOURS = 4.0  # how long a plan typically holds a room above its wish


@dataclass(frozen=True, slots=True, kw_only=True)
class HouseForm:
    """The part of a house's equation that is chosen, and not solved for."""

    cools: bool
    slope: float
    floor_hours: float
    lag_hours: float  # of radiators or a heated floor

    def heat(self, series: RoomSeries) -> Floats:
        """Return the W that reach the air in each step; negative when cooling."""
        watts = -series.cooling if self.cools else series.heating
        made = watts * efficiency_at(series.outdoor, self.slope, cools=self.cools)
        return lagged(made, self.lag_hours)


@dataclass(frozen=True, slots=True, kw_only=True)
class HouseDynamics:
    """A fitted equation."""

    form: HouseForm
    loss: float  # W/K
    air: float  # Wh/K
    coupling: float  # W/K between air and floor
    gains: float  # W, over the day
    waves: tuple[float, ...]  # W of `daily_waves` on top

    @property
    def mass(self) -> float:
        """The kWh that the house takes up while the air is held 1 K higher."""
        hours = self.form.floor_hours
        floor = self.coupling * hours * -np.expm1(-STORING_HOURS / hours)
        return float(self.air + floor) / 1000

    def predict(self, series: RoomSeries, first: int) -> Floats:
        """Return the temperature six hours after each step, given power and weather.

        `first` is the series' first step since the epoch.
        """
        free = self.gains + daily_waves(first, len(series)) @ self.waves
        drive = between(self.form.heat(series) + free + self.loss * series.outdoor)
        drive = np.append(drive, np.full(AHEAD_STEPS, np.nan))
        indoor, floor = series.indoor, lagged(series.indoor, self.form.floor_hours)
        leak = self.loss + self.coupling
        # Air that is lighter than this settles within a step.
        inertia = max(self.air / STEP_HOURS - leak / 2, 0)
        pull = -np.expm1(-STEP_HOURS / self.form.floor_hours)
        for ahead in range(1, AHEAD_STEPS + 1):
            taken = drive[ahead : ahead + len(series)] + self.coupling * floor
            indoor = (inertia * indoor + taken) / (inertia + leak)
            floor = floor + pull * (indoor - floor)
        return indoor


def six_hours_later(values: Floats) -> Floats:
    """Return what a prediction from each step is to be compared with."""
    return np.append(values, np.full(AHEAD_STEPS, np.nan))[AHEAD_STEPS:]


def between(values: Floats) -> Floats:
    """Return the mean of each step and the one before."""
    return np.append(np.nan, (values[1:] + values[:-1]) / 2)


def lagged(values: Floats, hours: float) -> Floats:
    """Return what follows the values with a time constant; NaN after a long gap."""
    if not hours:
        return values
    weights = np.exp(-np.arange(round(5 * hours / STEP_HOURS)) * STEP_HOURS / hours)
    is_known = np.isfinite(values)
    total = np.convolve(np.where(is_known, values, 0), weights)[: len(values)]
    cover = np.convolve(is_known, weights)[: len(values)]
    return np.asarray(total / np.where(cover > 0.6 * weights.sum(), cover, np.nan))


def daily_waves(first: int, count: int) -> Floats:
    """Return the sines and cosines of one and two waves a day, for each step."""
    angles = np.outer(first + np.arange(count), [1, 2]) * 2 * np.pi / STEPS_A_DAY
    return np.hstack([np.sin(angles), np.cos(angles)])
