"""Scores a car against charging at once, hindsight, and a fixed 07:00."""

from collections.abc import Sequence
from dataclasses import astuple, dataclass
from datetime import datetime, time, timedelta
from typing import ClassVar

import numpy as np

from ..measuring import verdict
from .devices import SimulatedCar
from .home import SimulatedHome
from .scores import money, share
from .series import ZONE

LEAST_OF_HINDSIGHT = 0.6
MOST_MISSING = 0.04
FIXED_DEADLINE = time(7)


@dataclass(frozen=True)
class CarScore:
    """Every field is a sum over the stays."""

    HEADER: ClassVar = (
        *("Stays", "At once", "Hindsight saves", "Saved", "Its sensor says"),
        *("Of hindsight", "Missing", "07:00: of hindsight, missing"),
        *("Commands a stay", "Target"),
    )

    stays: int = 0
    kwh: float = 0.0  # when it is charged at once
    baseline_cost: float = 0.0
    possible: float = 0.0
    saved: float = 0.0
    missing_kwh: float = 0.0
    fixed_saved: float = 0.0
    fixed_missing_kwh: float = 0.0
    claimed: float = 0.0
    commands: int = 0

    @classmethod
    def total(cls, scores: Sequence[CarScore]) -> CarScore:
        """Return several as one."""
        return cls(*map(sum, zip(*map(astuple, scores), strict=True)))

    @property
    def is_met(self) -> bool:
        """Whether both targets hold."""
        return (
            self.stays > 0
            and self.saved >= LEAST_OF_HINDSIGHT * self.possible
            and self.missing_kwh <= MOST_MISSING * self.kwh
        )

    def cells(self) -> list[str]:
        """Return its row."""
        fixed_missing = share(self.fixed_missing_kwh, self.kwh, 1)
        return [
            str(self.stays),
            *map(money, (self.baseline_cost, self.possible, self.saved, self.claimed)),
            share(self.saved, self.possible),
            share(self.missing_kwh, self.kwh, 1),
            f"{share(self.fixed_saved, self.possible)}, {fixed_missing}",
            f"{self.commands / max(self.stays, 1):.1f}",
            verdict("60 %, 4 %", self.is_met),
        ]


def score_car(
    home: SimulatedHome, run: SimulatedHome, claimed: float, index: int = 0
) -> CarScore:
    """Compare a run with the same home left alone, stay by stay."""
    baseline = home.left_alone()
    usual, car = baseline.devices[index], run.devices[index]
    assert isinstance(car, SimulatedCar)
    seconds, usual_kwh, kwh = run.seconds, baseline.kwh(index), run.kwh(index)
    all_prices = home.prices.over(seconds)
    step_kwh = car.build.most_watts * home.step_seconds / 3.6e6
    scores = [CarScore(claimed=claimed, commands=len(car.commands))]
    for wanted, given in zip(usual.deliveries, car.deliveries, strict=True):
        stay = wanted.stay
        if stay.arrives < home.installed or not wanted.percent:
            continue
        here = (seconds >= stay.arrives) & (seconds < stay.leaves)
        prices, need = all_prices[here], usual_kwh[here].sum()
        cost = usual_kwh[here] @ prices
        served = min(given.percent / wanted.percent, 1)
        best = _fill(np.argsort(prices, kind="stable"), need, step_kwh)
        fixed = _by_deadline(home, stay.arrives, len(prices), need, step_kwh)
        # What is missing is taken off the baseline too, so it saves nothing.
        score = CarScore(
            stays=1,
            kwh=need,
            baseline_cost=cost,
            possible=cost - best @ prices,
            saved=cost * served - kwh[here] @ prices,
            missing_kwh=need * (1 - served),
            fixed_saved=cost * fixed.sum() / need - fixed @ prices,
            fixed_missing_kwh=max(need - fixed.sum(), 0),
        )
        scores.append(score)
    return CarScore.total(scores)


def _fill(order: np.ndarray, need: float, step_kwh: float) -> np.ndarray:
    """Return the kWh of each step, when steps are used in that order."""
    kwh = np.zeros(len(order))
    kwh[order] = np.clip(need - step_kwh * np.arange(len(order)), 0, step_kwh)
    return kwh


def _by_deadline(
    home: SimulatedHome, arrives: int, steps: int, need: float, step_kwh: float
) -> np.ndarray:
    """Return the kWh of a stay's steps, under a timer for the next 07:00."""
    local = datetime.fromtimestamp(arrives, ZONE)
    day = local.date() + timedelta(days=local.time() >= FIXED_DEADLINE)
    deadline = datetime.combine(day, FIXED_DEADLINE, ZONE).timestamp()
    before = np.arange(arrives, deadline, home.step_seconds)
    cheapest = np.argsort(home.prices.over(before), kind="stable")
    order = np.concatenate([cheapest, np.arange(len(before), steps)])
    return _fill(order, need, step_kwh)[:steps]
