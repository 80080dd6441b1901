"""No single reading ends a run, and no stuck one keeps the others from running."""

from datetime import timedelta

import pytest
from homeassistant.helpers import entity_registry as er
from homeassistant.helpers import issue_registry as ir

from tests.field_cases.devices import WATTS, CloudMachine, freeze_sensor, names, sent
from tests.field_cases.happenings import (
    INTERRUPTIONS,
    endings,
    interrupt,
    is_told_of,
    set_control,
    skip_to,
)
from tests.household import at

COUNTER, ARMED = "sensor.counter", "binary_sensor.mobile_start"
KWH = {"unit_of_measurement": "kWh", "state_class": "total_increasing"}
MIELE_STATES = ["off", "on", "programmed", "in_use", "pause", "program_ended"]


def is_in_a_repair(house, entity_id):
    issues = ir.async_get(house.hass).issues.values()
    return any(entity_id in str(each.translation_placeholders) for each in issues)


@pytest.fixture
async def frozen(house):
    """A heater whose plug went off at 19:00, and whose sensor stays at 2,000 W."""
    await house.create()
    plug = await house.machine("Heater", "water_heater")
    plug.press(on=True)
    await skip_to(house, "19:00")
    freeze_sensor(plug)
    plug.press(on=False)
    return plug


@pytest.mark.parametrize("how", INTERRUPTIONS)
@pytest.mark.parametrize("key", ["heater", "dishwasher"])
async def test_frozen_sensor_puts_off_no_start(house, frozen, key, how):
    plugs = {"heater": frozen, "dishwasher": await house.machine("Dishwasher")}
    await house.call("request_run", key)
    await skip_to(house, "+01:00")
    await interrupt(house, how)
    await house.advance("+07:00", step=30)
    assert sent(plugs[key])[0] == "on +02:00"
    assert (frozen.is_on, endings(house, key)) == (False, ["finished"])


async def test_frozen_sensor_is_named_until_it_moves(house, hass, frozen):
    await house.advance("19:15")
    await house.call("start_now", "heater")
    await house.advance("20:30", step=15)
    assert is_in_a_repair(house, frozen.sensor)
    hass.states.async_set(frozen.sensor, 0, WATTS)
    await house.advance("22:00", step=15)
    assert house.repairs() == []


async def test_cycle_whose_sensor_freezes_ends_and_lets_the_dryer_run(house):
    await house.create()
    washer = await house.machine("Washer")
    dryer = await house.machine("Dryer", after=house.subentry_id("Washer"))
    await house.call("start_now", "washer")
    freeze_sensor(washer)
    await house.call("request_run", "dryer")
    await house.advance("+07:30", step=30)
    assert (names(washer), names(dryer)) == (["on"], ["on"])
    assert endings(house, "dryer") == ["finished"]


async def count_while_on(house, plug, blink, until):
    """Count 2 kW from 02:00 while the plug is on, with a false value at 02:30."""
    total, show = 100.0, house.hass.states.async_set
    await skip_to(house, "+02:00")
    while house.now < at(until):
        total += plug.is_on * 2 / 12
        await house.advance(house.now + timedelta(seconds=300 - house.now.second))
        show(COUNTER, round(total, 3), KWH)
        if house.now == at("+02:30"):
            await house.settle()
            show(COUNTER, blink, KWH)
            await house.advance(house.now + timedelta(seconds=10))
            show(COUNTER, round(total, 3), KWH)


async def on_a_counter(house, name, kind, **fields):
    house.hass.states.async_set(COUNTER, 100.0, KWH)
    await house.create()
    plug = await house.machine(name, kind, sensor=False, power_sensor=COUNTER, **fields)
    await house.call("request_run", name.lower())
    return plug


@pytest.mark.parametrize("blink", [0, 50, 9999, "unavailable"])
async def test_counter_that_blinks_does_not_end_a_charge(house, blink):
    plug = await on_a_counter(house, "Car", "car", energy=8)
    await count_while_on(house, plug, blink, "+07:00")
    assert names(plug) == ["on", "off"]
    assert at("+05:55") <= plug.commands[1][1] <= at("+06:15")
    (finished,) = house.happened("car", "finished")
    assert finished["energy"] == pytest.approx(8, abs=0.5)


@pytest.mark.parametrize("blink", [0, 9999])
async def test_counter_that_blinks_in_a_cycle_is_neither_booked_nor_learned(
    house, blink
):
    plug = await on_a_counter(house, "Washer", "other_cycle")
    await count_while_on(house, plug, blink, "+04:00")
    await house.advance("+07:00", step=15)
    (finished,) = house.happened("washer", "finished")
    assert finished["energy"] == pytest.approx(4, abs=0.3)
    await house.restart()
    (learned,) = (await house.call("learn"))["appliances"]
    assert learned["peak_power"] == pytest.approx(2000, rel=0.1)


@pytest.mark.parametrize(
    ("state", "how"), [*(("run", how) for how in INTERRUPTIONS), ("pause", None)]
)
async def test_cloud_washer_that_sticks_blocks_nobody(house, hass, state, how):
    await house.create()
    washer = await CloudMachine(hass, "washer").add_to(house, "other_cycle")
    dishwasher = await house.machine("Dishwasher")
    await house.call("start_now", "washer")
    await house.call("request_run", "dishwasher")
    await skip_to(house, "19:00")
    washer.show(state)
    await skip_to(house, "+01:00")
    await interrupt(house, how)
    await house.advance("+07:30", step=30)
    assert (names(dishwasher), endings(house, "dishwasher")) == (["on"], ["finished"])
    assert is_told_of(house, "Washer") or is_in_a_repair(house, washer.sensor)
    await skip_to(house, "+18:00")
    await house.call("request_run", "washer")
    await skip_to(house, "++03:00")
    assert sent(washer) == ["on 18:00", "on ++02:00"]


async def test_wash_that_merely_takes_long_is_not_overlapped(house, hass):
    await house.create("flat")
    washer = await CloudMachine(hass, "washer").add_to(house, "other_cycle")
    dishwasher = await house.machine("Dishwasher")
    await house.call("start_now", "washer")
    await house.call("request_run", "dishwasher")
    await house.advance("21:00", step=15)
    assert (sent(dishwasher), house.notices(), house.repairs()) == ([], [], [])
    washer.show("finished")
    await house.advance("22:00", step=15)
    assert names(dishwasher) == ["on"]


async def asleep(house, kind, **fields):
    await house.create()
    plug = await house.machine("Load", kind, **fields)
    plug.watts = 0
    await house.call("request_run", "load")
    await skip_to(house, "+02:00")
    return plug


@pytest.mark.parametrize(
    ("kind", "goal"),
    [("car", {}), ("car", {"energy": 4}), ("pool_pump", {}), ("other_runtime", {})],
)
async def test_load_that_draws_nothing_is_tried_again_and_reported(house, kind, goal):
    plug = await asleep(house, kind, **goal)
    await house.advance("+02:30", step=1)
    assert names(plug) == ["on", "off", "on", "off", "on"]
    assert is_told_of(house, "Load")
    await house.advance("+07:30", step=15)
    assert (plug.is_on, endings(house, "load")) == (False, ["not_started"])
    assert len(plug.commands) == 6


async def test_tries_to_wake_a_car_are_bounded_across_kills(house):
    plug = await asleep(house, "car")
    for _ in range(8):
        await house.advance(house.now + timedelta(minutes=6), step=1)
        await house.kill()
    assert names(plug).count("on") == 3


async def test_car_that_wakes_at_the_second_try_is_no_trouble(house):
    plug = await asleep(house, "car")
    plug.watts = 2000
    await house.advance("+02:20", step=1)
    await house.advance("+07:00")
    assert (endings(house, "load"), house.notices()) == (["finished"], [])
    assert house.happened("load", "finished")[0]["energy"] == pytest.approx(4, abs=0.2)


async def test_car_that_wakes_late_takes_its_notice_away_and_is_charged(house):
    plug = await asleep(house, "car")
    await house.advance("+02:30", step=1)
    await house.advance("+03:00")
    plug.watts = 2000
    plug.draw(2000)
    await house.advance("+03:15")
    assert house.notices() == []
    await house.advance("+07:00")
    assert house.happened("load", "finished")[0]["energy"] == pytest.approx(4, abs=0.2)


async def test_sleeping_car_is_not_woken_with_control_off(house):
    plug = await asleep(house, "car")
    await set_control(house, False)
    await house.advance("+02:30", step=1)
    assert sent(plug) == ["on +02:00"]


@pytest.mark.parametrize("kind", ["water_heater", "air_conditioner"])
async def test_thermostat_at_rest_is_no_trouble(house, kind):
    plug = await asleep(house, kind)
    await house.advance("+07:00", step=15)
    assert sent(plug) == ["on +02:00", "off +04:00"]
    assert (endings(house, "load"), house.notices()) == (["finished"], [])


async def charging(house, kind, until):
    await house.create()
    plug = await house.machine("Store", kind, energy=6)
    await house.call("request_run", "store")
    await skip_to(house, until)
    return plug


@pytest.mark.parametrize(
    ("kind", "standby", "how"),
    [("water_heater", 0, None), ("car", 4, None), ("car", 0, "kill")],
)
async def test_tank_or_car_that_stops_drawing_is_full(house, kind, standby, how):
    plug = await charging(house, kind, "+03:30")
    plug.watts = standby
    plug.draw(standby)
    await house.advance("+03:35")
    await interrupt(house, how)
    await house.advance("+04:00")
    assert (names(plug), endings(house, "store")) == (["on", "off"], ["finished"])
    assert house.happened("store", "finished")[0]["energy"] == pytest.approx(3, abs=0.1)
    await skip_to(house, "+08:00")
    assert (len(plug.commands), house.notices()) == (2, [])


@pytest.mark.parametrize(("state", "until"), [(0, "+03:15"), ("unavailable", "+03:45")])
async def test_short_rest_or_a_silent_sensor_is_not_full(house, hass, state, until):
    plug = await charging(house, "car", "+03:00")
    hass.states.async_set(plug.sensor, state, WATTS)
    await house.advance(until)
    assert (plug.is_on, endings(house, "store")) == (True, [])
    plug.draw(2000)
    await house.advance("+07:00")
    assert house.happened("store", "finished")[0]["energy"] == pytest.approx(6, abs=0.3)


@pytest.mark.parametrize("requested_before", [False, True])
async def test_miele_that_is_merely_on_has_not_started(house, hass, requested_before):
    er.async_get(hass).async_get_or_create(
        "sensor", "miele", "1", suggested_object_id="washer_operation"
    )
    attributes = {"device_class": "enum", "options": MIELE_STATES}
    miele = CloudMachine(hass, "washer", "in_use", "off", attributes)
    hass.states.async_set(ARMED, "off")
    await house.create()
    await miele.add_to(house, "washing_machine", ready_entity=ARMED)
    if requested_before:
        await house.call("request_run", "washer")
    for state, until in (("on", "18:03"), ("programmed", "18:04")):
        miele.show(state)
        await house.advance(until, step=1)
    hass.states.async_set(ARMED, "on")
    await skip_to(house, "+04:00")
    for state, until in (("program_ended", "+04:30"), ("on", "+07:00")):
        miele.show(state)
        await house.advance(until, step=15)
    assert (sent(miele), endings(house, "washer")) == (["on +02:00"], ["finished"])
    assert [each["by_hand"] for each in house.happened("washer", "started")] == [False]
