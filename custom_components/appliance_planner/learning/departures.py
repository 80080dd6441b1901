"""When a car leaves: a rate by weekday, time of day and how long it has stood."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from datetime import tzinfo

import numpy as np

from ..notation.wallclock import DAY, Floats, Ints, to_local, weekday_of
from .stays import PastStay, recency

STEP = 15  # minutes
STEPS = DAY // STEP
SAMPLED_MINUTES = 5
# The hours that a car has stood, at which each class of age but the first begins.
AGES = np.array([0.5, 1, 2, 3, 4.5, 6.5, 9, 12, 16, 24, 40])
LONGEST_STAY = 7 * DAY  # of which the end is counted

# Departures an hour, at each hour of the day, of a household that is not known yet:
# a car that is home for the evening stays, and is wanted from early in the morning.
ASSUMED_RATES = np.array(
    [0.004] * 5 + [0.03, 0.15] + [0.3] * 2 + [0.15] * 7 + [0.04, 0.02] + [0.01] * 6
)
LEAST_RATE = 0.001

SAME_DAY = np.eye(7)
SAME_KIND_OF_DAY = np.equal.outer(np.arange(7) < 5, np.arange(7) < 5).astype(float)
ANY_DAY = np.ones((7, 7))
# Each pass corrects the one before it, where departures are more or fewer than that
# expects: the days that it pools, its width in hours and in classes of age, and the
# number of departures that it takes to move it halfway.
PASSES = (
    (ANY_DAY, 3.0, 1.5, 0.5),
    (ANY_DAY, 1.0, 3.0, 0.5),
    (SAME_KIND_OF_DAY, 1.0, 2.0, 0.5),
    (SAME_KIND_OF_DAY, 0.33, 4.0, 0.5),
    (SAME_DAY, 1.0, 4.0, 1.5),
)

# A kWh that is missing at departure costs the dearest price, and this many times
# what the day's prices differ by. So the risk that is run is alike on any tariff.
MISSING_SPREADS = 4.0
# That is doubled for a car that is not known, and less so with each of its stays.
CAUTIOUS_STAYS = 8.0
# Prices are taken to differ by this share at least: a trifle is worth no risk.
LEAST_SPREAD_SHARE = 0.2
LEAST_SPREAD = 0.001


@dataclass(frozen=True, slots=True, eq=False)
class Departures:
    """Departures an hour, by weekday, step of the day and class of age."""

    rates: Floats
    stay_count: int

    def rates_at(self, came: int, minutes: Ints, zone: tzinfo) -> Floats:
        """Return the rate at each epoch minute, for a car that came at another."""
        return np.asarray(self.rates[_cells(came, minutes, zone)])

    def likely_minute(self, came: int, now: int, zone: tzinfo) -> int | None:
        """Return by when it is as likely gone as not, if that is within three days."""
        minutes = np.arange(now // STEP * STEP, now + 3 * DAY, STEP)
        gone = chance_gone(self.rates_at(came, minutes, zone), STEP) >= 0.5
        return int(minutes[gone.argmax()]) + STEP if gone.any() else None

    def surcharge(self, rates: Floats, prices: Floats, slot_minutes: int) -> Floats:
        """Return what to add to each price, for the chance that its kWh is missed."""
        day = prices[: DAY // slot_minutes]
        low, high = np.percentile(day, (10, 90))
        spread = max(high - low, LEAST_SPREAD_SHARE * np.abs(day).mean(), LEAST_SPREAD)
        caution = 1 + math.exp(-self.stay_count / CAUTIOUS_STAYS)
        missing = high + MISSING_SPREADS * caution * spread
        gone = chance_gone(rates, slot_minutes)
        return np.asarray(gone * np.maximum(missing - prices, 0))


def learn_departures(stays: Sequence[PastStay], zone: tzinfo) -> Departures:
    """Return the rates that these stays show, and the assumed ones where they don't."""
    shape = (7, STEPS, len(AGES) + 1)
    hours, left = np.zeros(shape), np.zeros(shape)
    for stay, weight in zip(stays, recency(stays), strict=True):
        first = max(stay.came, stay.left - LONGEST_STAY)
        minutes = np.arange(max(stay.left - 1, first), first - 1, -SAMPLED_MINUTES)
        cells = _cells(stay.came, minutes, zone)
        np.add.at(hours, cells, weight * SAMPLED_MINUTES / 60)
        left[tuple(each[0] for each in cells)] += weight * stay.was_seen_leaving
    rates = np.ones(shape) * np.repeat(ASSUMED_RATES, 60 // STEP)[:, None]
    for days, width, ages, doubt in PASSES:
        found = _pooled(left, days, width, ages)
        expected = _pooled(hours * rates, days, width, ages)
        rates *= (found + doubt) / (expected + doubt)
    return Departures(np.maximum(rates, LEAST_RATE), len(stays))


def departures_by_hour(stays: Sequence[PastStay], zone: tzinfo) -> Floats:
    """Return how often it left in each hour of each weekday, with 1 for the most."""
    seen = [each for each in stays if each.was_seen_leaving]
    local = to_local(np.array([each.left for each in seen], dtype=np.int64), zone)
    week = np.zeros((7, 24))
    np.add.at(week, (weekday_of(local), local % DAY // 60), recency(seen))
    return np.asarray(week / (week.max() or 1))


def chance_gone(rates: Floats, slot_minutes: int) -> Floats:
    """Return the chance that a car that is here now has left by each slot's middle."""
    return np.asarray(1 - np.exp(-(np.cumsum(rates) - rates / 2) * slot_minutes / 60))


def _cells(came: int, minutes: Ints, zone: tzinfo) -> tuple[Ints, Ints, Ints]:
    local = to_local(minutes, zone)
    age = np.searchsorted(AGES, (minutes - came) / 60, "right")
    return weekday_of(local), local % DAY // STEP, age


def _pooled(counts: Floats, days: Floats, width: float, ages: float) -> Floats:
    """Return for each cell the sum of those near it."""
    steps, classes = np.arange(STEPS), np.arange(counts.shape[2])
    apart = (np.subtract.outer(steps, steps) + STEPS // 2) % STEPS - STEPS // 2
    by_time = np.exp(-((apart * STEP / 60 / width) ** 2) / 2)
    by_age = np.exp(-((np.subtract.outer(classes, classes) / ages) ** 2) / 2)
    return np.asarray(np.tensordot(days, by_time @ counts @ by_age, 1))
