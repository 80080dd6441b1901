"""What every judge of a sensor knows and gives. Times are epoch seconds."""

import math
from abc import ABC, abstractmethod
from dataclasses import dataclass, field
from enum import StrEnum
from typing import ClassVar

from ...learning.cycles import Thresholds
from ...learning.timeline import Timeline
from ...notation.numerals import parse_number
from ..readings import Measure, Report, means_on, signal_of_unit

# A three-phase charger draws 22 kW, whatever power was typed for it.
LEAST_CEILING_WATTS = 25_000.0
# No sensor is doubted sooner.
PATIENCE_SECONDS = 30 * 60.0


class Doubt(StrEnum):
    """Why a sensor is not believed."""

    FROZEN = "frozen"
    STUCK = "stuck"
    UNAVAILABLE = "unavailable"


@dataclass(slots=True, kw_only=True)
class Device:
    """What is expected of the thing that a sensor measures."""

    power: float  # W while it works
    switch: str | None = None
    thresholds: Thresholds = field(default_factory=Thresholds)
    longest_minutes: float | None = None  # of a run; None if it has no end
    has_brief_runs: bool = False  # a run may be over within one reading

    @property
    def ceiling(self) -> float:
        """The most W that it could possibly draw."""
        return max(self.power * 3, LEAST_CEILING_WATTS)

    @property
    def has_relay(self) -> bool:
        """Whether its switch is likely to cut the supply, unlike a remote control."""
        return (self.switch or "").startswith(("switch.", "light.", "group."))


class Judge(ABC):
    """Takes the reports of a sensor and of its switch, in order of time."""

    measure: ClassVar[Measure]

    def __init__(self, device: Device, start: int, factor: float = 1.0) -> None:
        self.device = device
        self.timeline = Timeline(start)
        self.power = math.nan  # W, as of the last report or review
        self.doubt: Doubt | None = None
        self._factor = factor  # to W or Wh, by the last unit that was seen
        self._unit: str | None = None
        self._switch_on: bool | None = None
        self._last_known_on: bool | None = None
        self._on_at = self._off_at = -math.inf
        self._lost_at: float | None = None  # since when the sensor has no value

    @property
    def drawing(self) -> bool | None:
        """Whether the device is at work; None if that is not known."""
        power = self.power
        return None if math.isnan(power) else power > self.device.thresholds.active

    @property
    def woke_at(self) -> float | None:
        """The confirmed start of work after a known rest."""
        return None

    @property
    @abstractmethod
    def worked_at(self) -> float | None:
        """The last moment of work that is over."""

    @property
    @abstractmethod
    def lag(self) -> float:
        """How many seconds the sensor may take to show a change."""

    @property
    @abstractmethod
    def recheck_at(self) -> float:
        """When `review` may next change something; infinite if never."""

    @abstractmethod
    def review(self, second: float) -> None:
        """Draw the conclusions from there having been no report until a moment."""

    @abstractmethod
    def take(self, second: float, value: float, repeated_until: float = 0.0) -> None:
        """Take a reading in W or Wh, or NaN for none."""

    @abstractmethod
    def _follow_switch(self, second: float, toggled: bool) -> None:
        """React to the switch, which is not `toggled` if it comes back as it was."""

    def read_sensor(self, report: Report) -> None:
        """Take a report of the sensor, in the unit that it had at the time."""
        second, text, unit, repeated_until = report
        if unit and unit != self._unit:
            signal, self._unit = signal_of_unit(unit), unit
            fits = signal and signal.measure is self.measure
            self._factor = signal.factor if signal and fits else math.nan
        try:
            value = float(text) * self._factor
        except ValueError:
            number = parse_number(text)
            value = math.nan if number is None else number * self._factor
        self.take(second, value if math.isfinite(value) else math.nan, repeated_until)

    def read_switch(self, report: Report) -> None:
        """Take a report of the switch."""
        second, on = report.second, means_on(report.text)
        if on == self._switch_on:
            return
        self.review(second)
        toggled = on is not None and on != self._last_known_on
        if toggled and on:
            self._on_at = second
        elif toggled and self._last_known_on:
            self._off_at = second
        self._switch_on = on
        self._last_known_on = self._last_known_on if on is None else on
        self._follow_switch(second, toggled)

    def _unavailable_at(self) -> float:
        """Return when a sensor without a value is doubted. Unpowered, it needs none."""
        if self._lost_at is None or not self._switch_on or self.doubt:
            return math.inf
        return max(self._lost_at, self._on_at) + PATIENCE_SECONDS
