"""Finds the entities and the loads that a target names."""

from homeassistant.core import HomeAssistant
from homeassistant.helpers.target import (
    TargetSelection,
    async_extract_referenced_entity_ids,
)
from homeassistant.helpers.typing import ConfigType

from ..const import DOMAIN
from ..home.entity_ids import appliance_id_of
from ..loads.load import Load


def selected_entities(hass: HomeAssistant, target: ConfigType) -> list[str]:
    """Return the entities that a target names, or reaches by device, area or label."""
    found = async_extract_referenced_entity_ids(hass, TargetSelection(target))
    return sorted(found.referenced | found.indirectly_referenced)


def selected_appliances(
    hass: HomeAssistant, target: ConfigType | None
) -> dict[str, Load]:
    """Return a target's appliances by their ids. No target is all of them."""
    loaded: dict[str, Load] = {}
    for entry in hass.config_entries.async_loaded_entries(DOMAIN):
        loaded |= entry.runtime_data.control.loads
    if not target:
        return loaded
    keys = {appliance_id_of(hass, each) for each in selected_entities(hass, target)}
    return {key: appliance for key, appliance in loaded.items() if key in keys}
