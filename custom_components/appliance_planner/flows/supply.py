"""The home's own form: its contract, meter, solar panels and capacity tariff."""

from collections.abc import Mapping
from contextlib import suppress
from functools import partial
from typing import Any

from homeassistant.core import HomeAssistant
from homeassistant.helpers import selector

from ..forms.checks import check_power_sensor
from ..forms.form import Form, choice, entity, price_box, watts_box
from ..notation.errors import InputError
from ..sources.energy_dashboard import async_preferences, values_of
from ..sources.prices import UNIT_CHOICES, async_read_prices
from ..sources.solar import ENERGY_DASHBOARD, async_forecast_entries
from ..tariffs.timetable import check_power
from .tariff import PRICE_DOMAINS, TARIFFS


async def async_home_form(hass: HomeAssistant, values: Mapping[str, Any]) -> Form:
    """Return the form. A forecast that was chosen stays on offer while unloaded."""
    currency = hass.config.currency
    forecasts = {
        key: key for key in (ENERGY_DASHBOARD, *values.get("solar_forecasts", ()))
    }
    forecasts |= await async_forecast_entries(hass)
    options = [
        selector.SelectOptionDict(value=k, label=v) for k, v in forecasts.items()
    ]
    return Form(
        {
            "name": selector.TextSelector(),
            "contracted_power": watts_box(),
            "tariff": choice("tariff", TARIFFS),
            "power_sensor": entity("sensor"),
        },
        sections={
            "solar": {
                "solar_forecasts": selector.SelectSelector(
                    selector.SelectSelectorConfig(
                        options=options, multiple=True, translation_key="solar_forecast"
                    )
                ),
                "solar_sensor": entity("sensor"),
                "export_price": price_box(f"{currency}/kWh"),
                "export_entity": entity(*PRICE_DOMAINS),
                "export_unit": choice("price_unit", UNIT_CHOICES),
            },
            "capacity": {
                "capacity_price": price_box(f"{currency}/kW", least=0),
                "capacity_window": choice("slot_minutes", ("15", "60")),
                "capacity_included": watts_box(),
                "peak_sensor": entity("sensor"),
            },
        },
        required=("name", "contracted_power", "tariff"),
    )


async def async_check_home(
    hass: HomeAssistant, form: Form, values: Mapping[str, Any]
) -> None:
    """Put on the form what is wrong with the values."""
    form.check(values, "contracted_power", check_power)
    for name in ("power_sensor", "solar_sensor", "peak_sensor"):
        form.check(values, name, partial(check_power_sensor, hass))
    if source := values.get("export_entity"):
        with form.checking("export_entity"):
            await async_read_prices(
                hass, source, values.get("export_unit"), export=True
            )
    if values.get("capacity_price") and not {"power_sensor", "peak_sensor"} & set(
        values
    ):
        with form.checking("peak_sensor"):
            raise InputError("capacity_needs_meter")


async def async_home_suggestions(hass: HomeAssistant) -> dict[str, Any]:
    """Return what the Energy dashboard already says about the home."""
    preferences = await async_preferences(hass)

    def only(kind: str, key: str) -> Any:
        # One of several meters would be taken for the whole.
        found = list(values_of(preferences, kind, key))
        return found[0] if len(found) == 1 else None

    def sensor(kind: str) -> str | None:
        with suppress(InputError):
            check_power_sensor(hass, entity_id := only(kind, "stat_rate") or "")
            return entity_id
        return None

    export_entity = only("grid", "entity_energy_price_export")
    try:
        await async_read_prices(hass, export_entity or "", export=True)
    except InputError:
        export_entity = None
    price_entity = next(values_of(preferences, "grid", "entity_energy_price"), None)
    price = only("grid", "number_energy_price")
    values = {
        "name": hass.config.location_name,
        "tariff": "entity" if price_entity else None if price is None else "flat",
        "price_entity": price_entity,
        "price": None if price_entity else price,
        "power_sensor": sensor("grid"),
        "solar_forecasts": [ENERGY_DASHBOARD],
        "solar_sensor": sensor("solar"),
        "export_price": only("grid", "number_energy_price_export"),
        "export_entity": export_entity,
    }
    return {name: value for name, value in values.items() if value is not None}
