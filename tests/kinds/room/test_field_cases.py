"""What has gone wrong with rooms in other controllers."""

from datetime import timedelta
from itertools import pairwise
from statistics import mean

import pytest
from homeassistant.util.unit_system import US_CUSTOMARY_SYSTEM

from tests.kinds.room.parlour import DEAR_EVENING, Parlour


async def test_a_room_under_its_band_heats_at_once_and_others_keep_their_plans(house):
    await house.create()
    await house.machine("Washer")
    await house.call("request_run", "washer", finish_by="08:00")
    cost = house.state("sensor.washer_cost")
    room = await Parlour(house, air=15, build={"watts": 2500}).add()
    await house.advance("19:00")
    assert min(room.between("18:00", "19:00")[1]) > 2400
    assert min(room.sent, default=21) >= 21
    assert house.state("sensor.room_next_start") != "unknown"
    assert house.status("washer") == "planned"
    assert house.state("sensor.washer_cost") == cost


@pytest.mark.parametrize("minutes", [1, 40])
async def test_our_own_write_reported_late_is_not_the_wish(evening, minutes):
    room = Parlour(evening, wish=23)
    room.dial.lag = timedelta(minutes=minutes)
    await room.add()
    await evening.use("number.room_band", "set_value", value=2.5)
    await evening.advance("22:30", step=10)
    assert room.set_point <= 21
    assert room.wish == 23


@pytest.mark.parametrize("step", [0.5, 1])
async def test_our_own_write_reported_rounded_is_not_the_wish(evening, step):
    room = Parlour(evening, target_temperature_step=0.1)
    room.dial.rounds_to = step
    await room.add()
    await evening.advance("23:30", step=15)
    assert room.sent[0] % step
    assert room.sent[-1] % step == 0
    assert room.wish == 21
    assert not evening.notices()


async def test_a_turn_of_the_dial_is_the_new_wish(ahead):
    house, before = ahead.house, len(ahead.sent)
    ahead.dial.set(target_temperature=19)
    await house.advance("21:25")
    assert (ahead.wish, len(ahead.sent)) == (19, before)
    await house.advance("23:30")
    await house.use("number.room_band", "set_value", value=0)
    await house.advance("23:50")
    assert all(18 <= each <= 20 for each in ahead.sent[before:])
    assert ahead.set_point == 19


async def test_a_turn_just_after_our_write_is_not_taken_for_rounding(ahead):
    await ahead.house.use("number.room_wish", "set_value", value=18.5)
    assert ahead.sent[-2:] == [21.5, 18.5]
    ahead.dial.set(target_temperature=18)
    await ahead.house.settle()
    assert ahead.wish == 18


async def test_a_schedule_that_changed_during_a_restart_is_the_new_wish(ahead):
    await ahead.house.die()
    ahead.dial.set(target_temperature=17)
    await ahead.house.come_back("20:40")
    assert ahead.wish == 17


async def test_of_two_values_inside_the_least_interval_the_second_holds(house):
    await house.create("flat")
    room = await Parlour(house).add()
    for wish in (22, 23, 20):
        await house.use("number.room_wish", "set_value", value=wish)
        await house.advance(house.now + timedelta(minutes=2), step=1)
    await house.advance("18:30")
    assert room.sent == [22, 20]
    assert room.dial.writes[1][0] - room.dial.writes[0][0] >= timedelta(minutes=15)


async def test_it_warms_before_a_dear_spell_and_coasts_through_it(ahead):
    await ahead.house.advance("+00:00")
    before, _ = ahead.between("20:30", "21:00")
    _, watts = ahead.between("21:00", "23:00")
    air, _ = ahead.between("18:00", "+00:00")
    assert mean(before) > 21.3
    steady = 120 * 16 / 3.3
    assert mean(watts) < steady / 2
    assert 20 <= min(air) < max(air) <= 22


@pytest.mark.parametrize("unit", ["°C", "°F"])
async def test_cooling_lowers_the_temperature_before_a_dear_spell(house, unit):
    if unit == "°F":
        house.hass.config.units = US_CUSTOMARY_SYSTEM
    await house.create(details={"periods": DEAR_EVENING})
    wish = 27 if unit == "°C" else (81 - 32) / 1.8
    room = await Parlour(house, wish=wish, outdoor=32, unit=unit).add()
    await house.advance("20:50")
    assert house.status("room") == "precooling"
    assert wish - 1 <= room.set_point < wish
    assert room.air < wish - 0.2
    await house.advance("21:30")
    assert house.status("room") == "coasting"
    assert wish < room.set_point <= wish + 1
    assert all(each % (0.5 if unit == "°C" else 1) == 0 for each in room.sent)


async def test_five_units_never_write_more_than_their_cloud_allows(house):
    await house.create("flat", contracted_power=15000)
    rooms = [await Parlour(house, key=f"room_{n}").add() for n in range(5)]
    for turn in range(22):
        for room in rooms:
            entity_id = f"number.{room.key}_wish"
            await house.use(entity_id, "set_value", value=20 + turn % 2 * 2)
        await house.advance(house.now + timedelta(minutes=15), step=15)
    assert 60 < sum(len(room.sent) for room in rooms) <= 90
    for room in rooms:
        times = [moment for moment, _ in room.dial.writes]
        assert min(b - a for a, b in pairwise(times)) >= timedelta(minutes=15)
