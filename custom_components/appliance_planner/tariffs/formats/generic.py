"""Finds times and prices in the attributes of an entity of no known format."""

import json
import re
from collections.abc import Iterable, Iterator, Mapping, Sequence
from datetime import date, timedelta
from typing import Any, NamedTuple

from ...notation.errors import InputError
from .layouts import Layout, Row
from .quotes import Context, Quote, check_size
from .times import is_clock, looks_like_time, parse_moment
from .units import key_factor, unit_factor

MAX_TEXT = 1_000_000
_MAX_DEPTH = 3

# In order of preference, in lower case and without separators.
_STARTS = (
    "start",
    "starttime",
    "startsat",
    "startat",
    "startdate",
    "starttimestamp",
    "from",
    "validfrom",
    "begin",
    "periodstart",
    "timestart",
    "deliverystart",
    "datetime",
    "timestamp",
    "time",
    "hour",
    "date",
)
_ENDS = (
    "end",
    "endtime",
    "endsat",
    "endat",
    "enddate",
    "endtimestamp",
    "till",
    "to",
    "until",
    "validto",
    "periodend",
    "timeend",
    "deliveryend",
)
_PRICES = (
    "total",
    "totalprice",
    "price",
    "value",
    "valueincvat",
    "priceperkwh",
    "perkwh",
    "rate",
    "cost",
    "tariff",
    "amount",
)
_EXPORT = re.compile(r"export|sell|feed_?in|inject")
_PREDICTED = re.compile(r"predict|estimat")
_OFFSETS = {"tomorrow": 1, "next_day": 1, "yesterday": -1}


class Table(NamedTuple):
    """The rows under one attribute."""

    name: str
    rows: Sequence[Row]


class Found(NamedTuple):
    """The prices in a table, and the factor if the table itself names a unit."""

    name: str
    quotes: list[Quote]
    factor: float | None


def find_tables(attributes: Mapping[Any, object]) -> list[Table]:
    """Return every list or mapping in the attributes as rows with tidy keys."""
    tables, count = [], 0
    for name, items in _collections("", attributes, 0):
        check_size(count := count + len(items))
        tables.append(Table(name, [row for item in items if (row := _row(item))]))
    return [table for table in tables if table.rows]


def find_prices(tables: Iterable[Table], context: Context) -> list[Found]:
    """Return the tables that hold the wanted prices."""
    tables = [table for table in tables if "gas" not in re.split(r"[_.]", table.name)]
    exports = [table for table in tables if _EXPORT.search(table.name)]
    others = [table for table in tables if not _EXPORT.search(table.name)]
    for group in (exports, others) if context.export else (others, exports):
        if found := [f for table in group if (f := _read(table, context))]:
            return _with_predictions_marked(found)
    return []


def day_of(name: str, today: date) -> date:
    """Return the day that a list's name, such as `prices_tomorrow`, stands for."""
    offset = next((days for word, days in _OFFSETS.items() if word in name), 0)
    return today + timedelta(offset)


def _collections(
    name: str, value: object, depth: int
) -> Iterator[tuple[str, Sequence[object]]]:
    if isinstance(value, str):
        value = _decoded(value)
    if isinstance(value, list | tuple):
        if any(isinstance(item, Mapping | list | tuple) for item in value[:10]):
            yield name, value
    elif isinstance(value, Mapping) and depth < _MAX_DEPTH:
        check_size(len(value))
        pairs = []
        for key, inner in value.items():
            if looks_like_time(key) and not isinstance(inner, Mapping | list | tuple):
                pairs.append((key, inner))
            else:
                path = f"{name}.{str(key).strip().lower()}".lstrip(".")
                yield from _collections(path, inner, depth + 1)
        yield name, pairs


def _decoded(text: str) -> object:
    text = text.lstrip("\ufeff \t\r\n")
    if not text.startswith(("[", "{")):
        return None
    if len(text) > MAX_TEXT:
        raise InputError("price_text_too_long", count=len(text), limit=MAX_TEXT)
    try:
        return json.loads(text)
    except ValueError, RecursionError:
        return None


def _row(item: object) -> Row | None:
    if isinstance(item, Mapping):
        return {str(key).strip().lower(): value for key, value in item.items()}
    if isinstance(item, list | tuple) and len(item) == 2 and looks_like_time(item[0]):
        return {"start": item[0], "price": item[1]}
    return None


def _read(table: Table, context: Context) -> Found | None:
    keys = {re.sub(r"[\W_]", "", key): key for row in table.rows for key in row}
    start = next((keys[name] for name in _STARTS if name in keys), None)
    if start is None or (price := _price_key(keys, context.export)) is None:
        return None
    end = next((keys[name] for name in _ENDS if name in keys), None)
    layout, estimated = Layout((), start, end, price), _PREDICTED.search(table.name)
    day = day_of(table.name, context.today)
    if looks_like_time(last := table.name.rpartition(".")[2]):
        day = parse_moment(last, day).date()
    quotes = []
    for row in table.rows:
        dated = row.get("date") and is_clock(row.get(start))
        own_day = parse_moment(row["date"], day).date() if dated else day
        quotes += layout.quotes([row], estimated=bool(estimated), day=own_day)
    factor = key_factor(price) or unit_factor(table.rows[0].get("unit"))
    return Found(table.name, quotes, factor)


def _price_key(keys: Mapping[str, str], export: bool) -> str | None:
    priced = [key for key in keys.values() if "price" in key or key_factor(key)]
    exports = [key for key in priced if _EXPORT.search(key)]
    usual = [keys[name] for name in _PRICES if name in keys][:1]
    others = [key for key in priced if key not in exports]
    candidates = (exports if export else []) or usual or others
    if len(candidates) > 1:
        raise InputError("price_key_ambiguous", keys=", ".join(candidates[:10]))
    return candidates[0] if candidates else None


def _with_predictions_marked(found: list[Found]) -> list[Found]:
    """Take a "forecast" as predictions if there is another list.

    On its own, that is a common name for published prices.
    """
    if all("forecast" in table.name for table in found):
        return found
    return [
        table._replace(quotes=[q._replace(estimated=True) for q in table.quotes])
        if "forecast" in table.name
        else table
        for table in found
    ]
