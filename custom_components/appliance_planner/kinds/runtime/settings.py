"""The types and the settings of a runtime load. Durations are in minutes."""

from dataclasses import dataclass

from ..runs.settings import ApplianceType, RunSettings
from ..runs.turn import Turn

RUNTIME_TYPES = {
    "water_heater": ApplianceType(1500, 180),
    "pool_pump": ApplianceType(750, 360),
    "car": ApplianceType(2300, 360),
    "air_conditioner": ApplianceType(1000, 180),
    "fridge": ApplianceType(100, 480),
    "other_runtime": ApplianceType(1000, 120),
}


@dataclass(frozen=True, slots=True, kw_only=True)
class RuntimeSettings(RunSettings):
    """A device that runs in blocks."""

    types = RUNTIME_TYPES

    pausable: bool = False
    min_on: float = 0.0
    min_off: float = 0.0
    max_starts: int | None = None
    max_gap: float | None = None

    @property
    def has_thermostat(self) -> bool:
        """Whether it may well draw nothing while it is on."""
        return self.type in ("water_heater", "air_conditioner", "fridge")

    @property
    def is_normally_on(self) -> bool:
        """Whether it would be on all the time without the planner."""
        return self.type == "fridge"

    @property
    def starts_when_plugged_in(self) -> bool:
        """Whether it may switch itself on about when a run is requested."""
        return self.type == "car"


def runtime_settings(turn: Turn) -> RuntimeSettings:
    """Return the settings in a runtime load's turn."""
    assert isinstance(turn.load.settings, RuntimeSettings)
    return turn.load.settings
