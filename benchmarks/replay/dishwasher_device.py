"""A dishwasher with a remote start, which is loaded each evening."""

from collections.abc import Mapping, Sequence
from datetime import UTC, datetime
from typing import Any

import numpy as np

from custom_components.appliance_planner.const import DOMAIN

from .devices import POWER, POWER_HOLD, Action, Hardware, Shown
from .physics.sensors import Wattmeter
from .series import HOUR, MINUTE, Steps

PROGRAMME = Steps(
    [minute * MINUTE for minute in (0, 10, 30, 75, 90, 120)],
    [80, 2000, 80, 2000, 30, 0],
)
PROGRAMME_KWH = float(np.diff(PROGRAMME.seconds) @ PROGRAMME.values[:-1]) / 3.6e6
WANTED_AFTER = 10 * HOUR


class SimulatedDishwasher(Hardware):
    """It is started when it is loaded, or else a run is asked of the integration."""

    subentry_type = "appliance"
    menu_choice = "dishwasher"
    actions = ("start",)

    def __init__(self, name: str, loadings: Sequence[int]) -> None:
        super().__init__(name, (0,))
        self.starts: list[float] = []
        self._loadings = list(loadings)  # those still to come
        self._is_loaded = self._is_to_request = False
        self._meter = Wattmeter(name, POWER_HOLD)

    def step(self, now: int, seconds: int) -> None:
        self.watts = PROGRAMME.at(now - self.starts[-1] - 1) if self.starts else 0
        if self._loadings and self._loadings[0] <= now:
            del self._loadings[0]
            self._is_loaded, self._is_to_request = True, self.is_planned
            if not self.is_planned:
                self._start(now)

    def sensors(self, now: int) -> Shown:
        return {f"sensor.{self.name}_meter": (self._meter.read(self.watts, now), POWER)}

    def perform(self, action: str, data: Mapping[str, Any], now: float) -> None:
        super().perform(action, data, now)
        self._start(now)

    def fields(self) -> dict[str, Any]:
        return {
            "power_sensor": f"sensor.{self.name}_meter",
            "power": max(PROGRAMME.values),
            "duration": PROGRAMME.seconds[-1] // MINUTE,
            "start_actions": [{"action": f"{self.name}.start"}],
        }

    def due_actions(self, now: int) -> list[Action]:
        if not self._is_to_request:
            return []
        self._is_to_request = False
        data = {
            "entity_id": f"sensor.{self.name}_status",
            "finish_by": datetime.fromtimestamp(now + WANTED_AFTER, UTC),
        }
        return [(DOMAIN, "request_run", data)]

    def _start(self, now: float) -> None:
        if self._is_loaded:
            self._is_loaded = False
            self.starts.append(now)
