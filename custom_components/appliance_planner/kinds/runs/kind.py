"""What the kinds that have runs share: the subentry, the entities and most checks."""

from abc import abstractmethod
from functools import partial
from typing import Any

from homeassistant.helpers import config_validation as cv
from homeassistant.helpers.translation import async_get_translations

from ...const import DOMAIN, SUBENTRY_APPLIANCE
from ...forms.actions import async_check_actions
from ...forms.checks import check_appliance_sensor, check_entity, check_switch
from ...forms.form import Form
from ...forms.money import is_more_than
from ...loads.kind import FormContext, LoadKind
from ...notation.errors import InputError
from ...notation.wallclock import parse_hours
from ...sources.candidates import power_sensor_beside
from .entities import RUN_ENTITIES
from .form import others_with_runs
from .memory import RunMemory
from .settings import RunSettings

ACTION_FIELDS = ("start_actions", "stop_actions")
# Lower figures were probably meant in kW or in hours, and a higher one in cents.
FEWEST_LIKELY_WATTS = 25
FEWEST_LIKELY_MINUTES = 9
HIGHEST_RUN_EUROS = 20


class RunKind[S: RunSettings](LoadKind[S, RunMemory]):
    """An appliance that is asked for runs."""

    subentry_type = SUBENTRY_APPLIANCE
    memory = RunMemory
    entities = RUN_ENTITIES

    @abstractmethod
    def check_own_fields(self, form: Form, context: FormContext) -> None:
        """Put on the form what is wrong with the fields that only this kind has."""

    async def async_prefilled(self, context: FormContext) -> dict[str, Any]:
        values, name = dict(context.values), context.values["type"]
        if context.own_id:
            # An appliance that it names may have been removed since.
            ids = {other.id for other in context.others}
            values["not_with"] = [k for k in values.get("not_with", ()) if k in ids]
            return {k: v for k, v in values.items() if k != "after" or v in ids}
        usual = self.settings.types[name]
        values |= {
            "power": usual.power,
            "duration": usual.minutes,
            "when": "on_request",
        }
        if "name" not in values and not name.startswith("other_"):
            hass = context.hass
            texts = await async_get_translations(
                hass, hass.config.language, "selector", [DOMAIN]
            )
            title = texts[f"component.{DOMAIN}.selector.appliance_type.options.{name}"]
            if all(other.name != title for other in context.others):
                values["name"] = title
        return values

    async def async_check(self, form: Form, context: FormContext) -> None:
        hass, values = context.hass, context.values
        form.check(values, "power_sensor", partial(check_appliance_sensor, hass))
        form.check(values, "switch", partial(_check_switch, context))
        form.check(values, "ready_entity", partial(check_entity, hass))
        form.check(values, "preferred_hours", parse_hours)
        form.check(values, "quiet_hours", parse_hours)
        form.check(values, "after", partial(_check_order, context))
        for field in ACTION_FIELDS:
            with form.checking(field):
                await async_check_actions(hass, values.get(field, []))
        has_both = "start_actions" in values and "switch" in values
        form.require("start_actions", not has_both, "switch_and_actions")
        self.check_own_fields(form, context)
        if values.get("when") == "weekdays":
            form.require("weekdays", "weekdays" in values, "weekdays_missing")
        _doubt_figures(form, context)

    def to_store(self, context: FormContext) -> dict[str, Any]:
        data = dict(context.values)
        data |= {k: cv.ensure_list(data[k]) for k in ACTION_FIELDS if k in data}
        is_alone = (
            not context.own_id and "switch" in data and "power_sensor" not in data
        )
        if is_alone and (sensor := power_sensor_beside(context.hass, data["switch"])):
            data["power_sensor"] = sensor
        return data


def _doubt_figures(form: Form, context: FormContext) -> None:
    values, currency = context.values, context.hass.config.currency
    if (power := values["power"]) < FEWEST_LIKELY_WATTS:
        form.doubt("power", "doubt_watts", value=power)
    elif power > context.limit:
        form.doubt("power", "doubt_over_supply", value=power, limit=context.limit)
    if values["duration"] < FEWEST_LIKELY_MINUTES and values["type"] != "microwave":
        form.doubt("duration", "doubt_minutes", value=values["duration"])
    if is_more_than(HIGHEST_RUN_EUROS, cost := values.get("max_cost", 0), currency):
        form.doubt("max_cost", "doubt_cost", value=cost, currency=currency)


def _check_switch(context: FormContext, entity_id: str) -> None:
    check_switch(context.hass, entity_id)
    context.check_free(entity_id)


def _check_order(context: FormContext, after: str | None) -> None:
    predecessors = {other.id: other.after for other in others_with_runs(context)}
    for _ in predecessors:
        after = predecessors.get(after or "")
        if after and after == context.own_id:
            raise InputError("circular_after")
