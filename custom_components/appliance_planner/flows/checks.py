"""Checks on entities that a form names."""

from homeassistant.core import HomeAssistant, State
from homeassistant.helpers import entity_registry as er

from ..const import DOMAIN
from ..errors import InputError
from ..sources.readings import Measure, signal_of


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
    signal = signal_of(check_entity(hass, entity_id))
    if signal is None or signal.measure is not Measure.POWER:
        raise InputError("not_a_power_sensor", entity=entity_id)


def check_appliance_sensor(hass: HomeAssistant, entity_id: str) -> None:
    """Refuse an entity that does not show whether an appliance is at work."""
    if signal_of(check_entity(hass, entity_id)) is None:
        raise InputError("not_an_appliance_sensor", entity=entity_id)
