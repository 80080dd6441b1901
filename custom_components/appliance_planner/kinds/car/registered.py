"""Finds a charger's entities in the registry, by integration and key."""

import re
from dataclasses import dataclass

from homeassistant.core import HomeAssistant
from homeassistant.helpers import device_registry as dr
from homeassistant.helpers import entity_registry as er

from .makes import MAKES, Make

# A Zaptec's current is set on the installation that it belongs to.
INHERITS_FROM_INSTALLATION = "zaptec"


@dataclass(frozen=True, slots=True)
class RegisteredCharger:
    """A device of a known make, with its entities by "domain.key"."""

    platform: str
    entries: dict[str, er.RegistryEntry]

    @property
    def make(self) -> Make:
        """What is known of its integration."""
        return MAKES[self.platform]

    @property
    def status(self) -> er.RegistryEntry | None:
        """The entity that shows the cable. A device without one is no charger."""
        return self.entries.get(self.make.entities["plugged_in"])

    def entity_id(self, key: str) -> str | None:
        """Return the ID of one of its entities, if that is enabled."""
        entry = self.entries.get(key)
        return entry.entity_id if entry and not entry.disabled else None


def charger_of_device(hass: HomeAssistant, device_id: str) -> RegisteredCharger | None:
    """Return a device as a charger, if it is one of a known make."""
    entries = _entries_of(hass, device_id)
    found = (
        _charger(hass, each, entries) for each in entries if each.platform in MAKES
    )
    return next((charger for charger in found if charger.status), None)


def charger_of_entity(hass: HomeAssistant, entity_id: str) -> RegisteredCharger | None:
    """Return the device that an entity belongs to, if its make is known."""
    registry = er.async_get(hass)
    entry = registry.async_get(entity_id)
    if entry is None or entry.platform not in MAKES:
        return None
    if entry.device_id:
        return _charger(hass, entry, _entries_of(hass, entry.device_id))
    loose = [each for each in registry.entities.values() if not each.device_id]
    return _charger(hass, entry, loose)


def unique_id_parts(entry: er.RegistryEntry) -> dict[str, str | None]:
    """Return what its make's pattern finds in an entity's unique ID."""
    match = re.fullmatch(MAKES[entry.platform].unique_id, str(entry.unique_id))
    return match.groupdict() if match else {}


def chargers_sharing(hass: HomeAssistant, entity_id: str) -> int:
    """Return how many chargers obey an entity of their installation."""
    entry = er.async_get(hass).async_get(entity_id)
    if not entry or entry.platform != INHERITS_FROM_INSTALLATION:
        return 0
    devices = dr.async_entries_for_config_entry(
        dr.async_get(hass), entry.config_entry_id or ""
    )
    chargers = (charger_of_device(hass, device.id) for device in devices)
    return sum(entry in each.entries.values() for each in chargers if each)


def _charger(
    hass: HomeAssistant, one: er.RegistryEntry, entries: list[er.RegistryEntry]
) -> RegisteredCharger:
    if one.platform == INHERITS_FROM_INSTALLATION:
        device = dr.async_get(hass).async_get(one.device_id or "")
        if isinstance(device, dr.DeviceEntry) and device.via_device_id:
            entries = _entries_of(hass, device.via_device_id) + entries
    # OCPP's keys have had dots in place of underscores.
    keyed = {
        f"{each.domain}.{key.replace('.', '_')}": each
        for each in entries
        if each.platform == one.platform and (key := unique_id_parts(each).get("key"))
    }
    return RegisteredCharger(one.platform, keyed)


def _entries_of(hass: HomeAssistant, device_id: str) -> list[er.RegistryEntry]:
    return er.async_entries_for_device(
        er.async_get(hass), device_id, include_disabled_entities=True
    )
