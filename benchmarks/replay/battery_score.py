"""Scores a battery against following the house, hindsight, and a night timer."""

from dataclasses import dataclass
from itertools import product
from typing import ClassVar

import numpy as np

from ..measuring import verdict
from .battery_device import SimulatedBattery
from .home import SimulatedHome
from .physics.battery import STANDBY_WATTS, BatteryBuild, asked_in
from .scores import commands_a_day, money, share
from .series import DAY, MINUTE, are_weekdays, local_hours

LEAST_OF_HINDSIGHT = 0.9
MOST_WRITES = 12

DECISION = 10 * MINUTE
LEVELS = np.linspace(0, 100, 401)
CHARGE_SHARES = np.linspace(0, 1, 13)  # of the rated power; 0 holds
CHEAP_AFTERNOON = range(14, 18)  # hours, in which a timer may hold as well
AFTERWARDS = 2 * DAY  # over which the last level is valued


@dataclass(frozen=True)
class BatteryScore:
    """Money is over the whole case."""

    HEADER: ClassVar = (
        *("Following the house", "Hindsight saves", "Saved", "Its sensor says"),
        *("Of hindsight", "Night timer", "Writes a day (most)", "Target"),
    )

    baseline_cost: float
    possible: float
    saved: float
    claimed: float
    timer_saved: float
    writes: float
    most_writes: int

    @property
    def is_met(self) -> bool:
        """Whether both targets hold, and the timer is beaten."""
        return (
            self.saved >= LEAST_OF_HINDSIGHT * self.possible
            and self.saved > self.timer_saved
            and self.writes <= MOST_WRITES
        )

    def cells(self) -> list[str]:
        """Return its row."""
        return [
            *map(money, (self.baseline_cost, self.possible, self.saved, self.claimed)),
            share(self.saved, self.possible),
            share(self.timer_saved, self.possible),
            f"{self.writes:.1f} ({self.most_writes})",
            verdict("90 %, the timer, 12", self.is_met),
        ]


@dataclass(frozen=True)
class KnownDays:
    """A home's load and prices for each decision, to the end and some days beyond."""

    build: BatteryBuild
    house: np.ndarray  # W net, with the battery's standby
    prices: np.ndarray
    export_price: float

    def take(
        self, place: int, level: np.ndarray, asked: np.ndarray
    ) -> tuple[np.ndarray, np.ndarray]:
        """Return the levels after one decision, and what the home pays meanwhile."""
        after, watts = self.build.flow(level, asked, DECISION)
        kwh = (self.house[place] + watts) * DECISION / 3.6e6
        return after, kwh * np.where(kwh > 0, self.prices[place], self.export_price)

    def least_bills(self, places: range, afterwards: np.ndarray) -> np.ndarray:
        """Return the least that is still to pay from each of `LEVELS`."""
        powers = CHARGE_SHARES * self.build.charge_watts
        for place in reversed(places):
            house = self.house[place]
            asked = np.append(asked_in("charge", powers, house), [-house, -house / 2])
            after, cost = self.take(place, LEVELS, asked[:, None])
            afterwards = (cost + np.interp(after, LEVELS, afterwards)).min(axis=0)
        return afterwards

    def timer_bills(
        self, seconds: np.ndarray, first: float, afterwards: np.ndarray
    ) -> np.ndarray:
        """Return the bill with no timer, and then with each night timer."""
        releases = (2, 4, 6, 7, 8, 9, 10, 17, 18)
        choices = product(range(5), range(2, 9), releases, CHARGE_SHARES[2::2])
        nights = [(0, 0, 0, 0), *(c for c in choices if c[0] < c[1] <= c[2])]
        timers = [(*each, a, b) for each in nights for a in (0, 1) for b in (0, 1)]
        starts, stops, ends, shares, weekends, afternoons = np.array(timers).T
        level, bills = np.full(len(timers), first), np.zeros(len(timers))
        times = zip(local_hours(seconds), are_weekdays(seconds), strict=True)
        for place, (hour, is_weekday) in enumerate(times):
            power = shares * self.build.charge_watts * (hour < stops)
            is_timed = (starts <= hour) & (hour < ends)
            is_timed |= (afternoons > 0) & (hour in CHEAP_AFTERNOON)
            is_timed &= (weekends > 0) | is_weekday
            house = self.house[place]
            asked = np.where(is_timed, asked_in("charge", power, house), -house)
            level, cost = self.take(place, level, asked)
            bills += cost
        return bills + np.interp(level, LEVELS, afterwards)


def score_battery(
    home: SimulatedHome, run: SimulatedHome, claimed: float
) -> BatteryScore:
    """Compare a run with the same home left alone. The battery is its last device."""
    installed = home.left_alone(home.installed)
    baseline = installed.left_alone()
    longer = baseline.left_alone(home.ends + AFTERWARDS)
    first, battery = installed.devices[-1], run.devices[-1]
    assert isinstance(first, SimulatedBattery)
    steps = DECISION // home.step_seconds
    house = np.sum(longer.log, axis=1) - longer.watts(-1) + STANDBY_WATTS
    known = KnownDays(
        first.inverter.build,
        house.reshape(-1, steps).mean(axis=1),
        home.prices.over(longer.seconds[::steps]),
        home.export_price,
    )
    seconds = run.seconds[::steps]
    beyond = range(len(seconds), len(known.house))
    afterwards = known.least_bills(beyond, np.zeros(len(LEVELS)))

    def bill(lived: SimulatedHome) -> float:
        level = lived.devices[-1].inverter.level
        return lived.bill + float(np.interp(level, LEVELS, afterwards))

    least = known.least_bills(range(len(seconds)), afterwards)
    timed = known.timer_bills(seconds, first.inverter.level, afterwards)
    return BatteryScore(
        baseline.bill,
        float(timed[0] - np.interp(first.inverter.level, LEVELS, least)),
        bill(baseline) - bill(run),
        claimed,
        float(timed[0] - timed.min()),
        *commands_a_day(battery.commands, home.installed, home.ends),
    )
