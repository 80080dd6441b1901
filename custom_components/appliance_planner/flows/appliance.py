"""The flow that adds or changes an appliance."""

from collections.abc import Mapping
from functools import partial
from typing import Any

from homeassistant.config_entries import (
    SOURCE_RECONFIGURE,
    ConfigSubentryFlow,
    SubentryFlowResult,
)
from homeassistant.helpers import selector

from ..appliance_types import APPLIANCE_TYPES
from ..const import MAX_POWER
from ..errors import InputError
from ..settings import ApplianceSettings, appliances_of
from ..sources.candidates import Candidate, async_candidates, power_sensor_beside
from ..wallclock import DAY, parse_hours
from .checks import check_appliance_sensor, check_entity
from .form import Form, choice, entity, number


class ApplianceFlow(ConfigSubentryFlow):
    """Asks what the appliance is, then shows a form filled in for that type."""

    def __init__(self) -> None:
        self._values: dict[str, Any] = {}
        # A menu calls the step that is named like the option.
        for name in APPLIANCE_TYPES:
            setattr(self, f"async_step_{name}", partial(self._async_choose_type, name))

    async def async_step_user(
        self, user_input: dict[str, Any] | None = None
    ) -> SubentryFlowResult:
        found = ["candidate"] if await self._async_candidates() else []
        return self.async_show_menu(
            step_id="user", menu_options=[*found, *APPLIANCE_TYPES]
        )

    async def async_step_candidate(
        self, user_input: dict[str, Any] | None = None
    ) -> SubentryFlowResult:
        candidates = await self._async_candidates()
        if user_input is not None and (found := candidates.get(user_input["device"])):
            known = {
                "name": found.name,
                "power_sensor": found.sensor,
                "switch": found.switch,
            }
            self._values = {name: value for name, value in known.items() if value}
            return await self._async_choose_type(user_input["type"], None)
        options = [
            selector.SelectOptionDict(value=k, label=c.name)
            for k, c in candidates.items()
        ]
        form = Form(
            {
                "device": selector.SelectSelector(
                    selector.SelectSelectorConfig(options=options)
                ),
                "type": choice("appliance_type", APPLIANCE_TYPES),
            },
            required=("device", "type"),
        )
        return self.async_show_form(
            step_id="candidate", last_step=False, **form.shown({})
        )

    async def async_step_reconfigure(
        self, user_input: dict[str, Any] | None = None
    ) -> SubentryFlowResult:
        subentry = self._get_reconfigure_subentry()
        self._values = {**subentry.data, "name": subentry.title}
        return await self.async_step_details()

    async def async_step_details(
        self, user_input: dict[str, Any] | None = None
    ) -> SubentryFlowResult:
        form = Form(
            {
                "name": selector.TextSelector(),
                "power_sensor": entity("sensor", "binary_sensor"),
                "switch": entity("switch", "input_boolean"),
                "power": number(1, MAX_POWER, "W"),
                "duration": number(1, DAY, "min"),
            },
            sections={
                "timing": {
                    "when": choice("when", ("on_request", "habit")),
                    "preferred_hours": selector.TextSelector(),
                    "not_before": selector.TimeSelector(),
                }
            },
            required=("name", "power", "duration"),
        )
        if user_input is not None:
            self._values = form.read(user_input, self._values)
            self._check(form, self._values)
            if not form.errors:
                return self._save()
        return self.async_show_form(
            step_id="details", last_step=True, **form.shown(self._values)
        )

    async def _async_choose_type(self, name: str, _: object) -> SubentryFlowResult:
        usual = APPLIANCE_TYPES[name]
        self._values |= {"type": name, "power": usual.power, "duration": usual.minutes}
        return await self.async_step_details()

    async def _async_candidates(self) -> dict[str, Candidate]:
        taken = {
            e for other in self._others for e in (other.power_sensor, other.switch) if e
        }
        found = await async_candidates(self.hass)
        return {c.sensor: c for c in found if not {c.sensor, c.switch} & taken}

    @property
    def _others(self) -> list[ApplianceSettings]:
        own = self.context.get("subentry_id")
        return [each for each in appliances_of(self._get_entry()) if each.id != own]

    def _check(self, form: Form, values: Mapping[str, Any]) -> None:
        with form.checking("name"):
            self._check_name(values.get("name", ""))
        form.check(values, "power_sensor", partial(check_appliance_sensor, self.hass))
        form.check(values, "switch", self._check_switch)
        form.check(values, "preferred_hours", parse_hours)

    def _check_name(self, name: str) -> None:
        if not name:
            raise InputError("name_missing")
        if any(other.name.casefold() == name.casefold() for other in self._others):
            raise InputError("name_taken")

    def _check_switch(self, entity_id: str) -> None:
        check_entity(self.hass, entity_id)
        if any(other.switch == entity_id for other in self._others):
            raise InputError("switch_taken", entity=entity_id)

    def _save(self) -> SubentryFlowResult:
        data = dict(self._values)
        title = data.pop("name")
        if self.source == SOURCE_RECONFIGURE:
            return self.async_update_and_abort(
                self._get_entry(),
                self._get_reconfigure_subentry(),
                title=title,
                data=data,
            )
        alone = "switch" in data and "power_sensor" not in data
        if alone and (sensor := power_sensor_beside(self.hass, data["switch"])):
            data["power_sensor"] = sensor
        return self.async_create_entry(title=title, data=data)
