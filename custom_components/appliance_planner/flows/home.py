"""The flow that sets up or reconfigures a home."""

from functools import partial
from typing import Any

from homeassistant.config_entries import (
    SOURCE_RECONFIGURE,
    SOURCE_USER,
    ConfigEntry,
    ConfigFlow,
    ConfigFlowResult,
    ConfigSubentryFlow,
    FlowType,
    SubentryFlowContext,
)
from homeassistant.core import callback
from homeassistant.helpers import selector

from ..const import DOMAIN, SUBENTRY_APPLIANCE
from ..errors import InputError
from .appliance import ApplianceFlow
from .checks import check_power_sensor
from .form import Form, choice, entity, number
from .options import HomeOptionsFlow
from .tariff import TARIFF_FIELDS, TARIFFS, check_tariff, tariff_form

# Anything lower was surely meant in kW or in amperes.
LEAST_CONTRACTED_POWER = 300
MOST_CONTRACTED_POWER = 1_000_000


class HomeFlow(ConfigFlow, domain=DOMAIN):
    """Asks for the home, then for its tariff."""

    VERSION = 1
    MINOR_VERSION = 1

    def __init__(self) -> None:
        self._values: dict[str, Any] = {}

    @classmethod
    @callback
    def async_get_supported_subentry_types(
        cls, config_entry: ConfigEntry
    ) -> dict[str, type[ConfigSubentryFlow]]:
        return {SUBENTRY_APPLIANCE: ApplianceFlow}

    @staticmethod
    @callback
    def async_get_options_flow(config_entry: ConfigEntry) -> HomeOptionsFlow:
        return HomeOptionsFlow()

    async def async_step_user(
        self, user_input: dict[str, Any] | None = None
    ) -> ConfigFlowResult:
        self._values = self._values or {"name": self.hass.config.location_name}
        return await self._async_home_step("user", user_input)

    async def async_step_reconfigure(
        self, user_input: dict[str, Any] | None = None
    ) -> ConfigFlowResult:
        entry = self._get_reconfigure_entry()
        self._values = self._values or {**entry.data, "name": entry.title}
        return await self._async_home_step("reconfigure", user_input)

    async def async_step_flat(
        self, user_input: dict[str, Any] | None = None
    ) -> ConfigFlowResult:
        return await self._async_tariff_step(user_input)

    async_step_timetable = async_step_entity = async_step_flat

    async def async_on_create_entry(self, result: ConfigFlowResult) -> ConfigFlowResult:
        """Go straight on to the first appliance."""
        flow = await self.hass.config_entries.subentries.async_init(
            (result["result"].entry_id, SUBENTRY_APPLIANCE),
            context=SubentryFlowContext(source=SOURCE_USER),
        )
        result["next_flow"] = (FlowType.CONFIG_SUBENTRIES_FLOW, flow["flow_id"])
        return result

    async def _async_home_step(
        self, step_id: str, entered: dict[str, Any] | None
    ) -> ConfigFlowResult:
        form = Form(
            {
                "name": selector.TextSelector(),
                "contracted_power": number(0, MOST_CONTRACTED_POWER, "W"),
                "tariff": choice("tariff", TARIFFS),
                "power_sensor": entity("sensor"),
            },
            required=("name", "contracted_power", "tariff"),
        )
        values = self._values
        if entered is not None:
            values = form.read(entered, self._values)
            with form.checking("name"):
                self._check_name(values.get("name", ""))
            form.check(values, "contracted_power", _check_contracted_power)
            form.check(values, "power_sensor", partial(check_power_sensor, self.hass))
            if not form.errors:
                if values["tariff"] != self._values.get("tariff"):
                    values = {k: v for k, v in values.items() if k not in TARIFF_FIELDS}
                self._values = values
                return await self._async_tariff_step(None)
        return self.async_show_form(
            step_id=step_id, last_step=False, **form.shown(values)
        )

    async def _async_tariff_step(
        self, entered: dict[str, Any] | None
    ) -> ConfigFlowResult:
        step_id = self._values["tariff"]
        form = tariff_form(step_id, self.hass.config.currency)
        if entered is not None:
            self._values = form.read(entered, self._values)
            check_tariff(self.hass, form, self._values)
            if not form.errors:
                return self._save()
        return self.async_show_form(step_id=step_id, **form.shown(self._values))

    def _check_name(self, name: str) -> None:
        if not name:
            raise InputError("name_missing")
        for entry in self._async_current_entries():
            is_other = entry.entry_id != self.context.get("entry_id")
            if is_other and entry.title.casefold() == name.casefold():
                raise InputError("name_taken")

    def _save(self) -> ConfigFlowResult:
        data = dict(self._values)
        title = data.pop("name")
        if self.source == SOURCE_RECONFIGURE:
            entry = self._get_reconfigure_entry()
            return self.async_update_and_abort(entry, title=title, data=data)
        return self.async_create_entry(title=title, data=data)


def _check_contracted_power(watts: float) -> None:
    if not watts >= LEAST_CONTRACTED_POWER:
        raise InputError("power_too_low", least=LEAST_CONTRACTED_POWER)
