"""What the forms of stores check of an entity that gives a level."""

from homeassistant.const import ATTR_UNIT_OF_MEASUREMENT, PERCENTAGE
from homeassistant.core import HomeAssistant
from homeassistant.helpers import selector

from ...forms.checks import check_entity
from ...forms.pickers import passes, picker
from ...notation.errors import InputError
from ...sources.observation import Observation


def check_percentage(hass: HomeAssistant, entity_id: str) -> None:
    """Refuse an entity that is not from 0 to 100 %."""
    degrees = hass.config.units.temperature_unit
    seen = Observation.of(check_entity(hass, entity_id), degrees)
    unit = str(seen.attributes.get(ATTR_UNIT_OF_MEASUREMENT) or "").strip()
    is_in_range = seen.state is None or 0 <= seen.number() <= 100
    if unit != PERCENTAGE and (unit or not is_in_range):
        raise InputError("not_a_percentage", entity=entity_id)


def percentage_picker(hass: HomeAssistant) -> selector.EntitySelector:
    """Return a picker for such entities."""
    domains = ("sensor", "number", "input_number")
    return picker(hass, domains, passes(hass, check_percentage))
