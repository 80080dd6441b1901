"""The integrations that give prices through an action, as data."""

import re
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from datetime import date, timedelta, tzinfo
from typing import Any, NamedTuple
from zoneinfo import ZoneInfo

from ...notation.errors import InputError
from ...tariffs.formats import Layout

_CENTRAL_EUROPE = ZoneInfo("Europe/Brussels")


class Pick(NamedTuple):
    """What the picked entity says about the prices that are wanted."""

    entry_id: str | None
    device_id: str | None
    unique_id: str
    options: Mapping[str, Any]
    home_names: tuple[str | None, ...]
    export: bool


def _prices(response: Mapping[str, Any], _: Pick) -> object:
    return response["prices"]


@dataclass(frozen=True, slots=True)
class Action:
    """How to ask an integration for prices, and when it is worth asking."""

    name: str
    data: Callable[[Pick, date], dict[str, Any]]
    layout: Layout
    rows: Callable[[Mapping[str, Any], Pick], object] = _prices
    export_name: str | None = None
    by_day: bool = False  # one call for each day; otherwise one call gives all
    zone: tzinfo | None = None  # of its days; None for Home Assistant's
    published: int = 13 * 60  # the minute of the day from which tomorrow may be out
    every: timedelta | None = None  # for a horizon that rolls instead
    predicts: bool = False


def _area(response: Mapping[str, Any], pick: Pick) -> object:
    words = re.split(r"[-_]", pick.unique_id.lower())
    named = [area for area in response if area.lower() in words]
    return _only(response, named)


def _tibber_home(response: Mapping[str, Any], pick: Pick) -> object:
    homes = response["prices"]
    return _only(homes, [name for name in pick.home_names if name in homes])


def _only(lists: Mapping[Any, object], named: list[Any]) -> object:
    if not named and len(lists) > 1:
        raise InputError("price_area_unknown", areas=", ".join(map(str, lists)))
    return lists[named[0]] if named else next(iter(lists.values()), [])


def _one_day(pick: Pick, day: date) -> dict[str, Any]:
    return {"config_entry": pick.entry_id, "start": str(day), "end": str(day)}


def _energyzero(pick: Pick, day: date) -> dict[str, Any]:
    """Ask for the prices that the picked sensor shows."""
    all_in = "all_in" in pick.unique_id and not pick.export
    quarters = pick.options.get("electricity_price_interval") == "quarter_hourly"
    return _one_day(pick, day) | {
        "incl_vat": not pick.export,
        "price_type": "all_in" if all_in else "market",
        "interval": "quarter" if quarters else "hour",
    }


def _easyenergy(pick: Pick, day: date) -> dict[str, Any]:
    return _one_day(pick, day) | ({} if pick.export else {"incl_vat": True})


def _zonneplan(pick: Pick, _: date) -> dict[str, Any]:
    interval = "quarter" if "quarter" in pick.unique_id else "hour"
    return {"config_entry": pick.entry_id, "interval": interval}


ACTIONS = {
    "nordpool": Action(
        "get_prices_for_date",
        lambda pick, day: {"config_entry": pick.entry_id, "date": str(day)},
        Layout(factor=0.001),
        _area,
        by_day=True,
        zone=_CENTRAL_EUROPE,
    ),
    "tibber": Action(
        "get_prices",
        lambda _, day: {
            "start": f"{day} 00:00:00",
            "end": f"{day + timedelta(days=2)} 00:00:00",
        },
        Layout(start="start_time", end=None),
        _tibber_home,
    ),
    "energyzero": Action(
        "get_energy_prices", _energyzero, Layout(), by_day=True, published=14 * 60
    ),
    "easyenergy": Action(
        "get_energy_usage_prices",
        _easyenergy,
        Layout(start="timestamp", end=None),
        export_name="get_energy_return_prices",
        by_day=True,
        zone=_CENTRAL_EUROPE,
        published=14 * 60,
    ),
    "omie": Action(
        "get_prices_for_date",
        lambda _, day: {"date": str(day), "countries": ["es", "pt"]},
        Layout(minutes=15),
        _area,
        by_day=True,
        zone=_CENTRAL_EUROPE,
        published=13 * 60 + 30,
    ),
    "zonneplan": Action("get_electricity_prices", _zonneplan, Layout()),
    "green_planet_energy": Action(
        "get_prices",
        lambda pick, _: {"config_entry_id": pick.entry_id, "hours": 24},
        Layout(minutes=15),  # its ends are wrong while the clock changes
        every=timedelta(hours=1),
    ),
    "ecosmart": Action(
        "get_forecasts",
        lambda pick, _: {"device_id": pick.device_id},
        Layout(start="start_time", end=None, factor=0.01),
        lambda response, _: response["forecasts"],
        every=timedelta(hours=2),  # each call spends quota
        predicts=True,
    ),
}
