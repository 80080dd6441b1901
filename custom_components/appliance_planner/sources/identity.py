"""Names an entity in what is stored."""

from homeassistant.core import HomeAssistant
from homeassistant.helpers import entity_registry as er


def identity_of(hass: HomeAssistant, entity_id: str | None) -> str:
    """Return a name for an entity that outlasts renaming it."""
    entry = er.async_get(hass).async_get(entity_id or "")
    return entry.id if entry else entity_id or ""
