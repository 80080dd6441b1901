"""The formats that are lists of rows, as data."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from datetime import date

from ...notation.numerals import parse_number
from .quotes import Quote

type Row = Mapping[str, object]

_PREDICTION_FLAGS = ("estimated", "estimate", "predicted", "is_forecast", "forecast")


@dataclass(frozen=True, slots=True)
class Layout:
    """Where a format keeps its rows, and what their keys are."""

    lists: tuple[str, ...] = ()
    start: str = "start"
    end: str | None = "end"
    price: str = "price"  # a dot reaches into a nested mapping
    predictions: tuple[str, ...] = ()  # lists that hold no settled prices
    factor: float | None = None  # to currency per kWh, whatever the entity's unit
    unitless_factor: float | None = None  # for entities that state no unit
    minutes: int | None = None  # overrides the rows' own ends

    def fits(self, row: Row) -> bool:
        """Tell whether a row has this layout's keys."""
        keys = (self.start, self.end, self.price.partition(".")[0])
        return all(key in row for key in keys if key)

    def quotes(
        self, rows: Sequence[Row], *, estimated: bool = False, day: date | None = None
    ) -> list[Quote]:
        """Read rows, leaving out those with no time, which are notes."""
        return [
            Quote(
                row[self.start],
                _nested(row, self.price),
                row.get(self.end) if self.end else None,
                self.minutes or (None if self.end else _duration(row)),
                estimated or any(is_true(row.get(key)) for key in _PREDICTION_FLAGS),
                day,
            )
            for row in rows
            if row.get(self.start) not in (None, "")
        ]


def is_true(flag: object) -> bool:
    """Read a flag that a template may have turned into text."""
    return flag is True or (isinstance(flag, str) and flag.lower() == "true")


def _nested(row: Row, path: str) -> object:
    value: object = row
    for key in path.split("."):
        value = value.get(key) if isinstance(value, Mapping) else None
    return value


def _duration(row: Row) -> int | None:
    minutes = parse_number(row.get("duration"))
    return int(minutes) if minutes in (5, 15, 30, 60) else None


_RAW = ("raw_today", "raw_tomorrow")
_EPEX = (("data",), "start_time", "end_time")
_TEN_MILLIONTHS = 1e-7

AMBER = Layout(
    (), "start_time", "end_time", "per_kwh", ("forecasts",), unitless_factor=1
)

ATTRIBUTE_LAYOUTS = {
    "amber": AMBER,
    "nordpool": Layout(_RAW, price="value"),
    "energi_data_service": Layout(_RAW, "hour", None, predictions=("forecast",)),
    "entsoe": Layout(("prices", "prices_today", "prices_tomorrow"), "time", None),
    "epex_spot": Layout(*_EPEX, "price_per_kwh"),
    "epex_spot_2": Layout(*_EPEX, "price_ct_per_kwh", factor=0.01),
    "epex_spot_2_mwh": Layout(*_EPEX, "price_eur_per_mwh", factor=0.001),
    "epex_spot_2_uk": Layout(*_EPEX, "price_pence_per_kwh", factor=0.01),
    "epex_spot_2_uk_mwh": Layout(*_EPEX, "price_gbp_per_mwh", factor=0.001),
    "octopus": Layout(("rates",), price="value_inc_vat", unitless_factor=1),
    "frank_energie": Layout(("prices",), "from", "till"),
    "stromligning": Layout(("prices",)),
    "zonneplan_one": Layout(
        ("forecast",),
        "start_date",
        "end_date",
        "price_tax_included.amount",
        factor=_TEN_MILLIONTHS,
    ),
    "zonneplan_one_older": Layout(
        ("forecast",), "datetime", None, "electricity_price", factor=_TEN_MILLIONTHS
    ),
}
