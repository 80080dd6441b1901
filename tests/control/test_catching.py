"""Catching the start of a machine that resumes after a power cut."""

from datetime import timedelta

import pytest

from tests.household import at, spans


@pytest.fixture
async def plug(house):
    """An idle machine on a plug that is on."""
    await house.create()
    plug = await house.plug("washer", minutes=120)
    plug.press(on=True)
    plug.draw(0)
    entities = {"switch": plug.entity_id, "power_sensor": plug.sensor}
    await house.add("Washer", duration=120, catch_start=True, **entities)
    await house.advance("19:00", step=30)
    return plug


async def start_by_hand(house, plug):
    """Start the machine, and let the draw last long enough to be believed."""
    plug.draw(2000, 120)
    await house.advance(house.now + timedelta(seconds=20))


async def test_plug_is_cut_within_moments_and_restored_at_the_planned_time(house, plug):
    await start_by_hand(house, plug)
    assert house.status("washer") == "planned"
    await house.restart(back_at="20:00")
    await house.advance("+05:00", step=15)
    assert plug.commands == [("off", at("19:00:20")), ("on", at("+02:00"))]
    assert len(house.happened("washer", "finished")) == 1


async def test_turning_the_plug_back_on_means_run_now(house, plug):
    await start_by_hand(house, plug)
    await house.advance("19:01")
    plug.press(on=True)
    await house.advance("+03:00", step=15)
    assert plug.commands == [("off", at("19:00:20"))]
    assert len(house.happened("washer", "finished")) == 1


async def test_start_at_the_best_time_is_left_alone(house, plug):
    await house.advance("+03:00", step=60)
    await start_by_hand(house, plug)
    assert (plug.commands, house.status("washer")) == ([], "running")


async def test_run_that_began_unseen_is_not_cut(house, hass, plug):
    hass.states.async_set(plug.sensor, "unavailable", {"unit_of_measurement": "W"})
    await house.advance("19:30")
    await start_by_hand(house, plug)
    await house.advance("19:40")
    assert (plug.commands, house.status("washer")) == ([], "running")


async def test_cut_that_fails_is_not_tried_again(house, plug):
    plug.failing = True
    await start_by_hand(house, plug)
    await house.advance("19:30", step=1)
    assert (len(plug.commands), house.status("washer")) == (1, "running")


async def test_nothing_is_caught_with_control_off(house, plug):
    await house.use("switch.home_automatic_control", "turn_off")
    await start_by_hand(house, plug)
    assert plug.commands == []


@pytest.mark.parametrize("how", ["appliance", "home"])
async def test_removal_leaves_no_plug_held_off(house, hass, plug, how):
    await start_by_hand(house, plug)
    if how == "home":
        await hass.config_entries.async_remove(house.entry.entry_id)
    else:
        hass.config_entries.async_remove_subentry(
            house.entry, house.subentry_id("Washer")
        )
    await house.settle()
    assert [command for command, _ in plug.commands] == ["off", "on"]


async def test_its_own_draw_does_not_make_a_start_seem_to_lack_room(house, plug):
    await house.advance("+03:00", step=60)
    plug.draw(3000, 120)
    await house.advance("+03:01", step=1)
    assert (plug.commands, house.status("washer")) == ([], "running")


async def test_stub_of_a_caught_start_is_not_learned_as_a_programme(house, plug):
    await start_by_hand(house, plug)
    await house.advance("+01:00", step=30)
    await house.call("learn")
    assert spans(await house.call("get_plan")) == [(at("+02:00"), at("+04:00"))]
