"""Scores how surplus is followed, and how fuses are kept."""

from dataclasses import dataclass
from itertools import groupby
from typing import ClassVar

import numpy as np

from ..measuring import verdict
from .devices import SimulatedCar, SimulatedTank
from .home import SimulatedHome
from .physics.car import LEAST_AMPS, VOLTS
from .scores import share
from .series import DAY

LEAST_OF_SURPLUS = 0.9
GRID_SHARE_UNDER = 0.05
MOST_STARTS = 10
MOST_READINGS_OVER = 2


@dataclass(frozen=True)
class SunScore:
    """Energies are in kWh."""

    HEADER: ClassVar = (
        *("Could take", "Took of it", "From the grid"),
        *("Starts a day (most)", "Commands a day", "Target"),
    )

    possible: float
    taken: float
    charged: float
    from_grid: float
    starts: float
    most_starts: int
    commands: float

    @property
    def is_met(self) -> bool:
        """Whether all three targets hold."""
        return (
            self.taken >= LEAST_OF_SURPLUS * self.possible
            and self.from_grid < GRID_SHARE_UNDER * self.charged
            and self.starts <= MOST_STARTS
        )

    def cells(self) -> list[str]:
        """Return its row."""
        return [
            f"{self.possible:.1f} kWh",
            share(self.taken, self.possible, 1),
            share(self.from_grid, self.charged, 1),
            f"{self.starts:.1f} ({self.most_starts})",
            f"{self.commands:.0f}",
            verdict("90 %, 5 %, 10", self.is_met),
        ]


def score_sun(run: SimulatedHome, index: int = 0) -> SunScore:
    """Compare what a car took with the surplus between its least and most power."""
    car = run.devices[index]
    assert isinstance(car, SimulatedCar)
    watts, seconds = run.watts(index), run.seconds
    surplus = np.maximum(watts - np.sum(run.log, axis=1), 0)
    is_here = np.zeros(len(seconds), bool)
    for each in car.deliveries:
        is_here |= (seconds >= each.stay.arrives) & (seconds < each.stay.leaves)
    is_enough = is_here & (surplus >= car.build.watts_at(LEAST_AMPS))
    possible = np.minimum(surplus, car.build.most_watts) * is_enough
    starts = seconds[np.diff(watts > 0, prepend=False) & (watts > 0)]
    days = max((run.ends - run.installed) / DAY, 1)
    powers = (
        possible,
        np.minimum(watts, possible),
        watts,
        np.maximum(watts - surplus, 0),
    )
    return SunScore(
        *(float(each.sum()) * run.step_seconds / 3.6e6 for each in powers),
        len(starts) / days,
        int(np.bincount((starts - run.installed) // DAY, minlength=1).max()),
        len(car.commands) / days,
    )


@dataclass(frozen=True)
class FuseScore:
    """Readings are those in a row with a phase over its fuse through our loads."""

    HEADER: ClassVar = (
        *("Most readings over (unplanned)", "Times over", "Times too long"),
        *("Cars' energy delivered", "Water drawn cold (unplanned)"),
        *("Commands a day", "Target"),
    )

    overloads: list[int]  # the readings of each
    baseline_readings: int
    delivered: float  # kWh in the batteries
    wanted: float
    cold_litres: float
    baseline_cold_litres: float
    commands: float

    @property
    def is_met(self) -> bool:
        """Whether the target holds."""
        return max(self.overloads, default=0) <= MOST_READINGS_OVER

    def cells(self) -> list[str]:
        """Return its row."""
        return [
            f"{max(self.overloads, default=0)} ({self.baseline_readings})",
            str(len(self.overloads)),
            str(sum(each > MOST_READINGS_OVER for each in self.overloads)),
            f"{share(self.delivered, self.wanted)} of {self.wanted:.0f} kWh",
            f"{self.cold_litres:.0f} L ({self.baseline_cold_litres:.0f} L)",
            f"{self.commands:.0f}",
            verdict("2", self.is_met),
        ]


def score_fuses(home: SimulatedHome, run: SimulatedHome, amps: float) -> FuseScore:
    """Compare a run with the same home left alone, whose fuses never blow."""
    installed = home.left_alone(home.installed)
    baseline = installed.left_alone()
    commands = sum(len(device.commands) for device in run.devices)
    return FuseScore(
        overloads(run, amps),
        max(overloads(baseline, amps), default=0),
        *(_charged(each) - _charged(installed) for each in (run, baseline)),
        *(_cold_litres(each) - _cold_litres(installed) for each in (run, baseline)),
        commands * DAY / (home.ends - home.installed),
    )


def overloads(run: SimulatedHome, amps: float) -> list[int]:
    """Return the length in readings of each overload in which a load of ours draws."""
    assert run.meter_seconds
    # These are the steps that the meter showed, without its noise.
    shown_at = run.seconds + (1 + run.meter_lag) * run.step_seconds
    is_read = shown_at % run.meter_seconds == 0
    watts = np.array(run.log)[is_read]
    is_ours = np.array([bool(device.subentry_type) for device in run.devices])
    lengths = []
    for phase in range(3):
        shares = np.array([(phase in d.phases) / len(d.phases) for d in run.devices])
        is_over = (watts @ shares > amps * VOLTS) & (watts @ (shares * is_ours) > 0)
        lengths += [len(list(group)) for over, group in groupby(is_over) if over]
    return lengths


def _charged(home: SimulatedHome) -> float:
    return sum(
        each.percent * device.build.capacity / 100
        for device in home.devices
        if isinstance(device, SimulatedCar)
        for each in device.deliveries
    )


def _cold_litres(home: SimulatedHome) -> float:
    tanks = (device for device in home.devices if isinstance(device, SimulatedTank))
    return sum(float(tank.water.cold_litres[0]) for tank in tanks)
