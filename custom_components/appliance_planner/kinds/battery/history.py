"""Learns a battery's sign, efficiency, capacity and floor from its recorded hours."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass

import numpy as np

from ...notation.wallclock import Floats
from ...sources.observation import Observation
from ...sources.use_history import UseHistory
from .sensing import percent_of, watts_of
from .settings import FULL, BatterySettings

HOUR = 60  # minutes
KEPT_HOURS = 14 * 24
TELLING_POINTS = 2.0  # by which the level moves in an hour that shows the sign
TELLING_HOURS = 3
LATEST_HOURS = 12  # of those, so that a corrected sensor is soon believed
AGREEMENT = 0.8
# It has to have taken and given this many times its capacity.
TELLING_CYCLES = 1.5
WORST_MISFIT = 0.25  # of the level's changes
LIKELY_ROUND_TRIP = (0.6, 1.02)
# A sensor on the battery's side of the inverter does not see the inverter's losses.
BEST_ROUND_TRIP = 0.95
LIKELY_CAPACITY = (0.5, 1.5)  # of the typed one
RESTING_KWH = 0.03
RESTING_HOURS = 3
HIGHEST_FLOOR = 50.0


@dataclass(frozen=True, slots=True)
class RecordedHour:
    """An hour in which both sensors were known throughout."""

    first: int  # epoch minute
    positive: float  # kWh, by the sensor's own sign
    negative: float
    level: float  # % at its start
    rise: float  # points


@dataclass(frozen=True, slots=True, kw_only=True)
class BatteryKnowledge:
    """The hours, and what they show. None stands for what they do not."""

    sensors: tuple[str, ...] = ()
    read_until: int = 0  # epoch minute
    hours: tuple[RecordedHour, ...] = ()
    positive_is_charging: bool | None = None
    round_trip: float | None = None
    capacity: float | None = None  # kWh
    floor: float | None = None  # %


def absorb_hours(
    known: BatteryKnowledge,
    history: UseHistory,
    settings: BatterySettings,
    steered_from: float,
) -> BatteryKnowledge:
    """Return the knowledge with more history. A rest after that minute may be ours."""
    if known.sensors != settings.watched:
        known = BatteryKnowledge()
    first = -(-max(history.power.start, known.read_until) // HOUR) * HOUR
    edges = np.arange(first, history.power.end + 1, HOUR)
    hours = (*known.hours, *_hours_in(history, settings, edges * 60.0))[-KEPT_HOURS:]
    is_charging = _positive_is_charging(hours)
    fit = None if is_charging is None else _fit(hours, settings, is_charging)
    return BatteryKnowledge(
        sensors=settings.watched,
        read_until=int(edges[-1]) if len(edges) else known.read_until,
        hours=hours,
        positive_is_charging=is_charging,
        round_trip=fit[0] if fit else None,
        capacity=fit[1] if fit else None,
        floor=_floor(hours, steered_from, known.floor),
    )


def _series(
    states: Sequence[Observation], read: Callable[[Observation], float]
) -> tuple[Floats, Floats]:
    """Return epoch seconds and the values from them on, which begin as unknown."""
    seconds = np.array([0.0, *(each.at.timestamp() for each in states)])
    return seconds, np.array([math.nan, *map(read, states)])


def _hours_in(
    history: UseHistory, settings: BatterySettings, edges: Floats
) -> list[RecordedHour]:
    if len(edges) < 2:
        return []
    seconds, watts = _series(history.of(settings.flow_sensor), watts_of)
    cuts = np.union1d(edges, seconds[(seconds > edges[0]) & (seconds < edges[-1])])
    held = watts[np.searchsorted(seconds, cuts[:-1], "right") - 1]
    energy, starts = held * np.diff(cuts) / 3.6e6, np.searchsorted(cuts, edges[:-1])
    positive = np.add.reduceat(np.maximum(energy, 0), starts)
    negative = np.add.reduceat(np.maximum(-energy, 0), starts)
    seconds, percent = _series(history.of(settings.level_sensor), percent_of)
    levels = percent[np.searchsorted(seconds, edges, "right") - 1]
    rows = np.column_stack((positive, negative, levels[:-1], np.diff(levels))).round(3)
    return [
        RecordedHour(int(edge // 60), *row)
        for edge, row in zip(edges[:-1], rows.tolist(), strict=True)
        if math.isfinite(sum(row))
    ]


def _positive_is_charging(hours: Sequence[RecordedHour]) -> bool | None:
    votes = [
        (each.positive > each.negative) == (each.rise > 0)
        for each in hours
        if abs(each.rise) >= TELLING_POINTS
        and abs(each.positive - each.negative) > RESTING_KWH
    ][-LATEST_HOURS:]
    ayes = sum(votes)
    if max(ayes, len(votes) - ayes) < max(AGREEMENT * len(votes), TELLING_HOURS):
        return None
    return 2 * ayes > len(votes)


def _fit(
    hours: Sequence[RecordedHour], settings: BatterySettings, positive_is_charging: bool
) -> tuple[float, float] | None:
    """Return the round trip and the capacity, if they explain the level."""
    flows = np.array([(each.negative, each.positive) for each in hours])
    flows = flows[:, ::-1] if positive_is_charging else flows
    if flows.sum(axis=0).min() < TELLING_CYCLES * settings.capacity:
        return None
    rises = np.array([each.rise for each in hours]) / FULL
    shares = np.linalg.lstsq(flows, rises)[0]
    gained, lost = float(shares[0]), -float(shares[1])
    misfit = np.linalg.norm(flows @ shares - rises) / np.linalg.norm(rises)
    if min(gained, lost) <= 0 or misfit > WORST_MISFIT:
        return None
    round_trip, capacity = gained / lost, 1 / math.sqrt(gained * lost)
    is_likely = (
        LIKELY_ROUND_TRIP[0] <= round_trip <= LIKELY_ROUND_TRIP[1]
        and LIKELY_CAPACITY[0] <= capacity / settings.capacity <= LIKELY_CAPACITY[1]
    )
    if not is_likely:
        return None
    return round(min(round_trip, BEST_ROUND_TRIP), 3), round(capacity, 2)


def _floor(
    hours: Sequence[RecordedHour], steered_from: float, old: float | None
) -> float | None:
    """Return the level at which it has rested, if it was never much lower."""
    own = [each for each in hours if each.first + HOUR <= steered_from]
    if not own:
        return old
    lowest = min(each.level for each in own)
    rests = [
        each.level
        for each in own
        if each.level <= lowest + 2 and each.positive + each.negative <= RESTING_KWH
    ]
    has_worked = any(each.rise <= -TELLING_POINTS for each in own)
    if len(rests) < RESTING_HOURS or lowest > HIGHEST_FLOOR or not has_worked:
        return None
    return float(np.median(rests))
