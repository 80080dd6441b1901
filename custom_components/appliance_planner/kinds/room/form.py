"""A room's form, and its checks."""

from functools import partial

from homeassistant.const import ATTR_SUPPORTED_FEATURES, ATTR_UNIT_OF_MEASUREMENT
from homeassistant.core import HomeAssistant
from homeassistant.helpers import selector
from homeassistant.util.unit_conversion import TemperatureConverter

from ...const import MAX_POWER
from ...forms.boxes import number
from ...forms.checks import check_entity, check_power_sensor
from ...forms.form import Form
from ...forms.pickers import passes, picker
from ...loads.kind import FormContext
from ...loads.phase_field import phase_field
from ...notation.errors import InputError
from ...sources.weather import WEATHER, is_weather

SET_POINT_FEATURES = 1 | 2  # one target, or a range
FEWEST_LIKELY_WATTS = 100
SENSORS = ("sensor", "input_number", "number")


def room_form(context: FormContext) -> Form:
    """Return the form, with what has a good default folded away."""
    hass = context.hass
    return Form(
        {
            "name": selector.TextSelector(),
            "climate": picker(
                hass,
                ("climate",),
                passes(hass, lambda _, e: _check_climate(context, e)),
            ),
            "power_sensor": picker(hass, SENSORS, passes(hass, check_power_sensor)),
            "outdoor": picker(hass, (WEATHER, *SENSORS), passes(hass, _check_outdoor)),
            "power": number(1, MAX_POWER, "W"),
        },
        {
            "control": {
                "shared_writes": number(4, 100_000, "", step=1),
                **phase_field(context),
            }
        },
        required=("name", "climate", "power"),
    )


def check_room(form: Form, context: FormContext) -> None:
    """Put on the form what is wrong with its values."""
    hass, values = context.hass, context.values
    form.require("climate", "climate" in values, "room_climate_missing")
    form.check(values, "climate", partial(_check_climate, context))
    form.check(values, "power_sensor", partial(check_power_sensor, hass))
    form.check(values, "outdoor", partial(_check_outdoor, hass))
    if form.errors:
        return
    if (power := values["power"]) < FEWEST_LIKELY_WATTS:
        form.doubt("power", "doubt_watts", value=power)
    elif power > context.limit:
        form.doubt("power", "doubt_over_supply", value=power, limit=context.limit)


def _check_climate(context: FormContext, entity_id: str) -> None:
    state = check_entity(context.hass, entity_id)
    features = state.attributes.get(ATTR_SUPPORTED_FEATURES)
    if isinstance(features, int) and not features & SET_POINT_FEATURES:
        raise InputError("room_no_set_point", entity=entity_id)
    context.check_free(entity_id)


def _check_outdoor(hass: HomeAssistant, entity_id: str) -> None:
    unit = check_entity(hass, entity_id).attributes.get(ATTR_UNIT_OF_MEASUREMENT)
    if not is_weather(entity_id) and unit not in TemperatureConverter.VALID_UNITS:
        raise InputError("not_a_temperature_sensor", entity=entity_id)
