"""When things fail, the household is told, and nothing is wrongly switched."""

from pathlib import Path

import pytest
from homeassistant.config_entries import ConfigEntryDisabler, ConfigEntryState
from homeassistant.exceptions import ServiceValidationError
from homeassistant.helpers import entity_registry as er
from homeassistant.helpers import issue_registry as ir
from pytest_homeassistant_custom_component.common import (
    async_capture_events,
    async_mock_service,
)

from custom_components.appliance_planner.logbook import async_describe_events
from tests.household import DOMAIN, at, spans


def repairs(hass):
    return [
        i.translation_key
        for (d, _), i in ir.async_get(hass).issues.items()
        if d == DOMAIN
    ]


@pytest.mark.parametrize("fault", ["no power", "no answer"])
async def test_start_that_never_happens_is_retried_reported_and_not_counted(
    house, hass, fault
):
    pushed = async_mock_service(hass, "notify", "send_message")
    hass.states.async_set("notify.phone", "unknown")
    await house.create()
    await house.configure(notify="notify.phone")
    plug = await house.machine("*Dish* <b>")
    plug.watts, plug.failing = 0, fault == "no answer"
    await house.call("request_run", "dish_b")
    await house.advance("+02:00", step=30)
    await house.advance("+02:10", step=1)
    assert [time for _, time in plug.commands] == [
        at("+02:00"),
        at("+02:03"),
        at("+02:06"),
    ]
    assert house.happened("dish_b", "failed")[0]["reason"] == "not_started"
    assert not house.happened("dish_b", "started") + house.happened(
        "dish_b", "finished"
    )
    assert house.notices()[0].startswith(r"\*Dish\* \<b\> was told to start")
    assert pushed[0].data["message"].startswith("*Dish* <b> was told")


async def test_missed_start_is_planned_again_if_it_fits(house):
    await house.create()
    plug = await house.machine("Dishwasher")
    await house.call("request_run", "dishwasher")
    await house.restart(back_at="+03:10")
    assert plug.commands == [("on", at("+03:10"))]


async def test_missed_start_is_reported_if_it_does_not_fit(house):
    await house.create()
    plug = await house.machine("Dishwasher")
    await house.call("request_run", "dishwasher")
    await house.restart(back_at="+06:00")
    assert (plug.commands, house.status("dishwasher")) == ([], "idle")
    assert "no longer fits" in house.notices()[0]


async def test_unavailable_plug_is_started_when_it_is_back(house):
    await house.create()
    plug = await house.machine("Dishwasher")
    await house.call("request_run", "dishwasher")
    plug.set_available(False)
    with pytest.raises(ServiceValidationError, match="unavailable"):
        await house.call("start_now", "dishwasher")
    await house.advance("+02:30", step=15)
    plug.set_available(True)
    await house.advance("+03:00")
    assert plug.commands == [("on", at("+02:30"))]


async def test_intent_is_on_disk_before_the_command_leaves(house, hass, hass_storage):
    entry = await house.create("flat")
    plug = await house.machine("Dishwasher")
    seen = []

    def look(_):
        stored = hass_storage[f"{DOMAIN}.{entry.entry_id}.state"]["data"]["appliances"]
        seen.extend(state["run"]["state"]["phase"] for state in stored.values())

    plug.on_command = look
    await house.call("request_run", "dishwasher")
    assert seen == ["starting"]


async def test_start_whose_outcome_was_never_seen_is_reported_and_not_repeated(house):
    await house.create("flat")
    plug = await house.machine("Dishwasher")
    plug.watts = 0
    await house.call("request_run", "dishwasher")
    await house.restart(back_at="21:00")
    assert len(plug.commands) == 1
    assert "is not known" in house.notices()[0]


@pytest.mark.parametrize("whose", ["home", "heater"])
async def test_with_control_off_it_advises_and_sends_nothing(house, whose):
    await house.create()
    plug = await house.machine("Heater", "water_heater")
    await house.call("request_run", "heater")
    plug.press(on=True)
    await house.use(f"switch.{whose}_automatic_control", "turn_off")
    await house.advance("18:30")
    plug.press(on=False)
    await house.advance("+02:00", step=30)
    assert (house.status("heater"), house.state("binary_sensor.heater_should_run")) == (
        "due",
        "on",
    )
    with pytest.raises(ServiceValidationError, match="Automatic control is off"):
        await house.call("start_now", "heater")
    await house.advance("+08:00", step=30)
    assert plug.commands == []


async def test_manual_start_takes_the_place_of_the_run_and_others_move(house):
    await house.create()
    a, b = [await house.machine(name) for name in "AB"]
    await house.call("request_run", "a")
    await house.call("request_run", "b", earliest_start="05:00", finish_by="08:00")
    await house.advance("+01:30", step=30)
    await house.call("request_run", "a", finish_by="08:00")
    b.press(on=True)
    await house.advance("+01:45")
    plan = await house.call("get_plan")
    assert spans(plan) == [(at("+01:30"), at("+03:30")), (at("+03:30"), at("+05:30"))]
    await house.advance("+08:00", step=15)
    assert (a.commands, b.commands) == ([("on", at("+03:30"))], [])


async def test_cycle_that_a_person_stops_is_not_started_again(house):
    await house.create("flat")
    plug = await house.machine("Dishwasher")
    await house.call("request_run", "dishwasher")
    await house.advance("18:20")
    plug.press(on=False)
    await house.advance("21:00", step=15)
    assert len(plug.commands) == 1
    assert house.happened("dishwasher", "failed")[0]["reason"] == "stopped_by_hand"
    assert house.notices() == []


async def test_command_shows_in_the_logbook_as_ours(house, hass):
    commands = async_capture_events(hass, f"{DOMAIN}_command")
    await house.create("flat")
    plug = await house.machine("Dishwasher")
    await house.call("request_run", "dishwasher")
    assert hass.states.get(plug.entity_id).context.origin_event is commands[0]
    describers = {}
    async_describe_events(
        hass, lambda _, name, describe: describers.update({name: describe})
    )
    assert (
        describers[commands[0].event_type](commands[0])["message"]
        == "started Dishwasher"
    )


async def test_renamed_plug_is_followed(house, hass):
    await house.create()
    plug = await house.machine("Dishwasher")
    await house.call("request_run", "dishwasher")
    er.async_get(hass).async_update_entity(
        plug.entity_id, new_entity_id="switch.kitchen"
    )
    await house.advance("+02:00", step=30)
    assert (house.state("switch.kitchen"), repairs(hass)) == ("on", [])


async def test_missing_entity_raises_a_repair_and_the_rest_works(house, hass):
    await house.create("flat")
    gone, other = [await house.machine(name) for name in "AB"]
    hass.states.async_remove(gone.sensor)
    await house.restart()
    assert repairs(hass) == ["missing_entity"]
    await house.call("request_run", "b")
    assert len(other.commands) == 1
    gone.draw(0)
    await house.settle()
    assert repairs(hass) == []


@pytest.mark.parametrize("how", ["appliance", "home", "disable"])
async def test_removal_does_not_leave_a_heater_on(house, hass, hass_storage, how):
    entry = await house.create("flat")
    plug = await house.machine("Heater", "water_heater")
    await house.call("request_run", "heater")
    if how == "appliance":
        hass.config_entries.async_remove_subentry(entry, house.subentry_id("Heater"))
    elif how == "home":
        await hass.config_entries.async_remove(entry.entry_id)
        assert not [key for key in hass_storage if key.startswith(DOMAIN)]
    else:
        await hass.config_entries.async_set_disabled_by(
            entry.entry_id, ConfigEntryDisabler.USER
        )
    await house.advance("21:00", step=30)
    assert plug.commands == [("on", at("18:00")), ("off", at("18:00"))]


async def test_damaged_store_is_set_aside(house, hass, hass_storage, tmp_path):
    hass.config.config_dir = str(tmp_path)
    entry = await house.create()
    await house.machine("Dishwasher")
    await hass.config_entries.async_unload(entry.entry_id)
    key = f"{DOMAIN}.{entry.entry_id}.state"
    hass_storage[key]["data"]["appliances"] = ["nonsense"]
    path = Path(hass.config.path(".storage", key))
    path.parent.mkdir()
    await hass.async_add_executor_job(path.write_text, "the original")
    await hass.config_entries.async_setup(entry.entry_id)
    await house.settle()
    assert [each.read_text() for each in path.parent.glob("*.damaged.*")] == [
        "the original"
    ]
    assert repairs(hass) == ["damaged_store"]
    assert (await house.call("request_run", "dishwasher"))["runs"]


async def test_store_of_a_newer_release_is_left_alone(house, hass, hass_storage):
    entry = await house.create()
    await hass.config_entries.async_unload(entry.entry_id)
    stored = hass_storage[f"{DOMAIN}.{entry.entry_id}.state"]
    stored["version"] = 99
    await hass.config_entries.async_setup(entry.entry_id)
    assert (entry.state, stored["version"]) == (ConfigEntryState.SETUP_ERROR, 99)
