"""The flow that adds or changes a load of any kind."""

from functools import partial
from typing import Any

import numpy as np
from homeassistant.config_entries import ConfigSubentryFlow, SubentryFlowResult
from homeassistant.helpers import selector

from ..forms.form import Doubt, Form, choice
from ..kinds import AnyKind, configured_loads, kinds_by_type
from ..loads.kind import FormContext
from ..planning.problem import SOFT_OVERLOAD
from ..sources.candidates import Candidate, async_candidates
from ..sources.tariff import timetable_of
from ..storage.settings import HomeSettings
from .countries import usual_volts


class LoadFlow(ConfigSubentryFlow):
    """Asks what the load is, if there is a choice, and then shows its kind's form."""

    def __init__(self) -> None:
        self._values: dict[str, Any] = {}
        self._asked: set[Doubt] = set()

    async def async_step_user(
        self, user_input: dict[str, Any] | None = None
    ) -> SubentryFlowResult:
        if len(self._types) == 1:
            return await self._async_choose_type(self._types[0])
        # A menu calls the step that is named like the option.
        for name in self._types:
            setattr(self, f"async_step_{name}", partial(self._async_choose_type, name))
        found = ["candidate"] if await self._async_candidates() else []
        return self.async_show_menu(step_id="user", menu_options=[*found, *self._types])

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
            return await self._async_choose_type(user_input["type"])
        options = [
            selector.SelectOptionDict(value=k, label=c.name)
            for k, c in candidates.items()
        ]
        form = Form(
            {
                "device": selector.SelectSelector(
                    selector.SelectSelectorConfig(options=options)
                ),
                "type": choice("appliance_type", self._types),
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
        return await self._async_open_form()

    async def async_step_details(
        self, user_input: dict[str, Any] | None = None
    ) -> SubentryFlowResult:
        form = self._kind.form(self._form_context)
        if user_input is not None:
            self._values = form.read(user_input, self._values)
            context, name = self._form_context, self._values.get("name", "")
            is_free = all(o.name.casefold() != name.casefold() for o in context.others)
            form.require("name", bool(name), "name_missing")
            form.require("name", is_free, "name_taken")
            await self._kind.async_check(form, context)
            form.question(self._asked)
            if not form.errors:
                return self._save(context)
        return self.async_show_form(
            step_id="details", last_step=True, **form.shown(self._values)
        )

    @property
    def _types(self) -> list[str]:
        # "Something else" comes last.
        names = kinds_by_type(self._subentry_type)
        return sorted(names, key=lambda name: name.startswith("other_"))

    @property
    def _kind(self) -> AnyKind:
        return kinds_by_type(self._subentry_type)[self._values.get("type", "")]

    @property
    def _form_context(self) -> FormContext:
        own = self.context.get("subentry_id")
        others = [s for _, s in configured_loads(self._get_entry()) if s.id != own]
        home = HomeSettings.of(self._get_entry())
        return FormContext(
            self.hass,
            self._values,
            own,
            others,
            highest_limit(home),
            has_three_phases=home.phases == 3,
            volts=home.volts or usual_volts(self.hass.config.country),
        )

    async def _async_choose_type(
        self, name: str, _: object = None
    ) -> SubentryFlowResult:
        self._values |= {"type": name} if name else {}
        return await self._async_open_form()

    async def _async_open_form(self) -> SubentryFlowResult:
        self._values = await self._kind.async_prefilled(self._form_context)
        return await self.async_step_details()

    async def _async_candidates(self) -> dict[str, Candidate]:
        others = self._form_context.others
        taken = {e for other in others for e in (other.power_sensor, other.switch) if e}
        found = await async_candidates(self.hass)
        return {c.sensor: c for c in found if not {c.sensor, c.switch} & taken}

    def _save(self, context: FormContext) -> SubentryFlowResult:
        data = self._kind.to_store(context)
        title = data.pop("name")
        if context.own_id is None:
            return self.async_create_entry(title=title, data=data)
        entry, subentry = self._get_entry(), self._get_reconfigure_subentry()
        return self.async_update_and_abort(entry, subentry, title=title, data=data)


def highest_limit(settings: HomeSettings) -> float:
    """Return the most W that a plan may use at any hour of the year."""
    powers = [settings.contracted_power, *timetable_of(settings).terms.powers]
    tolerated = 1 if settings.overload_penalty is None else SOFT_OVERLOAD
    return float(np.nanmax(powers)) * tolerated
