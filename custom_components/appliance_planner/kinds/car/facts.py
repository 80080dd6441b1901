"""A car at one moment: what is read, stored and learned, and what follows from it."""

import math
from dataclasses import dataclass, replace
from datetime import datetime, timedelta
from enum import StrEnum, auto
from functools import cached_property
from typing import Any, Self

from ...learning.charging import DRAWING_WATTS
from ...loads.schedule import Schedule
from ...loads.writes import Perform
from ...notation.wallclock import WEEKDAYS, epoch_minute, on_day
from ...sources.evidence import Readings
from ...sources.observation import Observation
from .charger import Cable, amps_of, cable_now, cable_of, current_range, writes_for
from .history import level_of
from .knowledge import SAME_LEVEL, CarHabits
from .memory import CarMemory, Charge, ChargeMode, Ending, Stay
from .settings import CarSettings

FULL = 100.0  # %
USUAL_CAPACITY = 60.0  # kWh
USUAL_EFFICIENCY = 0.9
ASSUMED_SHARE = 0.4  # of its capacity, that a car which is not known takes in a stay
PATIENCE = timedelta(minutes=30)  # with a sensor that says nothing
PLAN_WAIT = timedelta(minutes=2)  # after which a car without a plan charges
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
class CarFacts:
    """All that is asked of a stay needs one. Energy is in kWh at the meter."""

    settings: CarSettings
    memory: CarMemory
    seen: Readings
    habits: CarHabits
    now: datetime

    def with_memory(self, **changes: Any) -> Self:
        """Return it with other values in its memory."""
        if all(getattr(self.memory, key) == new for key, new in changes.items()):
            return self
        return replace(self, memory=replace(self.memory, **changes))

    def with_stay(self, **changes: Any) -> Self:
        """Return it with other values in its stay."""
        return self.with_memory(stay=replace(self.stay, **changes))

    def with_charge(self, **changes: Any) -> Self:
        """Return it with other values in its charge."""
        return self.with_stay(charge=replace(self.stay.charge, **changes))

    def reopened(self) -> Self:
        """Return it in need of energy again, and of a plan."""
        charge = Charge(since=self.now) if self.ending else self.stay.charge
        return self.with_stay(
            ending=None, ended_at_level=None, has_resumed=False, charge=charge
        ).with_memory(schedule=Schedule())

    @property
    def stay(self) -> Stay:
        """The stay under way."""
        assert self.memory.stay
        return self.memory.stay

    @property
    def ending(self) -> Ending | None:
        """Why it is no longer planned for, though it is here."""
        return self.memory.stay.ending if self.memory.stay else None

    @property
    def is_here(self) -> bool:
        """Whether it is plugged in, or was when that was last known."""
        return bool(self.memory.stay and not self.memory.stay.unplugged_at)

    @property
    def wants_energy(self) -> bool:
        """Whether it is ours to charge."""
        stay = self.memory.stay
        return bool(stay and not stay.ending and stay.switched_by_hand is not False)

    @property
    def awaits_history(self) -> bool:
        """Whether it has just been added, so that a plan would rest on guesses."""
        is_new = self.now < self.stay.charge.since + PLAN_WAIT
        return is_new and not self.habits.known.read_until

    @cached_property
    def cable(self) -> Cable | None:
        """What its status says."""
        return cable_now(self.settings, self.seen.of)

    @cached_property
    def is_drawing(self) -> bool | None:
        """Whether it is charging; None if nothing tells."""
        seen, cable = self.seen, self.cable
        if seen.measures_power and not math.isnan(seen.power):
            return seen.power > DRAWING_WATTS
        if seen.has_sensor and seen.drawing is not None:
            return seen.drawing
        if cable is not Cable.PLUGGED:
            return None if cable is None else cable is Cable.CHARGING
        options = seen.of(self.settings.plugged_in).attributes.get("options")
        words = options if isinstance(options, list) else []
        named = (cable_of(self.settings, Observation(state=str(w))) for w in words)
        return False if Cable.CHARGING in named else None

    @cached_property
    def amp_range(self) -> tuple[float, float, float]:
        """The least and most A that we set, and the step between."""
        least, most, step = current_range(self.settings, self.seen.of)
        if self.memory.stay and (by_hand := self.memory.stay.amps_by_hand):
            most = min(max(by_hand, least), most)
        # A change of less than an ampere is not worth a write.
        return least, most, step * math.ceil(1 / step)

    @cached_property
    def shows_stop(self) -> bool | None:
        """Whether the charger reports that it is off; None if it does not tell."""
        for write in writes_for(self.settings, self.seen.of, 0):
            if not isinstance(write, Perform):
                return write.is_shown_by(self.seen.of(write.entity_id))
        return None

    @cached_property
    def offered_amps(self) -> float:
        """What the charger lets it draw, as reported or else as it was set."""
        sent = self.memory.sent_amps
        if self.shows_stop or (self.shows_stop is None and sent == 0):
            return 0.0
        shown = amps_of(self.seen.of(self.settings.current))
        return (sent or self.amp_range[1]) if math.isnan(shown) else shown

    @cached_property
    def watts_per_amp(self) -> float:
        """What it draws of each A: as seen in this stay, as learned, or as typed."""
        settings, stay = self.settings, self.memory.stay
        seen = stay.intake.on_whole_phases(settings.volts) if stay else None
        return seen or self.habits.watts_per_amp or settings.volts * settings.phases

    @property
    def phases(self) -> int:
        """How many it really uses."""
        return round(self.watts_per_amp / self.settings.volts)

    @cached_property
    def top_watts(self) -> float:
        """What it draws when it is offered the most."""
        top, stay = self.habits.top_watts, self.memory.stay
        if stay and stay.intake.peak_watts:
            is_passed = stay.intake.peak_watts > (top or 0)
            top = stay.intake.top_watts or (None if is_passed else top)
        return min(top or math.inf, self.amp_range[1] * self.watts_per_amp)

    def watts_at(self, amps: float) -> float:
        """Return what an offer holds of the supply."""
        if amps and not self.settings.sets_current:
            return self.top_watts
        return amps * self.watts_per_amp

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
