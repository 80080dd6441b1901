"""A tank's form, and its checks."""

from collections.abc import Mapping
from functools import partial
from typing import Any

from homeassistant.const import ATTR_SUPPORTED_FEATURES, ATTR_UNIT_OF_MEASUREMENT
from homeassistant.core import HomeAssistant, State
from homeassistant.helpers import selector
from homeassistant.util.unit_conversion import TemperatureConverter

from ...const import MAX_POWER
from ...forms.actions import async_check_actions
from ...forms.boxes import number
from ...forms.checks import SWITCHES, check_entity, check_power_sensor, check_switch
from ...forms.form import Form, choice
from ...forms.pickers import passes, picker
from ...loads.kind import FormContext
from ...loads.phase_field import phase_field
from ...notation.errors import InputError
from ...sources.observation import Observation
from .device import LEAST_SETBACK, hold_celsius
from .settings import HoldBy, is_thermostat

ACTION_FIELDS = ("start_actions", "stop_actions")
TARGET_TEMPERATURE = 1  # the same bit of `supported_features` in both domains
WATER_HEATER_MODES = 2
# A higher set point keeps it heating after each shower.
HIGHEST_GOOD_HOLD = 45.0
FEWEST_LIKELY_WATTS = 100
FEWEST_LIKELY_LITRES = 10


def tank_form(context: FormContext) -> Form:
    """Return the form, with what has a good default folded away."""
    hass, sensors = context.hass, ("sensor", "input_number", "number")
    return Form(
        {
            "name": selector.TextSelector(),
            "switch": picker(
                hass, SWITCHES, passes(hass, lambda _, e: _check_switch(context, e))
            ),
            "temperature_sensor": picker(hass, sensors, passes(hass, _check_probe)),
            "power_sensor": picker(hass, sensors, passes(hass, check_power_sensor)),
            "power": number(1, MAX_POWER, "W"),
            "volume": number(1, 5000, "L"),
        },
        {
            "control": {
                "hold_by": choice("hold_by", HoldBy),
                "hold_mode": selector.TextSelector(),
                "start_actions": selector.ActionSelector(),
                "stop_actions": selector.ActionSelector(),
                "cop": number(1, 6, ""),
                **phase_field(context),
            },
            "disinfection": {
                "disinfect": selector.BooleanSelector(),
                "disinfection_temperature": number(50, 80, "°C"),
            },
        },
        required=("name", "power", "volume"),
    )


async def async_check_tank(form: Form, context: FormContext) -> None:
    """Put on the form what is wrong with its values."""
    hass, values = context.hass, context.values
    form.check(values, "switch", partial(_check_switch, context))
    form.check(values, "temperature_sensor", partial(_check_probe, hass))
    form.check(values, "power_sensor", partial(check_power_sensor, hass))
    for field in ACTION_FIELDS:
        with form.checking(field):
            await async_check_actions(hass, values.get(field, []))
    actions = [field in values for field in ACTION_FIELDS]
    if "switch" in values:
        form.require("start_actions", not any(actions), "switch_and_actions")
    else:
        form.require("switch", all(actions), "tank_control_missing")
    if form.errors:
        return
    with form.checking("hold_by"):
        way_to_hold(hass, values)
    has_sensor = {"temperature_sensor", "power_sensor"} & values.keys()
    is_read = bool(has_sensor) or has_own_probe(hass, values)
    form.require("temperature_sensor", is_read, "tank_sensor_missing")
    if (power := values["power"]) < FEWEST_LIKELY_WATTS:
        form.doubt("power", "doubt_watts", value=power)
    elif power > context.limit:
        form.doubt("power", "doubt_over_supply", value=power, limit=context.limit)
    if values["volume"] < FEWEST_LIKELY_LITRES:
        form.doubt("volume", "doubt_litres", value=values["volume"])


def has_own_probe(hass: HomeAssistant, values: Mapping[str, Any]) -> bool:
    """Tell whether `switch` shows the water's temperature."""
    state = hass.states.get(values.get("switch", ""))
    if state is None or not is_thermostat(state.entity_id):
        return False
    if state.state == "unavailable":
        return bool(values.get("reads_own_probe"))
    return state.attributes.get("current_temperature") is not None


def way_to_hold(hass: HomeAssistant, values: Mapping[str, Any]) -> HoldBy:
    """Return the way that was chosen, or else the best that the device has."""
    if "switch" not in values or not is_thermostat(values["switch"]):
        return HoldBy.SWITCH
    state = check_entity(hass, values["switch"])
    ways = _ways(hass, state, values.get("hold_mode", "off"))
    if "hold_mode" in values and HoldBy.MODE not in ways:
        mode = values["hold_mode"][:40]
        raise InputError("tank_unknown_mode", entity=state.entity_id, mode=mode)
    chosen = values.get("hold_by", HoldBy.MODE if "hold_mode" in values else None)
    if not ways or (chosen and chosen not in ways):
        raise InputError("tank_cannot_be_held", entity=state.entity_id)
    return HoldBy(chosen) if chosen else ways[0]


def _ways(hass: HomeAssistant, state: State, hold_mode: str) -> list[HoldBy]:
    """Return how a thermostat can be held off, with the best way first."""
    attributes, ways = state.attributes, []
    features = attributes.get(ATTR_SUPPORTED_FEATURES) or 0
    has_modes = state.domain == "climate" or features & WATER_HEATER_MODES
    modes = attributes.get("operation_list") or attributes.get("hvac_modes") or ()
    if has_modes and hold_mode in modes and len(modes) > 1:
        ways.append(HoldBy.MODE)
    if passes(hass, check_switch)(state):
        ways.append(HoldBy.SWITCH)
    # Its range is stated even while it is unavailable.
    degrees = hass.config.units.temperature_unit
    seen = Observation(state=state.state, attributes=attributes, degrees=degrees)
    lowest = hold_celsius(seen)
    is_too_high = seen.celsius("temperature") < lowest + LEAST_SETBACK
    if features & TARGET_TEMPERATURE and not is_too_high:
        # A mode of off can stop the device's own disinfection and frost guard.
        ways.insert(0 if lowest <= HIGHEST_GOOD_HOLD else len(ways), HoldBy.SET_POINT)
    return ways


def _check_switch(context: FormContext, entity_id: str) -> None:
    check = check_entity if is_thermostat(entity_id) else check_switch
    check(context.hass, entity_id)
    context.check_free(entity_id)


def _check_probe(hass: HomeAssistant, entity_id: str) -> None:
    unit = check_entity(hass, entity_id).attributes.get(ATTR_UNIT_OF_MEASUREMENT)
    if unit not in TemperatureConverter.VALID_UNITS:
        raise InputError("not_a_temperature_sensor", entity=entity_id)
