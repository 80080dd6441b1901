"""When a room's set point is moved, left alone and put back."""

from datetime import timedelta
from unittest.mock import patch

import pytest
from homeassistant.components.climate import ClimateEntityFeature
from homeassistant.exceptions import ServiceValidationError

from custom_components.appliance_planner.home.planner import Planner
from tests.household import METER
from tests.kinds.room.parlour import DEAR_EVENING, Parlour


@pytest.mark.parametrize("mode", ["off", "auto", "dry"])
async def test_in_another_mode_nothing_is_written_and_the_wish_is_kept(ahead, mode):
    house, sent = ahead.house, ahead.sent
    ahead.dial.set(hvac_mode=mode)
    await house.advance("21:30", step=15)
    assert ahead.sent == sent
    assert house.status("room") == ("off" if mode == "off" else "normal")
    with pytest.raises(ServiceValidationError) as refused:
        await house.use("number.room_wish", "set_value", value=20)
    assert refused.value.translation_key == "room_not_steered"
    ahead.dial.set(hvac_mode="heat")
    await house.advance("21:35")
    assert ahead.wish == 21
    assert ahead.set_point <= 21


async def test_an_outage_is_no_person(ahead):
    house = ahead.house
    ahead.dial.set(available=False)
    await house.advance("21:10")
    assert house.status("room") == "unreachable"
    assert "unavailable" in house.notices()[0]
    ahead.dial.set(available=True, target_temperature=16)
    await house.advance("21:20")
    assert ahead.wish == 21
    assert 20 <= ahead.set_point <= 21
    assert not house.notices()


async def test_a_reload_puts_the_wish_back_and_keeps_the_least_interval(ahead):
    await ahead.house.restart()
    await ahead.house.advance("20:40")
    assert ahead.sent == [21.5, 21]


async def test_the_wish_outlasts_a_kill(ahead):
    await ahead.house.kill("20:40")
    assert ahead.set_point > ahead.wish == 21


async def test_the_wish_is_put_back_when_the_room_is_removed(ahead):
    house = ahead.house
    house.hass.config_entries.async_remove_subentry(
        house.entry, house.subentry_id("Room")
    )
    await house.advance("20:50")
    assert ahead.set_point == 21


async def test_the_wish_is_put_back_while_the_temperature_is_lost(ahead):
    house, ahead.is_blind = ahead.house, True
    await house.advance("21:15")
    assert (ahead.set_point, house.status("room")) == (21, "no_reading")
    assert "shows no temperature" in house.notices()[0]
    ahead.is_blind = False
    await house.advance("21:30")
    assert ahead.set_point < 21
    assert not house.notices()


async def test_the_wish_is_put_back_without_a_plan(ahead):
    with patch.object(Planner, "_async_solve_within_limit", side_effect=RuntimeError):
        await ahead.house.advance("+03:30", step=30)
        await ahead.house.use("number.room_band", "set_value", value=1.5)
        assert ahead.set_point == 21
        assert ahead.house.status("room") == "normal"
        assert any("no plan for Room" in each for each in ahead.house.notices())


async def test_it_keeps_to_the_thermostats_limits_and_step(evening):
    limits = {"min_temp": 20.8, "max_temp": 21.4, "target_temperature_step": 0.2}
    room = await Parlour(evening, **limits).add()
    await evening.advance("21:30", step=15)
    assert room.sent == [21.4, 20.8]
    with pytest.raises(ServiceValidationError) as refused:
        await evening.use("number.room_wish", "set_value", value=25)
    assert refused.value.translation_key == "room_wish_out_of_range"


async def test_of_a_range_only_the_end_in_use_is_moved(evening):
    room = await Parlour(
        evening,
        hvac_mode="heat_cool",
        supported_features=ClimateEntityFeature.TARGET_TEMPERATURE_RANGE,
        target_temperature=None,
        target_temperature_low=21,
        target_temperature_high=25,
    ).add()
    await evening.advance("20:30", step=15)
    assert room.sent == [{"target_temp_low": 21.5, "target_temp_high": 25}]
    room.dial.set(target_temperature_high=26)
    await evening.advance("21:00", step=15)
    assert room.wish == 21
    assert room.sent[-1] == {"target_temp_low": 21, "target_temp_high": 26}


async def test_an_overload_sets_it_back_within_its_band(house):
    house.meter(300)
    await house.create(details={"periods": DEAR_EVENING})
    await house.configure(power_sensor=METER)
    room = await Parlour(house).add()
    while room.watts < 1000 or room.set_point <= 21:
        await house.advance(house.now + timedelta(minutes=5))
    house.meter(4500)
    await house.advance(house.now + timedelta(minutes=3), step=1)
    assert house.status("room") == "paused"
    assert 20 <= room.set_point < 21


async def test_it_is_set_back_for_a_run_that_does_not_fit_beside_it(house):
    await house.create(details={"periods": DEAR_EVENING}, contracted_power=3000)
    await house.machine("Oven", duration=30)
    room = await Parlour(house).add()
    await house.advance("20:20", step=15)
    assert room.set_point > 21
    await house.call("start_now", "oven")
    await house.advance("20:45")
    assert room.set_point < 21
    assert max(room.between("20:25", "20:45")[1]) < 100
