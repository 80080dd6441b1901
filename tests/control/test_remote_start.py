"""Machines that are started by actions, and armed by a person."""

import pytest
from homeassistant.exceptions import ServiceValidationError
from homeassistant.util import dt as dt_util

from tests.household import at

ARMED, OPERATION = "binary_sensor.remote_start", "sensor.operation"
DELAYS = {"start_in": "{{ start_in }}", "finish_in": "{{ finish_in }}"}


@pytest.fixture
async def add_machine(house, hass):
    """Return a function that adds a cloud machine, and gives what it was sent."""
    sent = []

    async def obey(call):
        sent.append((call.service, dt_util.utcnow(), dict(call.data)))
        delayed = call.data.get("start_in")
        state = (
            "ready" if call.service == "stop" else "delayedstart" if delayed else "run"
        )
        hass.states.async_set(OPERATION, state)

    async def add(kind="dishwasher", **fields):
        for name in ("start", "stop"):
            hass.services.async_register("cloud", name, obey)
        hass.states.async_set(ARMED, "off")
        hass.states.async_set(OPERATION, "ready")
        await house.create()
        await house.add(
            "Machine",
            kind,
            duration=120,
            power_sensor=OPERATION,
            ready_entity=ARMED,
            start_actions=[{"action": "cloud.start", "data": DELAYS}],
            stop_actions=[{"action": "cloud.stop"}],
            **fields,
        )
        house.jump(at("22:00"))
        hass.states.async_set(ARMED, "on")
        await house.settle()
        return sent

    return add


async def test_arming_requests_a_run_and_start_is_pressed_on_time(
    house, hass, add_machine
):
    sent = await add_machine()
    await house.advance("+04:00", step=15)
    hass.states.async_set(OPERATION, "finished")
    await house.advance("+04:15")
    await house.restart()
    assert sent == [("start", at("+02:00"), {"start_in": 0, "finish_in": 7200})]
    assert len(house.happened("machine", "finished")) == 1
    assert house.status("machine") == "idle", "it is still armed, but not anew"


async def test_disarming_is_reported_at_once(house, hass, add_machine):
    sent = await add_machine()
    hass.states.async_set(ARMED, "unavailable")
    await house.advance("23:00", step=30)
    assert house.status("machine") == "planned"
    hass.states.async_set(ARMED, "off")
    await house.settle()
    assert "not ready" in house.notices()[0]
    with pytest.raises(ServiceValidationError, match="Arm it"):
        await house.call("start_now", "machine")
    await house.advance("+08:00", step=30)
    assert sent == []


async def test_delay_can_be_handed_to_the_machine(house, hass, add_machine):
    sent = await add_machine(hand_over=True)
    assert sent == [("start", at("22:00"), {"start_in": 14400, "finish_in": 21600})]
    await house.restart(back_at="23:00")
    assert house.status("machine") == "planned"
    await house.advance("+02:05", step=15)
    hass.states.async_set(OPERATION, "run")
    await house.advance("+02:30")
    assert (house.status("machine"), len(sent)) == ("running", 1)


async def test_cancelling_clears_the_machines_timer(house, add_machine):
    sent = await add_machine(hand_over=True)
    with pytest.raises(ServiceValidationError, match="own timer"):
        await house.call("request_run", "machine")
    await house.call("cancel_run", "machine")
    assert ([name for name, *_ in sent], house.status("machine")) == (
        ["start", "stop"],
        "idle",
    )


async def test_block_is_ended_by_the_stop_actions(house, add_machine):
    sent = await add_machine("car")
    await house.advance("+05:00", step=15)
    assert [each[:2] for each in sent] == [
        ("start", at("+02:00")),
        ("stop", at("+04:00")),
    ]
    assert len(house.happened("machine", "finished")) == 1
