"""The entities of a home and of an appliance."""

import pytest

from tests.household import at


async def test_entities_show_the_plan(house, hass):
    await house.create()
    await house.machine("Dishwasher")
    await house.call("request_run", "dishwasher")
    assert house.state("sensor.dishwasher_next_start") == at("+02:00").isoformat()
    assert house.state("sensor.dishwasher_next_end") == at("+04:00").isoformat()
    for cost in ("sensor.dishwasher_cost", "sensor.home_planned_cost"):
        assert float(house.state(cost)) == pytest.approx(0.4)
        assert house.attributes(cost)["unit_of_measurement"] == "EUR"
    found = await hass.services.async_call(
        "calendar",
        "get_events",
        {"entity_id": "calendar.home_plan", "duration": {"days": 1}},
        blocking=True,
        return_response=True,
    )
    (event,) = found["calendar.home_plan"]["events"]
    assert (event["summary"], event["start"]) == (
        "Dishwasher",
        "2027-01-12T02:00:00+01:00",
    )


async def test_price_sensor_follows_the_timetable(house):
    await house.create()
    assert house.state("sensor.home_price_now") == "0.3"
    await house.advance("+02:00", step=60)
    assert house.state("sensor.home_price_now") == "0.1"


async def test_button_starts_the_appliance(house):
    await house.create()
    plug = await house.machine("Dishwasher")
    await house.use("button.dishwasher_start_now", "press")
    await house.use("button.dishwasher_start_now", "press")
    assert plug.commands == [("on", at("18:00"))]


async def test_settings_survive_a_restart(house):
    await house.create()
    await house.machine("Dishwasher")
    await house.use("number.home_comfort", "set_value", value=42)
    await house.use("time.dishwasher_ready_by", "set_value", time="06:30")
    await house.use("switch.dishwasher_automatic_control", "turn_off")
    await house.restart()
    assert float(house.state("number.home_comfort")) == 42
    assert house.state("time.dishwasher_ready_by") == "06:30:00"
    assert house.state("switch.dishwasher_automatic_control") == "off"
    assert house.state("switch.home_automatic_control") == "on"
