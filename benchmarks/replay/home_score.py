"""Scores a home with every kind against the same loads, each planned on its own."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any, ClassVar

import numpy as np

from .battery_device import SimulatedBattery
from .devices import Hardware, SimulatedCar, SimulatedTank
from .dishwasher_device import PROGRAMME_KWH, SimulatedDishwasher
from .home import SimulatedHome
from .room_device import SimulatedRoom
from .room_score import is_out_of_band
from .scores import money, share
from .series import MINUTE


@dataclass(frozen=True)
class HomeScore:
    """It has no target: the rows are to be compared."""

    HEADER: ClassVar = (
        *("Bill (unplanned)", "Saved", "Its sensors say"),
        *("Minutes over the limit (unplanned)", "Energy over it (unplanned)"),
        *("Car's energy", "Water drawn cold", "Out of band", "Dishes done"),
    )

    bill: float
    baseline_bill: float
    claimed: float
    over: tuple[float, float]  # minutes and kWh
    baseline_over: tuple[float, float]
    charged: float  # a share of the baseline's
    cold_litres: float
    out_of_band: float
    washes: int
    wanted_washes: int

    def cells(self) -> list[str]:
        """Return its row."""
        return [
            f"{money(self.bill)} ({money(self.baseline_bill)})",
            *map(money, (self.baseline_bill - self.bill, self.claimed)),
            f"{self.over[0]:.0f} ({self.baseline_over[0]:.0f})",
            f"{self.over[1]:.1f} kWh ({self.baseline_over[1]:.1f} kWh)",
            share(self.charged, 1),
            f"{self.cold_litres:.0f} L",
            share(self.out_of_band, 1, 1),
            f"{self.washes} of {self.wanted_washes}",
        ]


def score_home(
    home: SimulatedHome, run: SimulatedHome, claimed: float, limit: float
) -> HomeScore:
    """Compare a run with the same home left alone, whose breaker never trips."""
    installed = home.left_alone(home.installed)
    baseline = installed.left_alone()
    lacking = sum(
        _held_kwh(usual, home.ends) - _held_kwh(device, home.ends)
        for usual, device in zip(baseline.devices, run.devices, strict=True)
    )
    mean_price = home.prices.over(run.seconds).mean()

    def gained(
        kind: type[Hardware], count: Callable[[Any], float]
    ) -> tuple[float, float]:
        first, usual, last = (
            count(_only(kind, each)) for each in (installed, baseline, run)
        )
        return last - first, usual - first

    charged, wanted = gained(SimulatedCar, lambda car: _held_kwh(car, home.ends))
    airs = np.array(_only(SimulatedRoom, run).airs[-len(run.log) :])
    return HomeScore(
        float(run.bill + lacking * mean_price),
        baseline.bill,
        claimed,
        _over(run, limit),
        _over(baseline, limit),
        charged / wanted,
        gained(SimulatedTank, lambda tank: float(tank.water.cold_litres[0]))[0],
        float(is_out_of_band(airs).mean()),
        *gained(SimulatedDishwasher, lambda machine: len(machine.starts)),
    )


def _only[T: Hardware](kind: type[T], home: SimulatedHome) -> T:
    (device,) = (each for each in home.devices if isinstance(each, kind))
    return device


def _over(home: SimulatedHome, limit: float) -> tuple[float, float]:
    excess = np.maximum(np.sum(home.log, axis=1) - limit, 0)
    seconds = home.step_seconds
    return np.count_nonzero(excess) * seconds / MINUTE, excess.sum() * seconds / 3.6e6


def _held_kwh(device: Hardware, now: int) -> float:
    """Return the electricity that a device has stored, or turned into its service."""
    match device:
        case SimulatedBattery(inverter=inverter):
            return inverter.level * inverter.build.capacity / 100
        case SimulatedCar(deliveries=deliveries, build=build):
            return sum(each.percent for each in deliveries) * build.capacity / 100
        case SimulatedTank(water=water):
            return float((water.tapped_kwh + water.stored_kwh)[0])
        case SimulatedRoom(house=house, weather=weather):
            return house.stored_kwh / house.build.cop(weather.degrees.at(now))
        case SimulatedDishwasher(starts=starts):
            return len(starts) * PROGRAMME_KWH
    return 0.0
