"""The settings that cycles and runtime loads share. Durations are in minutes."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import ClassVar

from ...loads.settings import LoadSettings
from ...sources.judges.base import Device

PRIORITIES = {"low": -1, "normal": 0, "high": 1}
BRIEF_RUN_MINUTES = 15


@dataclass(frozen=True, slots=True)
class ApplianceType:
    """What is assumed about an appliance until its own runs are known."""

    power: float  # W while it heats or works
    minutes: float
    duty: float = 1.0  # mean power as a share of that


@dataclass(frozen=True, slots=True, kw_only=True)
class RunSettings(LoadSettings):
    """An appliance's subentry."""

    types: ClassVar[Mapping[str, ApplianceType]]

    duration: float
    energy: float | None = None  # kWh, in place of the duration

    when: str = "on_request"
    weekdays: list[str] = field(default_factory=list)
    preferred_hours: str = ""
    not_before: str | None = None
    quiet_hours: str = ""

    priority: str = "normal"
    max_cost: float | None = None
    after: str | None = None  # a subentry's id
    max_wait: float | None = None
    not_with: list[str] = field(default_factory=list)

    @property
    def mean_power(self) -> float:
        """The W that it is assumed to draw over a run, until that is measured."""
        return self.power * self.types[self.type].duty

    @property
    def has_own_duration(self) -> bool:
        """Whether the household changed the duration that was filled in."""
        return self.duration != self.types[self.type].minutes

    @property
    def rank(self) -> int:
        """Its priority as a number."""
        return PRIORITIES[self.priority]

    def device(self) -> Device:
        is_brief = self.duration <= BRIEF_RUN_MINUTES
        return Device(power=self.power, switch=self.switch, has_brief_runs=is_brief)
