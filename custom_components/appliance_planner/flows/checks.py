"""Checks on entities that a form names."""

from homeassistant.core import HomeAssistant, State
from homeassistant.helpers import entity_registry as er

from ..const import DOMAIN
from ..errors import InputError
from ..sources.readings import watts_per_unit


def check_entity(hass: HomeAssistant, entity_id: str) -> State:
    """Return the state of an entity that exists and is not the planner's own."""
    if (state := hass.states.get(entity_id)) is None:
        raise InputError("entity_not_found", entity=entity_id)
    registered = er.async_get(hass).async_get(entity_id)
    if registered and registered.platform == DOMAIN:
        raise InputError("own_entity", entity=entity_id)
    return state


def check_power_sensor(hass: HomeAssistant, entity_id: str) -> None:
    """Refuse an entity that does not measure power."""
    if watts_per_unit(check_entity(hass, entity_id)) is None:
        raise InputError("not_a_power_sensor", entity=entity_id)
