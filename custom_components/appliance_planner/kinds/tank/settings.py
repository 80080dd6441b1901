"""What a tank's form saves. Field names are the stored keys."""

from dataclasses import dataclass
from enum import StrEnum, auto

from ...loads.settings import LoadSettings

THERMOSTATS = ("water_heater", "climate")


class HoldBy(StrEnum):
    """How `switch` keeps the tank from heating."""

    SWITCH = auto()
    SET_POINT = auto()
    MODE = auto()


def is_thermostat(entity_id: str | None) -> bool:
    """Tell whether an entity is of a domain that has set points and modes."""
    return (entity_id or "").partition(".")[0] in THERMOSTATS


@dataclass(frozen=True, slots=True, kw_only=True)
class TankSettings(LoadSettings):
    """Start actions let it heat, and stop actions hold it off."""

    power: float = 2000.0
    volume: float = 150.0  # litres
    temperature_sensor: str | None = None
    hold_by: HoldBy = HoldBy.SWITCH
    hold_mode: str = "off"
    cop: float = 1.0
    disinfect: bool = True
    disinfection_temperature: float = 60.0  # °C
    reads_own_probe: bool = False  # `switch` has a `current_temperature`

    @property
    def probe(self) -> str | None:
        """The entity that shows the water's temperature."""
        own = self.switch if self.reads_own_probe else None
        return self.temperature_sensor or own

    @property
    def watched(self) -> tuple[str, ...]:
        return tuple(filter(None, (self.switch, self.temperature_sensor)))

    def keeps_debts_of(self, old: LoadSettings) -> bool:
        way = self.hold_by, self.hold_mode
        return isinstance(old, TankSettings) and (old.hold_by, old.hold_mode) == way
