"""A tank from day to day, and what a person can do to it."""

import pytest
from homeassistant.exceptions import ServiceValidationError

from tests.household import at
from tests.kinds.tank.boiler import POWER, PROBE, Boiler


@pytest.mark.parametrize("without", ["nothing", "temperature_sensor", "power_sensor"])
async def test_it_heats_in_the_cheap_hours_and_nobody_showers_cold(house, without):
    await house.create()
    boiler = await Boiler(house, height=0.25).install(history_days=7)
    await boiler.add(**{without: None})
    await boiler.run("+14:00")
    cheap = boiler.minutes_heated("+02:00", "+08:00")
    assert cheap > 0.6 * boiler.minutes_heated("19:00", "+14:00") > 60
    assert boiler.minutes_heated("21:00", "+01:30") == 0
    assert boiler.water.cold == 0
    assert len(boiler.sent) <= 5
    assert float(house.state("sensor.tank_savings")) > 0.05
    assert house.happened("tank", "started")
    assert house.happened("tank", "finished")[0]["energy"] > 1
    assert house.notices() == []


async def test_it_learns_the_tank_and_the_household_from_history(house):
    await house.create()
    boiler = await Boiler(house, top=66, watts=1800, height=0.85).install(10)
    await boiler.add(power=2400)
    learned = house.attributes("sensor.tank_days_learned")
    assert learned["top_temperature"] == pytest.approx(66, abs=1)
    assert learned["heating_power"] == 1800
    assert learned["standing_loss"] == pytest.approx(66, rel=0.25)
    assert learned["daily_energy"] == pytest.approx(160 * 28 * 0.001163, rel=0.12)
    await house.restart()
    assert house.attributes("sensor.tank_days_learned") == learned


async def test_without_history_or_a_probe_it_heats_normally_while_it_learns(house):
    await house.create()
    boiler = await (await Boiler(house).install()).add(temperature_sensor=None)
    await boiler.run("23:00")
    assert boiler.sent == []
    assert house.attributes("sensor.tank_status")["aim"] == "learn"


async def test_it_heats_at_any_price_when_the_water_is_about_to_run_cold(house):
    await house.create()
    boiler = await Boiler(house, height=0.75).install(history_days=7)
    await boiler.add()
    await boiler.run("19:00")
    assert house.status("tank") == "planned"
    boiler.water.draw(300)
    await boiler.run("19:04", step=1)
    assert boiler.sent == ["off", "on"]
    assert house.attributes("sensor.tank_status")["aim"] == "running_cold"
    assert float(house.state("sensor.tank_hot_water")) < 40


@pytest.mark.parametrize("wrong", [5, 85, -127, "unavailable"])
async def test_a_single_wrong_reading_decides_nothing(house, held, wrong):
    before = house.state("sensor.tank_hot_water")
    held.forced[PROBE] = wrong
    await held.run("19:01", step=1)
    held.forced.clear()
    await held.run("19:15", step=1)
    assert held.sent == ["off"]
    assert house.state("sensor.tank_hot_water") == before
    assert house.notices() == []


async def test_boost_heats_until_it_is_full(house, held):
    held.water.draw(60)
    await house.use("button.tank_boost", "press")
    assert held.sent == ["off", "on"]
    await held.run("21:15")
    assert held.sent == ["off", "on", "off"]
    assert held.water.layers.min() > 58


async def test_boost_is_refused_while_control_is_off(house, held):
    await house.use("switch.tank_automatic_control", "turn_off")
    with pytest.raises(ServiceValidationError, match="automatic control is off"):
        await house.use("button.tank_boost", "press")
    assert held.sent == ["off"]
    assert "not back at its normal setting" in house.notices()[0]


async def test_a_person_who_turns_it_on_wins_for_two_hours(house, held):
    held.device.set(is_on=True)
    await held.run("19:30")
    await house.restart()
    await held.run("20:55")
    assert (held.sent, house.status("tank")) == (["off"], "by_hand")
    await held.run("21:20")
    assert held.sent == ["off", "off"]


async def test_a_person_who_turns_it_off_wins_for_twelve_hours(house, held):
    await house.use("button.tank_boost", "press")
    await held.run("19:05")
    held.device.set(is_on=False)
    await held.run("+07:00", step=15)
    assert (held.sent, house.status("tank")) == (["off", "on"], "by_hand")
    await held.run("+07:45")
    assert held.sent == ["off", "on", "on"]


async def test_an_outage_is_no_person(house, held):
    held.device.set(available=False)
    await held.run("19:20")
    assert "is unavailable" in house.notices()[0]
    held.device.set(available=True, is_on=True)
    await held.run("20:00")
    assert held.sent == ["off", "off"]
    assert (house.status("tank"), house.notices()) == ("planned", [])


async def test_removing_it_puts_it_back_on(house, held):
    await house.kill()
    assert held.sent == ["off"]
    entries = house.hass.config_entries
    entries.async_remove_subentry(house.entry, house.subentry_id("Tank"))
    await house.settle()
    assert held.sent == ["off", "on"]


async def test_without_its_probe_it_heats_normally_and_says_so(house, held):
    held.forced[PROBE] = "unavailable"
    await held.run("19:30")
    assert (held.sent, house.status("tank")) == (["off", "on"], "normal")
    assert "cannot be read" in house.notices()[0]
    held.forced.clear()
    await held.run("19:50")
    assert (held.sent, house.notices()) == (["off", "on", "off"], [])


async def test_with_a_stuck_probe_it_heats_normally_and_says_so(house, held):
    held.forced[PROBE] = 61
    await held.run("+10:00", step=15)
    assert (house.status("tank"), held.water.cold) == ("normal", 0)
    assert "has not changed" in house.notices()[0]


async def test_a_power_sensor_stuck_at_zero_is_not_taken_for_a_full_tank(house):
    await house.create()
    boiler = await Boiler(house).install(history_days=7)
    await boiler.add(temperature_sensor=None)
    boiler.forced[POWER] = 0
    await boiler.run("+22:00", step=15)
    assert (boiler.sent, boiler.water.cold) == (["off", "on"], 0)


async def test_without_a_plan_it_heats_normally_and_says_so(house, held, monkeypatch):
    def fail(*_, **__):
        raise RuntimeError

    monkeypatch.setattr(
        "custom_components.appliance_planner.home.planner.solve_in_steps", fail
    )
    await held.run("21:45")
    assert (held.sent, house.status("tank")) == (["off", "on"], "normal")
    assert any("no plan for Tank" in notice for notice in house.notices())


async def test_actions_hold_it_off_and_let_it_heat(house):
    await house.create()
    boiler = await Boiler(house).install(history_days=7)
    target = {"entity_id": "switch.boiler"}
    await boiler.add(
        switch=None,
        start_actions=[{"action": "switch.turn_on", "target": target}],
        stop_actions=[{"action": "switch.turn_off", "target": target}],
    )
    await boiler.run("+06:55", step=15)
    assert boiler.sent[:3] == ["on", "off", "on"]
    assert boiler.device.commands[2][1] >= at("+01:30")
