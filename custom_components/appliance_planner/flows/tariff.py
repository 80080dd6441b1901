"""The form for each kind of tariff."""

from collections.abc import Mapping
from functools import partial
from typing import Any

from homeassistant.core import HomeAssistant
from homeassistant.helpers import selector
from homeassistant.util import dt as dt_util

from ..forms.checks import check_entity
from ..forms.form import Fields, Form, choice, entity, number, price_box, watts_box
from ..notation.errors import InputError
from ..notation.wallclock import DAY, epoch_minute, from_epoch_minute, parse_hours
from ..sources.prices import UNIT_CHOICES
from ..sources.tariff import Tariff
from ..storage.settings import HomeSettings
from ..tariffs.holidays import Holidays
from ..tariffs.presets import PRESETS, UTE_PEAKS
from ..tariffs.rows import rows_of
from ..tariffs.series import PriceSeries
from ..tariffs.timetable import DAY_TYPES, MONTHS, Timetable, check_power

TARIFFS = ("entity", "timetable", "flat", *PRESETS)
PRICE_DOMAINS = ("sensor", "binary_sensor", "event")
PREVIEW_ROWS = 8


def tariff_form(tariff: str, currency: str, *, ask_unit: bool = False) -> Form:
    """Return the form that completes a kind of tariff."""
    price = price_box(f"{currency}/kWh")
    calendar: Fields = {
        "holidays": selector.TextSelector(),
        "holiday_calendar": entity("calendar"),
        "in_utc": selector.BooleanSelector(),
    }
    if tariff == "flat":
        return Form({"price": price}, required=["price"])
    if tariff == "timetable":
        return Form({"periods": _periods(price)}, {"calendar": calendar}, ["periods"])
    if tariff == "entity":
        unit = {"price_unit": choice("price_unit", UNIT_CHOICES)} if ask_unit else {}
        return Form(
            {
                "price_entity": entity(*PRICE_DOMAINS),
                **unit,
                "fee": price,
                "vat": number(0, 100, "%"),
            },
            {"grid_fee": {"periods": _periods(price), **calendar}},
            required=["price_entity"],
        )
    special: Fields = {
        "peak_hours": choice("ute_peak", UTE_PEAKS),
        "valley_power": watts_box(),
        "ceuta_melilla": selector.BooleanSelector(),
        "off_peak_hours": selector.TextSelector(),
        "summer_off_peak_hours": selector.TextSelector(),
        **calendar,
    }
    defaults = PRESETS[tariff].defaults
    names = sorted(defaults, key=lambda name: name == "holidays")
    return Form(
        {name: special.get(name, price) for name in names},
        required=[n for n in names if defaults[n] is not None and n != "holidays"],
    )


def tariff_fields() -> set[str]:
    """Return the name of every field that any tariff has."""
    forms = (tariff_form(tariff, "", ask_unit=True) for tariff in TARIFFS)
    return {name for form in forms for name in form.names}


def check_tariff(hass: HomeAssistant, form: Form, values: Mapping[str, Any]) -> None:
    """Put on the form whatever keeps the tariff from giving prices."""
    form.check(values, "price_entity", partial(check_entity, hass))
    form.check(values, "holiday_calendar", partial(check_entity, hass))
    form.check(values, "holidays", Holidays.parse)
    form.check(values, "valley_power", check_power)
    form.check(values, "summer_off_peak_hours", parse_hours)
    if "off_peak_hours" in form.names:
        with form.checking("off_peak_hours"):
            if not parse_hours(values.get("off_peak_hours", "")):
                raise InputError("invalid_hours", value="")
    if "periods" in form.names:
        with form.checking("periods"):
            is_fee = values["tariff"] == "entity"
            Timetable.of(values.get("periods", []), allow_gaps=is_fee)


def preview(
    hass: HomeAssistant, values: Mapping[str, Any], spot: PriceSeries
) -> dict[str, str]:
    """Return the next prices, fees included, as the placeholders of a step."""
    now = epoch_minute(dt_util.utcnow())
    ahead = [row for row in spot.rows if row.end > now] or spot.rows[-PREVIEW_ROWS:]
    first = ahead[0].start
    tariff = Tariff(hass, HomeSettings.read(values))
    rates = tariff.retail(spot, first, min(ahead[-1].end - first, 2 * DAY))
    rows = rows_of(rates, first, ahead[0].end - first)[:PREVIEW_ROWS]

    def local(minute: int, pattern: str = "%Y-%m-%d %H:%M") -> str:
        return dt_util.as_local(from_epoch_minute(minute)).strftime(pattern)

    lines = (f"- {local(row.start)}: **{row.price:.4f}**" for row in rows)
    return {
        "prices": "\n".join(lines),
        "currency": hass.config.currency,
        "until": local(ahead[-1].end),
    }


def _periods(price: selector.NumberSelector) -> selector.ObjectSelector:
    return selector.ObjectSelector(
        selector.ObjectSelectorConfig(
            multiple=True,
            translation_key="periods",
            fields={
                "start": {"selector": selector.TextSelector(), "required": True},
                "end": {"selector": selector.TextSelector(), "required": True},
                "price": {"selector": price, "required": True},
                "days": {"selector": choice("weekday", DAY_TYPES, multiple=True)},
                "months": {"selector": choice("month", MONTHS, multiple=True)},
                "power": {"selector": watts_box()},
            },
        )
    )
