"""Price lists as people and templates write them."""

import json
import math
from datetime import date, datetime, timedelta
from zoneinfo import ZoneInfo

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from custom_components.appliance_planner.notation.errors import InputError
from custom_components.appliance_planner.tariffs.formats import Context, read_attributes
from custom_components.appliance_planner.tariffs.series import PriceRow, PriceSeries

ZONE = ZoneInfo("Europe/Madrid")
TODAY = date(2027, 1, 11)
MIDNIGHT = datetime(2027, 1, 11, tzinfo=ZONE)
seeded = settings(derandomize=True, deadline=None, max_examples=150)


def read(attributes, unit="EUR/kWh", day=TODAY, **context):
    """Return minutes from midnight and the price, for each row."""
    attributes = {"unit_of_measurement": unit} | attributes
    series = read_attributes(attributes, Context(ZONE, day, **context)).per_kwh()
    zero = datetime(day.year, day.month, day.day, tzinfo=ZONE).timestamp() // 60
    return [(row.start - zero, row.end - zero, row.price) for row in series.rows]


def listed(*pairs):
    return [{"start": start, "price": price} for start, price in pairs]


def minutes(starts):
    return listed(*((MIDNIGHT + timedelta(minutes=m), m) for m in starts))


@pytest.mark.parametrize(
    "prices",
    [
        listed(("2027-01-11T07:00:00+01:00", 0.25), ("2027-01-11T07:00:00.000Z", -0.5)),
        listed(("2027-01-11 7:00", "0,25"), ("2027/1/11 8:00:00", " \u22120.5 ")),
        listed(("11.01.2027 07:00", "0.25"), ("2027-01-11 7:00 UTC", -0.5)),
        listed(("8:00", -0.5), ("7:00", 0.25), ("8:00", "-0,5"), ("9:00", "unknown")),
        listed((1799647200, 0.25), ("1799650800000", -0.5)),
        [{"Hour": 7, "Value": 0.25}, {"Hour": 8, "Value": -0.5}, {"message": "hi"}],
        [
            {"date": "2027-01-11", "time": t, "rate": p}
            for t, p in (("7", 0.25), ("8", -0.5))
        ],
        [{"startsAt": "7:00", "total": 0.25}, {"startsAt": "8:00", "total": -0.5}],
        [["07:00", 0.25], ["08:00", -0.5]],
        {"7:00": 0.25, "8:00": -0.5},
        {"2027-01-11": {"7:00": 0.25, "8:00": -0.5}},
        json.dumps({"today": listed(("7:00", 0.25), ("8:00", -0.5))}),
    ],
)
def test_messy_values_read_like_clean_ones(prices):
    assert read({"anything": prices}) == [(420, 480, 0.25), (480, 540, -0.5)]


@pytest.mark.parametrize(
    "end", ["24:00", "0:00", "2027-01-11 24:00", "2027-01-11T23:59:59"]
)
def test_a_row_may_end_at_midnight(end):
    assert read({"p": [{"from": "22:00", "to": end, "price": 1}]}) == [(1320, 1440, 1)]


@pytest.mark.parametrize(
    ("price", "unit"),
    [
        (100, "EUR/MWh"),
        (100, "eur / mwh"),
        (10, "c/kWh"),
        (10, "ØRE/KWH"),
        (10, "GBp/kWh"),
        (10, "Euro cent per kWh"),
        (10000, "Öre/MWh"),
        (0.1, "EUR/kWh"),
        (0.1, "kr./kWh"),
        (0.0001, "SEK/Wh"),
    ],
)
def test_every_unit_gives_the_same_price(price, unit):
    assert read({"7:00": price}, unit) == [(420, 480, 0.1)]


@pytest.mark.parametrize("unit", [None, "", "EUR", "kWh", "/kWh", "xyz/kWh", "€/kW"])
def test_a_doubtful_unit_is_not_guessed(unit):
    with pytest.raises(InputError, match="price_unit_unknown"):
        read({"7:00": 1}, unit)


def test_hours_today_and_quarters_tomorrow_keep_their_lengths():
    starts = [*range(0, 1500, 60), *range(1500, 2880, 15)]
    found = read({"prices": minutes(starts)})
    assert [end - start for start, end, _ in found] == [60] * 25 + [15] * 92


@pytest.mark.parametrize("step", [15, 60])
def test_holes_stay_holes(step):
    starts = [step * i for i in (0, 1, 2, 4, 5, 9)]
    assert read({"prices": minutes(starts)}) == [(m, m + step, m) for m in starts]


@pytest.mark.parametrize(
    ("day", "hours"),
    [(date(2026, 10, 25), (1, 2, 2, 3)), (date(2027, 3, 28), (1, 3, 4, 5))],
)
def test_times_without_a_zone_follow_the_clock_change(day, hours):
    prices = listed(*((f"{day} {hour}:00", i) for i, hour in enumerate(hours)))
    assert read({"p": prices}, day=day) == [
        (60 + 60 * i, 120 + 60 * i, i) for i in range(4)
    ]


def test_export_lists_are_kept_apart():
    lists = {"prices": {"7:00": 3}, "export_prices": {"7:00": 1}}
    assert (read(lists)[0][2], read(lists, export=True)[0][2]) == (3, 1)


def test_a_forecast_only_fills_what_is_not_published():
    lists = {"today": {"7:00": 1}, "forecast": {"7:00": 2, "8:00": 2}}
    rows = read_attributes(lists, Context(ZONE, TODAY)).series.rows
    assert [(row.price, row.estimated) for row in rows] == [(1, False), (2, True)]


@pytest.mark.parametrize(
    ("prices", "cause"),
    [
        (listed(("01/02/2027 7:00", 1)), "price_time_unreadable.*01/02/2027"),
        (listed(("25:00", 1)), "price_time_unreadable"),
        (listed(("7:00", "1.234,5")), "price_unreadable.*1.234,5"),
        (listed(("7:00", math.inf)), "price_unreadable"),
        (listed(("7:00", 1), ("7:00", 2)), "prices_conflict.*07:00"),
        ([{"start": "7:00", "end": "2027-01-10", "price": 1}], "ends_before_start"),
        ([{"start": "7:00", "net_price": 1, "gross_price": 2}], "key_ambiguous"),
        (listed(("2027-01-11", 1), ("2127-01-11", 1)), "prices_span_too_long"),
        (listed(("7:00", 1)) * 5001, "too_many_prices"),
        pytest.param("[" * 1_000_001, "price_text_too_long", id="long text"),
    ],
)
def test_what_cannot_be_read_is_refused_with_the_cause(prices, cause):
    with pytest.raises(InputError, match=cause):
        read({"prices": prices})


words = st.sampled_from(
    [
        "start",
        "end",
        "price",
        "date",
        "prices",
        "7:00",
        "dtime",
        "rce_pln",
        "2027-03-28 2:30",
    ]
)
junk = st.recursive(
    words
    | st.none()
    | st.floats()
    | st.integers()
    | st.text(max_size=5)
    | st.datetimes(),
    lambda inner: st.lists(inner, max_size=3) | st.dictionaries(words, inner),
    max_leaves=12,
)


@seeded
@given(st.dictionaries(words, junk))
def test_anything_gives_ordered_rows_or_a_named_error(attributes):
    try:
        found = read(attributes)
    except InputError:
        return
    edges = [edge for start, end, _ in found for edge in (start, end)]
    assert edges == sorted(edges)


any_series = st.lists(
    st.builds(
        lambda start, length, *rest: PriceRow(start, start + length, *rest),
        st.integers(0, 30),
        st.integers(1, 10),
        st.integers(-3, 3),
        st.booleans(),
    )
).map(PriceSeries.of)


@seeded
@given(any_series, any_series)
def test_newer_prices_win_except_a_prediction_over_a_real_one(old, new):
    def at(series, minute):
        rows = [row for row in series.rows if row.start <= minute < row.end]
        return [(row.price, row.estimated) for row in rows]

    merged = old.updated(new, 0)
    for minute in range(40):
        candidates = sorted(at(new, minute) + at(old, minute), key=lambda c: c[1])
        assert at(merged, minute) == candidates[:1]
    assert merged.updated(new, 0) == merged
