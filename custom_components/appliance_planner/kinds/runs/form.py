"""The form for an appliance, which differs by its kind, and its checks."""

from collections.abc import Mapping, Sequence
from functools import partial
from typing import Any

import probatio
from homeassistant.core import HomeAssistant
from homeassistant.exceptions import HomeAssistantError
from homeassistant.helpers import selector

from ...const import MAX_POWER
from ...control.actuator import async_read_actions
from ...forms.checks import SWITCHES, check_appliance_sensor, check_entity, check_switch
from ...forms.form import Form, choice, entity, number, price_box
from ...notation.errors import InputError
from ...notation.wallclock import DAY, WEEKDAYS, parse_hours
from ...sources.readings import Measure, signal_of
from ...storage.settings import PRIORITIES, ApplianceSettings
from .settings import Kind

type Selectors = dict[str, selector.Selector[Any]]


def appliance_form(
    kind: Kind, others: Sequence[ApplianceSettings], currency: str
) -> Form:
    """Return the form, with all but the first few fields folded away."""
    minutes, flag = number(0, DAY, "min"), selector.BooleanSelector()
    control: Selectors = {
        "start_actions": selector.ActionSelector(),
        "stop_actions": selector.ActionSelector(),
        "ready_entity": entity("binary_sensor", "input_boolean", "switch"),
    }
    rules: Selectors = {
        "priority": choice("priority", PRIORITIES),
        "max_cost": price_box(currency),
    }
    if others:
        options = [selector.SelectOptionDict(value=o.id, label=o.name) for o in others]
        config = selector.SelectSelectorConfig(
            options=options, mode=selector.SelectSelectorMode.DROPDOWN
        )
        rules["after"] = selector.SelectSelector(config)
        rules["max_wait"] = minutes
        rules["not_with"] = selector.SelectSelector(config | {"multiple": True})
    sections: dict[str, Selectors] = {
        "timing": {
            "when": choice("when", ("on_request", "weekdays", "habit")),
            "weekdays": choice("weekday", WEEKDAYS, multiple=True),
            "preferred_hours": selector.TextSelector(),
            "not_before": selector.TimeSelector(),
            "quiet_hours": selector.TextSelector(),
        },
        "control": control,
        "rules": rules,
    }
    if kind is Kind.CYCLE:
        control |= {"hand_over": flag, "catch_start": flag}
    else:
        control["pausable"] = flag
        sections["blocks"] = {
            "energy": number(0.01, 500, "kWh"),
            "min_on": minutes,
            "min_off": minutes,
            "max_starts": number(1, 24, "\N{MULTIPLICATION SIGN}", step=1),
            "max_gap": number(15, DAY, "min"),
        }
    return Form(
        {
            "name": selector.TextSelector(),
            "power_sensor": entity("sensor", "binary_sensor"),
            "switch": entity(*SWITCHES),
            "power": number(1, MAX_POWER, "W"),
            "duration": number(1, DAY, "min"),
        },
        sections,
        required=("name", "power", "duration"),
    )


async def async_check_appliance(
    hass: HomeAssistant,
    form: Form,
    values: Mapping[str, Any],
    own_id: str | None,
    others: Sequence[ApplianceSettings],
) -> None:
    """Put on the form what is wrong with the values."""
    name = values.get("name", "")
    form.require("name", bool(name), "name_missing")
    form.require(
        "name", all(o.name.casefold() != name.casefold() for o in others), "name_taken"
    )
    form.check(values, "power_sensor", partial(check_appliance_sensor, hass))
    form.check(values, "switch", partial(_check_switch, hass, others))
    form.check(values, "ready_entity", partial(check_entity, hass))
    form.check(values, "preferred_hours", parse_hours)
    form.check(values, "quiet_hours", parse_hours)
    form.check(values, "after", partial(_check_order, own_id, others))
    for field in ("start_actions", "stop_actions"):
        with form.checking(field):
            await _async_check_actions(hass, values.get(field, []))
    has_actions = "start_actions" in values
    form.require(
        "start_actions", not (has_actions and "switch" in values), "switch_and_actions"
    )
    if has_actions and "pausable" in form.names:
        form.require("stop_actions", "stop_actions" in values, "stop_actions_missing")
    form.require(
        "hand_over",
        has_actions or not values.get("hand_over"),
        "hand_over_needs_actions",
    )
    if values.get("catch_start"):
        signal = signal_of(hass.states.get(values.get("power_sensor", "")))
        is_quick = signal is not None and signal.measure is Measure.POWER
        form.require("catch_start", is_quick and "switch" in values, "catch_needs_plug")
    if values.get("when") == "weekdays":
        form.require("weekdays", "weekdays" in values, "weekdays_missing")


def _check_switch(
    hass: HomeAssistant, others: Sequence[ApplianceSettings], entity_id: str
) -> None:
    check_switch(hass, entity_id)
    if any(other.switch == entity_id for other in others):
        raise InputError("switch_taken", entity=entity_id)


def _check_order(
    own_id: str | None, others: Sequence[ApplianceSettings], after: str | None
) -> None:
    predecessors = {other.id: other.after for other in others}
    for _ in others:
        after = predecessors.get(after or "")
        if after and after == own_id:
            raise InputError("circular_after")


async def _async_check_actions(hass: HomeAssistant, actions: object) -> None:
    try:
        await async_read_actions(hass, actions)
    except (probatio.Invalid, HomeAssistantError) as error:
        raise InputError("invalid_actions", error=error) from error
