"""From targets and entities to appliances, and back."""

from homeassistant.core import HomeAssistant
from homeassistant.helpers import entity_registry as er
from homeassistant.helpers.target import (
    TargetSelection,
    async_extract_referenced_entity_ids,
)
from homeassistant.helpers.typing import ConfigType

from ..const import DOMAIN
from ..kinds.runs.load import RunLoad


def appliance_id_of(hass: HomeAssistant, entity_id: str | None) -> str | None:
    """Return the id of the appliance that an entity belongs to, if it does."""
    entity = er.async_get(hass).async_get(entity_id) if entity_id else None
    return entity.config_subentry_id if entity and entity.platform == DOMAIN else None


def entity_id_of(hass: HomeAssistant, domain: str, owner: str, key: str) -> str | None:
    """Return the present ID of an entity of a home or an appliance."""
    return er.async_get(hass).async_get_entity_id(domain, DOMAIN, f"{owner}_{key}")


def selected_entities(hass: HomeAssistant, target: ConfigType) -> list[str]:
    """Return the entities that a target names, or reaches by device, area or label."""
    found = async_extract_referenced_entity_ids(hass, TargetSelection(target))
    return sorted(found.referenced | found.indirectly_referenced)


def selected_appliances(
    hass: HomeAssistant, target: ConfigType | None
) -> dict[str, RunLoad]:
    """Return a target's appliances by their ids. No target is all of them."""
    loaded: dict[str, RunLoad] = {}
    for entry in hass.config_entries.async_loaded_entries(DOMAIN):
        loaded |= entry.runtime_data.appliances
    if not target:
        return loaded
    keys = {appliance_id_of(hass, each) for each in selected_entities(hass, target)}
    return {key: appliance for key, appliance in loaded.items() if key in keys}
