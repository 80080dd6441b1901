"""Estimates for the prices that a source has not given."""

import random
from datetime import date, timedelta
from zoneinfo import ZoneInfo

import numpy as np
import pytest

from custom_components.appliance_planner.notation.wallclock import (
    DAY,
    epoch_minute,
    from_epoch_minute,
    on_day,
)
from custom_components.appliance_planner.tariffs.estimate import complete
from custom_components.appliance_planner.tariffs.series import PriceRow, PriceSeries

BERLIN = ZoneInfo("Europe/Berlin")
FRIDAY = date(2027, 1, 15)


def midnight(day, later=0):
    return epoch_minute(on_day(day + timedelta(days=later), 0, BERLIN))


def local(minute):
    return from_epoch_minute(minute).astimezone(BERLIN)


def hourly(price, day=FRIDAY, days=14):
    """Return prices up to the end of a day."""
    starts = range(midnight(day, 1 - days), midnight(day, 1), 60)
    return PriceSeries.of(PriceRow(at, at + 60, price(local(at))) for at in starts)


def by_hour(time):
    return time.hour / 100


def day_after(series, day=FRIDAY, later=1):
    first, end = midnight(day, later), midnight(day, later + 1)
    return complete(series, first, end - first, BERLIN)


@pytest.mark.parametrize("later", [1, 45], ids=["fresh", "stale"])
@pytest.mark.parametrize(
    "day", [FRIDAY, date(2027, 3, 27), date(2027, 3, 29), date(2026, 10, 24)]
)
def test_the_daily_shape_follows_the_wall_clock(day, later):
    rates = day_after(hourly(by_hour, day), day, later)
    minutes = range(midnight(day, later), midnight(day, later + 1))
    assert rates.prices == pytest.approx([by_hour(local(at)) for at in minutes])
    assert rates.estimated.all()


def test_a_weekend_is_more_like_weekends():
    series = hourly(lambda time: 0.1 if time.weekday() >= 5 else 0.3)
    saturday, monday = (day_after(series, later=n).prices[720] for n in (1, 3))
    assert saturday < 0.22 < 0.27 < monday


def test_recent_days_weigh_more():
    series = hourly(lambda time: 0.3 if time.day > 8 else 0.1)
    assert 0.22 < day_after(series, later=4).prices[720] < 0.3


def test_a_dear_evening_carries_into_the_night_and_fades():
    series = hourly(lambda time: 0.4 if (time.day, time.hour) == (15, 23) else 0.1)
    prices = day_after(series).prices
    assert prices[0] > 0.25 > prices[360] > prices[1200] == pytest.approx(0.1, abs=0.02)


def test_a_few_hours_of_history_give_their_mean_to_the_other_hours():
    start = midnight(FRIDAY)
    rows = [PriceRow(start, start + 60, 0.1), PriceRow(start + 60, start + 120, 0.3)]
    prices = day_after(PriceSeries.of(rows)).prices
    assert prices[[0, 60, 720]] == pytest.approx([0.1, 0.3, 0.2], abs=0.005)


def test_a_flat_price_stays_exactly_flat():
    assert set(day_after(hourly(lambda _: 0.17)).prices) == {0.17}


@pytest.mark.parametrize("seed", range(40))
def test_known_prices_stay_and_every_hole_is_filled_and_marked(seed):
    rng = random.Random(seed)
    step, start = rng.choice([5, 15, 60, 40 * DAY]), midnight(FRIDAY) + seed
    rows = [
        PriceRow(at, at + step, rng.uniform(-0.2, 0.6), rng.random() < 0.1)
        for at in range(start, start + rng.choice([1, 5, 200]) * step, step)
        if at == start or rng.random() < 0.7
    ]
    series, first = PriceSeries.of(rows), start + rng.randint(-DAY, DAY)
    given = series.rates(first, 2 * DAY)
    rates, holes = complete(series, first, 2 * DAY, BERLIN), np.isnan(given.prices)
    assert (rates.prices[~holes] == given.prices[~holes]).all()
    assert (rates.estimated == holes | given.estimated).all()
    assert rates.prices.min() >= min(row.price for row in rows) - 1e-12
    assert rates.prices.max() <= max(row.price for row in rows) + 1e-12
