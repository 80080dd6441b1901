"""A fridge is on, except for a short hold-off, and any doubt puts it back on."""

from datetime import timedelta
from itertools import pairwise

import pytest

from tests.field_cases.devices import (
    DAILY,
    WATTS,
    CloudMachine,
    always_on,
    drop_out,
    freeze_sensor,
    names,
    reappear,
    sent,
    switch_as,
)
from tests.field_cases.happenings import (
    REMOVALS,
    endings,
    interrupt,
    is_told_of,
    keep_meter_at,
    let_go,
    set_control,
    shut_down,
    skip_to,
)
from tests.household import METER

HOLD_OFF = ["off +01:00", "on +02:00"]


async def add_fridge(house, **fields):
    return await always_on(house, "Fridge", "fridge", 100, **fields)


@pytest.fixture
async def fridge(house):
    await house.create()
    return await add_fridge(house, **DAILY)


@pytest.fixture
async def held(house, fridge):
    """The fridge, half way through its hold-off."""
    await skip_to(house, "+01:30")
    assert sent(fridge) == ["off +01:00"]
    return fridge


def assert_rests_are_kept(plug, most_minutes):
    assert names(plug) == ["off", "on"] * (len(plug.commands) // 2)
    lengths = [b - a for (_, a), (_, b) in pairwise(plug.commands)]
    offs, ons = lengths[::2], lengths[1::2]
    assert max(offs, default=timedelta()) <= timedelta(minutes=most_minutes)
    assert all(on >= off for off, on in zip(offs, ons, strict=False))


async def test_daily_fridge_is_off_for_the_hour_before_the_price_falls(house, fridge):
    await skip_to(house, "++09:00")
    assert sent(fridge) == [*HOLD_OFF, "off ++01:00", "on ++02:00"]
    assert (house.notices(), house.repairs()) == ([], [])
    assert endings(house, "fridge") == ["finished"] * 2


@pytest.mark.parametrize(
    ("pattern", "minutes"),
    [([0.4, 0.1], 60), ([0.4, 0.4, 0.4, 0.1], 15), ([0.9, 0.7, 0.5, 0.3, 0.1], 30)],
)
async def test_fridge_recovers_between_hold_offs_at_any_prices(house, pattern, minutes):
    house.publish("18:00", (pattern * 50)[: 24 * 60 // minutes], minutes)
    await house.create("entity")
    plug = await add_fridge(house, **DAILY)
    await house.advance("+00:00", step=15)
    await let_go(house, "Fridge", "remove_home")
    assert plug.commands
    assert_rests_are_kept(plug, 60)


async def test_prices_that_keep_moving_do_not_prolong_a_hold_off(house):
    house.publish("18:00", [0.4] * 2 + [0.1] * 22)
    await house.create("entity")
    plug = await add_fridge(house, **DAILY)
    for dear_hours in (3, 4, 5):
        await house.advance(f"{16 + dear_hours}:45", step=15)
        house.publish("18:00", [0.4] * dear_hours + [0.1] * (24 - dear_hours))
    await house.advance("+01:00", step=15)
    assert plug.commands
    assert_rests_are_kept(plug, 60)


@pytest.mark.parametrize(("gap", "off"), [(30, "off +01:30"), (120, "off +00:00")])
async def test_longest_gap_of_its_own_takes_the_place_of_the_hour(house, gap, off):
    await house.create()
    plug = await add_fridge(house, max_gap=gap, **DAILY)
    await house.advance("+08:00", step=30)
    assert sent(plug) == [off, "on +02:00"]


async def test_fridge_is_left_alone_where_nothing_is_saved(house):
    await house.create("flat")
    plug = await add_fridge(house, **DAILY)
    await skip_to(house, "+09:00")
    assert plug.commands == []


@pytest.mark.parametrize(
    "rule",
    [
        {"quiet_hours": "22:00-06:00"},
        {"not_before": "05:00"},
        {"max_cost": 0.001},
        {"min_off": 180},
        {"duration": 30},
        {"energy": 0.1},
        {"max_starts": 1},
    ],
    ids=lambda rule: next(iter(rule)),
)
async def test_no_rule_keeps_a_fridge_off_for_longer(house, rule):
    await house.create()
    plug = await add_fridge(house, **DAILY, **rule)
    await house.advance("+09:00", step=30)
    assert_rests_are_kept(plug, 60)


async def test_fridge_is_on_after_a_single_request(house):
    await house.create()
    plug = await add_fridge(house)
    await house.call("request_run", "fridge")
    await skip_to(house, "++03:00")
    assert (sent(plug), endings(house, "fridge")) == (HOLD_OFF, ["finished"])


async def test_fridge_on_actions_is_held_off_in_the_same_way(house, hass):
    await house.create()
    machine = CloudMachine(hass, "fridge", "cooling", "off")
    machine.show("cooling")
    await machine.add_to(house, "fridge", power=100, **DAILY)
    await skip_to(house, "+09:00")
    assert sent(machine) == HOLD_OFF


@pytest.mark.parametrize("how", ["cancel", "swap_switch", *REMOVALS])
async def test_letting_go_puts_it_back_on_once(house, held, how):
    await let_go(house, "Fridge", how)
    await skip_to(house, "+09:00")
    assert sent(held) == ["off +01:00", "on +01:30"]


@pytest.mark.parametrize("how", ["cancel", *REMOVALS])
async def test_letting_go_of_a_fridge_that_is_on_sends_nothing(house, fridge, how):
    await skip_to(house, "20:00")
    await let_go(house, "Fridge", how)
    await skip_to(house, "+09:00")
    assert fridge.commands == []


async def test_start_now_ends_a_hold_off(house, held):
    await house.call("start_now", "fridge")
    await house.advance("+03:00", step=15)
    assert sent(held) == ["off +01:00", "on +01:30"]


async def test_fridge_is_on_while_the_home_is_unloaded_and_then_recovers(house, held):
    await house.restart(back_at="+01:35")
    await house.advance("+03:00")
    assert sent(held) == ["off +01:00", "on +01:30"]


async def test_fridge_is_on_before_home_assistant_stops(house, held):
    await shut_down(house)
    assert sent(held) == ["off +01:00", "on +01:30"]


@pytest.mark.parametrize("back_at", ["+01:40", "+03:00", "+12:00"])
async def test_fridge_is_on_as_soon_as_it_can_be_after_a_kill(house, held, back_at):
    await house.kill(back_at)
    await house.advance("+02:00")
    assert names(held) == ["off", "on"]


async def test_on_that_fails_is_told_and_tried_until_it_works(house, held):
    held.failing = True
    await house.advance("+02:15", step=1)
    assert is_told_of(house, "Fridge")
    await house.advance("+08:00", step=30)
    held.failing = False
    await house.advance("+08:40")
    assert (held.is_on, house.notices()) == (True, [])


async def test_plug_that_is_away_at_the_end_is_told_and_put_on_later(house, held):
    drop_out(held)
    await house.advance("+02:30")
    assert is_told_of(house, "Fridge")
    reappear(held, on=False)
    await house.advance("+02:35")
    assert (sent(held), house.notices()) == (["off +01:00", "on +02:30"], [])


@pytest.mark.parametrize(
    ("how", "then"),
    [
        *((how, None) for how in ("cancel", "swap_switch", *REMOVALS)),
        ("remove_appliance", "restart"),
        ("remove_appliance", "kill"),
    ],
)
async def test_plug_that_is_away_at_letting_go_is_put_on_when_it_returns(
    house, held, how, then
):
    drop_out(held)
    await let_go(house, "Fridge", how)
    await interrupt(house, then, "+03:00")
    reappear(held, on=False)
    await house.advance("+03:10")
    assert (sent(held), house.notices()) == (["off +01:00", "on +03:00"], [])


@pytest.mark.parametrize("how", REMOVALS)
async def test_on_that_fails_at_removal_is_told_and_tried_again(house, held, how):
    held.failing = True
    await let_go(house, "Fridge", how)
    await house.advance("+01:45", step=1)
    assert is_told_of(house, "Fridge")
    held.failing = False
    await house.advance("+02:15", step=15)
    assert (held.is_on, house.notices()) == (True, [])


@pytest.mark.parametrize("whose", ["home", "fridge"])
async def test_with_control_off_a_held_fridge_is_told_and_later_put_on(
    house, held, whose
):
    await set_control(house, False, whose)
    await house.advance("+02:05")
    assert is_told_of(house, "Fridge")
    await skip_to(house, "+09:00")
    await set_control(house, True, whose)
    assert (sent(held), house.notices()) == (["off +01:00", "on +09:00"], [])


async def test_sensor_that_stays_away_rules_out_a_hold_off(house, hass, fridge):
    await skip_to(house, "23:00")
    freeze_sensor(fridge)
    hass.states.async_set(fridge.sensor, "unavailable", WATTS)
    await house.advance("+03:00", step=30)
    assert fridge.commands == []


async def test_plug_that_is_away_is_not_held_off_late(house, fridge):
    await skip_to(house, "+00:00")
    drop_out(fridge)
    await skip_to(house, "+02:10")
    reappear(fridge, on=True)
    await skip_to(house, "+08:00")
    assert fridge.commands == []


async def test_fridge_is_on_in_time_though_its_sensor_is_away(house, hass, held):
    hass.states.async_set(held.sensor, "unavailable", WATTS)
    freeze_sensor(held)
    await house.advance("+02:00")
    assert names(held) == ["off", "on"]


async def test_person_who_ends_a_hold_off_wins(house, held, hass_admin_user):
    switch_as(hass_admin_user, held, on=True)
    await house.advance("+03:00")
    assert sent(held) == ["off +01:00"]


async def test_fridge_that_a_person_switches_off_is_not_forgotten(
    house, fridge, hass_admin_user
):
    await skip_to(house, "20:00")
    switch_as(hass_admin_user, fridge, on=False)
    await house.advance("20:30")
    assert fridge.commands == []
    await house.advance("+03:00", step=30)
    assert fridge.is_on or is_told_of(house, "Fridge")


@pytest.mark.parametrize("fields", [DAILY, {}], ids=["daily", "no_run"])
async def test_plug_that_comes_back_off_from_an_outage_is_put_on(house, fields):
    await house.create()
    plug = await add_fridge(house, **fields)
    await skip_to(house, "20:00")
    drop_out(plug)
    await house.advance("20:10")
    reappear(plug, on=False)
    await house.advance("20:20")
    assert sent(plug) == ["on 20:10"]


async def test_overload_pauses_a_fridge_for_an_hour_at_most(house):
    house.meter(300)
    await house.create("flat", power_sensor=METER)
    plug = await add_fridge(house, pausable=True, **DAILY)
    await keep_meter_at(house, 5000, "19:30")
    assert_rests_are_kept(plug, 60)
