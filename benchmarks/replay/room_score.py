"""Scores a room against a steady set point, a timer, and a simple price rule."""

import copy
from dataclasses import dataclass
from itertools import product
from typing import ClassVar

import numpy as np

from ..measuring import verdict
from .home import SimulatedHome
from .physics.house import Amount
from .room_device import WISH, SimulatedRoom
from .scores import commands_a_day, money, share
from .series import DAY, HOUR, local_hours

LEAST_SAVING = 0.2
MOST_COOLER = 0.2  # K
OUT_OF_BAND_UNDER = 0.01
MOST_WRITES = 24
BAND = 1.0  # K each way
RESOLUTION = 0.1  # K, the thermostat's: less than that beyond the band is not seen


@dataclass(frozen=True)
class Heated:
    """What came of one way to heat."""

    saved: float
    warmer: float  # K in the mean, than at the steady set point
    out_of_band: float  # a share of the time

    @property
    def is_comfortable(self) -> bool:
        """Whether it saves by timing alone."""
        return self.warmer >= -MOST_COOLER and self.out_of_band < OUT_OF_BAND_UNDER


@dataclass(frozen=True)
class RoomScore:
    """Money is over the whole case."""

    HEADER: ClassVar = (
        *("Steady", "Saved", "Its sensor says", "Cheaper", "Mean", "Out of band"),
        *("Timer", "Price rule: cheaper, mean, out of band"),
        *("Writes a day (most)", "Target"),
    )

    baseline_cost: float
    planned: Heated
    claimed: float
    timer_saved: float
    rule: Heated
    writes: float
    most_writes: int

    @property
    def is_met(self) -> bool:
        """Whether all four targets hold, and the timer is beaten."""
        return (
            self.planned.saved >= LEAST_SAVING * self.baseline_cost
            and self.planned.saved > self.timer_saved
            and self.planned.is_comfortable
            and self.writes <= MOST_WRITES
        )

    def cells(self) -> list[str]:
        """Return its row."""
        return [
            *map(money, (self.baseline_cost, self.planned.saved, self.claimed)),
            *self._figures(self.planned),
            share(self.timer_saved, self.baseline_cost, 1),
            ", ".join(self._figures(self.rule)),
            f"{self.writes:.1f} ({self.most_writes})",
            verdict("20 %, the timer, -0.2 K, 1 %, 24", self.is_met),
        ]

    def _figures(self, heated: Heated) -> list[str]:
        return [
            share(heated.saved, self.baseline_cost, 1),
            f"{heated.warmer:+.2f} K",
            share(heated.out_of_band, 1, 1),
        ]


def is_out_of_band(air: Amount) -> np.ndarray:
    """Tell whether the air is too far from the wish."""
    return np.abs(air - WISH) > BAND + RESOLUTION


def score_room(
    home: SimulatedHome, run: SimulatedHome, claimed: float, index: int = 0
) -> RoomScore:
    """Compare a run with the same home left alone."""
    installed = home.left_alone(home.installed)
    baseline = installed.left_alone()
    first, usual, room = (each.devices[index] for each in (installed, baseline, run))
    assert isinstance(first, SimulatedRoom)
    prices, count = home.prices.over(run.seconds), len(run.log)
    baseline_cost = float(baseline.kwh(index) @ prices)
    usual_air = np.mean(usual.airs[-count:])
    cop = usual.house.build.cop(usual.weather.degrees.at(home.ends))
    heat_price = baseline_cost / baseline.kwh(index).sum() / cop

    def heated(cost: float, stored_kwh: float, air: float, out: float) -> Heated:
        # Heat that the house lacks at the end is bought as the baseline would buy it.
        lacking = max(usual.house.stored_kwh - stored_kwh, 0)
        saved = baseline_cost - cost - lacking * heat_price
        return Heated(float(saved), float(air - usual_air), float(out))

    hours = np.arange(home.installed, home.ends, HOUR)
    offsets = np.column_stack([price_rule(home, hours), timers()[local_hours(hours)]])
    rule, *timed = map(heated, *_rivals(first, run, WISH + offsets), strict=True)
    airs = np.array(room.airs[-count:])
    cost, out = run.kwh(index) @ prices, is_out_of_band(airs).mean()
    return RoomScore(
        baseline_cost,
        heated(cost, room.house.stored_kwh, airs.mean(), out),
        claimed,
        max((each.saved for each in timed if each.is_comfortable), default=0.0),
        rule,
        *commands_a_day(room.commands, home.installed, home.ends),
    )


def price_rule(home: SimulatedHome, hours: np.ndarray) -> np.ndarray:
    """Return offsets: up in each day's cheapest third, and down in its dearest."""
    midnights = hours - local_hours(hours) * HOUR
    days = home.prices.over(midnights[:, None] + np.arange(0, DAY, HOUR))
    cheap, dear = np.quantile(days, [1 / 3, 2 / 3], axis=1)
    prices = home.prices.over(hours)
    return BAND * (1.0 * (prices <= cheap) - (prices >= dear))


def timers() -> np.ndarray:
    """Return offsets by hour and timer. Each is up at night and in the afternoon."""
    hours, columns = np.arange(24), []
    times = product((0, 2, 4), (6, 7, 8), (11, 13, 14), (16, 17, 18))
    for (a, b, c, d), up, down in product(times, (0.5, 1), (0, 0.5, 1)):
        is_up = ((a <= hours) & (hours < b)) | ((c <= hours) & (hours < d))
        column = np.where(is_up, up, -down)
        columns += [column, np.where(hours < a, 0, column)]
    return np.unique(columns, axis=0).T


def _rivals(
    room: SimulatedRoom, run: SimulatedHome, set_points: np.ndarray
) -> tuple[np.ndarray, ...]:
    """Return costs, last heats, mean airs and shares out of band. Rows are hours."""
    room, seconds = copy.deepcopy(room), run.step_seconds
    costs, airs, outs = np.zeros((3, set_points.shape[1]))
    for start in run.seconds.tolist():
        row = set_points[(start - run.installed) // HOUR]
        watts = room.heat(row, start + seconds, seconds)
        costs += watts * (run.prices.at(start) * seconds / 3.6e6)
        airs += room.house.air
        outs += is_out_of_band(room.house.air)
    return costs, room.house.stored_kwh, airs / len(run.log), outs / len(run.log)
