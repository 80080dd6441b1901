"""Surplus is followed by rank, with delays against clouds."""

from datetime import datetime
from itertools import pairwise
from random import Random

import numpy as np
import pytest

from tests.control.sharing.loop import VOLTS, Loop, car, tank
from tests.shared import shared_rows


def starts(device):
    return sum(
        not before and bool(after) for before, after in pairwise([0, *device.levels])
    )


def test_it_starts_after_a_minute_of_enough_and_not_for_a_glimpse():
    ev = car(takes_surplus=True)
    Loop(ev).run(45, -3000).run(55, 0).run(120, -3000)
    assert ev.writes == [(160, 13 * VOLTS)]


def test_a_cloud_is_ridden_out_at_the_least_current_and_the_evening_is_not():
    ev = car(takes_surplus=True)
    loop = Loop(ev).run(600, -3000).run(90, 0).run(600, -3000)
    assert [watts / VOLTS for watts in ev.levels] == [13, 6, 13]
    loop.run(120, 300)
    assert ev.level == 0


def test_steady_sun_causes_no_write():
    ev, noise = car(takes_surplus=True), Random(2)
    Loop(ev, every=1).run(1800, lambda _: noise.uniform(-40, 40) - 10 * VOLTS)
    assert len(ev.writes) <= 2


@pytest.mark.parametrize(("low", "high"), [(1200, 1600), (800, 2000), (0, 2500)])
def test_surplus_that_swings_round_the_minimum_is_no_start_and_stop_each_time(
    low, high
):
    ev = car(takes_surplus=True)
    Loop(ev).run(3600, lambda second: -(low if second // 120 % 2 else high))
    assert 1 <= starts(ev) <= 2


def test_a_day_has_ten_starts_at_most_and_the_next_has_its_own():
    ev = car(takes_surplus=True)
    loop = Loop(ev, every=60)
    for day in (1, 2):
        loop.run(14 * 3600, lambda second: -3000 * (second // 1200 % 2))
        assert starts(ev) == 10 * day
        loop.run(10 * 3600, 300)


def test_the_higher_rank_is_served_first_and_the_next_gets_the_rest():
    ev, heater = car(takes_surplus=True), tank(takes_surplus=True, rank=1)
    loop = Loop(ev, heater).run(600, -2500)
    assert (heater.level, ev.levels) == (2000, [])
    loop.run(600, -4000)
    assert (heater.levels, ev.level) == ([2000], 8 * VOLTS)


def test_a_sleeping_car_leaves_the_surplus_to_the_tank_and_takes_it_back_on_waking():
    ev, heater = car(takes_surplus=True, rank=1, appetite=0), tank(takes_surplus=True)
    loop = Loop(ev, heater).run(600, -2500)
    assert (heater.level, ev.level) == (2000, 6 * VOLTS)
    ev.appetite = 4000
    loop.run(600, -2500)
    assert (heater.level, ev.level) == (0, 10 * VOLTS)


def test_what_is_planned_goes_on_when_the_sun_goes():
    heater = tank(takes_surplus=True, planned=2000)
    Loop(heater).run(600, -2500).run(1800, 300)
    assert heater.levels == [2000]


def test_surplus_is_taken_on_top_of_the_plan_and_without_a_break_after_it():
    ev = car(takes_surplus=True, planned=6 * VOLTS)
    loop = Loop(ev).run(300, -3000)
    ev.planned = 0
    loop.run(300, -3000)
    assert ev.levels == [6 * VOLTS, 13 * VOLTS]


def test_a_car_that_starts_by_itself_in_the_dark_is_granted_nothing():
    ev = car(takes_surplus=True, level=3680, commanded=3680, granted=3680)
    Loop(ev).run(5, 300)
    assert ev.levels == [0]


def recorded(name, column, first, last):
    rows = [
        row for row in shared_rows(f"pv_fast/{name}", column, first, last) if row[1]
    ]
    seconds = np.array([at.timestamp() for at, _ in rows])
    grid = np.arange(
        *(datetime.fromisoformat(t).timestamp() for t in (first, last)), 15
    )
    found = np.maximum(np.searchsorted(seconds, grid, "right") - 1, 0)
    return np.array([float(text) for _, text in rows])[found]


@pytest.mark.parametrize("name", ["givenergy_uk", "bangkok_1min"])
def test_on_recorded_roofs_a_car_takes_nine_tenths_and_little_from_the_grid(name):
    if name == "givenergy_uk":
        span = "2025-06-01T00:00Z", "2025-06-10T00:00Z"
        surplus = recorded(name, "pv_w", *span) - recorded(name, "consumption_w", *span)
    else:
        surplus = recorded(name, "pv_w", "2023-07-01T17:00Z", "2023-07-10T17:00Z") - 300
    ev = car(takes_surplus=True)
    loop = Loop(ev, every=15)
    for watts in surplus.tolist():
        loop.read(-watts)
    taken = np.sum(loop.flows, axis=1) + surplus
    possible = np.minimum(surplus, ev.most) * (surplus >= ev.least)
    assert np.minimum(taken, possible).sum() >= 0.9 * possible.sum()
    assert np.maximum(taken - np.maximum(surplus, 0), 0).sum() < 0.05 * taken.sum()
    assert starts(ev) <= 10 * 9


@pytest.mark.parametrize(("phases", "seed"), [(1, 1), (3, 2)])
def test_under_a_roof_that_barely_gives_the_least_power_little_is_bought(phases, seed):
    ev, sky = car(phases, takes_surplus=True), Random(seed)
    loop, surplus = Loop(ev, every=15), []
    while len(surplus) < 6 * 240:
        surplus += [1.2 * ev.least] * sky.randint(40, 100)
        surplus += [0.3 * ev.least] * sky.randint(20, 60)
    for watts in surplus:
        loop.read(-watts)
    bought = np.maximum(np.sum(loop.flows, axis=1), 0)
    taken = np.sum(loop.flows, axis=1) + surplus
    assert bought.sum() < 0.05 * taken.sum()
    # There are more spells of sun than starts.
    assert taken.sum() > 0.6 * ev.least * surplus.count(1.2 * ev.least)


def test_a_changeable_morning_leaves_a_start_for_a_fine_afternoon():
    ev = car(takes_surplus=True)
    loop = Loop(ev, every=30).run(4 * 3600, lambda at: -2000 * (at // 600 % 2))
    loop.run(3600, -3000)
    assert ev.level == 13 * VOLTS


def test_what_a_plan_buys_is_not_held_against_the_surplus():
    ev = car(takes_surplus=True, planned=16 * VOLTS)
    loop = Loop(ev).run(1800, 300)
    ev.planned = 0
    loop.run(300, 300).run(300, -1500).run(60, 0).run(60, -1500)
    assert ev.levels == [16 * VOLTS, 0, 6 * VOLTS]


@pytest.mark.parametrize("readings_early", [0, 1])
def test_a_load_that_stops_before_it_is_told_leaves_no_false_surplus(readings_early):
    heater, ev = tank(1000), car(takes_surplus=True)
    loop = Loop(heater, ev, meter_delay=20).run(600, -2500)
    assert ev.levels == [6 * VOLTS]
    heater.commanded = heater.granted = heater.level = 0
    loop.run(5 * readings_early, -2500)
    heater.planned = 0
    loop.run(300, -2500)
    assert ev.levels == [6 * VOLTS, 10 * VOLTS]
