"""The form for a battery, and what can be wrong with what is entered."""

from functools import partial

from homeassistant.helpers import config_validation as cv
from homeassistant.helpers import selector

from ...forms.actions import async_check_actions
from ...forms.boxes import MOST, number, price_box
from ...forms.checks import check_power_sensor
from ...forms.form import Form
from ...forms.money import is_more_than
from ...forms.pickers import passes, picker
from ...loads.kind import FormContext
from ...loads.phase_field import phase_field
from ...notation.errors import InputError
from ..stores.checks import check_percentage, percentage_picker
from .settings import ACTION_FIELDS, FULL, BatterySettings

MOST_KWH = 500
LEAST_WATTS = 100  # a lower figure is a power in kW
MOST_WATTS = 100_000
FASTEST_HOURS = 0.25  # in which a battery is likely to fill or empty
LIKELY_WEAR = 0.3  # euros for each kWh


def battery_form(context: FormContext) -> Form:
    """Return the form."""
    hass, power = context.hass, number(1, MOST_WATTS, "W")
    actions = {name: selector.ActionSelector() for name in ACTION_FIELDS.values()}
    export_actions = actions.pop("export_actions")
    return Form(
        {
            "name": selector.TextSelector(),
            "level_sensor": percentage_picker(hass),
            "power_sensor": picker(hass, ("sensor",), passes(hass, check_power_sensor)),
            "capacity": number(0.1, MOST, "kWh"),
            "charge_power": power,
            "discharge_power": power,
            **actions,
        },
        {
            "use": {
                "reserve": number(0, FULL, "%"),
                "maximum": number(1, FULL, "%"),
                "wear": price_box(f"{hass.config.currency}/kWh", 0),
                "charge_from_grid": selector.BooleanSelector(),
                "feeds_car": selector.BooleanSelector(),
                "export": selector.BooleanSelector(),
                "export_actions": export_actions,
            },
            "inverter": {
                "positive_is_charging": selector.BooleanSelector(),
                "efficiency": number(50, FULL, "%"),
                "daily_writes": number(4, 1000, "", step=1),
                **phase_field(context),
            },
        },
        required=("name", "level_sensor", "power_sensor", "capacity"),
    )


async def async_check_battery(form: Form, context: FormContext) -> None:
    """Put on the form what is wrong with its values."""
    hass, values = context.hass, context.values
    form.require("level_sensor", "level_sensor" in values, "level_missing")
    form.check(values, "level_sensor", partial(check_percentage, hass))
    form.require("power_sensor", "power_sensor" in values, "flow_missing")
    form.check(values, "power_sensor", partial(check_power_sensor, hass))
    form.check(values, "power_sensor", partial(_check_unused, context))
    form.require("capacity", "capacity" in values, "capacity_missing")
    form.check(values, "capacity", _check_capacity)
    for name in ("charge_power", "discharge_power"):
        form.check(values, name, _check_power)
    for name in ACTION_FIELDS.values():
        with form.checking(name):
            await async_check_actions(hass, values.get(name, []))
    given = [cv.ensure_list(values[n]) for n in ACTION_FIELDS.values() if values.get(n)]
    has_normal = bool(values.get("normal_actions"))
    form.require("normal_actions", has_normal or not given, "normal_actions_missing")
    form.require(
        "normal_actions", not given or given[0] not in given[1:], "same_actions"
    )
    can_export = bool(values.get("export_actions")) or not values.get("export")
    form.require("export_actions", can_export, "export_actions_missing")
    has_room = values.get("reserve", 0) < values.get("maximum", FULL)
    form.require("reserve", has_room, "reserve_over_maximum")
    if not form.errors:
        _doubt(form, context)


def _check_unused(context: FormContext, entity_id: str) -> None:
    for other in context.others:
        is_battery = isinstance(other, BatterySettings)
        if entity_id in (other.watched if is_battery else (other.power_sensor,)):
            raise InputError("flow_taken", entity=entity_id, appliance=other.name)


def _check_capacity(capacity: float) -> None:
    if capacity > MOST_KWH:
        raise InputError("capacity_in_wh", value=f"{capacity:.10g}")


def _check_power(watts: float) -> None:
    if watts < LEAST_WATTS:
        raise InputError("power_in_kw", value=f"{watts:.10g}")


def _doubt(form: Form, context: FormContext) -> None:
    values = context.values
    for name in ("charge_power", "discharge_power"):
        if values.get(name, 0) * FASTEST_HOURS > values["capacity"] * 1000:
            form.doubt(name, "doubt_battery_power", value=values[name])
    if is_more_than(LIKELY_WEAR, values.get("wear", 0), context.hass.config.currency):
        form.doubt("wear", "doubt_wear", value=values["wear"])
