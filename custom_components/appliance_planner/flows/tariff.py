"""The form for each kind of tariff."""

from collections.abc import Mapping
from functools import partial
from typing import Any

from homeassistant.core import HomeAssistant
from homeassistant.helpers import selector

from ..sources.tariff import read_price_entity
from ..tariffs.timetable import Timetable
from ..wallclock import WEEKDAYS
from .form import Form, choice, entity, number

TARIFFS = ("flat", "timetable", "entity")
TARIFF_FIELDS = ("price", "periods", "price_entity")
MOST_PRICE = 1_000_000


def tariff_form(tariff: str, currency: str) -> Form:
    """Return the form that completes a kind of tariff."""
    price = number(-MOST_PRICE, MOST_PRICE, f"{currency}/kWh")
    if tariff == "flat":
        return Form({"price": price}, required=["price"])
    if tariff == "entity":
        return Form({"price_entity": entity("sensor")}, required=["price_entity"])
    periods = selector.ObjectSelector(
        selector.ObjectSelectorConfig(
            multiple=True,
            translation_key="periods",
            fields={
                "start": {"selector": selector.TextSelector(), "required": True},
                "end": {"selector": selector.TextSelector(), "required": True},
                "price": {"selector": price, "required": True},
                "days": {"selector": choice("weekday", WEEKDAYS, multiple=True)},
            },
        )
    )
    return Form({"periods": periods}, required=["periods"])


def check_tariff(hass: HomeAssistant, form: Form, values: Mapping[str, Any]) -> None:
    """Put on the form whatever keeps the tariff from giving prices."""
    form.check(values, "price_entity", partial(read_price_entity, hass))
    if "periods" in form.fields:
        with form.checking("periods"):
            Timetable.of(values.get("periods", []))
