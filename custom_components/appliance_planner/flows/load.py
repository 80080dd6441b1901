"""The flow that adds or changes an appliance."""

from functools import partial
from typing import Any

from homeassistant.config_entries import (
    SOURCE_RECONFIGURE,
    ConfigSubentryFlow,
    SubentryFlowResult,
)
from homeassistant.helpers import config_validation as cv
from homeassistant.helpers import selector
from homeassistant.helpers.translation import async_get_translations

from ..const import DOMAIN
from ..forms.form import Form, choice
from ..kinds.runs.form import appliance_form, async_check_appliance
from ..kinds.runs.settings import APPLIANCE_TYPES
from ..sources.candidates import Candidate, async_candidates, power_sensor_beside
from ..storage.settings import ApplianceSettings, appliances_of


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
        # An appliance that it names may have been removed since.
        ids = {other.id for other in self._others}
        self._values["not_with"] = [
            k for k in self._values.get("not_with", ()) if k in ids
        ]
        if self._values.get("after") not in ids:
            self._values.pop("after", None)
        return await self.async_step_details()

    async def async_step_details(
        self, user_input: dict[str, Any] | None = None
    ) -> SubentryFlowResult:
        kind, others = APPLIANCE_TYPES[self._values["type"]].kind, self._others
        form = appliance_form(kind, others, self.hass.config.currency)
        if user_input is not None:
            self._values = form.read(user_input, self._values)
            own_id = self.context.get("subentry_id")
            await async_check_appliance(self.hass, form, self._values, own_id, others)
            if not form.errors:
                return self._save()
        return self.async_show_form(
            step_id="details", last_step=True, **form.shown(self._values)
        )

    async def _async_choose_type(self, name: str, _: object) -> SubentryFlowResult:
        usual = APPLIANCE_TYPES[name]
        self._values |= {"type": name, "power": usual.power, "duration": usual.minutes}
        self._values["when"] = "on_request"
        if "name" not in self._values and not name.startswith("other_"):
            await self._async_suggest_name(name)
        if usual.min_on:
            self._values |= {"min_on": usual.min_on, "min_off": usual.min_off}
        return await self.async_step_details()

    async def _async_suggest_name(self, kind: str) -> None:
        texts = await async_get_translations(
            self.hass, self.hass.config.language, "selector", [DOMAIN]
        )
        name = texts[f"component.{DOMAIN}.selector.appliance_type.options.{kind}"]
        if all(other.name != name for other in self._others):
            self._values["name"] = name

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

    def _save(self) -> SubentryFlowResult:
        data = dict(self._values)
        title = data.pop("name")
        for name in ("start_actions", "stop_actions"):
            if name in data:
                data[name] = cv.ensure_list(data[name])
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
