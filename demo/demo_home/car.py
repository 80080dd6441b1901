"""An electric car on a single-phase charger, and the trips that it has made."""

from collections.abc import Iterator
from dataclasses import dataclass
from datetime import date, datetime, time, timedelta, tzinfo
from random import Random
from typing import NamedTuple

from .model import SEED, WATT_SECONDS_PER_KWH, ripple

CAPACITY = 50  # kWh
LEAST_AMPERES, MOST_AMPERES = 6, 16
VOLTS = 230
EFFICIENCY = 0.9
USUAL_TRIP = 16.0  # % of the battery
LOWEST_LEVEL = 5.0
# Before the planner, a timer charged it from this hour, and up to this level.
TIMER_HOUR, TIMER_LEVEL = 1, 80.0


class Trip(NamedTuple):
    """A time away, between two Unix timestamps."""

    start: int
    end: int
    used: float  # % of the battery


def trips_of_day(day: date, zone: tzinfo | None) -> Iterator[Trip]:
    """Yield a day's trips, which are the same for that date at every start."""
    random = Random(SEED - day.toordinal())
    midnight = datetime.combine(day, time(), zone)

    def around(hour: float, spread_minutes: int) -> int:
        minutes = round(random.triangular(-spread_minutes, spread_minutes))
        return int((midnight + timedelta(hours=hour, minutes=minutes)).timestamp())

    used = USUAL_TRIP * random.uniform(0.75, 1.25)
    if day.weekday() < 5:
        yield Trip(around(8, 20), around(18.5, 60), used)
    elif random.random() < 0.75:
        yield Trip(around(11, 60), around(17, 120), used)


@dataclass
class ChargingCar:
    """It charges while it is plugged in and the charger is on."""

    clock: float
    on: bool = False
    plugged_in: bool = True
    amperes: float = MOST_AMPERES
    level: float = TIMER_LEVEL  # %

    @property
    def power(self) -> float:
        """What the charger measures now, in W."""
        return self._watts * ripple(self.clock)

    @property
    def _watts(self) -> float:
        charges = self.on and self.plugged_in and self.level < 100
        return self.amperes * VOLTS if charges else 0

    def plug(self, *, plugged_in: bool, used: float = USUAL_TRIP) -> None:
        """Leave, or come back from a trip that has used so much of the battery."""
        if plugged_in and not self.plugged_in:
            self.level = max(self.level - used, LOWEST_LEVEL)
        self.plugged_in = plugged_in

    def advance(self, now: float) -> None:
        """Run up to `now`, however long ago the last step was."""
        seconds, self.clock = max(now - self.clock, 0), now
        stored = self._watts * EFFICIENCY * seconds / WATT_SECONDS_PER_KWH
        self.level = min(self.level + 100 * stored / CAPACITY, 100)
