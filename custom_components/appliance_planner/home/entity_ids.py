"""From the planner's entities to what they belong to, and back."""

from homeassistant.core import HomeAssistant
from homeassistant.helpers import entity_registry as er

from ..const import DOMAIN


def appliance_id_of(hass: HomeAssistant, entity_id: str | None) -> str | None:
    """Return the id of the appliance that an entity belongs to, if it does."""
    entity = er.async_get(hass).async_get(entity_id) if entity_id else None
    return entity.config_subentry_id if entity and entity.platform == DOMAIN else None


def entity_id_of(hass: HomeAssistant, domain: str, owner: str, key: str) -> str | None:
    """Return the present ID of an entity of a home or an appliance."""
    return er.async_get(hass).async_get_entity_id(domain, DOMAIN, f"{owner}_{key}")
