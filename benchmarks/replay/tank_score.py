"""Scores a tank against always on, and against hindsight."""

from dataclasses import dataclass
from typing import ClassVar

import numpy as np

from ..measuring import verdict
from .devices import SimulatedTank
from .home import SimulatedHome
from .physics.tank import Water
from .scores import commands_a_day, money, share
from .series import MINUTE

LEAST_OF_HINDSIGHT = 0.8
MOST_MORE_COLD = 0.005
MOST_COMMANDS = 12

DECISION_MINUTES = 10
HEAT_CLASSES = 150  # of the search, from an empty tank to a full one
COLD_LITRE_PRICE = 1.0  # far above what any litre costs to heat


@dataclass(frozen=True)
class TankScore:
    """Money is over the whole case."""

    HEADER: ClassVar = (
        *("Always on", "Hindsight saves", "Saved", "Its sensor says"),
        *("Of hindsight", "Cold (always on)", "Commands a day (most)", "Target"),
    )

    baseline_cost: float
    possible: float
    saved: float
    claimed: float
    cold: float  # shares of the water
    baseline_cold: float
    commands: float
    most_commands: int

    @property
    def is_met(self) -> bool:
        """Whether all three targets hold."""
        return (
            self.saved >= LEAST_OF_HINDSIGHT * self.possible
            and self.cold - self.baseline_cold <= MOST_MORE_COLD
            and self.commands <= MOST_COMMANDS
        )

    def cells(self) -> list[str]:
        """Return its row."""
        return [
            *map(money, (self.baseline_cost, self.possible, self.saved, self.claimed)),
            share(self.saved, self.possible),
            f"{self.cold * 100:.2f} % ({self.baseline_cold * 100:.2f} %)",
            f"{self.commands:.1f} ({self.most_commands})",
            verdict("80 %, +0.5 %, 12", self.is_met),
        ]


def score_tank(
    home: SimulatedHome, run: SimulatedHome, claimed: float, index: int = 0
) -> TankScore:
    """Compare a run with the same home left alone."""
    installed = home.left_alone(home.installed)
    baseline = installed.left_alone()
    first, usual, tank = (each.devices[index] for each in (installed, baseline, run))
    assert isinstance(first, SimulatedTank)
    prices = home.prices.over(run.seconds)
    baseline_cost = float(baseline.kwh(index) @ prices)
    usual_price = baseline_cost / baseline.kwh(index).sum()

    def saving(water: Water, cost: np.ndarray | float) -> np.ndarray:
        # Heat that the taps or the tank lack is bought as always on would buy it.
        lacking = _heat(usual.water) - _heat(water)
        return baseline_cost - cost - np.maximum(lacking, 0) * usual_price

    minutes = np.arange(home.installed, home.ends, MINUTE)
    litres = first.litres_a_minute.over(minutes)
    ends, costs = search(first.water, litres, home.prices.over(minutes), usual_price)
    serves = ends.cold_litres <= max(usual.water.cold_litres, ends.cold_litres.min())
    cold, usual_cold = (
        float((each.water.cold_litres - first.water.cold_litres)[0] / litres.sum())
        for each in (tank, usual)
    )
    return TankScore(
        baseline_cost,
        float(saving(ends, costs)[serves].max()),
        float(saving(tank.water, run.kwh(index) @ prices)[0]),
        claimed,
        cold,
        usual_cold,
        *commands_a_day(tank.commands, home.installed, home.ends),
    )


def search(
    water: Water, litres: np.ndarray, prices: np.ndarray, heat_price: float
) -> tuple[Water, np.ndarray]:
    """Return the ends and costs of the best schedules, for draws and prices by minute.

    Every schedule is tried on and off, and the best for each amount of heat goes on.
    """
    costs = np.zeros(1)
    class_kwh = Water.hot(water.build).stored_kwh[0] / HEAT_CLASSES
    for start in range(0, len(litres), DECISION_MINUTES):
        twice = np.tile(np.arange(len(costs)), 2)
        powered = np.arange(len(twice)) < len(costs)
        water, costs = water.rows(twice), costs[twice]
        for minute in range(start, min(start + DECISION_MINUTES, len(litres))):
            watts = water.step(MINUTE, powered, litres[minute])
            costs += watts * (prices[minute] / 60_000)
        burden = costs + COLD_LITRE_PRICE * water.cold_litres
        burden -= heat_price * water.tapped_kwh + prices.min() * water.stored_kwh
        order = np.argsort(burden, kind="stable")
        # An open thermostat cannot be made to heat, so it is a state of its own.
        classes = (water.stored_kwh // class_kwh) * 2 + water.calling
        kept = order[np.unique(classes[order], return_index=True)[1]]
        water, costs = water.rows(kept), costs[kept]
    return water, costs


def _heat(water: Water) -> np.ndarray:
    return water.tapped_kwh + water.stored_kwh
