import random
from datetime import timedelta

import pytest
from homeassistant.exceptions import ServiceValidationError

from tests.household import at, spans


@pytest.fixture
async def washer(house):
    await house.create()
    plug = await house.machine("Washer", quiet_hours="23:00-01:00")
    await house.call("request_run", "washer")
    return plug


async def test_a_moved_run_stays_through_a_restart_and_starts_there(house, washer):
    await house.call("move_run", "washer", start="19:50")
    await house.restart()

    plan = await house.call("get_plan")
    assert spans(plan) == [(at("20:00"), at("22:00"))]
    assert plan["runs"][0]["reason"] == "chosen"
    await house.advance("20:30")
    assert washer.commands == [("on", at("20:00"))]
    # The household chose the hour, so it may be learned from.
    (appliance,) = house.entry.runtime_data.control.loads.values()
    assert appliance.memory.moved_starts == ()


async def test_a_move_past_the_deadline_moves_the_deadline(house, washer):
    await house.call("move_run", "washer", start="2027-01-12 10:00")
    assert spans(await house.call("get_plan")) == [(at("+10:00"), at("+12:00"))]
    assert house.attributes("sensor.washer_status")["finish_by"].endswith(
        "12:00:00+01:00"
    )


async def test_other_runs_make_room_even_if_they_were_moved_there(house, washer):
    await house.machine("Heater", "other_runtime")
    await house.call("request_run", "heater")
    await house.call("move_run", "washer", start="03:00")

    await house.call("move_run", "heater", start="03:30")

    plan = await house.call("get_plan")
    assert spans(plan, "Heater") == [(at("+03:30"), at("+05:30"))]
    ((start, end),) = spans(plan, "Washer")
    assert end <= at("+03:30") or start >= at("+05:30")


@pytest.mark.parametrize(
    ("start", "cause"),
    [
        ("22:00", "cannot_move"),
        ("2027-01-11 17:00", "start_in_past"),
        ("2027-01-13 17:00", "beyond_horizon"),
        ("9999-12-31 20:00", "beyond_horizon"),
        ("soon", "field_time"),
        ("", "field_time"),
    ],
)
async def test_a_refused_move_changes_nothing(house, washer, start, cause):
    before = await house.call("get_plan")
    with pytest.raises(ServiceValidationError) as refusal:
        await house.call("move_run", "washer", start=start)
    assert refusal.value.translation_key == cause
    assert await house.call("get_plan") == before


@pytest.mark.parametrize(
    ("action", "cause"), [("cancel_run", "no_run"), ("start_now", "already_started")]
)
async def test_only_a_waiting_run_moves(house, washer, action, cause):
    await house.call(action, "washer")
    with pytest.raises(ServiceValidationError) as refusal:
        await house.call("move_run", "washer", start="20:00")
    assert refusal.value.translation_key == cause


async def test_a_block_that_ends_a_moment_past_a_slot_stays_too(house):
    await house.create()
    await house.machine("Heater", "other_runtime", preferred_hours="21:00-23:00")
    await house.call("request_run", "heater", energy=2.5001)
    await house.call("move_run", "heater", start="20:00")
    assert spans(await house.call("get_plan")) == [(at("20:00"), at("21:15"))]


@pytest.mark.parametrize("kind", ["other_cycle", "water_heater"])
async def test_a_run_of_any_length_goes_exactly_where_it_is_put(house, kind):
    chance = random.Random(kind)
    house.publish("18:00", [chance.uniform(-0.1, 0.4) for _ in range(120)], 15)
    await house.create("entity")
    await house.machine("Machine", kind, preferred_hours="21:00-03:00")
    for _ in range(20):
        seconds = chance.randrange(2, 12) * 900 + chance.choice([0, 0.2, 0.8, 7, 500])
        start = at("19:00") + chance.randrange(60) * timedelta(minutes=15)
        await house.call("request_run", "machine", duration=seconds)
        await house.call("move_run", "machine", start=start)
        assert [begin for begin, _ in spans(await house.call("get_plan"))] == [start]
