"""Devices behind one meter, and the log of what they drew."""

import copy
from collections import deque
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from .devices import POWER, Hardware, Panels, Shown
from .physics.sensors import Wattmeter
from .series import MINUTE, Steps

METER = "sensor.grid"
PHASE_METERS = [f"{METER}_l{number}" for number in (1, 2, 3)]


@dataclass(kw_only=True)
class SimulatedHome:
    """It lives unplanned from `begins`, and is measured from `installed` to `ends`."""

    devices: list[Hardware]
    prices: Steps
    export_price: float = 0.0
    begins: int
    installed: int
    ends: int
    supply: str = "15 kW"
    step_seconds: int = MINUTE
    meter_seconds: int | None = None  # between readings; None without a meter
    meter_lag: int = 0  # steps, beyond the one that it takes the mean of
    meters_phases: bool = False
    plans_apart: bool = False  # each load gets a home entry of its own
    log: list[list[float]] = field(default_factory=list)  # W by step and device

    def __post_init__(self) -> None:
        self.now = self.begins
        self._meter = Wattmeter(METER)
        self._recent = deque([[0.0] * 3], self.meter_lag + 1)  # W by step and phase

    def live(self, until: int) -> Iterator[int]:
        """Take steps, and give the time after each."""
        while self.now < until:
            is_measured = self.now >= self.installed
            seconds = self.step_seconds if is_measured else MINUTE
            self.now += seconds
            watts = 0.0
            for device in self.devices:
                device.earlier_watts = watts
                device.step(self.now, seconds)
                watts += device.watts
            if self.meter_seconds:
                self._recent.append(self._phase_watts())
            if is_measured:
                self.log.append([device.watts for device in self.devices])
            yield self.now

    def left_alone(self, until: int | None = None) -> SimulatedHome:
        """Return a copy that has lived on with no command, by default to the end."""
        twin = copy.deepcopy(self)
        for _ in twin.live(self.ends if until is None else until):
            pass
        return twin

    def sensors(self) -> Shown:
        """Return what the devices' sensors show."""
        shown: Shown = {}
        for device in self.devices:
            shown |= device.sensors(self.now)
        return shown

    def meter_readings(self) -> Shown:
        """Return what the meter reports now, if anything."""
        if not self.meter_seconds or self.now % self.meter_seconds:
            return {}
        phases = [self._meter.read(watts, self.now) for watts in self._recent[0]]
        watts = (
            dict(zip(PHASE_METERS, phases, strict=True)) if self.meters_phases else {}
        )
        watts[METER] = sum(phases)
        return {entity_id: (value, POWER) for entity_id, value in watts.items()}

    def fields(self) -> dict[str, Any]:
        """Return what a person types into the home's form."""
        fields: dict[str, Any] = {"contracted_power": self.supply}
        if self.meter_seconds:
            fields["power_sensor"] = METER
        if self.export_price:
            fields["export_price"] = self.export_price
        if self.meters_phases:
            fields |= {f"{each[-2:]}_sensor": each for each in PHASE_METERS}
        for device in self.devices:
            if isinstance(device, Panels):
                fields["solar_sensor"] = f"sensor.{device.name}_power"
        return fields

    @property
    def seconds(self) -> np.ndarray:
        """When each step of the log began."""
        return self.installed + self.step_seconds * np.arange(len(self.log))

    @property
    def bill(self) -> float:
        """What the steps of the log cost, less what their export earned."""
        kwh = np.sum(self.log, axis=1) * self.step_seconds / 3.6e6
        prices = np.where(kwh > 0, self.prices.over(self.seconds), self.export_price)
        return float(kwh @ prices)

    def watts(self, index: int) -> np.ndarray:
        """Return what one of the devices drew in each step."""
        return np.array([row[index] for row in self.log])

    def kwh(self, index: int) -> np.ndarray:
        """Return what one of the devices used in each step."""
        return self.watts(index) * self.step_seconds / 3.6e6

    def _phase_watts(self) -> list[float]:
        watts = [0.0] * 3
        for device in self.devices:
            for phase in device.phases:
                watts[phase] += device.watts / len(device.phases)
        return watts
