"""What the forms saved. Field names are the keys of the stored entries."""

from dataclasses import dataclass, field
from typing import Any, Self

from homeassistant.config_entries import ConfigEntry, ConfigSubentry

from .appliance_types import APPLIANCE_TYPES, Kind
from .codec import decode


@dataclass(frozen=True, slots=True, kw_only=True)
class HomeSettings:
    """A home's config entry: its data and its options."""

    contracted_power: float
    power_sensor: str | None = None

    tariff: str
    price: float = 0.0
    periods: list[dict[str, Any]] = field(default_factory=list)
    price_entity: str | None = None

    solver: str = "exact"
    slot_minutes: int = 15
    overload_penalty: float | None = None

    @classmethod
    def of(cls, entry: ConfigEntry) -> Self:
        """Read a config entry."""
        return decode(cls, {**entry.data, **entry.options})


@dataclass(frozen=True, slots=True, kw_only=True)
class ApplianceSettings:
    """An appliance's subentry. Durations are in minutes."""

    id: str
    name: str
    type: str
    power: float
    duration: float
    power_sensor: str | None = None
    switch: str | None = None
    preferred_hours: str = ""
    not_before: str | None = None

    @classmethod
    def of(cls, subentry: ConfigSubentry) -> Self:
        """Read a subentry."""
        return decode(
            cls, {**subentry.data, "id": subentry.subentry_id, "name": subentry.title}
        )

    @property
    def kind(self) -> Kind:
        """How it is planned."""
        return APPLIANCE_TYPES[self.type].kind


def appliances_of(entry: ConfigEntry) -> list[ApplianceSettings]:
    """Read all of a home's appliances."""
    return [ApplianceSettings.of(subentry) for subentry in entry.subentries.values()]
