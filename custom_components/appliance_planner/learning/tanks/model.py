"""The figures that a tank is planned with: what was typed, bettered by history."""

from dataclasses import dataclass

import numpy as np

from ...notation.wallclock import Floats, Ints
from .knowledge import HOUR_BINS, TankKnowledge, hour_bins
from .probe import ProbeCurve, fit_probe

KWH_PER_LITRE_KELVIN = 0.001163
MAINS_CELSIUS = 12.0
TAP_CELSIUS = 40.0  # colder water counts as cold
USUAL_TOP = 60.0
# A probe that shows less of a full tank sits under the element, or on the outside.
LEAST_TRUE_TOP = 45.0
FEWEST_SAMPLES = 3

# Until history says otherwise, the household is taken to be a heavy user.
ASSUMED_DAILY_SHARE = 0.7  # of the capacity
ASSUMED_BURST_SHARE = 0.2
ASSUMED_DAYS = 1.0
# However alike the days' totals are, a shower comes all at once, at any hour.
SHOWER_KWH = 1.4
ASSUMED_HOURS = np.array(
    [2, 1, 1, 1, 1, 2, 5, 9, 8, 6, 5, 4, 4, 4, 4, 3, 3, 4, 5, 7, 7, 7, 6, 4.0]
)
# Weekdays and weekends each borrow this many days from the mean of both.
SHARED_DAYS = 3.0


@dataclass(frozen=True, slots=True, kw_only=True)
class TankRating:
    """What is known without history."""

    litres: float
    watts: float
    cop: float = 1.0
    set_point: float | None = None  # °C

    @property
    def kwh_per_kelvin(self) -> float:
        """What the meter counts for warming all of it."""
        return self.litres * KWH_PER_LITRE_KELVIN / self.cop

    @property
    def idle_limit(self) -> float:
        """The most W that its electronics may draw while it does not heat."""
        return min(max(self.watts / 10, 20.0), 100.0)


@dataclass(frozen=True, slots=True, eq=False, kw_only=True)
class TankModel:
    """Energy is in kWh at the meter. A deficit is what it takes to get full."""

    rating: TankRating
    days: float
    watts: float
    probe_top: float | None  # °C at the probe when it is full
    top: float  # °C of the water then
    capacity: float  # the deficit of a tank of mains water
    usable: float  # the deficit at which the tap runs cold
    loss: float  # W
    draws: Floats  # W for each hour bin
    burst: float  # the variance of any stretch's draws, over their mean
    curve: ProbeCurve

    @property
    def daily(self) -> float:
        """The kWh that are drawn on an average day."""
        return float(self.draws[:24].sum() * 5 + self.draws[24:].sum() * 2) / 7000

    def draws_at(self, local: Ints) -> Floats:
        """Return the W that are expected to be drawn in each local minute."""
        return self.draws[hour_bins(local)]

    def spread(self, expected: float) -> float:
        """Return the standard deviation of draws with that mean."""
        return float((self.burst * expected) ** 0.5)

    def fall(self, celsius: float) -> float:
        """Return how far the probe is from full, at 0, towards mains water, at 1."""
        return _fall(celsius, self.probe_top or self.top)


def model_of(rating: TankRating, known: TankKnowledge) -> TankModel:
    """Draw the conclusions from what is known."""
    probe_top = float(np.median(known.tops)) if known.tops else None
    top = rating.set_point or USUAL_TOP
    if probe_top and probe_top >= LEAST_TRUE_TOP:
        top = min(probe_top, rating.set_point or probe_top)
    top = max(top, LEAST_TRUE_TOP)
    capacity = rating.kwh_per_kelvin * (top - MAINS_CELSIUS)
    samples = [(_fall(c, probe_top or top), e / capacity) for c, e in known.refills]
    curve = fit_probe(np.array(samples).reshape(-1, 2))
    # Layers keep the tap hot for longer than the mean temperature would.
    mixed = (top - TAP_CELSIUS) / (top - MAINS_CELSIUS)
    draws = _draws(known, capacity)
    return TankModel(
        rating=rating,
        days=known.days,
        watts=_median(known.powers, rating.watts),
        probe_top=probe_top,
        top=top,
        capacity=capacity,
        usable=capacity * (mixed if curve.is_mixed else (1 + mixed) / 2),
        loss=_loss(rating, known),
        draws=draws,
        burst=_burst(known, draws, capacity, rating.cop),
        curve=curve,
    )


def _fall(celsius: float, top: float) -> float:
    return min(max((top - celsius) / max(top - MAINS_CELSIUS, 10.0), 0.0), 1.0)


def _median(samples: tuple[float, ...], otherwise: float) -> float:
    return float(np.median(samples)) if len(samples) >= FEWEST_SAMPLES else otherwise


def _loss(rating: TankRating, known: TankKnowledge) -> float:
    usual = float(60 * (rating.litres / 200) ** (2 / 3) / rating.cop)
    found = usual
    # Small draws pass for loss, so the quietest rests are the truest.
    if len(known.coolings) >= FEWEST_SAMPLES:
        found = float(np.quantile(known.coolings, 0.25)) * rating.kwh_per_kelvin * 1000
    elif len(known.idle_watts) >= FEWEST_SAMPLES:
        found = min(sorted(known.idle_watts)[1], usual * 1.75)
    return min(max(found, usual / 3), usual * 3)


def _draws(known: TankKnowledge, capacity: float) -> Floats:
    drawn, watched = np.zeros((2, 2, 24))
    if len(known.drawn) == len(known.watched) == HOUR_BINS:
        drawn, watched = np.reshape((known.drawn, known.watched), (2, 2, 24))
    assumed = ASSUMED_HOURS / ASSUMED_HOURS.sum() * ASSUMED_DAILY_SHARE * capacity
    weight = ASSUMED_DAYS / (1 + known.days / 7)
    both = (drawn.sum(axis=0) + assumed * weight) / (watched.sum(axis=0) + weight)
    each = (drawn + both * SHARED_DAYS) / (watched + SHARED_DAYS)
    # People are not punctual.
    blurred = 0.8 * each + 0.1 * (np.roll(each, 1, axis=1) + np.roll(each, -1, axis=1))
    return np.asarray(blurred.ravel() * 1000)


def _burst(known: TankKnowledge, draws: Floats, capacity: float, cop: float) -> float:
    weight = capacity * ASSUMED_DAILY_SHARE * 2 / (1 + known.days / 7)
    squares, total = weight * ASSUMED_BURST_SHARE * capacity, weight
    for first, end, drawn in known.stretches:
        expected = draws[hour_bins(np.arange(first, end, 10))].sum() / 6000
        # Only a day that is heavier than expected does harm.
        squares += (drawn - expected) ** 2 * (1.5 if drawn > expected else 0.5)
        total += expected
    return float(max(squares / total, SHOWER_KWH / cop))
