"""What we switched on is switched off again, once, whatever comes between."""

import pytest

from tests.field_cases.devices import (
    always_on,
    drop_out,
    heater_on,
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
)

either_means = pytest.mark.parametrize("heater", ["plug", "actions"], indirect=True)


@pytest.fixture
async def heater(request, house):
    """A heater at 02:30, in a block that ends at 03:00."""
    await house.create()
    device = await heater_on(house, getattr(request, "param", "plug"), duration=60)
    await house.call("request_run", "heater")
    await skip_to(house, "+02:30")
    assert sent(device) == ["on +02:00"]
    return device


@either_means
@pytest.mark.parametrize(
    ("whose", "how"), [("heater", None), *(("home", how) for how in INTERRUPTIONS)]
)
async def test_block_that_ends_with_control_off_is_ended_when_it_is_back(
    house, heater, whose, how
):
    await house.advance("+02:55")
    await set_control(house, False, whose)
    await house.advance("+03:00")
    await interrupt(house, how, "+03:05")
    assert is_told_of(house, "Heater")
    await set_control(house, True, whose)
    await skip_to(house, "+09:00")
    assert sent(heater) == ["on +02:00", "off +03:05"]
    assert (endings(house, "heater"), house.notices()) == (["finished"], [])


@pytest.mark.parametrize("cancel", [False, True])
async def test_off_is_still_owed_a_day_later(house, heater, cancel):
    await set_control(house, False)
    if cancel:
        await house.call("cancel_run", "heater")
    await skip_to(house, "++12:00")
    assert is_told_of(house, "Heater")
    await set_control(house, True)
    assert (sent(heater), house.notices()) == (["on +02:00", "off ++12:00"], [])


async def test_control_that_is_back_within_the_block_changes_nothing(house, heater):
    await set_control(house, False)
    await house.advance("+02:40")
    await set_control(house, True)
    await house.advance("+03:30")
    assert (sent(heater), house.notices()) == (["on +02:00", "off +03:00"], [])


async def test_person_who_switches_it_off_settles_the_debt(
    house, heater, hass_admin_user
):
    await set_control(house, False)
    await house.advance("+03:10")
    switch_as(hass_admin_user, heater, on=False)
    await house.advance("+03:20")
    assert house.notices() == []
    switch_as(hass_admin_user, heater, on=True)
    await house.settle()
    await set_control(house, True)
    await skip_to(house, "+09:00")
    assert sent(heater) == ["on +02:00"]


@either_means
@pytest.mark.parametrize("how", ["cancel", *REMOVALS])
async def test_letting_go_ends_a_block_once(house, heater, how):
    await let_go(house, "Heater", how)
    await skip_to(house, "+09:00")
    assert (sent(heater), house.notices()) == (["on +02:00", "off +02:30"], [])


async def test_swapped_switch_is_put_off_and_the_new_one_does_the_rest(house, heater):
    await let_go(house, "Heater", "swap_switch")
    await house.advance("+07:00", step=15)
    assert sent(heater) == ["on +02:00", "off +02:30"]
    assert names(house.plugs[-1]) == ["on", "off"]
    assert endings(house, "heater") == ["finished"]


@pytest.mark.parametrize("heater", ["actions"], indirect=True)
async def test_block_begun_by_actions_is_ended_when_they_are_replaced(house, heater):
    spare = await house.plug("spare")
    await reconfigure(house, "Heater", start_actions=[], switch=spare.entity_id)
    assert sent(heater) == ["on +02:00", "off +02:30"]


async def test_other_change_of_settings_leaves_a_block_alone(house, heater):
    await reconfigure(house, "Heater", power=1900)
    await house.advance("+03:30")
    assert sent(heater) == ["on +02:00", "off +03:00"]


@pytest.mark.parametrize("how", ["swap_switch", *REMOVALS])
async def test_letting_go_with_control_off_sends_nothing_and_says_so(
    house, heater, how
):
    await set_control(house, False)
    await let_go(house, "Heater", how)
    await skip_to(house, "+04:00")
    assert (sent(heater), is_told_of(house, "Heater")) == (["on +02:00"], True)
    heater.press(on=False)
    await house.settle()
    assert how == "disable" or house.notices() == []


@pytest.mark.parametrize("then", ["remove_home", "enable"])
async def test_disabled_home_owes_nothing_to_a_heater_that_a_person_switches_on(
    house, hass, heater, hass_admin_user, then
):
    await let_go(house, "Heater", "disable")
    await skip_to(house, "+18:00")
    switch_as(hass_admin_user, heater, on=True)
    if then == "enable":
        await hass.config_entries.async_set_disabled_by(house.entry.entry_id, None)
    else:
        await let_go(house, "Heater", then)
    await house.advance("+19:00", step=15)
    assert sent(heater) == ["on +02:00", "off +02:30"]


@either_means
async def test_off_that_fails_is_told_and_tried_every_half_hour(house, heater):
    heater.failing = True
    await house.advance("+03:50", step=1)
    assert sent(heater)[1:4] == ["off +03:00", "off +03:03", "off +03:06"]
    assert (len(heater.commands), is_told_of(house, "Heater")) == (5, True)
    heater.failing = False
    await house.advance("+04:30")
    assert (heater.is_on, len(heater.commands), house.notices()) == (False, 6, [])


@pytest.mark.parametrize("how", ["restart", "kill"])
async def test_off_that_failed_is_still_owed_after_the_run_and_a_restart(
    house, heater, how
):
    heater.failing = True
    await house.advance("+03:15", step=1)
    await skip_to(house, "+09:00")
    await interrupt(house, how)
    heater.failing = False
    await house.advance("+09:40")
    assert (heater.is_on, house.notices()) == (False, [])


@pytest.mark.parametrize("how", [None, "kill", "cancel", *REMOVALS])
async def test_plug_that_is_away_is_put_off_when_it_returns(house, heater, how):
    drop_out(heater)
    if how == "kill":
        await house.kill()
    elif how:
        await let_go(house, "Heater", how)
    await house.advance("+09:00", step=30)
    assert is_told_of(house, "Heater")
    reappear(heater, on=True)
    await house.advance("+09:10")
    assert sent(heater) == ["on +02:00", "off +09:00"]


@either_means
@pytest.mark.parametrize("back_at", ["+04:00", "+12:00"])
async def test_block_that_outlasts_a_kill_is_ended_at_once(house, heater, back_at):
    await house.die()
    await skip_to(house, back_at)
    await house.come_back()
    await house.advance("+13:00", step=30)
    assert not heater.is_on
    assert sent(heater)[1].startswith(f"off {back_at[:3]}")


async def test_start_that_raised_but_was_obeyed_is_still_ended(house):
    await house.create()
    plug = await house.machine("Heater", "water_heater", duration=60)
    plug.failing, plug.on_command = True, lambda name: plug.press(name == "on")
    await house.call("request_run", "heater")
    await skip_to(house, "+02:00")
    await house.advance("+03:30")
    assert (sent(plug), house.notices()) == (["on +02:00", "off +03:00"], [])


@pytest.mark.parametrize("how", REMOVALS)
@pytest.mark.parametrize("until", ["20:00", "+02:30", "+12:00"])
async def test_plug_that_was_always_on_is_on_again_after_removal(house, how, until):
    await house.create()
    plug = await always_on(house, "Heater", "water_heater", 2000, duration=60)
    await house.call("request_run", "heater")
    await skip_to(house, until)
    await house.kill()
    was_on, before = plug.is_on, len(plug.commands)
    await let_go(house, "Heater", how)
    assert names(plug)[before:] == ([] if was_on else ["on"])
