"""Whatever goes wrong, an inverter is not left in a mode."""

from datetime import timedelta
from unittest.mock import patch

import pytest
from homeassistant.config_entries import ConfigEntryDisabler
from homeassistant.core import CoreState

from custom_components.appliance_planner.home.planner import Planner
from tests.household import METER, at
from tests.kinds.battery.cellar import LEVEL, POWER, Cellar, cellar_at


@pytest.fixture
async def charging(house):
    cellar = await cellar_at(house, "+06:00", 5)
    assert cellar.sent == ["charge"]
    return cellar


async def unload(house):
    await house.hass.config_entries.async_unload(house.entry.entry_id)


async def remove(house):
    entries = house.hass.config_entries
    entries.async_remove_subentry(house.entry, house.subentry_id("Battery"))


async def delete_home(house):
    await house.hass.config_entries.async_remove(house.entry.entry_id)


async def disable(house):
    await house.hass.config_entries.async_set_disabled_by(
        house.entry.entry_id, ConfigEntryDisabler.USER
    )


async def shut_down(house):
    for job in house.hass._shutdown_jobs:
        await house.hass.async_run_hass_job(job.job, *job.args)
    house.hass.set_state(CoreState.running)


@pytest.mark.parametrize("leave", [unload, remove, delete_home, disable, shut_down])
async def test_it_is_returned_to_normal_once(house, charging, leave):
    await leave(house)
    await house.advance("+06:10")
    assert charging.sent == ["charge", "normal"]


async def test_a_start_sends_nothing_if_nothing_is_owed(house, charging):
    await house.restart("+09:00")
    await house.kill()
    await charging.run("+09:10")
    assert charging.sent == ["charge", "normal"]


async def test_after_a_kill_it_is_returned(house, charging):
    await house.kill("+09:00")
    await charging.run("+09:10")
    assert charging.sent == ["charge", "normal"]


@pytest.mark.parametrize("sensor", [LEVEL, POWER])
async def test_a_lost_reading_returns_it_but_a_blink_does_not(house, charging, sensor):
    charging.lose(sensor)
    await charging.run("+06:02", step=1)
    charging.silent.clear()
    await charging.run("+06:05")
    assert charging.sent == ["charge"]
    charging.lose(sensor)
    await charging.run("+06:25")
    assert (charging.sent, charging.status) == (["charge", "normal"], "no_reading")
    assert "cannot be read" in house.notices()[0]
    charging.silent.clear()
    await charging.run("+06:30")
    assert (charging.mode, house.notices()) == ("charge", [])


async def test_a_stuck_level_returns_it_for_as_long_as_it_is_stuck(house, charging):
    charging.silent.add(LEVEL)
    await charging.run("+07:30")
    assert charging.sent == ["charge", "normal"]
    assert "stuck" in house.notices()[0]


async def test_a_stuck_power_sensor_returns_it(house):
    cellar = await cellar_at(house, "+03:00", 60, charge_from_grid=False)
    assert cellar.sent == ["hold"]
    cellar.silent.add(POWER)
    cellar.mode, cellar.house_watts = "normal", 3000
    await cellar.run("+03:30")
    assert (cellar.sent, cellar.status) == (["hold", "normal"], "no_reading")


async def test_a_plan_that_is_no_longer_renewed_is_not_followed(house):
    cellar = await cellar_at(house, "+03:00", 60, charge_from_grid=False)
    with patch.object(Planner, "_async_solve", side_effect=RuntimeError):
        await cellar.run("+05:30", step=15)
    assert (cellar.sent, cellar.cause) == (["hold", "normal"], "no_plan")


async def test_with_control_off_nothing_is_sent_and_that_is_said(house, charging):
    await house.use("switch.battery_automatic_control", "turn_off")
    assert charging.sent == ["charge"]
    assert "not back at its normal setting" in house.notices()[0]
    house.leap(at("+08:05"))
    await house.use("switch.battery_automatic_control", "turn_on")
    assert (charging.sent, house.notices()) == (["charge", "normal"], [])


async def test_a_return_that_fails_is_tried_again_and_told(house, charging):
    charging.is_failing = True
    charging.lose(LEVEL)
    await charging.run("+06:20")
    assert any("could not be put back" in each for each in house.notices())
    charging.is_failing = False
    await charging.run("+06:50")
    assert (charging.mode, charging.load.is_in_debt) == ("normal", False)


async def test_a_failed_return_is_repeated_as_soon_as_the_inverter_is_back(house):
    cellar = await cellar_at(house, "+07:45", 5)
    cellar.is_failing = True
    cellar.lose(LEVEL)
    await cellar.run("+08:15")
    cellar.is_failing, cellar.silent = False, set()
    await cellar.run("+08:16")
    assert cellar.mode == "normal"


async def test_without_a_meter_following_the_house_is_no_defiance(house):
    cellar = await cellar_at(house, "+07:45", 5)
    cellar.lose(METER)
    await cellar.run("+08:15")
    assert (cellar.sent, house.notices()) == (["charge", "normal"], [])


async def test_a_mode_that_is_not_obeyed_is_told_and_planned_without(house):
    house.jump(at("+06:00"))
    cellar = Cellar(house, 5)
    cellar.deaf_to = {"charge"}
    await (await cellar.with_history()).build()
    await cellar.run("+07:00")
    assert cellar.sent == ["charge", "charge", "normal"]
    assert "told to charge, but does not" in house.notices()[0]
    assert "charge" not in cellar.course.modes


async def test_a_return_that_is_not_obeyed_is_repeated_and_told(house):
    cellar = await cellar_at(house, "+07:30", 60, charge_from_grid=False)
    cellar.deaf_to = {"normal"}
    await cellar.run("+08:15")
    assert cellar.sent == ["hold", "normal", "normal"]
    assert cellar.commands[2][1] - cellar.commands[1][1] >= timedelta(minutes=10)
    assert "follow the house again" in house.notices()[0]
    cellar.deaf_to = set()
    await cellar.run("+08:40")
    assert (cellar.mode, house.notices()) == ("normal", [])
