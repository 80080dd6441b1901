"""Learns a tank from the energy that it takes between two fulls."""

from dataclasses import dataclass, replace
from itertools import pairwise

import numpy as np

from ...notation.units import WATT_MINUTES_PER_KWH
from ...notation.wallclock import DAY, Floats, Ints, Mask
from .knowledge import HOUR_BINS, TankKnowledge, hour_bins
from .model import TankModel, TankRating, model_of
from .signals import TankMinutes, fulls_and_power, spans_of

HALF_LIFE_DAYS = 28
LONGEST_CYCLE = 3 * DAY
# A thermostat reacts to a draw within this many minutes.
THERMOSTAT_LAG = 10
SHORTEST_STRETCH = 10 * 60
SHORTEST_REST = 3 * 60
COLDEST_WITHIN = 45
SETTLING = 30
LONGEST_COOLING = 6 * 60
STIRRED_KELVIN = 5.0
STIRRED_SHARE = 0.8  # of the tank, which is then as cold as the probe
KEPT_SAMPLES = 60
KEPT_TOPS = 9


@dataclass(frozen=True, slots=True, eq=False)
class Refill:
    """The minutes from one moment at which the tank got full to the next."""

    local: Ints
    watts: Floats
    celsius: Floats
    released: Mask
    is_full: Mask


def absorb_tank(
    known: TankKnowledge, rating: TankRating, minutes: TankMinutes
) -> TankKnowledge:
    """Return the knowledge with each whole refill of these minutes that is new."""
    model = model_of(rating, known)
    is_full, watts = fulls_and_power(minutes, model)
    heated = np.cumsum(watts > rating.idle_limit)
    starts = [first for first, _ in spans_of(is_full)]
    # Only the thermostat's cutting out marks the same level each time.
    ends = [z for a, z in pairwise([0, *starts]) if heated[z] > heated[a]]
    for first, end in pairwise(ends):
        if minutes.start + end <= known.read_until:
            continue
        span = slice(first, end)
        refill = Refill(
            minutes.local[span],
            watts[span],
            minutes.celsius[span],
            minutes.released[span],
            is_full[span],
        )
        days = int(known.days)
        known = _with_top(known, minutes.celsius[end : end + 3])
        if end - first <= LONGEST_CYCLE and not np.isnan(refill.watts).any():
            known = _with_draws(_with_samples(known, model, refill), model, refill)
        if int(known.days) != days:
            model = model_of(rating, known)
    last = minutes.start + (ends[-1] if ends else 0)
    stale = minutes.start + len(watts) - LONGEST_CYCLE
    return replace(known, read_until=max(known.read_until, last, stale))


def _kept[T](samples: tuple[T, ...], *new: T) -> tuple[T, ...]:
    return (*samples, *new)[-KEPT_SAMPLES:]


def _with_top(known: TankKnowledge, celsius: Floats) -> TankKnowledge:
    if np.isnan(celsius).any():
        return known
    tops = (*known.tops, round(float(np.median(celsius)), 1))
    return replace(known, tops=tops[-KEPT_TOPS:])


def _with_samples(
    known: TankKnowledge, model: TankModel, refill: Refill
) -> TankKnowledge:
    is_heating = refill.watts > model.rating.idle_limit
    if not (runs := spans_of(is_heating)):
        return known
    rest, (first, end) = runs[0][0], runs[-1]
    if end - first >= 5:
        power = round(float(np.median(refill.watts[first:end])))
        known = replace(known, powers=_kept(known.powers, power))
    if rest >= SHORTEST_REST:
        mean = round(float(refill.watts.mean()), 1)
        known = replace(known, idle_watts=_kept(known.idle_watts, mean))
        until = min(rest - THERMOSTAT_LAG, LONGEST_COOLING)
        fall = (
            (refill.celsius[SETTLING] - refill.celsius[until]) * 60 / (until - SETTLING)
        )
        if 0 < fall < 2:
            known = replace(
                known, coolings=_kept(known.coolings, round(float(fall), 3))
            )
    # Heating that stopped half-way leaves lukewarm water, which hides the layers
    # from later runs. What the first left undone shows if it stirred the probe.
    (first, end), left = runs[0], 0.0
    if len(runs) > 1:
        reached = float(refill.celsius[end])
        if not reached - refill.celsius[first:end].min() >= STIRRED_KELVIN:
            return known
        left = STIRRED_SHARE * model.fall(reached) * model.capacity
    # The draw that started the thermostat may still be under way.
    first += int(np.argmin(refill.celsius[first : min(first + COLDEST_WITHIN, end)]))
    # Cooling at rest shows at any height, so it says nothing of the probe's.
    lost = model.loss * first / WATT_MINUTES_PER_KWH
    celsius = float(refill.celsius[first]) + lost / model.rating.kwh_per_kelvin
    if np.isnan(celsius):
        return known
    meanwhile = model.draws_at(refill.local[first:end]) / 2 + model.loss
    missing = (refill.watts[first:end] - meanwhile).sum() / WATT_MINUTES_PER_KWH - lost
    sample = round(celsius, 1), round(max(float(missing) + left, 0), 2)
    return replace(known, refills=_with_refill(known.refills, sample, model))


def _with_refill(
    refills: tuple[tuple[float, float], ...], new: tuple[float, float], model: TankModel
) -> tuple[tuple[float, float], ...]:
    """Keep hot and cold samples apart, as the cold ones of a high probe are rare."""
    hot = [each for each in (*refills, new) if model.fall(each[0]) < 0.2]
    cold = [each for each in (*refills, new) if model.fall(each[0]) >= 0.2]
    return (*hot[-KEPT_SAMPLES // 2 :], *cold[-KEPT_SAMPLES // 2 :])


def _with_draws(
    known: TankKnowledge, model: TankModel, refill: Refill
) -> TankKnowledge:
    count, bins = len(refill.watts), hour_bins(refill.local)
    # A tank that is held off is partly cold for much of the time, and loses less.
    spent = refill.watts.sum() / WATT_MINUTES_PER_KWH
    cold = min(spent / model.capacity, 1) / 2 * (1 - refill.is_full.mean())
    net = np.cumsum(refill.watts - model.loss * (1 - cold)) / WATT_MINUTES_PER_KWH
    total = max(float(net[-1]), 0.0)
    drawn = np.bincount(bins, _timing(model, refill, net) * total, HOUR_BINS)
    watched = np.bincount(bins, minlength=HOUR_BINS) / 60
    if len(known.drawn) == len(known.watched) == HOUR_BINS:
        fading = 0.5 ** (count / DAY / HALF_LIFE_DAYS)
        drawn += np.array(known.drawn) * fading
        watched += np.array(known.watched) * fading
    first, stretches = int(refill.local[0]), known.stretches
    end = first + count
    if stretches:
        began, ended, before = stretches[-1]
        if ended == first and ended - began < SHORTEST_STRETCH:
            first, total, stretches = began, total + before, stretches[:-1]
    return replace(
        known,
        days=known.days + count / DAY,
        drawn=tuple(np.round(drawn, 4).tolist()),
        watched=tuple(np.round(watched, 4).tolist()),
        stretches=_kept(stretches, (first, end, round(total, 3))),
    )


def _timing(model: TankModel, refill: Refill, net: Floats) -> Floats:
    """Return each minute's share of the draws. When it was heated says nothing."""
    count = len(net)
    opens = max(int(np.argmin(refill.is_full)) - THERMOSTAT_LAG, 0)
    if refill.released.all():
        # The thermostat came on for a draw, and later ones only kept it on.
        weights = np.full(count, 0.01)
        weights[opens:] += np.linspace(1, 0, count - opens) ** 2
        return np.asarray(weights / weights.sum())
    # Without news the habit stays as it is, so holding the tank off cannot bend it.
    weights = model.draws_at(refill.local) + model.draws.mean() / 20
    weights[:opens] /= 5
    path = np.cumsum(weights) / weights.sum()
    if net[-1] > 0 and model.curve.is_known and not np.isnan(refill.celsius).any():
        marks = np.arange(0, count, 10)
        bounds = [model.curve.bounds(model.fall(c), 0) for c in refill.celsius[marks]]
        least, most = (np.array(bounds).T * model.capacity + net[marks]) / net[-1]
        held = np.maximum.accumulate(np.clip(path[marks], least, most).clip(0, 1))
        path = np.interp(np.arange(count), [*marks, count], [*held, 1])
    shares = np.diff(path, prepend=0)
    return np.asarray(shares / shares.sum())
