"""The panels, the battery and the heat pump, and the grid meter behind them all."""

from dataclasses import dataclass, field
from datetime import datetime
from typing import Any, Self

from .battery import HomeBattery
from .heat_pump import WISHES, HeatedHouse, mode_of_season, past_turn_of_dial
from .model import HOUSE_POWER, Readings, Report, base_load
from .prices import price_at
from .sky import DAY, condition, outdoor_celsius, panel_watts
from .tank import LONGEST_REPLAY_SECONDS, ZONE

STEP_SECONDS = 300
# After a longer silence, the last reading no longer says what the house drew.
READING_HOLDS_SECONDS = 900
WEATHER_REPORT_SECONDS = 900
ACTIONS = {"heat": "heating", "cool": "cooling"}


@dataclass
class Installation:
    """Times are Unix timestamps."""

    clock: float = 0
    battery: HomeBattery = field(default_factory=HomeBattery)
    house: HeatedHouse = field(default_factory=HeatedHouse)
    other_watts: float = 0  # the rest of the home, at the last reading

    @classmethod
    def restore(cls, kept: dict[str, Any]) -> Self:
        """Return the installation that `asdict` has described."""
        battery, house = HomeBattery(**kept["battery"]), HeatedHouse(**kept["house"])
        return cls(kept["clock"], battery, house, kept["other_watts"])

    def advance(self, now: float) -> None:
        """Run up to `now`, however long ago the last step was."""
        is_stale = now - self.clock > READING_HOLDS_SECONDS
        self.clock = max(self.clock, now - LONGEST_REPLAY_SECONDS)
        while self.clock < now:
            end = min(self.clock + STEP_SECONDS, now)
            if is_stale:
                self.other_watts = base_load(datetime.fromtimestamp(end, ZONE))
            drawn = self.other_watts + self.house.run(end - self.clock, self.clock)
            self.battery.run(end - self.clock, drawn - panel_watts(self.clock))
            self.clock = end

    def relive(self, moment: float, now: float) -> None:
        """Run up to a moment of the history, with the household at the thermostat."""
        self.house.mode = mode_of_season(now)
        self.advance(moment)
        turn = past_turn_of_dial(moment) if moment < now - DAY else 0
        self.house.set_point = WISHES[self.house.mode] + turn

    def read_beside(self, readings: Readings) -> Readings:
        """Note what the rest of the home draws, and return its readings with these."""
        self.other_watts = readings[HOUSE_POWER]
        now, battery, house = self.clock, self.battery, self.house
        sun, pump = round(panel_watts(now)), round(house.power(now))
        lacking = round(self.other_watts) + pump - sun
        given = round(battery.power(lacking))
        reported = now // WEATHER_REPORT_SECONDS * WEATHER_REPORT_SECONDS
        outdoors = {
            "temperature": round(outdoor_celsius(reported), 1),
            "temperature_unit": "°C",
        }
        resting = "off" if house.mode == "off" else "idle"
        indoors = {
            "current_temperature": round(house.air, 1),
            "temperature": house.set_point,
            "hvac_action": ACTIONS[house.mode] if pump else resting,
        }
        return readings | {
            "sensor.demo_grid_power": lacking - given,
            "sensor.demo_grid_price": price_at(now),
            "sensor.demo_solar_power": sun,
            "sensor.demo_battery_power": given,
            "sensor.demo_battery_level": round(battery.level),
            "select.demo_battery_mode": Report(battery.mode, {}),
            "number.demo_battery_rate": float(battery.charge_watts),
            "sensor.demo_heat_pump_power": pump,
            "climate.demo_heat_pump_thermostat": Report(house.mode, indoors),
            "weather.demo_outdoor_weather": Report(condition(reported), outdoors),
        }
