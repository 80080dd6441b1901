"""A car's stays at its charger, and the energy that the next is likely to take."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from datetime import tzinfo

import numpy as np

from ..notation.wallclock import DAY, Floats, Ints, to_local

HALF_LIFE_DAYS = 90.0
# A plan covers this share of the stays that had not ended with less.
COVERED_SHARE = 0.85
ARRIVAL_WIDTH_MINUTES = 180.0
ABSENCE_WIDTH = 0.7  # in the logarithm of the time away
UNLIKE_WEIGHT = 0.1
# Beyond all that is known, a car is expected to take this much of it again.
BEYOND_SHARE = 0.3
# What is assumed without history counts as this many stays.
ASSUMED_WEIGHT = 0.5


@dataclass(frozen=True, slots=True, kw_only=True)
class PastStay:
    """From plugging in to unplugging, in epoch minutes. This is stored."""

    came: int
    left: int
    was_seen_leaving: bool = True  # if not, it was there until `left` at least
    energy: float = 0.0  # kWh at the meter
    was_filled: bool = False  # if not, it would have taken `energy` at least
    watts_per_amp: float | None = None
    top_watts: float | None = None  # the most that it takes, whatever is offered
    kwh_per_point: float | None = None  # at the meter, for 1 % of its level
    stopped_at: float | None = None  # the level at which it stopped by itself
    highest_level: float | None = None


def recency(stays: Sequence[PastStay]) -> Floats:
    """Return each stay's weight. A holiday does not make the habits older."""
    left = np.array([each.left for each in stays], dtype=np.float64)
    return np.asarray(0.5 ** ((left.max(initial=0) - left) / DAY / HALF_LIFE_DAYS))


@dataclass(frozen=True, slots=True, eq=False)
class Appetite:
    """The chance that a stay takes more than each energy, in rising order of kWh."""

    energies: Floats
    beyond: Floats

    def usual(self, taken: float = 0.0) -> float:
        """Return the kWh to plan for in all, for a car that is not full after some."""
        passed = int(np.searchsorted(self.energies, taken, "right"))
        chance = self.beyond[passed - 1] if passed else 1.0
        covers = self.beyond[passed:] <= chance * (1 - COVERED_SHARE)
        if covers.any():
            return float(self.energies[passed + int(covers.argmax())])
        return max(taken, float(self.energies[-1])) * (1 + BEYOND_SHARE)


def appetite_of(
    stays: Sequence[PastStay], came: int, zone: tzinfo, assumed: float
) -> Appetite:
    """Return what stays like one from that minute took, by Kaplan and Meier's method.

    A stay that was cut short only says that the car would have taken more.
    """
    energies = np.array([*(each.energy for each in stays), assumed])
    filled = np.array([*(each.was_filled for each in stays), True])
    weights = np.append(recency(stays) * _likeness(stays, came, zone), ASSUMED_WEIGHT)
    order = np.lexsort((~filled, energies))
    still_hungry = np.cumsum(weights[order][::-1])[::-1]
    ending = (weights * filled)[order] / still_hungry
    return Appetite(energies[order], np.cumprod(1 - ending))


def _likeness(stays: Sequence[PastStay], came: int, zone: tzinfo) -> Floats:
    """Return how alike each stay is, in its hour and in the time away before it."""
    arrivals: Ints = np.array([*(each.came for each in stays), came], dtype=np.int64)
    local = to_local(arrivals, zone)
    apart = (local[:-1] - local[-1] + DAY // 2) % DAY - DAY // 2
    left = np.array([-math.inf, *(each.left for each in stays)])
    away = np.log(np.clip(arrivals - left, 30, 7 * DAY))
    distance = (apart / ARRIVAL_WIDTH_MINUTES) ** 2
    distance += ((away[:-1] - away[-1]) / ABSENCE_WIDTH) ** 2
    return np.asarray(UNLIKE_WEIGHT + np.exp(-distance / 2))
