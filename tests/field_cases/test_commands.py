"""How commands leave: in whose name, how often, and for how long they may take."""

import logging
from datetime import timedelta

import pytest
from homeassistant.core import Context

from tests.field_cases.devices import (
    CloudMachine,
    always_on,
    heater_on,
    names,
    sent,
)
from tests.field_cases.happenings import (
    endings,
    is_told_of,
    let_go,
    set_control,
    skip_to,
    wait_seconds,
)
from tests.household import DOMAIN, at

LONGEST_DELAY = 86_340
DELAYS = {"start_in": "{{ start_in }}", "finish_in": "{{ finish_in }}"}


@pytest.mark.parametrize("means", ["plug", "actions"])
@pytest.mark.parametrize(
    ("service", "entity_id"),
    [
        ("button.press", "button.heater_start_now"),
        (f"{DOMAIN}.start_now", "sensor.heater_status"),
    ],
)
async def test_start_now_is_sent_in_the_callers_name_and_the_end_in_ours(
    house, hass, hass_admin_user, means, service, entity_id
):
    await house.create()
    device = await heater_on(house, means)

    def last_user():
        is_plug = means == "plug"
        cause = hass.states.get(device.entity_id) if is_plug else device.calls[-1]
        return cause.context.user_id

    context = Context(user_id=hass_admin_user.id)
    data = {"entity_id": entity_id}
    await hass.services.async_call(*service.split("."), data, True, context)
    await house.settle()
    assert last_user() == hass_admin_user.id
    await house.advance("21:00", step=30)
    assert (sent(device), last_user()) == (["on 18:00", "off 20:00"], None)


async def test_decisions_and_commands_are_logged_at_debug_level(house, caplog):
    caplog.set_level(logging.DEBUG, f"custom_components.{DOMAIN}")
    await house.create()
    await house.machine("Heater", "water_heater")

    def lines():
        ours = [each for each in caplog.records if DOMAIN in each.name]
        caplog.clear()
        assert {each.levelname for each in ours} <= {"DEBUG"}
        return [each for each in ours if "Heater" in each.getMessage()]

    lines()
    await house.call("request_run", "heater")
    assert lines()
    for time in ("+02:00", "+04:00"):
        await skip_to(house, at(time) - timedelta(minutes=1))
        lines()
        await house.advance(time)
        assert len(lines()) >= 2, "the decision, and the command"


async def test_on_is_not_sent_to_a_plug_that_is_on(house):
    await house.create("flat")
    plug = await always_on(house, "Heater", "water_heater", 2000, duration=60)
    await house.call("request_run", "heater")
    await house.advance("20:00", step=30)
    assert sent(plug) == ["off 19:00"]


async def test_off_is_not_sent_to_a_plug_that_never_went_on(house):
    await house.create("flat")
    plug = await house.machine("Heater", "water_heater")
    plug.failing = True
    await house.call("request_run", "heater")
    await house.call("cancel_run", "heater")
    await house.advance("18:15", step=1)
    assert (names(plug), house.notices()) == (["on"], [])


async def burst(house, means, count):
    await house.create()
    device = await heater_on(house, means)
    for index in range(count):
        await house.call("cancel_run" if index % 2 else "start_now", "heater")
        await wait_seconds(house, 1)
    return device


@pytest.mark.parametrize("means", ["plug", "actions"])
@pytest.mark.parametrize("count", [4, 9, 10])
async def test_burst_is_slowed_and_the_last_wish_holds(house, means, count):
    device = await burst(house, means, count)
    await wait_seconds(house, 90)
    times = [time for _, time in device.commands]
    spans = [last - first for first, last in zip(times, times[3:], strict=False)]
    assert all(span >= timedelta(minutes=1) for span in spans)
    assert (device.is_on, house.notices()) == (bool(count % 2), [])


@pytest.mark.parametrize("how", ["restart", "kill", "remove_appliance", "remove_home"])
async def test_off_that_was_delayed_is_not_lost(house, how):
    plug = await burst(house, "plug", 4)
    if how in ("restart", "kill"):
        await getattr(house, how)()
    else:
        await let_go(house, "Heater", how)
    await house.advance("18:05", step=1)
    assert names(plug) == ["on", "off"] * 2


async def test_command_that_was_delayed_is_not_sent_with_control_off(house):
    plug = await burst(house, "plug", 4)
    await set_control(house, False)
    await house.advance("18:05", step=1)
    assert (names(plug), is_told_of(house, "Heater")) == (["on", "off", "on"], True)


async def waking(house, seconds):
    """Return a machine at 02:00, whose start actions wait after they woke it."""
    await house.create()
    steps = [{"action": "washer.wake"}, {"delay": seconds}, {"action": "washer.on"}]
    machine = CloudMachine(house.hass, "washer")
    await machine.add_to(house, "other_cycle", start_actions=steps)
    await house.call("request_run", "washer")
    await skip_to(house, "+02:00")
    return machine


@pytest.mark.parametrize("minutes", [1, 9])
async def test_start_actions_may_wait_for_the_machine(house, minutes):
    machine = await waking(house, minutes * 60)
    await wait_seconds(house, 50)
    await house.advance("+02:20", step=1)
    assert sent(machine) == ["wake +02:00", f"on +02:0{minutes}"]
    assert (house.status("washer"), house.notices()) == ("running", [])


async def test_start_actions_that_never_end_are_given_up_and_reported(house):
    machine = await waking(house, 3600)
    await house.advance("+04:00")
    assert ("on" in names(machine), is_told_of(house, "Washer")) == (False, True)


@pytest.mark.parametrize("how", ["control_off", "remove_appliance", "disable"])
async def test_start_actions_do_not_go_on_once_we_may_not_command(house, how):
    machine = await waking(house, 300)
    if how == "control_off":
        await set_control(house, False)
    else:
        await let_go(house, "Washer", how)
    await house.advance("+02:20", step=1)
    assert names(machine) == ["wake"]


@pytest.mark.parametrize("how", ["restart", "kill"])
async def test_start_actions_that_are_cut_short_still_start_it_once(house, how):
    machine = await waking(house, 120)
    await getattr(house, how)()
    await house.advance("+02:30", step=1)
    assert names(machine).count("on") == 1


@pytest.mark.parametrize("start", ["+22:00", "+17:00"])
async def test_own_timer_gets_no_delay_that_it_cannot_hold(house, hass, start):
    await house.create("flat")
    machine = CloudMachine(hass, "washer")
    steps = [{"action": "washer.on", "data": DELAYS}]
    await machine.add_to(house, "other_cycle", start_actions=steps, hand_over=True)
    await house.call("request_run", "washer", earliest_start=at(start).isoformat())
    await skip_to(house, start)
    ((_, time),), (call,) = machine.commands, machine.calls
    assert max(call.data.values()) <= LONGEST_DELAY
    assert time + timedelta(seconds=call.data["start_in"]) == at(start)
    assert endings(house, "washer") == []
