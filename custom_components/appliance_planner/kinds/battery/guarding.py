"""What a battery does about things that its plan did not foresee."""

import math
from collections.abc import Iterable
from dataclasses import dataclass, replace
from datetime import datetime, timedelta

from ...loads.capabilities import ChargesVehicle
from ...loads.load import Load
from ...loads.schedule import minutes_between
from ...notation.wallclock import epoch_minute, from_epoch_minute
from ...planning.problem import StoreMode
from ...sources.observation import NEVER
from .facts import BatteryFacts
from .planning import Cause, Intent
from .sensing import IDLE_WATTS
from .settings import FULL

OPEN_ENDED = timedelta(hours=6)  # for a hold of which nobody knows the end
CAR_PAUSE = timedelta(minutes=3)
SUNNY_CAR_PAUSE = timedelta(minutes=30)
# A car that follows the sun is turned down within this time when a cloud comes.
CLOUD = timedelta(minutes=10)
ABOVE_RESERVE = 3.0  # points that the sun has to add before it is used again
LASTING_OVERLOAD = timedelta(minutes=1)
CALM = timedelta(minutes=15)  # before it goes back to what it left for a peak
REACTION_MINUTES = 5.0
# A peak that the plan has chosen to set is not defended against, nor a little more.
PLANNED_PEAK_SLACK = 1.1


@dataclass(frozen=True, slots=True, kw_only=True)
class Guards:
    """What has lately been seen of cars and of the meter."""

    car_until: datetime = NEVER  # a car draws, or may be only pausing
    feeding_since: datetime | None = None  # a car that follows the sun
    keeps_reserve: bool = False
    overloaded_since: datetime | None = None
    relief: Cause = Cause.PEAK
    relieves_until: datetime = NEVER  # it follows the house
    rests_until: datetime = NEVER  # it does not charge from the grid
    window_energy: float = 0.0  # watt-minutes at the meter, in the tariff's window

    def after(
        self,
        before: BatteryFacts,
        battery: BatteryFacts,
        planned: Intent,
        others: Iterable[Load],
    ) -> Guards:
        """Return them with a step's facts."""
        others = list(others)
        guards = self._with_reserve(battery)._with_overload(battery)
        if not battery.settings.feeds_car:
            guards = guards._with_cars(battery, others)
        if battery.meter.paid_peak < math.inf:
            guards = guards._with_peak(before, battery, planned, others)
        return guards

    def amend(self, battery: BatteryFacts, planned: Intent) -> Intent:
        """Return what is to be done in place of the plan."""
        now, intent = battery.now, planned
        if now < self.relieves_until and planned.mode is not StoreMode.EXPORT:
            return Intent(StoreMode.NORMAL, self.relief)
        if planned.mode is StoreMode.CHARGE:
            if now < self.rests_until:
                return Intent(StoreMode.HOLD, Cause.PEAK, planned.until)
            if _is_charged(battery):
                return Intent(StoreMode.HOLD, Cause.PLAN, planned.until)
            return planned
        if planned.mode is StoreMode.EXPORT and battery.level <= battery.lowest:
            intent = Intent(StoreMode.NORMAL, Cause.PLAN)
        if now < self.car_until:
            return Intent(StoreMode.HOLD, Cause.CAR, now + OPEN_ENDED)
        if self.keeps_reserve:
            return Intent(StoreMode.HOLD, Cause.RESERVE, now + 2 * OPEN_ENDED)
        return intent

    def _with_reserve(self, battery: BatteryFacts) -> Guards:
        reserve, level = battery.settings.reserve or 0, battery.level
        if self.keeps_reserve:
            keeps = level < reserve + ABOVE_RESERVE
        else:
            # The reserve may be the inverter's own, which then takes no write.
            is_due = level < reserve or level == reserve > battery.floor + 1
            is_used = battery.flow > IDLE_WATTS or battery.memory.order is not None
            keeps = is_due and is_used
        return (
            self if keeps == self.keeps_reserve else replace(self, keeps_reserve=keeps)
        )

    def _with_cars(self, battery: BatteryFacts, others: list[Load]) -> Guards:
        now = battery.now
        cars = [
            e for e in others if isinstance(e, ChargesVehicle) and e.is_taking_power
        ]
        if not cars:
            if self.car_until > now + SUNNY_CAR_PAUSE:
                pause = SUNNY_CAR_PAUSE if self.feeding_since else CAR_PAUSE
                return replace(self, car_until=now + pause, feeding_since=None)
            return replace(self, feeding_since=None) if self.feeding_since else self
        if not all(each.follows_sun for each in cars):
            return replace(self, car_until=now + OPEN_ENDED, feeding_since=None)
        is_held = now < self.car_until
        since = (
            (self.feeding_since or now)
            if is_held or battery.flow > IDLE_WATTS
            else None
        )
        if is_held or (since and now >= since + CLOUD):
            return replace(self, car_until=now + OPEN_ENDED, feeding_since=since)
        return replace(self, feeding_since=since)

    def _with_overload(self, battery: BatteryFacts) -> Guards:
        """Leave a hold if the house stays over its limit, whatever has given way."""
        now, since = battery.now, self.overloaded_since
        is_charging = battery.memory.mode is StoreMode.CHARGE
        if is_charging or not battery.house > battery.meter.limit:
            return replace(self, overloaded_since=None) if since else self
        if since is None or now < since + LASTING_OVERLOAD:
            return replace(self, overloaded_since=since or now)
        return replace(self, relief=Cause.LIMIT, relieves_until=now + CALM)

    def _with_peak(
        self,
        before: BatteryFacts,
        battery: BatteryFacts,
        planned: Intent,
        others: list[Load],
    ) -> Guards:
        now, meter, window = battery.now, battery.meter, battery.meter.window_minutes
        opened = from_epoch_minute(epoch_minute(now) // window * window)
        energy = self.window_energy if before.now >= opened else 0.0
        if before.meter.watts > 0:
            energy += before.meter.watts * minutes_between(max(before.now, opened), now)
        guards = replace(self, window_energy=energy)
        charging = planned.watts * (planned.mode is StoreMode.CHARGE)
        offers = (each.flexibility(now) for each in others)
        expected = meter.usual + charging + sum(o.wanted for o in offers if o.is_on)
        ceiling = max(meter.paid_peak, expected * PLANNED_PEAK_SLACK + IDLE_WATTS)
        house, left = battery.house, window - minutes_between(opened, now)
        # It acts as late as it safely can, since most peaks pass by themselves.
        soon = min(left, REACTION_MINUTES)
        relieved = max(house - battery.settings.discharge_power, 0)
        least = energy + (house + charging) * soon + relieved * (left - soon)
        is_acting = now < max(self.relieves_until, self.rests_until)
        if not (house + charging > ceiling and (is_acting or least > ceiling * window)):
            return guards
        if house > ceiling or energy + house * left > ceiling * window:
            return replace(guards, relief=Cause.PEAK, relieves_until=now + CALM)
        return replace(guards, rests_until=now + CALM)


def _is_charged(battery: BatteryFacts) -> bool:
    maximum = battery.settings.maximum
    if battery.memory.mode is not StoreMode.CHARGE:
        return battery.level >= maximum - 1
    # At 100 % an inverter stops by itself.
    return FULL > maximum <= battery.level
