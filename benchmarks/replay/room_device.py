"""A heated house as Home Assistant sees it: a polled thermostat, and a meter."""

from dataclasses import dataclass
from typing import Any, NamedTuple

from .devices import POWER, POWER_HOLD, Hardware, Shown
from .physics.house import Amount, House, HouseBuild
from .physics.sensors import Wattmeter
from .series import DAY, HOUR, MINUTE, Steps

WEATHER_ENTITY = "weather.outdoors"
WISH = 21.0  # °C
SET_POINT_STEP = 0.5
POLL = 2 * MINUTE
GAINS = 250.0  # W, from people and appliances
EVENING_GAINS = 600.0
EVENING = range(17, 22)  # hours in UTC


@dataclass(frozen=True)
class RecordedWeather:
    """What happens outdoors."""

    degrees: Steps
    irradiance: Steps  # W/m²


class ThermostatReport(NamedTuple):
    """What the thermostat said when it was last polled."""

    degrees: float
    set_point: float
    is_heating: bool


class SimulatedRoom(Hardware):
    """A whole house on one thermostat."""

    subentry_type = "room"

    def __init__(self, name: str, build: HouseBuild, weather: RecordedWeather) -> None:
        super().__init__(name, (0,))
        self.house = House.at(build, WISH)
        self.weather = weather
        self.set_point = WISH
        self.report = ThermostatReport(WISH, WISH, is_heating=False)
        self.airs: list[float] = []  # °C after each step
        self._meter = Wattmeter(name, POWER_HOLD)

    def heat(self, set_point: Amount, now: int, seconds: int) -> Amount:
        """Let the house live through the seconds that end now, and return its W."""
        start, weather = now - seconds, self.weather
        gains = EVENING_GAINS if start % DAY // HOUR in EVENING else GAINS
        outdoors, sun = weather.degrees.at(start), weather.irradiance.at(start)
        return self.house.step(seconds, set_point, outdoors, sun, gains)

    def step(self, now: int, seconds: int) -> None:
        house = self.house
        self.watts = float(self.heat(self.set_point, now, seconds))
        self.airs.append(float(house.air))
        if now % POLL == 0:
            degrees = round(float(house.sensed), 1)
            self.report = ThermostatReport(degrees, self.set_point, house.running > 0)

    def sensors(self, now: int) -> Shown:
        watts = self._meter.read(self.watts, now)
        return self._fallible({f"sensor.{self.name}_meter": (watts, POWER)}, now)

    def obey(self, entity_id: str, value: float, now: float) -> None:
        super().obey(entity_id, value, now)
        self.set_point = round(value / SET_POINT_STEP) * SET_POINT_STEP

    def fields(self) -> dict[str, Any]:
        return {
            "climate": f"climate.{self.name}_thermostat",
            "power_sensor": f"sensor.{self.name}_meter",
            "outdoor": WEATHER_ENTITY,
            "power": self.house.build.watts,
        }
