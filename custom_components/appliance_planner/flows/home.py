"""The flow that sets up or reconfigures a home."""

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

from ..const import DOMAIN, SUBENTRY_APPLIANCE
from ..kinds import KINDS
from ..notation.errors import InputError
from ..sources.prices import async_read_prices
from ..tariffs.holidays import in_spanish
from ..tariffs.presets import PRESETS
from .load import LoadFlow
from .options import HomeOptionsFlow
from .supply import async_check_home, async_home_form, async_home_suggestions
from .tariff import TARIFFS, check_tariff, preview, tariff_fields, tariff_form


class HomeFlow(ConfigFlow, domain=DOMAIN):
    """Asks for the home, then for its tariff."""

    VERSION = 1
    MINOR_VERSION = 1

    def __init__(self) -> None:
        self._values: dict[str, Any] = {}
        self._ask_unit = False
        self._preview: dict[str, str] = {}
        # Each tariff is a step of its own, so that each has its own texts.
        for tariff in TARIFFS:
            setattr(self, f"async_step_{tariff}", self._async_tariff_step)

    @classmethod
    @callback
    def async_get_supported_subentry_types(
        cls, config_entry: ConfigEntry
    ) -> dict[str, type[ConfigSubentryFlow]]:
        return {kind.subentry_type: LoadFlow for kind in KINDS}

    @staticmethod
    @callback
    def async_get_options_flow(config_entry: ConfigEntry) -> HomeOptionsFlow:
        return HomeOptionsFlow()

    async def async_step_user(
        self, user_input: dict[str, Any] | None = None
    ) -> ConfigFlowResult:
        self._values = self._values or await async_home_suggestions(self.hass)
        return await self._async_home_step("user", user_input)

    async def async_step_reconfigure(
        self, user_input: dict[str, Any] | None = None
    ) -> ConfigFlowResult:
        entry = self._get_reconfigure_entry()
        self._values = self._values or {**entry.data, "name": entry.title}
        return await self._async_home_step("reconfigure", user_input)

    async def async_step_preview(
        self, user_input: dict[str, Any] | None = None
    ) -> ConfigFlowResult:
        return self.async_show_menu(
            step_id="preview",
            menu_options=["save", "entity"],
            description_placeholders=self._preview,
        )

    async def async_step_save(
        self, user_input: dict[str, Any] | None = None
    ) -> ConfigFlowResult:
        data = dict(self._values)
        title = data.pop("name")
        if self.source == SOURCE_RECONFIGURE:
            entry = self._get_reconfigure_entry()
            return self.async_update_and_abort(entry, title=title, data=data)
        return self.async_create_entry(title=title, data=data)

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
        form, values = await async_home_form(self.hass, self._values), self._values
        if entered is not None:
            values = form.read(entered, self._values)
            with form.checking("name"):
                self._check_name(values.get("name", ""))
            await async_check_home(self.hass, form, values)
            if not form.errors:
                self._switch_tariff(values)
                return await self._async_tariff_step(None)
        return self.async_show_form(
            step_id=step_id, last_step=False, **form.shown(values)
        )

    def _switch_tariff(self, values: dict[str, Any]) -> None:
        if (tariff := values["tariff"]) != self._values.get("tariff"):
            stale = tariff_fields()
            defaults = PRESETS[tariff].defaults if tariff in PRESETS else {}
            values = {k: v for k, v in values.items() if k not in stale}
            values |= {k: v for k, v in defaults.items() if v is not None}
            if "holidays" in values and self.hass.config.language.startswith("es"):
                values["holidays"] = in_spanish(values["holidays"])
        self._values, self._ask_unit = values, "price_unit" in values

    async def _async_tariff_step(
        self, entered: dict[str, Any] | None
    ) -> ConfigFlowResult:
        step_id, currency = self._values["tariff"], self.hass.config.currency
        form = tariff_form(step_id, currency, ask_unit=self._ask_unit)
        if entered is not None:
            self._values = values = form.read(entered, self._values)
            check_tariff(self.hass, form, values)
            if not form.errors and step_id != "entity":
                return await self.async_step_save()
            with form.checking("price_entity"):
                if not form.errors:
                    source, unit = values["price_entity"], values.get("price_unit")
                    spot = await async_read_prices(self.hass, source, unit)
                    self._preview = preview(self.hass, values, spot)
                    return await self.async_step_preview()
            if "price_unit_unknown" in form.errors.values():
                self._ask_unit = True
                form.fields = tariff_form(step_id, currency, ask_unit=True).fields
        is_last = self.source == SOURCE_RECONFIGURE and step_id != "entity"
        return self.async_show_form(
            step_id=step_id, last_step=is_last, **form.shown(self._values)
        )

    def _check_name(self, name: str) -> None:
        if not name:
            raise InputError("name_missing")
        for entry in self._async_current_entries():
            is_other = entry.entry_id != self.context.get("entry_id")
            if is_other and entry.title.casefold() == name.casefold():
                raise InputError("name_taken")
