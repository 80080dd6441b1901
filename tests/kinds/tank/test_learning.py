"""What is learned from made-up weeks, and what is planned with it."""

import random
from dataclasses import replace

import numpy as np
import pytest

from custom_components.appliance_planner.learning.tanks.fills import (
    FillProblem,
    choose_fills,
)
from custom_components.appliance_planner.learning.tanks.history import absorb_tank
from custom_components.appliance_planner.learning.tanks.knowledge import TankKnowledge
from custom_components.appliance_planner.learning.tanks.model import (
    TankRating,
    model_of,
)
from custom_components.appliance_planner.learning.tanks.signals import TankMinutes
from custom_components.appliance_planner.storage.codec import decode, encode
from tests.kinds.tank.boiler import Water

RATING = TankRating(litres=200, watts=2000)
MONDAY = 4 * 1440
DAILY_KWH = 160 * 28 * 0.001163


def lived(days, *, first=0, height=0.5, is_held=False, weekend_hour=7):
    """Return the minutes of 120 L in the morning and 40 L at 20:00."""
    water, rows = Water(height=height), []
    for step in range(first * 288, (first + days) * 288):
        hour = step % 288 / 12
        morning = weekend_hour if step // 288 % 7 >= 5 else 7
        water.draw(120 * (hour == morning) + 40 * (hour == 20))
        is_on = not is_held or 1 <= hour < 6
        rows.append((water.power(is_on), water.probe, is_on))
        water.pass_minutes(5, is_on)
    watts, celsius, released = np.repeat(rows, 5, axis=0).T
    start = MONDAY + first * 1440
    return TankMinutes(
        start=start,
        local=start + np.arange(len(watts)),
        watts=watts,
        celsius=celsius,
        released=released > 0,
    )


def learned(*spans):
    known = TankKnowledge()
    for minutes in spans:
        known = absorb_tank(known, RATING, minutes)
    return known


def share(draws, first, end):
    return draws[first:end].sum() / draws.sum()


def test_weekends_have_hours_of_their_own():
    draws = model_of(RATING, learned(lived(28, weekend_hour=12))).draws
    assert share(draws[:24], 6, 10) > 0.55
    assert share(draws[24:], 11, 15) > 0.45


@pytest.mark.parametrize("height", [0.15, 0.5, 0.95])
def test_holding_it_off_does_not_move_the_habit_to_when_it_heats(height):
    held = lived(35, first=7, height=height, is_held=True)
    model = model_of(RATING, learned(lived(7, height=height), held))
    assert model.daily == pytest.approx(DAILY_KWH, rel=0.1)
    assert share(model.draws[:24], 1, 6) < 0.1
    assert share(model.draws[:24], 6, 10) > 0.5


@pytest.mark.parametrize(("height", "is_low"), [(0.15, True), (0.95, False)])
def test_it_finds_out_whether_the_probe_sits_low(height, is_low):
    curve = model_of(RATING, learned(lived(14, height=height, is_held=True))).curve
    assert (curve.is_low, curve.blind > 0.5) == (is_low, not is_low)
    assert not curve.is_mixed


def test_history_that_is_read_again_counts_once_and_survives_storage():
    week = lived(7)
    known = learned(week)
    assert learned(week, week) == known == decode(TankKnowledge, encode(known))


def test_a_day_without_readings_is_no_day_without_draws():
    week = lived(14)
    week.watts[5 * 1440 : 7 * 1440] = np.nan
    model = model_of(RATING, learned(week))
    assert model.days < 12
    assert model.daily == pytest.approx(DAILY_KWH, rel=0.12)


def fills(model, prices, deficit=1.0):
    count = len(prices)
    return choose_fills(
        model,
        FillProblem(
            hours=np.full(count, 0.25),
            prices=np.asarray(prices),
            draws=np.full(count, model.daily / 96),
            deficit=deficit,
            unseen=deficit / 2,
            hours_since_full=4,
            is_released=False,
        ),
    )


def test_a_less_steady_household_gets_a_larger_reserve():
    model = model_of(RATING, learned(lived(7)))
    prices = [0.2] * 88 + [0.1] * 8
    steady, wild = (fills(replace(model, burst=b), prices) for b in (0.3, 6.0))
    assert wild.argmax() < steady.argmax()


@pytest.mark.parametrize("seed", range(20))
def test_a_tank_that_is_nearly_empty_is_filled_soon_at_any_likely_prices(seed):
    chance = random.Random(seed)
    model = model_of(TankRating(litres=chance.uniform(30, 400), watts=2000), learned())
    prices = np.repeat([chance.uniform(0.1, 0.3) for _ in range(24)], 4)
    assert fills(model, prices, deficit=model.usable)[:16].any()
