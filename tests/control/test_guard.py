"""The overload guard on the live meter."""

from datetime import timedelta

import pytest

from tests.household import METER, at


@pytest.fixture
async def home(house):
    house.meter(300)
    await house.create("flat", contracted_power=5000, power_sensor=METER)
    return house


async def read(house, watts, until=None):
    """Let the meter report a power, every minute until a time if one is given."""
    house.meter(watts)
    await house.settle()
    while until and house.now < at(until):
        await house.advance(house.now + timedelta(minutes=1))
        house.meter(watts)
        await house.settle()


async def test_only_what_opted_in_is_shed_and_then_the_household_is_told(home):
    heater = await home.machine("Heater", "water_heater", power=1500, pausable=True)
    pump = await home.machine("Pump", "pool_pump", power=500)
    washer = await home.machine("Washer", power=500)
    for key in ("heater", "pump", "washer"):
        await home.call("request_run", key)
    await home.advance("18:10")
    await read(home, 9500)
    assert heater.commands[-1] == ("off", at("18:10"))
    assert home.status("heater") == "paused"
    await read(home, 8000, until="18:20")
    assert [len(plug.commands) for plug in (heater, pump, washer)] == [2, 1, 1]
    (notice,) = home.notices()
    assert "nothing more that may be paused" in notice


async def test_no_more_is_shed_than_needed_while_the_meter_lags(home):
    plugs = [
        await home.machine(
            name, "water_heater", power=1500, pausable=True, priority=priority
        )
        for name, priority in (("A", "high"), ("B", "low"))
    ]
    for key in "ab":
        await home.call("request_run", key)
    await home.advance("18:10")
    for watts in (5500, 5510, 5490):
        await read(home, watts)
    assert [len(plug.commands) for plug in plugs] == [1, 2]
    assert home.notices() == []


async def test_paused_load_resumes_with_a_margin_and_makes_up_the_time(home):
    plug = await home.machine("Heater", "other_runtime", duration=60, pausable=True)
    await home.call("request_run", "heater")
    await home.advance("18:10")
    await read(home, 6000)
    await read(home, 2900, until="18:20")
    assert len(plug.commands) == 2, "4,900 W would fit, but only just"
    await read(home, 300, until="18:25")
    assert plug.commands[2][0] == "on"
    await home.advance("20:00", step=1)
    assert home.happened("heater", "finished")[0]["energy"] == pytest.approx(2, abs=0.1)


async def test_start_without_room_is_held_until_there_is_some(home):
    plug = await home.machine("Dishwasher")
    await read(home, 4000)
    await home.call("request_run", "dishwasher")
    await read(home, 4000, until="18:04")
    assert plug.commands == []
    await read(home, 300)
    assert plug.commands == [("on", at("18:04"))]


async def test_start_now_is_not_held(home):
    plug = await home.machine("Dishwasher")
    await read(home, 4000)
    await home.call("start_now", "dishwasher")
    assert len(plug.commands) == 1


async def test_stale_meter_neither_holds_nor_pauses_for_ever(home):
    plug = await home.machine("Heater", "other_runtime", pausable=True)
    await home.call("request_run", "heater")
    await read(home, 9000)
    await home.advance("18:20", step=1)
    assert [command for command, _ in plug.commands] == ["on", "off", "on"]
