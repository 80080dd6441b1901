"""The single things that a command can do to a device."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

from ..sources.observation import Observation
from ..sources.readings import means_on

# A thermostat may keep whole degrees Fahrenheit, which are 0.56 K apart.
SAME_TEMPERATURE = 0.04
SAME_FAHRENHEIT = 0.28


@dataclass(frozen=True, slots=True)
class SetSwitch:
    """Switch an entity on or off."""

    entity_id: str
    on: bool

    def is_shown_by(self, seen: Observation) -> bool | None:
        """Tell whether the entity reports this; None if that is not known."""
        return None if seen.state is None else means_on(seen.state) is self.on


@dataclass(frozen=True, slots=True)
class SetNumber:
    """Set a `number` or an `input_number`, in its own unit."""

    entity_id: str
    value: float

    def is_shown_by(self, seen: Observation) -> bool | None:
        """Tell whether the entity reports this; None if that is not known."""
        return _is_near(seen.number(), self.value, 1e-3)


@dataclass(frozen=True, slots=True)
class SetTemperature:
    """Set the target of a `water_heater` or a `climate`."""

    entity_id: str
    celsius: float
    upper: float | None = None  # with this, it is the range from `celsius` to here

    @property
    def targets(self) -> dict[str, float]:
        """Its °C by attribute, which is also the action's field."""
        if self.upper is None:
            return {"temperature": self.celsius}
        return {"target_temp_low": self.celsius, "target_temp_high": self.upper}

    def is_shown_by(self, seen: Observation) -> bool | None:
        """Tell whether the entity reports this; None if that is not known."""
        slack = SAME_TEMPERATURE if seen.degrees == "°C" else SAME_FAHRENHEIT
        shown = [
            _is_near(seen.celsius(name), celsius, slack)
            for name, celsius in self.targets.items()
        ]
        return None if None in shown else all(shown)


@dataclass(frozen=True, slots=True)
class SetMode:
    """Choose a select's option, or the mode of a `water_heater` or a `climate`."""

    entity_id: str
    option: str

    def is_shown_by(self, seen: Observation) -> bool | None:
        """Tell whether the entity reports this; None if that is not known."""
        return None if seen.state is None else seen.state == self.option


@dataclass(frozen=True, slots=True)
class Perform:
    """Run a user's actions. No entity shows whether they worked."""

    actions: Sequence[Mapping[str, Any]]
    variables: Mapping[str, float] = field(default_factory=dict)


type EntityWrite = SetSwitch | SetNumber | SetTemperature | SetMode
type Write = EntityWrite | Perform


def _is_near(found: float, wanted: float, slack: float) -> bool | None:
    return None if math.isnan(found) else abs(found - wanted) <= slack
