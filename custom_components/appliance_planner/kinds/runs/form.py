"""The form for an appliance that has runs."""

from collections.abc import Mapping
from typing import Any

from homeassistant.helpers import selector

from ...const import MAX_POWER
from ...forms.boxes import number, price_box
from ...forms.checks import SWITCHES, check_appliance_sensor, check_switch
from ...forms.form import Fields, Form, choice
from ...forms.pickers import passes, picker
from ...loads.kind import FormContext
from ...loads.phase_field import phase_field
from ...notation.wallclock import DAY, WEEKDAYS
from .settings import PRIORITIES, RunSettings

type Selectors = dict[str, selector.Selector[Any]]


def others_with_runs(context: FormContext) -> list[RunSettings]:
    """Return the loads that an appliance can wait for, or keep apart from."""
    return [other for other in context.others if isinstance(other, RunSettings)]


def run_form(
    context: FormContext, own_controls: Fields, own_sections: Mapping[str, Fields]
) -> Form:
    """Return the form, with all but the first few fields folded away."""
    hass, taken = context.hass, {other.switch for other in context.others}
    is_switch = passes(hass, check_switch)
    control: Selectors = {
        "start_actions": selector.ActionSelector(),
        "stop_actions": selector.ActionSelector(),
        "ready_entity": picker(hass, ("binary_sensor", "input_boolean", "switch")),
    }
    rules: Selectors = {
        "priority": choice("priority", PRIORITIES),
        "max_cost": price_box(hass.config.currency),
    }
    if others := others_with_runs(context):
        options = [selector.SelectOptionDict(value=o.id, label=o.name) for o in others]
        config = selector.SelectSelectorConfig(
            options=options, mode=selector.SelectSelectorMode.DROPDOWN
        )
        rules["after"] = selector.SelectSelector(config)
        rules["max_wait"] = number(0, DAY, "min")
        rules["not_with"] = selector.SelectSelector(config | {"multiple": True})
    sections: dict[str, Fields] = {
        "timing": {
            "when": choice("when", ("on_request", "weekdays", "habit")),
            "weekdays": choice("weekday", WEEKDAYS, multiple=True),
            "preferred_hours": selector.TextSelector(),
            "not_before": selector.TimeSelector(),
            "quiet_hours": selector.TextSelector(),
        },
        "control": {**control, **own_controls, **phase_field(context)},
        "rules": rules,
        **own_sections,
    }
    return Form(
        {
            "name": selector.TextSelector(),
            "power_sensor": picker(
                hass, ("sensor", "binary_sensor"), passes(hass, check_appliance_sensor)
            ),
            "switch": picker(
                hass,
                SWITCHES,
                lambda state: is_switch(state) and state.entity_id not in taken,
            ),
            "power": number(1, MAX_POWER, "W"),
            "duration": number(1, DAY, "min"),
        },
        sections,
        required=("name", "power", "duration"),
    )
