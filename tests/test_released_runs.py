"""A run that release 1 stored in any phase carries on after an update.

A sample holds the entry and the state store as they were on disk at one moment,
and all that the devices had reported by then. It is never edited or removed.
"""

import json
from datetime import datetime, timedelta
from pathlib import Path

import pytest
from pytest_homeassistant_custom_component.common import (
    MockConfigEntry,
    async_mock_service,
)
from pytest_homeassistant_custom_component.components.recorder.common import (
    async_wait_recording_done,
)

from tests.field_cases.devices import minutes_on, sent
from tests.field_cases.happenings import endings, is_told_of, set_control
from tests.household import DOMAIN, at

RUNS = Path(__file__).parent / "released_formats/1/runs"
# The W and the minutes of a programme of the machine behind each plug.
MACHINES = {
    "washer": (2000, 120),
    "dryer": (2000, 60),
    "heater": (2000, None),
    "car": (2000, None),
    "fridge": (100, None),
}
NIGHT = ["on +02:00", "off +04:00"]


@pytest.fixture
def update(house, hass, hass_storage):
    """Return a function that opens a sample after a restart, and gives the plugs."""

    async def replay(devices):
        plugs = {}
        for time, entity_id, state in devices:
            house.jump(datetime.fromisoformat(time))
            key, _, role = entity_id.split(".")[1].partition("_")
            if key not in MACHINES:
                unit = {"unit_of_measurement": "W"} if key == "meter" else {}
                hass.states.async_set(entity_id, state, unit)
            elif key not in plugs:
                plugs[key] = await house.plug(key, *MACHINES[key])
            elif role == "power":
                plugs[key].draw(
                    int(state), None if state == "0" else plugs[key].minutes
                )
            else:
                plugs[key]._attr_is_on = state == "on"
                plugs[key].set_available(state != "unavailable")
        await async_wait_recording_done(hass)
        return plugs

    async def open_sample(name, seconds_down=120):
        sample = json.loads((RUNS / f"{name}.json").read_text())
        plugs = await replay(sample["devices"])
        hass_storage[sample["state"]["key"]] = sample["state"]
        down = timedelta(seconds=seconds_down)
        house.jump(datetime.fromisoformat(sample["moment"]) + down)
        house.entry = MockConfigEntry(
            domain=DOMAIN,
            subentries_data=sample["entry"]["subentries"],
            **{key: sample["entry"][key] for key in ("data", "title", "entry_id")},
        )
        house.entry.add_to_hass(hass)
        assert await hass.config_entries.async_setup(house.entry.entry_id)
        await house.settle()
        return plugs

    return open_sample


async def play(house, until):
    """Let time pass: by the minute while a command may be tried again."""
    await house.advance(house.now + timedelta(minutes=10), step=1)
    await house.advance(until, step=30)


@pytest.mark.parametrize(
    ("name", "status", "left"),
    [
        ("waiting", "planned", ["on +02:00"]),
        ("pinned", "planned", ["on 22:00"]),
        ("overridden", "planned", ["on 20:00"]),
        ("running", "running", []),
        ("running_without_sensor", "running", []),
        ("running_by_hand", "running", []),
        ("running_unrequested", "running", []),
        ("starting_unanswered", None, ["on +02:03"]),
        ("being_caught", "running", []),
        ("being_caught_and_cut", "planned", ["on +02:00"]),
        ("held", "planned", ["on +02:00"]),
        ("runtime_waiting", "planned", NIGHT),
        ("runtime_running", "running", ["off +04:00"]),
        ("runtime_running_by_hand", "running", []),
        ("resting", "planned", ["on 19:30", "off 21:00"]),
    ],
)
async def test_run_is_finished_with_just_the_commands_that_were_left(
    house, update, name, status, left
):
    ((key, plug),) = (await update(name)).items()
    assert status in (None, house.status(key))
    await play(house, "+07:30")
    assert sent(plug) == left
    assert (endings(house, key), house.status(key)) == (["finished"], "idle")
    (finished,) = house.happened(key, "finished")
    assert finished["energy"] == pytest.approx(4, rel=0.25)
    assert house.notices() == []


async def test_unplanned_run_keeps_its_reason_and_ends_at_its_deadline(house, update):
    plugs = await update("unplanned")
    assert house.attributes("sensor.washer_status")["reason"] == "window_too_short"
    await play(house, "+03:00")
    assert plugs["washer"].commands == []
    assert endings(house, "washer") == ["deadline_passed"]


async def test_missed_run_starts_when_its_plug_is_back(house, update):
    plugs = await update("missed")
    await house.advance("+02:30")
    plugs["washer"].set_available(True)
    await play(house, "+07:30")
    assert sent(plugs["washer"]) == ["on +02:30"]
    assert endings(house, "washer") == ["finished"]


@pytest.mark.parametrize("name", ["due", "appliance_control_off"])
async def test_due_run_waits_for_a_person(house, update, name):
    plugs = await update(name)
    assert house.status("washer") == "due"
    plugs["washer"].press(on=True)
    await play(house, "+07:30")
    assert (plugs["washer"].commands, endings(house, "washer")) == ([], ["finished"])


async def test_start_that_was_sent_is_confirmed_and_not_repeated(house, update):
    plugs = await update("starting", seconds_down=60)
    plugs["washer"].draw(2000, 120)
    await play(house, "+07:30")
    assert (plugs["washer"].commands, endings(house, "washer")) == ([], ["finished"])


async def test_block_that_did_not_start_is_tried_again_and_made_up(house, update):
    plugs = await update("runtime_starting_unanswered")
    await house.advance("+04:30", step=1)
    assert plugs["heater"].commands[0] == ("on", at("+02:03"))
    assert minutes_on(plugs["heater"]) == pytest.approx(120, abs=2)
    assert endings(house, "heater") == ["finished"]


async def test_machine_on_its_own_timer_is_not_told_again(house, hass, update):
    starts = async_mock_service(hass, "cloud", "start")
    await update("handed_over")
    assert house.status("washer") == "planned"
    for until, state in (("+02:00", "run"), ("+04:00", "finished")):
        await play(house, until)
        hass.states.async_set("sensor.operation", state)
    await play(house, "+07:30")
    assert (starts, endings(house, "washer")) == ([], ["finished"])


async def test_machine_on_its_own_timer_can_still_be_cancelled(house, hass, update):
    stops = async_mock_service(hass, "cloud", "stop")
    await update("handed_over")
    await house.call("cancel_run", "washer")
    assert (len(stops), house.status("washer")) == (1, "idle")


async def test_minutes_that_a_block_has_run_are_kept(house, update):
    await update("runtime_running")
    assert house.attributes("sensor.heater_status")["done_minutes"] == 62


async def test_energy_that_a_charge_has_taken_is_kept(house, update):
    plugs = await update("runtime_running_to_an_energy")
    await house.advance("+05:30")
    assert sent(plugs["car"]) == ["off +05:00"]
    (finished,) = house.happened("car", "finished")
    assert finished["energy"] == pytest.approx(6, abs=0.1)


async def test_heater_that_a_person_switched_on_stays_theirs(house, update):
    plugs = await update("runtime_running_unrequested")
    await house.call("request_run", "heater")
    await play(house, "23:00")
    assert (plugs["heater"].commands, endings(house, "heater")) == ([], ["finished"])


@pytest.mark.parametrize(
    ("name", "ends"), [("stopping", ["finished"]), ("cancelled_under_way", [])]
)
async def test_off_that_went_unanswered_is_sent_again(house, update, name, ends):
    plugs = await update(name)
    latest = house.now + timedelta(minutes=1)
    await play(house, "+07:30")
    ((command, time),) = plugs["heater"].commands
    assert (command, time <= latest) == ("off", True)
    assert (endings(house, "heater"), house.status("heater")) == (ends, "idle")


async def test_paused_block_waits_for_room_and_makes_up_the_time(house, update):
    plugs = await update("paused")
    assert house.status("heater") == "paused"
    for minute in range(1, 31):
        house.meter(3000 if house.now < at("18:50") else 300)
        await house.advance(at("18:32") + timedelta(minutes=minute))
    await house.advance("21:00", step=1)
    assert at("18:52") <= plugs["heater"].commands[0][1] <= at("19:00")
    assert minutes_on(plugs["heater"]) == pytest.approx(90, abs=2)
    assert endings(house, "heater") == ["finished"]


async def test_held_run_that_was_cancelled_stays_without_power(house, update):
    plugs = await update("held_then_cancelled")
    await play(house, "+07:30")
    assert (plugs["washer"].commands, house.status("washer")) == ([], "idle")


async def test_held_plug_is_still_owed_its_power_at_removal(house, hass, update):
    plugs = await update("held")
    await hass.config_entries.async_remove(house.entry.entry_id)
    await house.settle()
    assert sent(plugs["washer"]) == ["on 20:02"]


async def test_dryer_still_waits_for_the_washer(house, update):
    plugs = await update("waiting_for_predecessor")
    plugs["washer"].draw(2000, 88)
    await house.advance("+07:00")
    assert plugs["washer"].commands == []
    assert sent(plugs["dryer"]) == ["on +04:30"]


async def test_longest_wait_still_counts_from_the_washers_end(house, update):
    plugs = await update("released_by_predecessor")
    await play(house, "+04:00")
    ((_, started),) = plugs["dryer"].commands
    assert at("22:00") <= started <= at("23:00")


@pytest.mark.parametrize(
    ("name", "today"), [("daily_running", ["off +04:00"]), ("daily_done", [])]
)
async def test_daily_run_is_done_once_a_day(house, update, name, today):
    plugs = await update(name)
    await play(house, "++05:00")
    assert sent(plugs["heater"]) == [*today, "on ++02:00", "off ++04:00"]


async def test_control_stays_off(house, update):
    plugs = await update("control_off")
    await play(house, "+02:00")
    assert house.state("switch.home_automatic_control") == "off"
    assert (plugs["washer"].commands, house.status("washer")) == ([], "due")


async def test_block_under_way_with_control_off_is_ended_when_it_is_back(house, update):
    plugs = await update("control_off_mid_block")
    await play(house, "+04:30")
    assert is_told_of(house, "Heater")
    await set_control(house, True)
    assert sent(plugs["heater"]) == ["off +04:30"]


@pytest.mark.parametrize(
    ("name", "left"),
    [
        ("fridge_held_off", ["on 20:02", "off +01:00", "on +02:00"]),
        ("fridge_left_off", ["on +09:02"]),
    ],
)
async def test_fridge_that_was_kept_off_is_put_on_at_once(house, update, name, left):
    plugs = await update(name)
    await play(house, "+12:00")
    assert (sent(plugs["fridge"]), house.notices()) == (left, [])


async def test_cancelled_wash_is_not_started_by_a_removal(house, hass, update):
    plugs = await update("held_then_cancelled")
    await hass.config_entries.async_remove(house.entry.entry_id)
    await house.settle()
    assert plugs["washer"].commands == []
