"""Misleading readings in a home that plans and switches."""

from tests.household import at
from tests.readings.watched import SENSOR, repairs, show


async def test_reading_kept_by_a_plug_that_is_off_holds_up_nothing(house):
    await house.create()
    heater = await house.machine("Heater", "other_runtime")
    dishwasher = await house.machine("Dishwasher")
    heater.press(True)
    await house.advance("19:00")
    heater.press(False)
    heater.draw(2000)
    await house.call("request_run", "dishwasher")
    await house.advance("+05:00", step=15)
    assert dishwasher.commands == [("on", at("+02:00"))]
    assert repairs(house) == []


async def test_stuck_state_is_named_and_holds_up_nothing(house):
    show(house, "ready", None)
    await house.create()
    await house.add("Washer", power_sensor=SENSOR, power=2000, duration=120)
    dishwasher = await house.machine("Dishwasher")
    show(house, "run", None)
    await house.advance("19:00")
    await house.call("request_run", "dishwasher")
    await house.advance("+05:00", step=15)
    assert dishwasher.commands == [("on", at("+02:00"))]
    assert repairs(house) == [("sensor_stuck", SENSOR)]
    show(house, "finished", None)
    await house.settle()
    assert repairs(house) == []
    assert (await house.call("learn"))["appliances"][0]["cycles"] == 0
