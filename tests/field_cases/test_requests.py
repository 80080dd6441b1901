"""A request gets its run, and takes no other run's place."""

import pytest
from homeassistant.exceptions import ServiceValidationError

from tests.field_cases.devices import DAILY, names, sent
from tests.field_cases.happenings import (
    INTERRUPTIONS,
    endings,
    interrupt,
    is_told_of,
    set_control,
    skip_to,
)

NIGHT = ["on +02:00", "off +05:00"]
AN_HOUR = {"duration": "01:00:00"}


@pytest.fixture
async def heater(house):
    """A heater that runs for three hours a day."""
    await house.create()
    return await house.machine("Heater", "water_heater", duration=180, **DAILY)


@pytest.mark.parametrize(
    ("amount", "how"),
    [*((AN_HOUR, how) for how in INTERRUPTIONS), ({"energy": 2}, None)],
)
async def test_extra_hour_leaves_the_nights_run(house, heater, amount, how):
    await house.call("request_run", "heater", finish_by="20:00", **amount)
    await house.advance("18:30", step=15)
    await interrupt(house, how)
    await house.advance("+07:30", step=30)
    assert sent(heater) == ["on 18:00", "off 19:00", *NIGHT]
    assert (endings(house, "heater"), house.notices()) == (["finished"] * 2, [])


async def test_extra_hour_tomorrow_leaves_both_nights_runs(house, heater):
    window = {"earliest_start": "2027-01-12 12:00", "finish_by": "2027-01-12 13:00"}
    await house.call("request_run", "heater", **window, **AN_HOUR)
    await skip_to(house, "++07:00")
    later = ["on +12:00", "off +13:00", "on ++02:00", "off ++05:00"]
    assert sent(heater) == [*NIGHT, *later]


async def test_extra_hour_within_the_nights_run_adds_to_it(house, heater):
    await skip_to(house, "+03:00")
    await house.call("request_run", "heater", finish_by="04:00", **AN_HOUR)
    await house.advance("+07:30", step=15)
    assert (sent(heater)[0], sent(heater)[-1]) == ("on +02:00", "off +06:00")


@pytest.mark.parametrize("how", ["cancelled", "failed", "replaced"])
async def test_nights_run_outlasts_an_extra_hour_that_goes_wrong(house, heater, how):
    heater.failing = how == "failed"
    window = {"earliest_start": "19:00", "finish_by": "20:00"}
    await house.call("request_run", "heater", **window, **AN_HOUR)
    if how == "cancelled":
        await house.call("cancel_run", "heater")
    elif how == "replaced":
        await house.call("request_run", "heater", finish_by="19:00", **AN_HOUR)
    await house.advance("21:00")
    heater.failing = False
    await skip_to(house, "+07:00")
    assert sent(heater)[-2:] == NIGHT


async def test_earlier_deadline_alone_moves_the_daily_run(house, heater):
    await house.call("request_run", "heater", finish_by="21:00")
    await skip_to(house, "+06:45")
    assert sent(heater) == ["on 18:00", "off 21:00"]


@pytest.mark.parametrize("whose", ["home", "heater"])
@pytest.mark.parametrize("kind", ["water_heater", "other_cycle"])
async def test_daily_runs_lapse_in_silence_with_control_off(house, kind, whose):
    await house.create()
    plug = await house.machine("Heater", kind, **DAILY)
    await set_control(house, False, whose)
    for day in ("+", "++"):
        await skip_to(house, f"{day}02:00")
        await house.advance(f"{day}08:00", step=30)
        assert (endings(house, "heater"), house.notices()) == ([], [])
    await set_control(house, True, whose)
    await skip_to(house, "+++07:00")
    assert sent(plug)[0] == "on +++02:00"
    assert endings(house, "heater") == ["finished"]


async def test_request_that_lapses_with_control_off_is_told(house):
    await house.create()
    await house.machine("Washer")
    await house.call("request_run", "washer")
    await set_control(house, False)
    await house.advance("+08:00", step=30)
    assert is_told_of(house, "Washer")


@pytest.fixture
async def washer(house):
    """A machine that usually takes two hours, on a wash of 30 minutes from 18:00."""
    await house.create()
    plug = await house.machine("Washer")
    plug.minutes = 30
    return plug


@pytest.mark.parametrize("how", INTERRUPTIONS)
@pytest.mark.parametrize("by_hand", [False, True])
async def test_second_load_is_accepted_soon_after_a_short_wash(
    house, washer, by_hand, how
):
    if by_hand:
        washer.press(on=True)
    else:
        await house.call("start_now", "washer")
    await house.advance("18:40")
    await interrupt(house, how)
    await house.call("request_run", "washer")
    assert (endings(house, "washer"), house.status("washer")) == (
        ["finished"],
        "planned",
    )
    washer.press(on=False)
    await skip_to(house, "+07:00")
    assert sent(washer)[-1] == "on +02:00"
    assert endings(house, "washer") == ["finished"] * 2


async def test_second_load_is_refused_while_the_first_draws(house, washer):
    await house.call("start_now", "washer")
    await house.advance("18:20")
    with pytest.raises(ServiceValidationError, match="is running"):
        await house.call("request_run", "washer")
    assert names(washer) == ["on"]


@pytest.mark.parametrize("how", [None, "kill"])
async def test_comfort_of_a_plan_ends_with_the_runs_that_it_was_for(house, how):
    await house.create(contracted_power=9000)
    plug = await house.machine(
        "Heater", "water_heater", preferred_hours="20-22", **DAILY
    )
    await house.machine("Pump", "pool_pump", **DAILY)
    await house.use("time.pump_ready_by", "set_value", time="23:00")
    await house.call("plan", comfort=200)
    await interrupt(house, how)
    await skip_to(house, "+++07:00")
    assert sent(plug)[0] == "on 20:00"
    assert sent(plug)[-2] == "on +++02:00"


@pytest.mark.parametrize("kind", ["other_cycle", "water_heater"])
@pytest.mark.parametrize("remedy", ["later_deadline", "cancel", "room"])
async def test_notice_of_no_room_goes_when_it_no_longer_holds(house, kind, remedy):
    await house.create()
    await house.machine("Oven", priority="high")
    await house.machine("Load", kind)
    window = {"earliest_start": "19:00", "finish_by": "22:00"}
    for key in ("oven", "load"):
        await house.call("request_run", key, **window)
    assert is_told_of(house, "Load")
    if remedy == "later_deadline":
        await house.call("request_run", "load")
    else:
        await house.call("cancel_run", "load" if remedy == "cancel" else "oven")
    assert house.notices() == []
