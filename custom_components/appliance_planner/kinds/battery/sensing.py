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
TELLING_POINTS = 2.0
# The flow explains a move of the level if it is within this factor of it.
MATCH = 3.0
SIGN_VOTES = 2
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
    still_points: float = 0.0  # that have flowed since the level last changed
    mark: float = math.nan  # the level from which its present move is measured
    marked_points: float = 0.0  # that have flowed since then
    votes: int = 0  # moves in a row; positive if positive power raised the level
    unexplained: int = 0  # moves for which the power's sensor has not stirred

    @property
    def is_stuck(self) -> bool:
        """Whether one sensor stands still although the other says that it cannot."""
        return abs(self.still_points) >= STUCK_POINTS or self.unexplained >= STUCK_MOVES

    @property
    def is_trusted(self) -> bool:
        """Whether the battery may be planned and steered on these readings."""
        is_lost = self.lost_at is not None and self.at >= self.lost_at + BLINK
        return not (is_lost or self.is_stuck or math.isnan(self.level))

    @property
    def positive_is_charging(self) -> bool | None:
        """The sign that the level's last moves show, if they agree."""
        return self.votes > 0 if abs(self.votes) >= SIGN_VOTES else None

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
            return Sensed(at=now, level=level, watts=watts, mark=level)
        energy = self.watts * (now - self.at).total_seconds() / 3.6e6
        points = energy / settings.capacity * FULL
        # Either sensor may be the one that was stuck, so news from both counts.
        is_news = level != self.level or (not watts and level in (0, FULL))
        return replace(
            self,
            at=now,
            level=level,
            watts=watts,
            still_points=0.0 if is_news else self.still_points + points,
            marked_points=self.marked_points + points,
            unexplained=self.unexplained if watts == self.watts else 0,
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
            unexplained=unexplained,
        )
