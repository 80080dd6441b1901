"""The home's own form: its contract, meter, solar panels and capacity tariff."""

from collections.abc import Mapping
from functools import partial
from typing import Any

from homeassistant.core import HomeAssistant
from homeassistant.helpers import selector

from ..forms.boxes import RowsBox, number, price_box, watts_box
from ..forms.checks import check_power_sensor
from ..forms.form import Fields, Form, choice
from ..forms.money import is_more_than
from ..forms.pickers import passes, picker
from ..sources.solar import ENERGY_DASHBOARD, async_forecast_entries
from ..tariffs.capacity_steps import read_steps
from ..tariffs.timetable import LEAST_POWER
from .connection import connection_fields
from .fuses import check_fuses, fuse_fields
from .price_source import source_fields
from .tariff import TARIFFS

HIGHEST_EXPORT_EUROS = 0.7
HIGHEST_CAPACITY_EUROS = 30


async def async_home_form(
    hass: HomeAssistant, values: Mapping[str, Any], errors: Mapping[str, str]
) -> Form:
    """Return the form. A forecast that was chosen stays on offer while unloaded."""
    currency = hass.config.currency
    forecasts = {
        key: key for key in (ENERGY_DASHBOARD, *values.get("solar_forecasts", ()))
    }
    forecasts |= await async_forecast_entries(hass)
    options = [
        selector.SelectOptionDict(value=k, label=v) for k, v in forecasts.items()
    ]
    power_sensor = picker(hass, ["sensor"], passes(hass, check_power_sensor))
    step: Fields = {"power": watts_box(), "price": price_box(currency, least=0)}
    return Form(
        {
            "name": selector.TextSelector(),
            **connection_fields(hass),
            "tariff": choice("tariff", TARIFFS),
            "power_sensor": power_sensor,
        },
        sections={
            "fuses": fuse_fields(hass),
            "solar": {
                "solar_forecasts": selector.SelectSelector(
                    selector.SelectSelectorConfig(
                        options=options, multiple=True, translation_key="solar_forecast"
                    )
                ),
                "solar_sensor": power_sensor,
                "net_metering": selector.BooleanSelector(),
                "export_price": price_box(f"{currency}/kWh"),
                **source_fields(hass, values, "export", errors),
            },
            "capacity": {
                "capacity_price": price_box(f"{currency}/kW", least=0),
                "capacity_included": watts_box(),
                "capacity_steps": RowsBox("capacity_steps", step, required=step),
                "capacity_peaks": number(1, 10, "", step=1),
                "capacity_window": choice("slot_minutes", ("15", "60")),
                "peak_sensor": power_sensor,
            },
        },
        required=("name", "contracted_power", "tariff"),
    )


def check_home(hass: HomeAssistant, form: Form, values: Mapping[str, Any]) -> None:
    """Put on the form what is wrong with the values, or unlikely."""
    for name in ("power_sensor", "solar_sensor", "peak_sensor"):
        form.check(values, name, partial(check_power_sensor, hass))
    check_fuses(hass, form, values)
    has_both = values.get("net_metering") and "export_entity" in values
    form.require("net_metering", not has_both, "net_metering_and_source")
    price, currency = values.get("export_price", 0), hass.config.currency
    if is_more_than(HIGHEST_EXPORT_EUROS, price, currency):
        form.doubt("export_price", "doubt_price", value=price, currency=currency)
    _check_capacity(form, values, currency)


def _check_capacity(form: Form, values: Mapping[str, Any], currency: str) -> None:
    price, steps = values.get("capacity_price", 0), values.get("capacity_steps", [])
    form.check(values, "capacity_steps", read_steps)
    form.require("capacity_steps", not (price and steps), "capacity_price_and_steps")
    if price or steps:
        has_meter = "power_sensor" in values or "peak_sensor" in values
        form.require("peak_sensor", has_meter, "capacity_needs_meter")
    if is_more_than(HIGHEST_CAPACITY_EUROS, price, currency):
        form.doubt(
            "capacity_price", "doubt_capacity_price", value=price, currency=currency
        )
    included = values.get("capacity_included", 0)
    if 0 < included < LEAST_POWER:
        form.doubt("capacity_included", "doubt_watts", value=included)
    elif included > (limit := values.get("contracted_power", included)):
        form.doubt(
            "capacity_included", "doubt_over_supply", value=included, limit=limit
        )
