"""How much a car needs, and how soon."""

import math
from dataclasses import dataclass
from datetime import datetime, timedelta
from enum import StrEnum, auto
from functools import cached_property

from ...notation.wallclock import WEEKDAYS, epoch_minute, on_day
from .charger import cable_of
from .electrics import CarElectrics
from .history import level_of
from .knowledge import SAME_LEVEL
from .memory import ChargeMode

FULL = 100.0  # %
USUAL_CAPACITY = 60.0  # kWh
USUAL_EFFICIENCY = 0.9
ASSUMED_SHARE = 0.4  # of its capacity, that a car which is not known takes in a stay
PATIENCE = timedelta(minutes=30)  # with a sensor that says nothing
LAST_HOURS = 5 / 60  # of a charge, which are not put off
# Without a level, at least this much more is planned for a car that still draws.
FURTHER_HOURS = 0.5


class Haste(StrEnum):
    """Why a car charges at once."""

    BY_HAND = auto()
    SENSOR_FAILED = auto()
    NOW = auto()
    OVERDUE = auto()
    RESUMED = auto()
    FINISHING = auto()
    UNDER_MINIMUM = auto()


@dataclass(frozen=True, eq=False, kw_only=True)
class CarFacts(CarElectrics):
    """A car with its level and its need. Energy is in kWh at the meter."""

    @property
    def kwh_per_point(self) -> float:
        """What it takes for 1 % of its level."""
        capacity, learned = self.settings.capacity, self.habits.kwh_per_point
        typed = (capacity or USUAL_CAPACITY) / FULL / USUAL_EFFICIENCY
        if learned and capacity:
            return min(max(learned, typed / 2), typed * 2)
        return learned or typed

    @cached_property
    def level(self) -> float | None:
        """Its % by the last reading and what it has taken since, with no upper end."""
        if not (stay := self.memory.stay):
            read = level_of(self.seen.of(self.settings.level_sensor))
            return None if math.isnan(read) else read
        if stay.level_read is None:
            return None
        since = stay.taken - stay.taken_at_reading
        return stay.level_read + since / self.kwh_per_point

    @cached_property
    def limit(self) -> float:
        """The % at which it says that it will stop by itself."""
        told = level_of(self.seen.of(self.settings.limit_entity))
        return told if told > 0 else FULL

    @property
    def goal(self) -> float:
        """The % that it is expected to end at."""
        learned = None if self.settings.limit_entity else self.habits.own_limit
        if not learned or (self.level or 0) > learned + SAME_LEVEL:
            learned = FULL
        return min(self.memory.target, self.limit, learned)

    def usual_energy(self, taken: float = 0.0) -> float:
        """Return what such a stay takes in all, if it has not ended with some."""
        came = self.memory.stay.came_at if self.memory.stay else self.now
        assumed = (self.settings.capacity or USUAL_CAPACITY) * ASSUMED_SHARE
        return self.habits.appetite(epoch_minute(came), assumed).usual(taken)

    @cached_property
    def need(self) -> float:
        """What is still to be planned."""
        kilowatts, taken = self.top_watts / 1000, self.stay.taken
        if self.level is None:
            return max(self.usual_energy(taken) - taken, kilowatts * FURTHER_HOURS)
        points = self.goal - self.level
        return max(points * self.kwh_per_point, kilowatts * LAST_HOURS)

    @property
    def need_for_minimum(self) -> float:
        """What it lacks of the level under which it charges at once."""
        least = min(self.memory.minimum, self.goal)
        points = 0.0 if self.level is None else max(least - self.level, 0)
        return points * self.kwh_per_point

    @cached_property
    def deadline(self) -> datetime | None:
        """The departure that a person has set, for this stay or by weekday."""
        if self.memory.departure or not self.settings.departures:
            return self.memory.departure
        since, zone = self.stay.charge.since, self.habits.zone
        today = since.astimezone(zone).date()
        for day in (today + timedelta(days) for days in range(8)):
            minute = self.settings.departures.get(WEEKDAYS[day.weekday()])
            if minute is not None and (moment := on_day(day, minute, zone)) > since:
                return moment
        return None

    @cached_property
    def silent_sensors(self) -> dict[str, datetime]:
        """When each sensor that says nothing counts as failed, by its setting."""
        settings, of, since = self.settings, self.seen.of, self.stay.plugged_at
        silent = {}
        if self.cable is None:
            status = of(settings.plugged_in)
            is_status = cable_of(settings, status) is None
            silent["status"] = (status if is_status else of(settings.home_entity)).at
        if settings.level_sensor and math.isnan(level_of(of(settings.level_sensor))):
            silent["level"] = of(settings.level_sensor).at
        return {key: max(at, since) + PATIENCE for key, at in silent.items()}

    @cached_property
    def failed_sensor(self) -> str | None:
        """Which sensor keeps it from being planned."""
        silent = self.silent_sensors.items()
        # With a level, the energy that it takes is not needed.
        is_blind = self.seen.distrusted and self.level is None
        return next(
            (k for k, at in silent if at <= self.now), "power" if is_blind else None
        )

    @cached_property
    def haste(self) -> Haste | None:
        """Why it charges at once, if it does."""
        stay, mode = self.stay, self.memory.mode
        by_plan = mode is ChargeMode.PLANNED
        is_nearly_done = self.need <= self.top_watts / 1000 * LAST_HOURS
        reasons = {
            Haste.BY_HAND: stay.switched_by_hand,
            Haste.SENSOR_FAILED: self.failed_sensor,
            Haste.NOW: mode is ChargeMode.NOW,
            Haste.OVERDUE: by_plan and self.deadline and self.deadline <= self.now,
            Haste.RESUMED: by_plan and stay.has_resumed,
            Haste.FINISHING: by_plan and is_nearly_done and self.memory.sent_amps,
            Haste.UNDER_MINIMUM: self.need_for_minimum,
        }
        return next((haste for haste, holds in reasons.items() if holds), None)
