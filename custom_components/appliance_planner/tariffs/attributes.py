"""Prices in the attributes of an entity."""

from collections.abc import Mapping
from datetime import datetime, tzinfo
from itertools import pairwise
from typing import Any

from ..errors import InputError
from ..wallclock import epoch_minute
from .series import PriceRow, PriceSeries

LISTS = ("raw_today", "raw_tomorrow", "prices", "prices_today", "prices_tomorrow")


def read_attributes(attributes: Mapping[str, Any], zone: tzinfo) -> PriceSeries:
    """Read lists of rows that have a `start` and a `value` or `price` per kWh."""
    unit = str(attributes.get("unit_of_measurement"))
    if not unit.endswith("/kWh"):
        raise InputError("price_unit_unknown", unit=unit)
    try:
        prices = {
            _minute(row["start"], zone): row.get("value", row.get("price"))
            for name in LISTS
            for row in attributes.get(name) or ()
        }
        step = min((b - a for a, b in pairwise(sorted(prices))), default=60)
        rows = [
            PriceRow(start, start + step, float(price))
            for start, price in prices.items()
            if price is not None
        ]
    except KeyError, TypeError, ValueError:
        rows = []
    if not rows:
        raise InputError("no_prices_found", found=", ".join(attributes))
    return PriceSeries.of(rows)


def _minute(value: object, zone: tzinfo) -> int:
    moment = datetime.fromisoformat(str(value))
    return epoch_minute(moment if moment.tzinfo else moment.replace(tzinfo=zone))
