"""Checks on entities that a form names."""

from homeassistant.const import ATTR_SUPPORTED_FEATURES
from homeassistant.core import HomeAssistant, State
from homeassistant.helpers import entity_registry as er
from homeassistant.helpers.group import expand_entity_ids

from ..const import DOMAIN
from ..notation.errors import InputError
from ..sources.readings import Measure, signal_of

# Each can have turn_on and turn_off, and a state that says which it is.
SWITCHES = (
    *("switch", "input_boolean", "light", "fan", "climate", "water_heater"),
    *("humidifier", "siren", "remote", "media_player", "group"),
)
# The bits of `supported_features` without which a domain refuses turn_on or turn_off.
# They are numbers here, since importing those integrations would load their libraries.
ON_OFF_FEATURES = {
    "climate": 128 | 256,
    "fan": 16 | 32,
    "media_player": 128 | 256,
    "siren": 1 | 2,
    "water_heater": 8,
}


def check_entity(hass: HomeAssistant, entity_id: str) -> State:
    """Return the state of an entity that exists and is not the planner's own."""
    if (state := hass.states.get(entity_id)) is None:
        raise InputError("entity_not_found", entity=entity_id)
    registered = er.async_get(hass).async_get(entity_id)
    if registered and registered.platform == DOMAIN:
        raise InputError("own_entity", entity=entity_id)
    return state


def check_switch(hass: HomeAssistant, entity_id: str) -> None:
    """Refuse an entity that cannot be turned on and off, or a group with one."""
    state = check_entity(hass, entity_id)
    is_group = state.domain == "group"
    for member in expand_entity_ids(hass, [entity_id]) if is_group else [entity_id]:
        if not _has_on_and_off(check_entity(hass, member)):
            raise InputError("cannot_be_switched", entity=member)


def _has_on_and_off(state: State) -> bool:
    if state.domain not in SWITCHES:
        return False
    needed = ON_OFF_FEATURES.get(state.domain, 0)
    features = state.attributes.get(ATTR_SUPPORTED_FEATURES)
    # Every real entity of these domains states its features, even while unavailable.
    return not isinstance(features, int) or features & needed == needed


def check_power_sensor(hass: HomeAssistant, entity_id: str) -> None:
    """Refuse an entity that does not measure power."""
    signal = signal_of(check_entity(hass, entity_id))
    if signal is None or signal.measure is not Measure.POWER:
        raise InputError("not_a_power_sensor", entity=entity_id)


def check_appliance_sensor(hass: HomeAssistant, entity_id: str) -> None:
    """Refuse an entity that does not show whether an appliance is at work."""
    if signal_of(check_entity(hass, entity_id)) is None:
        raise InputError("not_an_appliance_sensor", entity=entity_id)
