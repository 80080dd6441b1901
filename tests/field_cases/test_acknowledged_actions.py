"""An action that was acknowledged holds, whatever else is slow, reloads or fails."""

import asyncio
from datetime import timedelta

import pytest
from homeassistant.components.recorder import get_instance
from homeassistant.exceptions import HomeAssistantError

from custom_components.appliance_planner.planning.solve import SOLVERS
from tests.field_cases.devices import make_slow, names, sent
from tests.field_cases.happenings import endings, set_control, skip_to
from tests.field_cases.waiting import answer, eventually
from tests.household import DOMAIN, at, spans


def act(house, action, key="washer"):
    """Call an action, without waiting for all else to settle."""
    data = {"entity_id": f"sensor.{key}_status"}
    return answer(
        house.hass, house.hass.services.async_call(DOMAIN, action, data, True)
    )


def reload(house):
    entries = house.hass.config_entries
    return answer(house.hass, entries.async_reload(house.entry.entry_id))


@pytest.fixture
async def washer(house):
    await house.create()
    return await house.machine("Washer")


@pytest.fixture
async def history_is_there(house, hass, monkeypatch):
    """An event that the recorder waits for, while it is clear, before it answers."""
    recorder, event = get_instance(hass), asyncio.Event()
    read = recorder.async_add_executor_job

    async def read_later(*job):
        await event.wait()
        return await read(*job)

    monkeypatch.setattr(recorder, "async_add_executor_job", read_later)
    event.set()
    yield event
    event.set()


async def test_cancel_does_not_wait_for_history(house, washer, history_is_there):
    await house.call("request_run", "washer")
    await skip_to(house, "+01:59")
    history_is_there.clear()
    await reload(house)
    await act(house, "cancel_run")
    house.leap(at("+02:00"))
    history_is_there.set()
    await house.advance("+03:00", step=15)
    assert (washer.commands, house.status("washer")) == ([], "idle")


async def test_start_does_not_wait_for_history(house, hass, washer, history_is_there):
    await house.call("request_run", "washer")
    await skip_to(house, "+01:59")
    history_is_there.clear()
    await reload(house)
    house.leap(at("+02:00"))
    await eventually(hass, lambda: washer.commands)
    assert sent(washer) == ["on +02:00"]


async def test_request_while_history_is_read_outlasts_another_reload(
    house, washer, history_is_there
):
    history_is_there.clear()
    await reload(house)
    await act(house, "request_run")
    await reload(house)
    history_is_there.set()
    await skip_to(house, "+03:00")
    assert sent(washer) == ["on +02:00"]


@pytest.mark.parametrize("action", ["request_run", "cancel_run"])
async def test_action_that_meets_a_reload_is_kept_or_refused(
    house, hass, washer, action
):
    undo, status = {
        "request_run": ("cancel_run", "planned"),
        "cancel_run": ("request_run", "idle"),
    }[action]

    async def after(turns, work):
        for _ in range(turns):
            await asyncio.sleep(0)
        await work

    target, kept = {"entity_id": "sensor.washer_status"}, 0
    for lead in range(-6, 7):
        await house.call(undo, "washer")
        error, _ = await asyncio.gather(
            after(lead, hass.services.async_call(DOMAIN, action, target, True)),
            after(-lead, hass.config_entries.async_reload(house.entry.entry_id)),
            return_exceptions=True,
        )
        await house.settle()
        assert isinstance(error, HomeAssistantError | None)
        assert error or house.status("washer") == status, lead
        kept += not error
    assert kept


@pytest.mark.parametrize(
    ("service", "entity_id", "data", "commands"),
    [
        (f"{DOMAIN}.cancel_run", "sensor.washer_status", {}, []),
        (
            f"{DOMAIN}.move_run",
            "sensor.washer_status",
            {"start": "22:00"},
            ["on 22:00"],
        ),
        (
            f"{DOMAIN}.request_run",
            "sensor.washer_status",
            {"earliest_start": "03:00"},
            ["on +03:00"],
        ),
        ("switch.turn_off", "switch.washer_run_requested", {}, []),
        ("switch.turn_off", "switch.washer_automatic_control", {}, []),
        ("switch.turn_off", "switch.home_automatic_control", {}, []),
        ("time.set_value", "time.washer_ready_by", {"time": "03:00"}, ["on +01:00"]),
    ],
)
async def test_action_outlasts_a_kill_right_after_its_answer(
    house, hass, washer, service, entity_id, data, commands
):
    await house.call("request_run", "washer")
    data = data | {"entity_id": entity_id}
    await hass.services.async_call(*service.split("."), data, blocking=True)
    await house.kill()
    await skip_to(house, "+04:00")
    assert sent(washer) == commands


@pytest.fixture
async def slow(house, hass, washer):
    """A heater whose plug has been told to go on, and has yet to answer."""
    plug = await house.machine("Heater", "water_heater", power=1000)
    plug.may_answer = make_slow(plug)
    try:
        await act(house, "start_now", "heater")
        await eventually(hass, lambda: plug.was_asked)
        yield plug
    finally:
        plug.may_answer.set()


async def test_slow_plug_holds_up_no_other_appliance(house, hass, washer, slow):
    await act(house, "request_run")
    assert house.status("washer") == "planned"
    await act(house, "start_now")
    await eventually(hass, lambda: washer.commands)
    assert slow.commands == []


async def test_cancel_while_a_plug_is_slow_leaves_it_off(house, slow):
    await act(house, "cancel_run", "heater")
    house.leap(at("18:00:45"))
    slow.may_answer.set()
    await house.advance("18:10", step=1)
    assert (names(slow), house.status("heater")) == (["on", "off"], "idle")


async def test_plug_that_answers_after_45_seconds_has_started(house, slow):
    house.leap(at("18:00:45"))
    await answer(house.hass, asyncio.sleep(0))
    slow.may_answer.set()
    await house.advance("21:00")
    assert (names(slow), endings(house, "heater")) == (["on", "off"], ["finished"])


async def test_plug_that_never_answers_is_reported(house, hass, slow):
    def has_ended():
        house.leap(house.now + timedelta(seconds=15))
        return endings(house, "heater")

    await eventually(hass, has_ended)
    assert endings(house, "heater") in (["not_started"], ["unconfirmed"])


async def test_reload_while_a_plug_is_slow_still_ends_the_block(house, hass, slow):
    reloading = asyncio.create_task(
        hass.config_entries.async_reload(house.entry.entry_id)
    )
    for _ in range(20):
        await asyncio.sleep(0)
    slow.may_answer.set()
    await reloading
    await house.advance("18:10", step=1)
    await house.advance("+07:30", step=15)
    assert (slow.is_on, endings(house, "heater")) == (False, ["finished"])


def break_solvers(monkeypatch, *solvers):
    def fail(*_):
        raise RuntimeError("out of order")

    for name in solvers:
        monkeypatch.setitem(SOLVERS, name, fail)


async def test_simpler_plan_stands_in_for_a_solver_that_raises(
    house, washer, monkeypatch
):
    with monkeypatch.context() as patch:
        break_solvers(patch, "exact")
        plan = await house.call("request_run", "washer")
        assert (plan["solver"], spans(plan)[0][0]) == ("greedy", at("+02:00"))
        assert len(house.notices() + house.repairs()) == 1
        await house.kill()
        await skip_to(house, "+05:00")
        assert sent(washer) == ["on +02:00"]
    await house.call("request_run", "washer")
    assert house.notices() + house.repairs() == []


async def test_request_is_kept_while_no_solver_works(house, washer, monkeypatch):
    with monkeypatch.context() as patch:
        break_solvers(patch, *SOLVERS)
        await house.call("request_run", "washer")
        assert house.status("washer") == "unplanned"
        assert house.notices() + house.repairs()
        await house.kill()
    await skip_to(house, "+03:00")
    assert sent(washer) == ["on +02:00"]


async def test_block_is_ended_while_no_solver_works(house, monkeypatch):
    await house.create("flat")
    plug = await house.machine("Heater", "water_heater")
    await house.call("request_run", "heater")
    break_solvers(monkeypatch, *SOLVERS)
    await set_control(house, True)
    await house.advance("21:00", step=30)
    assert sent(plug) == ["on 18:00", "off 20:00"]
