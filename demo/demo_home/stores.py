"""The tank and the car together: what their entities show, and their past."""

from dataclasses import dataclass, field
from datetime import datetime, timedelta

from .car import TIMER_HOUR, TIMER_LEVEL, ChargingCar, trips_of_day
from .model import HOUSE_POWER, Readings
from .tank import LayeredTank

# The car is back by then, so that a visitor finds it with something to charge.
BACK_SECONDS_BEFORE_START = 300


@dataclass
class SimulatedStores:
    """The home's tank and car."""

    tank: LayeredTank = field(default_factory=lambda: LayeredTank(clock=0))
    car: ChargingCar = field(default_factory=lambda: ChargingCar(clock=0))

    def advance(self, now: float) -> None:
        """Run both up to `now`."""
        self.tank.advance(now)
        self.car.advance(now)

    def added_to(self, readings: Readings) -> Readings:
        """Return the rest of the home's readings with their own."""
        tank, car = self.tank, self.car
        return readings | {
            "switch.demo_tank_relay": tank.on,
            "sensor.demo_tank_power": round(float(tank.power), 1),
            "sensor.demo_tank_temperature": round(tank.temperature, 1),
            "switch.demo_car_charger": car.on,
            "switch.demo_car_cable": car.plugged_in,
            "binary_sensor.demo_car_connected": car.plugged_in,
            "number.demo_car_current": float(car.amperes),
            "sensor.demo_car_power": round(float(car.power), 1),
            "sensor.demo_car_level": int(car.level),
            HOUSE_POWER: round(readings[HOUSE_POWER] + tank.power + car.power, 1),
        }


class StoresPast:
    """Takes them through a history: the tank always on, and the car on a timer."""

    def __init__(self, stores: SimulatedStores, first: datetime, now: datetime) -> None:
        self._stores = stores
        days = (now - timedelta(days=ago) for ago in range((now - first).days, -1, -1))
        back_by = int(now.timestamp()) - BACK_SECONDS_BEFORE_START
        self._trips = [
            trip._replace(end=min(trip.end, back_by))
            for day in days
            for trip in trips_of_day(day.date(), now.tzinfo)
            if first.timestamp() < trip.start < back_by - BACK_SECONDS_BEFORE_START
        ]
        self._shown: object = None

    def live_until(self, local: datetime) -> bool:
        """Move on by a minute at most, and tell whether their sensors would report."""
        moment, tank, car = local.timestamp(), self._stores.tank, self._stores.car
        self._stores.advance(moment)
        if self._trips and moment >= (trip := self._trips[0]).start:
            car.plug(plugged_in=moment >= trip.end, used=trip.used)
            if car.plugged_in:
                del self._trips[0]
        # The last stay is left for the planner to charge.
        is_due = local.hour == TIMER_HOUR and bool(self._trips)
        car.on = (car.on or is_due) and car.level < TIMER_LEVEL
        shown = (bool(tank.power), round(tank.temperature), car.on, car.plugged_in)
        before, self._shown = self._shown, (shown, int(car.level))
        return before != self._shown
