"""Limits are kept, and nothing swings, with meters and chargers that lag."""

from itertools import groupby, product
from random import Random

import pytest

from tests.control.sharing.loop import VOLTS, Loop, car, tank

LAGS = list(product([0, 10, 25], [0, 5, 20], [0, 60, None]))


def amps(device):
    return [watts / device.step for watts in device.levels]


@pytest.mark.parametrize(("meter_delay", "delay", "sensor_delay"), LAGS)
def test_an_oven_costs_one_cut_and_one_rise(meter_delay, delay, sensor_delay):
    ev = car(delay=delay, sensor_delay=sensor_delay)
    loop = Loop(ev, limit=4600, meter_delay=meter_delay)
    loop.run(600, 300).run(900, 2300).run(900, 300)
    assert amps(ev) == [16, 10, 16]


def test_a_steady_home_causes_no_event():
    ev, noise = car(), Random(1)
    loop = Loop(ev, tank(), limit=5750, every=1).run(300, 1000)
    before = loop.events
    loop.run(1800, lambda _: noise.uniform(950, 1050))
    assert (loop.events, ev.level) == (before, 11 * VOLTS)


def test_a_hob_that_cycles_is_not_chased():
    ev = car()
    Loop(ev, limit=4600).run(1800, lambda second: 300 + 1500 * (second % 40 >= 20))
    assert amps(ev) == [16, 12]


def test_a_car_that_ignores_its_current_is_not_cut_further():
    ev = car()
    loop = Loop(ev, limit=4600).run(120, 300)
    ev.obeys = False
    loop.run(1800, 2300)
    assert amps(ev) == [16, 10]
    assert loop.verdict.overloaded


def test_others_give_way_to_what_a_car_takes_against_its_command():
    ev, heater = car(), tank()
    loop = Loop(ev, heater, limit=6500).run(120, 300)
    ev.obeys = False
    loop.run(600, 2000)
    assert heater.level == 0
    assert 0 not in ev.levels


@pytest.mark.parametrize("sensor_delay", [0, None])
def test_a_charger_that_takes_two_minutes_is_not_stopped(sensor_delay):
    ev = car(delay=120, sensor_delay=sensor_delay)
    Loop(ev, limit=4600).run(600, 300).run(1800, 2300)
    assert 0 not in ev.levels
    assert 9 <= amps(ev)[-1] <= 10
    assert len(ev.levels) <= 4


def test_a_second_load_is_answered_before_the_first_cut_has_settled():
    ev = car()
    Loop(ev, limit=4600).run(120, 300).run(10, 1500).run(5, 2900)
    assert amps(ev) == [16, 13, 7]


def test_a_held_tank_rests_and_gets_its_room_back_from_the_car():
    ev, heater = car(rank=1), tank()
    loop = Loop(ev, heater, limit=5750).run(300, 300).run(60, 3000).run(900, 300)
    (_, on), (held_at, off), (back_at, back) = heater.writes
    assert (on, off, back) == (2000, 0, 2000)
    assert 300 <= back_at - held_at <= 360
    assert 0 not in ev.levels
    assert sum(sum(flows) > 5750 for flows in loop.flows) == 1


def test_a_full_tank_leaves_its_power_to_the_car_and_can_wake():
    ev, heater = car(), tank(appetite=0)
    loop = Loop(ev, heater, limit=4600).run(300, 300)
    assert (ev.level, heater.levels) == (16 * VOLTS, [2000])
    heater.appetite = 2000
    loop.run(10, 300)
    assert (ev.level, heater.levels) == (10 * VOLTS, [2000])


def test_a_load_of_higher_rank_takes_the_place_of_a_lower_one():
    ev, heater = car(), tank(planned=0, rank=1)
    loop = Loop(ev, heater, limit=3450).run(300, 300)
    heater.planned = 2000
    loop.run(1800, 300)
    assert (amps(ev), heater.levels) == ([13, 0], [2000])
    assert max(map(sum, loop.flows)) <= 3450


def test_a_car_on_an_unknown_phase_does_not_swing_for_a_tank_that_it_cannot_help():
    ev, heater = car(), tank(planned=0, wired=("l2",), phase="l2")
    loop = Loop(ev, heater, fuse=20).run(300, (0, 500, 0))
    heater.planned = 2000
    loop.run(3600, (0, 3000, 0))
    assert heater.levels == []
    assert len(ev.levels) <= 8


@pytest.mark.parametrize("seed", range(12))
def test_no_phase_is_over_its_fuse_through_us_for_more_than_two_readings(seed):
    random, is_named = Random(seed), seed % 2
    loads = [
        car(3, id="large", phase="all"),
        car(wired=("l1",), phase="l1" if is_named else None),
        tank(wired=("l2",), phase="l2" if is_named else None),
    ]
    loop, house, over = Loop(*loads, fuse=25, every=10), [200] * 3, []
    for _ in range(60):
        house[random.randrange(3)] = random.choice([200, 200, 1200, 2200, 3500, 5000])
        loop.run(random.randrange(20, 300, 10), tuple(house))
    for phase in range(3):
        is_over = (flows[phase] > 25 * VOLTS + 1 for flows in loop.flows)
        over += [len(list(run)) for found, run in groupby(is_over) if found]
    assert 0 < max(over) <= 2


def test_a_cut_frees_only_what_a_car_really_takes():
    ev = car(appetite=13 * VOLTS, planned=13 * VOLTS)
    loop = Loop(ev, limit=4600).run(300, 300)
    # It is offered more, which it will not take, just before an oven goes on.
    ev.planned = 16 * VOLTS
    loop.run(10, 300).run(300, 2300)
    assert sum(sum(flows) > 4600 for flows in loop.flows) <= 2
