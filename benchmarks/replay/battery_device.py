"""A battery as Home Assistant sees it: two sensors, and an action for each mode."""

from collections.abc import Mapping
from typing import Any

from .devices import LEVEL, POWER, POWER_HOLD, Hardware, Shown
from .physics.battery import BatteryBuild, Inverter
from .physics.sensors import Wattmeter

MODES = ("normal", "hold", "charge")


class SimulatedBattery(Hardware):
    """It follows the devices that are listed before it."""

    subentry_type = "battery"
    actions = MODES

    def __init__(self, name: str, build: BatteryBuild) -> None:
        super().__init__(name, (0,))
        self.inverter = Inverter(build)
        self._shown_level = self.inverter.level
        self._meter = Wattmeter(name, POWER_HOLD)

    def step(self, now: int, seconds: int) -> None:
        self._shown_level = self.inverter.level
        self.watts = self.inverter.step(now, seconds, self.earlier_watts)

    def sensors(self, now: int) -> Shown:
        watts = self._meter.read(-self.watts, now)
        shown: Shown = {
            f"sensor.{self.name}_meter": (watts, POWER),
            f"sensor.{self.name}_percent": (int(self._shown_level), LEVEL),
        }
        return self._fallible(shown, now)

    def perform(self, action: str, data: Mapping[str, Any], now: float) -> None:
        super().perform(action, data, now)
        self.inverter.command(action, float(data.get("power", 0)), now)

    def fields(self) -> dict[str, Any]:
        build = self.inverter.build
        data = {"power": "{{ power }}", "duration": "{{ duration }}"}
        return {
            "level_sensor": f"sensor.{self.name}_percent",
            "power_sensor": f"sensor.{self.name}_meter",
            "capacity": build.capacity,
            "charge_power": build.charge_watts,
            "discharge_power": build.discharge_watts,
            "normal_actions": [{"action": f"{self.name}.normal"}],
            "hold_actions": [{"action": f"{self.name}.hold"}],
            "charge_actions": [{"action": f"{self.name}.charge", "data": data}],
        }
