"""Unbroken runs, from the request to the end."""

from datetime import timedelta

import pytest
from homeassistant.exceptions import ServiceValidationError

from tests.household import at, spans


async def test_run_goes_through_its_life_with_one_command(house):
    await house.create()
    plug = await house.machine("Dishwasher")
    await house.use("switch.dishwasher_run_requested", "turn_on")
    assert house.status("dishwasher") == "planned"
    await house.advance("+01:55")
    assert house.state("binary_sensor.dishwasher_should_run") == "off"
    await house.advance("+02:00")
    assert house.status("dishwasher") == "running"
    assert house.state("binary_sensor.dishwasher_should_run") == "on"
    await house.advance("+05:00")
    assert plug.commands == [("on", at("+02:00"))]
    assert house.status("dishwasher") == "idle"
    assert house.state("switch.dishwasher_run_requested") == "off"
    kinds = [attributes["event_type"] for _, attributes in house.events]
    assert kinds == ["planned", "started", "finished"]
    assert house.events[-1][1]["cost"] == pytest.approx(0.4)
    assert float(house.state("sensor.home_savings")) == pytest.approx(0.8)


async def test_run_across_midnight_carries_on_when_the_feed_drops_yesterday(house):
    house.publish("18:00", [0.3] * 5 + [0.1] * 2 + [0.3] * 23)
    await house.create("entity")
    plug = await house.machine("Dishwasher")
    window = {"earliest_start": "22:00", "finish_by": "06:00"}
    await house.call("request_run", "dishwasher", **window)
    await house.advance("+00:01")
    house.publish("+00:00", [0.1, 0.3, 0.01, 0.01] + [0.3] * 20)
    await house.settle()
    plan = await house.call("get_plan")
    assert spans(plan) == [(at("23:00"), at("+01:00"))]
    assert plan["cost"] == pytest.approx(0.4)
    await house.advance("+07:00")
    assert plug.commands == [("on", at("23:00"))]


async def test_rest_of_a_running_profile_stays_fixed_and_reserved(house):
    washer = await house.plug("washer", minutes=45)
    readings = [
        (at("10:00") - timedelta(days=days, minutes=-minute), watts)
        for days in range(5, 0, -1)
        for minute, watts in [(0, 2000), (15, 200), (30, 1800), (45, 0)]
    ]
    await house.record(washer.sensor, readings, unit_of_measurement="W")
    house.publish("18:00", [0.3] * 96, minutes=15)
    await house.create("entity", contracted_power=2500)
    await house.add("Washer", power_sensor=washer.sensor, switch=washer.entity_id)
    await house.machine("Kettle", duration=15)
    await house.call("start_now", "washer")
    await house.advance("18:15")
    washer.draw(200, 30)
    house.publish("18:00", [0.3, 0.2, 0.0, 0.1] + [0.3] * 92, minutes=15)
    plan = await house.call("request_run", "kettle")
    assert spans(plan, "Washer") == [(at("18:00"), at("18:45"))]
    # The free quarter hour is taken by the washer's 1800 W.
    assert spans(plan, "Kettle") == [(at("18:45"), at("19:00"))]
    plan = await house.call("request_run", "kettle", finish_by="18:45")
    assert spans(plan, "Kettle") == [(at("18:15"), at("18:30"))]


async def test_restart_before_the_window_sends_nothing_and_keeps_the_request(house):
    house.jump(at("15:00"))
    await house.create("flat")
    plug = await house.machine("Dishwasher", not_before="20:00")
    before = await house.call("request_run", "dishwasher")
    await house.restart(back_at="16:00")
    assert await house.call("get_plan") == before
    await house.advance("21:00")
    assert plug.commands == [("on", at("20:00"))]


async def test_moved_start_gives_one_command_at_the_new_time(house):
    house.publish("18:00", [0.3] * 7 + [0.1] * 2 + [0.3] * 15)
    await house.create("entity")
    plug = await house.machine("Dishwasher")
    assert spans(await house.call("request_run", "dishwasher"))[0][0] == at("+01:00")
    house.publish("18:00", [0.3] * 9 + [0.1] * 2 + [0.3] * 13)
    await house.advance("+07:00")
    assert plug.commands == [("on", at("+03:00"))]


async def test_running_cycle_is_not_cut_by_prices_its_planned_end_or_a_cancel(house):
    house.publish("18:00", [0.1] * 24)
    await house.create("entity")
    plug = await house.machine("Dryer")
    plug.minutes = 200
    await house.call("request_run", "dryer")
    house.publish("18:00", [9.0] * 4 + [0.01] * 20)
    await house.advance("21:00")
    with pytest.raises(ServiceValidationError, match="never cut"):
        await house.call("cancel_run", "dryer")
    with pytest.raises(ServiceValidationError, match="is running"):
        await house.call("request_run", "dryer")
    assert house.status("dryer") == "running"
    await house.advance("23:00")
    assert house.status("dryer") == "idle"
    assert plug.commands == [("on", at("18:00"))]


@pytest.mark.parametrize("sensor", [True, False])
async def test_restart_mid_run_does_not_start_it_again(house, sensor):
    await house.create("flat")
    plug = await house.machine("Dishwasher", sensor=sensor)
    await house.call("request_run", "dishwasher")
    await house.advance("18:30")
    await house.restart(back_at="18:40")
    assert house.status("dishwasher") == "running"
    await house.advance("21:00")
    assert len(plug.commands) == len(house.happened("dishwasher", "finished")) == 1


async def test_cancelled_run_is_not_started(house):
    await house.create()
    plug = await house.machine("Dishwasher")
    await house.call("request_run", "dishwasher")
    await house.use("switch.dishwasher_run_requested", "turn_off")
    await house.advance("+08:00", step=15)
    assert plug.commands == []


async def test_changing_ready_by_moves_the_waiting_run(house):
    await house.create()
    await house.machine("Dishwasher")
    await house.call("request_run", "dishwasher")
    await house.use("time.dishwasher_ready_by", "set_value", time="03:00")
    assert spans(await house.call("get_plan")) == [(at("+01:00"), at("+03:00"))]


async def test_appliance_without_any_entity_follows_its_plan(house):
    await house.create()
    await house.add("Oven", "oven")
    await house.call("request_run", "oven")
    await house.advance("+02:30", step=15)
    assert house.state("binary_sensor.oven_should_run") == "on"
    await house.advance("+03:00")
    assert house.state("binary_sensor.oven_should_run") == "off"
    assert house.status("oven") == "idle"


async def test_end_is_confirmed_by_a_timer_when_the_sensor_says_no_more(house):
    await house.create()
    plug = await house.machine("Dishwasher")
    plug.minutes = 30
    plug.press(on=True)
    await house.advance("18:35")
    assert house.status("dishwasher") == "running"
    await house.advance("19:05")
    (finished,) = house.happened("dishwasher", "finished")
    assert (finished["energy"], finished["saving"]) == (pytest.approx(1), 0)


async def test_saving_is_negative_when_the_favourite_hour_is_dearer(house):
    house.publish("18:00", [0.1] + [0.15] * 23)
    await house.create("entity")
    await house.machine("Oven", duration=60, preferred_hours="19-20")
    await house.use("number.home_comfort", "set_value", value=100)
    await house.call("request_run", "oven")
    await house.advance("21:00")
    assert float(house.state("sensor.home_savings")) == pytest.approx(-0.1)
    assert house.attributes("sensor.home_savings")["state_class"] == "total"


async def test_run_is_seen_live_through_an_energy_counter(house, hass):
    unit = {"unit_of_measurement": "kWh"}
    hass.states.async_set("sensor.counter", 5, unit)
    await house.create()
    await house.add("Dryer", power_sensor="sensor.counter", duration=30)
    for step in range(1, 7):
        await house.advance(f"18:{step * 5:02}")
        hass.states.async_set("sensor.counter", 5 + step / 6, unit)
    await house.advance("18:31")
    assert house.status("dryer") == "running"
    await house.advance("19:15")
    assert house.happened("dryer", "finished")[0]["energy"] == pytest.approx(
        1, abs=0.01
    )


async def test_plug_that_was_switched_off_a_moment_ago_can_be_started(house):
    await house.create()
    plug = await house.machine("Dishwasher")
    plug.watts = 0
    for on in (True, False):
        plug.press(on=on)
        await house.settle()
    plug.watts = 2000
    await house.call("start_now", "dishwasher")
    assert (house.status("dishwasher"), house.happened("dishwasher", "failed")) == (
        "running",
        [],
    )
