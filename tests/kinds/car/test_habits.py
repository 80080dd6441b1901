"""What a car learns from the recorder, and what it does with that."""

from datetime import timedelta

import pytest

from tests.household import at
from tests.kinds.car.garage import PLUG, Garage, commutes


@pytest.fixture
def garage(house):
    return Garage(house)


def learned(house):
    (state,) = (
        each
        for each in house.hass.states.async_all("sensor")
        if "stays" in each.attributes
    )
    return state.attributes


async def test_it_learns_what_the_car_is_like(house, garage):
    garage.phases = 3
    await house.record("input_number.amps", [(at("18:00") - timedelta(10), 16)])
    await garage.remember(commutes(energy=20), watts=7070, points_per_kwh=1.6)
    await garage.build()
    found = learned(house)
    assert (found["stays"], found["phases"], found["own_limit"]) == (9, 2, 80)
    assert found["power"] == pytest.approx(7070, abs=2)
    assert found["efficiency"] == pytest.approx(0.8, abs=0.01)
    assert found["usual_energy"] == pytest.approx(20, abs=0.1)


async def test_a_driver_who_leaves_early_is_charged_in_time(house, garage):
    await garage.remember(commutes(left="+03:00"))
    await garage.build()
    await garage.plug_in(60)
    assert house.attributes("sensor.car_status")["departure"][11:13] == "03"
    await garage.run("+03:00", 15)
    assert garage.level >= 79.5


async def test_a_typed_departure_wins_over_what_was_learned(house, garage):
    await garage.remember(commutes(left="+03:00"))
    await garage.build()
    await garage.leave_at("+08:00")
    await garage.plug_in(60)
    assert house.state("sensor.car_next_start") == at("+02:00").isoformat()


async def test_a_short_stay_is_told_from_a_night_by_when_it_began(house, garage):
    stays = commutes("17:00", "19:00", 5) + commutes("22:00", "+07:30", 5)
    await garage.remember(sorted(stays))
    await garage.build()
    await garage.skip("+17:00")
    await garage.plug_in(70)
    assert garage.status == "charging"
    await garage.unplug()
    await garage.run("+17:05")
    await garage.skip("+22:00")
    await garage.plug_in(70)
    assert house.state("sensor.car_next_start") == at("++02:00").isoformat()


@pytest.mark.parametrize("level", [90, 80, 68])
async def test_without_a_level_it_charges_until_the_car_is_full(house, garage, level):
    await garage.remember(commutes(energy=11))
    await garage.build(without=("level_sensor", "capacity"))
    await garage.plug_in(level)
    assert house.attributes("sensor.car_status")["energy_needed"] == 11
    await garage.run("+01:55", 30)
    await garage.run("+07:30")
    assert (garage.level, garage.status) == (100, "charged")
    assert garage.energy("18:00", "+02:00") == 0
    assert garage.sent.count("on") == 1


async def test_a_stay_that_we_cut_short_does_not_lower_the_usual_energy(house, garage):
    await garage.remember(commutes(energy=11, days=1))
    await garage.build(without=["level_sensor"])
    await garage.choose("now")
    await garage.plug_in(50)
    await garage.run("18:30")
    await garage.choose("planned")
    await garage.run("19:00")
    await garage.unplug()
    await garage.run("20:05", 15)
    found = learned(house)
    assert (found["stays"], found["usual_energy"]) == (2, pytest.approx(11, abs=0.1))


async def test_blinks_and_outages_in_history_are_no_departures(house, garage):
    day = timedelta(days=1)
    states = ("18:00", "on"), ("19:00", "off"), ("19:01", "on")
    states += ("21:00", "unavailable"), ("23:00", "on"), ("+07:00", "off")
    await house.record(PLUG, [(at(time) - day, state) for time, state in states])
    await garage.build()
    assert learned(house)["stays"] == 1


async def test_knowledge_outlives_the_recorder_and_is_counted_once(house, garage):
    await garage.remember(commutes())
    await garage.build()
    await house.restart()
    await house.hass.services.async_call(
        "recorder", "purge", {"keep_days": 0}, blocking=True
    )
    await garage.run("20:05", 60)
    await house.restart()
    assert learned(house)["stays"] == 9


async def test_a_car_that_is_added_while_plugged_in_waits_for_its_history(garage):
    await garage.remember(commutes(energy=11))
    garage.is_plugged = True
    await garage.build(without=["level_sensor"], capacity=100)
    await garage.run("18:10", 1)
    assert (garage.sent, garage.house.happened("car", "started")) == (["off"], [])
