"""A person wins, but an outage is no person, and nor is a charger's own habit."""

import pytest

from tests.field_cases.devices import drop_out, minutes_on, reappear, sent, switch_as
from tests.field_cases.happenings import (
    INTERRUPTIONS,
    endings,
    interrupt,
    is_told_of,
    set_control,
    skip_to,
)
from tests.household import at

CABLE = "binary_sensor.cable"


async def running_at_half_past_two(house, name, kind="other_cycle", **fields):
    await house.create()
    plug = await house.machine(name, kind, **fields)
    await house.call("request_run", name.lower())
    await skip_to(house, "+02:30")
    assert sent(plug) == ["on +02:00"]
    return plug


@pytest.mark.parametrize("sensor", [True, False])
@pytest.mark.parametrize("how", INTERRUPTIONS)
async def test_cycle_gets_its_power_back_after_an_outage(house, how, sensor):
    plug = await running_at_half_past_two(house, "Dishwasher", sensor=sensor)
    plug.minutes = 90
    drop_out(plug)
    await house.settle()
    await interrupt(house, how, "+02:40")
    reappear(plug, on=False)
    await house.advance("+07:00", step=15)
    assert sent(plug) == ["on +02:00", "on +02:40"]
    assert (endings(house, "dishwasher"), house.notices()) == (["finished"], [])


@pytest.mark.parametrize(
    ("name", "kind"), [("Dishwasher", "other_cycle"), ("Heater", "water_heater")]
)
async def test_plug_that_went_off_in_a_power_cut_is_put_on(house, name, kind):
    plug = await running_at_half_past_two(house, name, kind)
    await house.die()
    plug.press(on=False)
    await house.come_back("+02:40")
    await house.advance("+03:00")
    await house.advance("+07:00", step=15)
    assert plug.commands[1][0] == "on"
    assert plug.commands[1][1] <= at("+03:00")
    assert endings(house, name.lower()) == ["finished"]


async def test_plug_that_only_lost_its_network_is_sent_nothing(house):
    plug = await running_at_half_past_two(house, "Dishwasher")
    plug.minutes = 80
    drop_out(plug)
    await house.advance("+02:40")
    reappear(plug, on=True)
    await house.advance("+07:00", step=15)
    assert (sent(plug), endings(house, "dishwasher")) == (["on +02:00"], ["finished"])


@pytest.mark.parametrize("back_at", ["+03:45", "+06:00"])
@pytest.mark.parametrize("how", [None, "kill"])
async def test_cycle_is_reported_lost_after_a_long_outage(house, how, back_at):
    plug = await running_at_half_past_two(house, "Dishwasher")
    drop_out(plug)
    await house.settle()
    await interrupt(house, how, back_at)
    reappear(plug, on=False)
    await house.advance("+07:00", step=15)
    assert sent(plug) == ["on +02:00"]
    assert is_told_of(house, "Dishwasher")
    assert endings(house, "dishwasher") in (["power_lost"], ["unconfirmed"])


@pytest.mark.parametrize("mishap", ["control_off", "plug_fails", "does_not_resume"])
async def test_cycle_that_cannot_go_on_after_an_outage_is_reported(house, mishap):
    plug = await running_at_half_past_two(house, "Dishwasher")
    await set_control(house, mishap != "control_off")
    plug.failing = mishap == "plug_fails"
    plug.watts = 0
    drop_out(plug)
    await house.advance("+02:40")
    reappear(plug, on=False)
    await house.advance("+03:00", step=1)
    await house.advance("+07:00", step=15)
    assert is_told_of(house, "Dishwasher")
    assert {"finished", "stopped_by_hand"}.isdisjoint(endings(house, "dishwasher"))
    assert mishap != "control_off" or sent(plug) == ["on +02:00"]


async def test_outage_in_a_wash_that_a_person_started_is_not_silent(house):
    await house.create()
    plug = await house.machine("Washer")
    plug.press(on=True)
    await house.advance("18:30")
    drop_out(plug)
    await house.advance("18:40")
    reappear(plug, on=False)
    await house.advance("19:00")
    assert plug.is_on or is_told_of(house, "Washer")


async def test_outage_after_the_end_of_a_cycle_is_no_loss(house):
    plug = await running_at_half_past_two(house, "Dishwasher")
    await house.advance("+04:10")
    plug.watts = 0
    drop_out(plug)
    await house.advance("+04:15")
    reappear(plug, on=False)
    await house.advance("+07:00", step=15)
    assert (endings(house, "dishwasher"), house.notices()) == (["finished"], [])


@pytest.mark.parametrize("how", INTERRUPTIONS)
async def test_heater_goes_on_after_an_outage_and_is_done_in_time(house, how):
    plug = await running_at_half_past_two(house, "Heater", "water_heater", duration=240)
    drop_out(plug)
    await house.settle()
    await interrupt(house, how, "+02:40")
    reappear(plug, on=False)
    await house.advance("+03:00")
    assert plug.is_on
    await house.advance("+07:00")
    assert (plug.is_on, endings(house, "heater")) == (False, ["finished"])


@pytest.mark.parametrize("kind", ["water_heater", "pool_pump"])
async def test_plug_that_comes_back_on_from_an_outage_waits_for_its_time(house, kind):
    await house.create()
    plug = await house.machine("Load", kind)
    await house.call("request_run", "load")
    drop_out(plug)
    await house.advance("18:10")
    reappear(plug, on=True)
    await house.advance("18:15", step=1)
    assert not plug.is_on
    await skip_to(house, "+07:00")
    assert sent(plug)[1] == "on +02:00"
    assert endings(house, "load") == ["finished"]


async def test_rest_after_a_manual_stop_outlasts_an_outage(house, hass_admin_user):
    plug = await running_at_half_past_two(house, "Heater", "water_heater")
    switch_as(hass_admin_user, plug, on=False)
    await house.advance("+02:35")
    drop_out(plug)
    await house.advance("+02:40")
    reappear(plug, on=False)
    await house.advance("+03:25")
    assert sent(plug) == ["on +02:00"]


@pytest.fixture(params=["cable", "request"])
async def charger(request, house, hass):
    """A charger one minute after its cable went in, or its run was requested."""
    await house.create()
    hass.states.async_set(CABLE, "off")
    if request.param == "cable":
        plug = await house.machine("Car", "car", ready_entity=CABLE)
        hass.states.async_set(CABLE, "on")
    else:
        plug = await house.machine("Car", "car")
        await house.call("request_run", "car")
    await house.advance("18:01")
    return plug


@pytest.mark.parametrize("how", [None, "restart"])
async def test_charger_that_switches_itself_on_charges_at_night(house, charger, how):
    await interrupt(house, how)
    charger.press(on=True)
    await house.advance("18:05", step=1)
    assert (charger.is_on, charger.commands.pop()[0]) == (False, "off")
    await house.advance("+07:00", step=30)
    assert sent(charger)[0] == "on +02:00"
    assert minutes_on(charger) == pytest.approx(120, abs=5)
    assert (endings(house, "car"), house.notices()) == (["finished"], [])


@pytest.mark.parametrize("sign", ["user", "later", "again"])
async def test_person_who_wants_to_charge_now_wins(
    house, charger, hass_admin_user, sign
):
    if sign == "again":
        charger.press(on=True)
        await house.advance("18:04", step=1)
    elif sign == "later":
        await house.advance("18:10")
    before = sent(charger)
    if sign == "user":
        switch_as(hass_admin_user, charger, on=True)
    else:
        charger.press(on=True)
    await house.advance("19:00")
    assert (sent(charger), house.status("car")) == (before, "running")


async def test_charger_that_is_on_before_its_cable_is_reported_waits_too(house, hass):
    await house.create()
    hass.states.async_set(CABLE, "off")
    plug = await house.machine("Car", "car", ready_entity=CABLE)
    plug.press(on=True)
    await house.advance(at("18:00:30"))
    hass.states.async_set(CABLE, "on")
    await house.advance("18:05", step=1)
    assert (plug.is_on, house.status("car")) == (False, "planned")
