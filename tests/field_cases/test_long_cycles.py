"""A deadline leaves room for a run that takes longer than usual."""

from datetime import timedelta

import pytest

from tests.field_cases.devices import CloudMachine
from tests.field_cases.happenings import endings
from tests.household import at, spans

TWO_LONG = [60, 60, 210, 60, 60, 60, 210, 60, 60, 60]
# By the hour from 18:00. Later is cheaper, but only just.
FALLING = [0.3] * 8 + [0.104, 0.103, 0.102, 0.101, 0.1] + [0.3] * 11


async def machine_that_ran(house, lengths, prices):
    plug = await house.plug("washer")
    readings = []
    for days_ago, minutes in zip(range(len(lengths), 0, -1), lengths, strict=True):
        start = at("10:00") - timedelta(days=days_ago, hours=-9)
        readings += [(start, 2000), (start + timedelta(minutes=minutes), 0)]
    first = readings[0][0] - timedelta(hours=1)
    await house.record(plug.sensor, [(first, 0), *readings], unit_of_measurement="W")
    house.publish("18:00", prices)
    await house.create("entity")
    await house.add("Washer", switch=plug.entity_id, power_sensor=plug.sensor)
    await house.use("number.home_comfort", "set_value", value=0)
    await house.call("learn")
    return plug


@pytest.mark.parametrize(
    ("lengths", "prices", "minutes"),
    [
        (TWO_LONG, FALLING, 210),
        (TWO_LONG, [0.3] * 12 + [0.1] * 12, 210),
        ([112] * 8, FALLING, 148),
    ],
    ids=["two_long", "two_long_at_a_cost", "longer_than_ever"],
)
async def test_long_run_is_done_by_its_deadline(house, lengths, prices, minutes):
    plug = await machine_that_ran(house, lengths, prices)
    plug.minutes = minutes
    await house.call("request_run", "washer")
    await house.advance("+08:00", step=15)
    ((_, started),) = plug.commands
    assert started + timedelta(minutes=minutes) <= at("+07:00")
    assert endings(house, "washer") == ["finished"]


async def test_margin_that_would_cost_much_is_left_out(house):
    await machine_that_ran(house, [112] * 8, [0.3] * 11 + [0.1] * 13)
    ((start, _),) = spans(await house.call("request_run", "washer"))
    assert start == at("+05:00")


async def test_wash_is_planned_though_the_longest_would_not_fit(house):
    await machine_that_ran(house, TWO_LONG, FALLING)
    plan = await house.call("request_run", "washer", finish_by="20:00")
    assert (len(plan["runs"]), plan["unplanned"], house.notices()) == (1, [], [])


async def test_wash_of_a_known_length_needs_no_room_for_the_longest(house):
    await machine_that_ran(house, TWO_LONG, [0.3] * 12 + [0.1] * 12)
    plan = await house.call("request_run", "washer", duration="01:00:00")
    assert spans(plan) == [(at("+06:00"), at("+07:00"))]


async def test_margin_of_one_machine_leaves_no_other_out(house):
    await machine_that_ran(house, TWO_LONG, FALLING)
    await house.machine("Dryer", duration=180, after=house.subentry_id("Washer"))
    both = ["sensor.washer_status", "sensor.dryer_status"]
    plan = await house.call("request_run", entity_id=both, earliest_start="03:00")
    assert (len(plan["runs"]), plan["unplanned"]) == (2, [])


async def test_time_that_a_person_picks_needs_no_margin(house):
    await machine_that_ran(house, TWO_LONG, FALLING)
    await house.call("request_run", "washer")
    await house.call("move_run", "washer", start="06:00")
    await house.advance("19:00", step=15)
    assert spans(await house.call("get_plan")) == [(at("+06:00"), at("+07:00"))]


async def test_state_that_sticks_at_night_does_not_cost_the_next_run_its_place(
    house, hass
):
    await house.create()
    await CloudMachine(hass, "washer").add_to(house, "other_cycle")
    dishwasher = await house.machine("Dishwasher")
    await house.call("request_run", "washer", finish_by="04:00")
    await house.call("request_run", "dishwasher", earliest_start="04:00")
    await house.advance("+07:45", step=15)
    ((_, started),) = dishwasher.commands
    assert at("+04:30") <= started <= at("+05:00")
    assert house.happened("dishwasher", "finished")


async def test_load_soon_after_a_whole_programme_is_a_run_of_its_own(house):
    await house.create("flat")
    washer = await house.machine("Washer")
    await house.call("start_now", "washer")
    await house.advance("20:15", step=15)
    washer.draw(2000, 120)
    await house.advance("20:20", step=1)
    assert endings(house, "washer") == ["finished"]
    assert spans(await house.call("get_plan")) == [(at("20:15"), at("22:15"))]


async def test_reading_that_history_holds_through_an_outage_finishes_no_wash(house):
    await house.create("flat")
    washer = await house.machine("Washer")
    washer.minutes = None
    await house.call("start_now", "washer")
    await house.advance("19:00")
    await house.die()
    await house.advance("21:00", step=60)
    washer.press(on=False)
    await house.come_back()
    assert endings(house, "washer") == ["power_lost"]
