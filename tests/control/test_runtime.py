"""Appliances that need so much time, in blocks."""

from tests.household import at


async def test_heater_is_switched_on_and_off_for_each_block(house):
    house.publish("18:00", [0.3, 0.1, 0.3, 0.3, 0.1] + [0.3] * 19)
    await house.create("entity")
    plug = await house.machine("Heater", "water_heater")
    await house.call("request_run", "heater")
    await house.advance("+00:00")
    assert plug.commands == [
        ("on", at("19:00")),
        ("off", at("20:00")),
        ("on", at("22:00")),
        ("off", at("23:00")),
    ]
    assert len(house.happened("heater", "finished")) == 1


async def test_cancelling_switches_off_what_we_switched_on(house):
    await house.create("flat")
    plug = await house.machine("Heater", "water_heater")
    await house.call("request_run", "heater")
    await house.advance("18:30")
    await house.call("cancel_run", "heater")
    assert plug.commands == [("on", at("18:00")), ("off", at("18:30"))]
    assert house.status("heater") == "idle"
