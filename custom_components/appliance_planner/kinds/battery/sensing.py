"""Judges a battery's two sensors against each other, as their readings come."""

import math
from dataclasses import dataclass, replace
from datetime import datetime, timedelta

from homeassistant.const import ATTR_UNIT_OF_MEASUREMENT

from ...sources.evidence import Readings
from ...sources.observation import NEVER, Observation
from ...sources.readings import Measure, signal_of_unit
from .settings import FULL, BatterySettings

BLINK = timedelta(minutes=3)  # for which a sensor may be away
# Inverters report 0 % while they start up.
SUDDEN_POINTS = 10.0
SUDDEN_EMPTINESS = timedelta(minutes=15)
IMPOSSIBLE_POWER = 5  # times its rating
STUCK_POINTS = 10.0  # that have flowed while the level stood still
SLOWEST_SENSOR = timedelta(minutes=35)
# A battery at rest could never clear its sensors, so a doubt without news ends.
DOUBT_LASTS = timedelta(hours=3)
IDLE_WATTS = 100.0  # under which a flow is an inverter's own use, or its noise
TELLING_POINTS = 2.0
# The flow explains a move of the level if it is within this factor of it.
MATCH = 3.0
STUCK_MOVES = 3


def percent_of(reading: Observation) -> float:
    """Return a state of the level's sensor; NaN if it is no level."""
    percent = reading.number()
    return percent if 0 <= percent <= FULL else math.nan


def watts_of(reading: Observation) -> float:
    """Return a state of the power's sensor, with its own sign; NaN if it is none."""
    signal = signal_of_unit(str(reading.attributes.get(ATTR_UNIT_OF_MEASUREMENT)))
    if signal is None or signal.measure is not Measure.POWER:
        return math.nan
    return reading.number() * signal.factor


@dataclass(frozen=True, slots=True, kw_only=True)
class Sensed:
    """What the sensors have shown up to a moment. Signs are the sensor's own."""

    at: datetime = NEVER
    level: float = math.nan  # the last % that was believed
    watts: float = math.nan
    lost_at: datetime | None = None
    moved_at: datetime = NEVER  # when the level last changed
    still_points: float = 0.0  # that have flowed since then
    doubted_at: datetime = NEVER  # when one sensor last stirred without the other
    mark: float = math.nan  # the level from which its present move is measured
    marked_points: float = 0.0  # that have flowed since then
    votes: int = 0  # moves in a row; positive if positive power raised the level
    unexplained: int = 0  # moves for which the power's sensor has not stirred

    @property
    def is_stuck(self) -> bool:
        """Whether one sensor stands still although the other says that it cannot."""
        is_overdue = self.at >= self.moved_at + SLOWEST_SENSOR
        is_level_stuck = is_overdue and abs(self.still_points) >= STUCK_POINTS
        return is_level_stuck or self.unexplained >= STUCK_MOVES

    @property
    def is_trusted(self) -> bool:
        """Whether the battery may be planned and steered on these readings."""
        is_lost = self.lost_at is not None and self.at >= self.lost_at + BLINK
        return not (is_lost or self.is_stuck or math.isnan(self.level))

    def after(self, seen: Readings, settings: BatterySettings, now: datetime) -> Sensed:
        """Return it with the present readings."""
        reading = seen.of(settings.level_sensor)
        level, watts = percent_of(reading), watts_of(seen.of(settings.flow_sensor))
        is_sudden = level == 0 and self.level > SUDDEN_POINTS
        most = IMPOSSIBLE_POWER * max(settings.charge_power, settings.discharge_power)
        if (
            math.isnan(level)
            or not abs(watts) <= most
            or (is_sudden and now < reading.at + SUDDEN_EMPTINESS)
        ):
            return Sensed(at=now, level=self.level, lost_at=self.lost_at or now)
        if math.isnan(self.watts):
            return Sensed(at=now, level=level, watts=watts, moved_at=now, mark=level)
        energy = self.watts * (now - self.at).total_seconds() / 3.6e6
        points = energy / settings.capacity * FULL
        is_flowing, has_moved = abs(self.watts) > IDLE_WATTS, level != self.level
        doubted_at = now if is_flowing else self.doubted_at
        is_cleared = now > doubted_at + DOUBT_LASTS
        still = self.still_points + points * (is_flowing and not self.is_stuck)
        return replace(
            self,
            at=now,
            level=level,
            watts=watts,
            moved_at=now if has_moved else self.moved_at,
            still_points=0.0 if has_moved or is_cleared else still,
            doubted_at=doubted_at,
            marked_points=self.marked_points + points,
            unexplained=0 if is_cleared or watts != self.watts else self.unexplained,
        )._with_move()

    def _with_move(self) -> Sensed:
        rise = self.level - self.mark
        if abs(rise) < TELLING_POINTS:
            return self
        ratio, votes, unexplained = self.marked_points / rise, self.votes, 0
        if 1 / MATCH <= abs(ratio) <= MATCH:
            votes = max(votes, 0) + 1 if ratio > 0 else min(votes, 0) - 1
        elif abs(ratio) < 1:
            unexplained = self.unexplained + 1
        return replace(
            self,
            mark=self.level,
            marked_points=0.0,
            votes=votes,
            doubted_at=self.at if unexplained else self.doubted_at,
            unexplained=unexplained,
        )
