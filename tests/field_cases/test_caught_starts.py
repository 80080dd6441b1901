"""Only the first moments of a real start are cut, and the power is owed back."""

from datetime import timedelta

import pytest

from tests.field_cases.devices import (
    always_on,
    drop_out,
    names,
    reappear,
    sent,
    switch_as,
)
from tests.field_cases.happenings import (
    INTERRUPTIONS,
    REMOVALS,
    endings,
    interrupt,
    is_told_of,
    let_go,
    reconfigure,
    set_control,
    skip_to,
    wait_seconds,
)
from tests.household import at


@pytest.fixture
async def washer(house):
    """An idle machine at 19:00, on a plug that is on."""
    await house.create()
    fields = {"power": 2000, "duration": 120, "catch_start": True}
    plug = await always_on(house, "Washer", "other_cycle", 0, **fields)
    plug.watts, plug.minutes = 2000, 120
    await skip_to(house, "19:00")
    return plug


async def start(house, plug):
    plug.draw(2000, 120)
    await wait_seconds(house, 120)


@pytest.fixture
async def caught(house, washer):
    await start(house, washer)
    await house.advance("19:10")
    assert names(washer) == ["off"]
    return washer


async def draw_for(house, plug, watts, seconds):
    plug.draw(watts)
    await house.advance(house.now + timedelta(seconds=seconds))


@pytest.mark.parametrize("how", INTERRUPTIONS)
async def test_start_is_cut_after_some_seconds_and_resumed_at_night(house, caught, how):
    assert at("19:00:20") <= caught.commands[0][1] <= at("19:02")
    await interrupt(house, how)
    await skip_to(house, "+07:00")
    assert sent(caught)[1:] == ["on +02:00"]
    assert (endings(house, "washer"), house.notices()) == (["finished"], [])


@pytest.mark.parametrize(
    "blips",
    [[(60, 2)], [(2000, 2)], [(60, 10), (8, 20), (60, 10)]],
    ids=["panel", "spike", "dial"],
)
async def test_choosing_a_programme_is_no_start(house, washer, blips):
    for watts, seconds in blips:
        await draw_for(house, washer, watts, seconds)
    washer.draw(8)
    await wait_seconds(house, 180)
    assert (washer.commands, house.status("washer"), house.events) == ([], "idle", [])
    await start(house, washer)
    assert (names(washer), house.status("washer")) == (["off"], "planned")


@pytest.mark.parametrize(
    ("soak_watts", "soak_minutes", "how"),
    [*((3, 40, how) for how in INTERRUPTIONS), (0, 70, None)],
)
@pytest.mark.parametrize("begun", ["by_hand", "start_now", "uncaught"])
async def test_wash_is_never_cut_after_a_soak(
    house, washer, hass_admin_user, begun, soak_watts, soak_minutes, how
):
    await set_control(house, begun != "uncaught")
    await start(house, washer)
    if begun == "by_hand":
        switch_as(hass_admin_user, washer, on=True)
    elif begun == "start_now":
        await house.call("start_now", "washer")
    await draw_for(house, washer, 2000, 30 * 60)
    await set_control(house, True)
    before = sent(washer)
    await draw_for(house, washer, soak_watts, soak_minutes * 60)
    await interrupt(house, how)
    washer.draw(2000, 90 - soak_minutes)
    await wait_seconds(house, 180)
    await house.advance("23:00", step=15)
    assert (sent(washer), washer.is_on) == (before, True)


async def test_next_days_start_is_caught_too(house, caught):
    await skip_to(house, "+19:00")
    await start(house, caught)
    assert names(caught) == ["off", "on", "off"]


async def test_cut_is_not_sent_late(house, washer):
    washer.failing = True
    await start(house, washer)
    washer.failing = False
    await house.advance("19:45", step=1)
    assert all(time <= at("19:02") for _, time in washer.commands)
    assert (washer.is_on, house.status("washer")) == (True, "running")


async def test_start_whose_first_moments_pass_in_a_kill_is_not_cut(house, washer):
    washer.draw(2000, 120)
    await wait_seconds(house, 5)
    before = sent(washer)
    await house.kill(back_at="19:05")
    await house.advance("19:15", step=1)
    assert (before, washer.commands, house.status("washer")) == ([], [], "running")


async def test_cancelled_wash_stays_without_power_and_says_so(
    house, caught, hass_admin_user
):
    await house.call("cancel_run", "washer")
    await skip_to(house, "+09:00")
    assert (names(caught), is_told_of(house, "Washer")) == (["off"], True)
    caught.watts = 0
    switch_as(hass_admin_user, caught, on=True)
    await house.settle()
    assert house.notices() == []


@pytest.mark.parametrize("how", REMOVALS)
@pytest.mark.parametrize("control", [False, True])
async def test_cancelled_wash_is_not_started_by_a_removal(house, caught, control, how):
    await house.call("cancel_run", "washer")
    await set_control(house, control)
    await let_go(house, "Washer", how)
    await house.advance("19:30")
    assert names(caught) == ["off"]


@pytest.mark.parametrize("how", ["swap_switch", *REMOVALS])
async def test_letting_go_restores_the_power_once(house, caught, how):
    await let_go(house, "Washer", how)
    await skip_to(house, "+07:00")
    assert sent(caught)[1:] == ["on 19:10"]


async def test_wash_is_done_though_catching_is_turned_off(house, caught):
    await reconfigure(house, "Washer", catch_start=False)
    await skip_to(house, "+07:00")
    assert (names(caught), endings(house, "washer")) == (["off", "on"], ["finished"])


@pytest.mark.parametrize("how", REMOVALS)
async def test_removal_with_control_off_says_that_the_plug_is_off(house, caught, how):
    await set_control(house, False)
    await let_go(house, "Washer", how)
    assert (names(caught), is_told_of(house, "Washer")) == (["off"], True)


@pytest.mark.parametrize("cause", ["kill", "plug_away", "control_off"])
async def test_caught_run_that_fails_gets_its_power_back(house, caught, cause):
    if cause == "kill":
        await house.die()
    elif cause == "plug_away":
        drop_out(caught)
    else:
        await set_control(house, False)
    await house.advance("+08:00", step=30)
    if cause == "kill":
        await house.come_back()
    elif cause == "plug_away":
        reappear(caught, on=False)
    else:
        await set_control(house, True)
    await wait_seconds(house, 180)
    await skip_to(house, "+12:00")
    assert sent(caught)[1:] == ["on +08:00"]
