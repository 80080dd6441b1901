"""A battery is planned in an inverter's modes, and sent few commands."""

from datetime import timedelta
from itertools import pairwise
from unittest.mock import patch

import pytest
from homeassistant.setup import async_setup_component

from custom_components.appliance_planner.kinds.car.load import Car
from tests.household import METER, at
from tests.kinds.battery.cellar import ACTIONS, EXPORTING, Cellar, cellar_at
from tests.kinds.car.garage import Garage


def flat(price, export_price):
    return {"tariff": "flat", "details": {"price": price}, "export_price": export_price}


FLAT = flat(0.25, 0.05)


async def test_it_fills_in_the_cheap_night_and_saves_what_the_bill_shows(house):
    cellar = await cellar_at(house, "+06:00", 5, house_watts=2000)
    await cellar.run("+08:00", step=5)
    assert (cellar.level > 95, cellar.saved) == (True, 0)
    await cellar.run("+13:00", step=5)
    assert (cellar.sent, cellar.expiries, house.notices()) == (
        ["charge", "normal"],
        0,
        [],
    )
    # Left to itself it would have stayed empty.
    saved = sum(
        (2000 - watts) * hours / 1000 * (0.1 if when < at("+08:00") else 0.3)
        for when, watts, hours in cellar.metered
    )
    assert saved > 1.5
    assert saved * 0.95 <= cellar.saved <= saved * 1.005


async def test_without_actions_it_is_only_watched_and_saves_nothing(house):
    cellar = await cellar_at(house, "+07:00", 50, without=ACTIONS)
    assert set(cellar.course.modes) == {"normal"}
    assert cellar.course.power[0] == pytest.approx(-500, abs=5)
    await cellar.run("+08:30", step=15)
    assert (cellar.sent, cellar.saved, cellar.cause) == ([], 0, "watched")


@pytest.mark.parametrize(
    ("level", "limits"), [(14, {"reserve": 15}), (100, {"maximum": 80})]
)
async def test_outside_its_limits_it_is_planned_from_the_true_level(
    house, level, limits
):
    cellar = await cellar_at(house, "18:00", level, **limits)
    assert cellar.course.level[0] == pytest.approx(level / 10, abs=0.14)
    assert cellar.load.schedule.shortfall == 0
    assert "charge" not in cellar.course.modes[:32]


async def test_it_is_not_sold_off_as_the_horizon_ends(house):
    cellar = await cellar_at(
        house, "18:00", 80, house_watts=100, home=FLAT, **EXPORTING
    )
    assert set(cellar.course.modes) == {"normal"}
    assert cellar.course.level[-1] > 5


async def test_a_spread_under_the_wear_is_not_cycled_for(house):
    home = flat(0.2, 0.25)
    cellar = await cellar_at(house, "18:00", 5, home=home, wear=0.06, **EXPORTING)
    await cellar.run("18:30", step=15)
    assert (set(cellar.course.modes), cellar.sent) == ({"normal"}, [])


async def test_it_exports_when_that_pays_and_stops_at_its_reserve(house):
    home = flat(0.2, 0.6)
    fields = EXPORTING | {"reserve": 40, "charge_from_grid": False}
    cellar = await cellar_at(house, "18:00", 80, home=home, **fields)
    await cellar.run("20:00", step=2)
    assert cellar.sent[0] == "export"
    assert (cellar.mode, 37 <= cellar.level <= 41) == ("hold", True)


async def test_it_holds_at_a_reserve_above_the_inverters_own(house):
    cellar = await cellar_at(house, "18:00", 33, house_watts=1000, reserve=30)
    await cellar.run("19:00")
    assert (cellar.sent, cellar.cause) == (["hold"], "reserve")
    assert cellar.level > 28


async def test_it_stops_charging_at_its_maximum(house):
    cellar = await cellar_at(house, "+07:00", 40, maximum=60)
    await cellar.run("+07:59", step=2)
    assert 58 <= cellar.level <= 62


async def test_a_plan_that_is_no_better_leaves_the_one_in_force(house):
    house.jump(at("+00:30"))
    prices = [0.3] * 4 + [0.1, 0.1001] + [0.3] * 42
    house.publish("+00:00", prices)
    cellar = await cellar_at(house, "+04:00", 60, home={"tariff": "entity"})
    modes, sent = cellar.course.modes, list(cellar.sent)
    assert "charge" in modes[:8]
    prices[4:6] = 0.1001, 0.1
    house.publish("+00:00", prices)
    await house.settle()
    await house.entry.runtime_data.async_replan()
    assert (cellar.course.modes, cellar.sent) == (modes, sent)


async def test_two_modes_on_one_select_end_on_the_new_option(house, hass):
    config = {"mode": {"options": ["auto", "standby", "grid"]}}
    assert await async_setup_component(hass, "input_select", {"input_select": config})
    fields = {
        name: [
            {
                "action": "input_select.select_option",
                "target": {"entity_id": "input_select.mode"},
                "data": {"option": option},
            }
        ]
        for name, option in zip(ACTIONS, config["mode"]["options"], strict=True)
    }
    cellar = await cellar_at(house, "+07:00", 20, maximum=60, **fields)
    assert house.state("input_select.mode") == "grid"
    cellar.level = 60
    await cellar.run("+07:01")
    assert house.state("input_select.mode") == "standby"


async def test_rated_5_kw_and_taking_less_it_is_planned_with_what_it_takes(house):
    house.jump(at("+06:00"))
    cellar = Cellar(house, 10)
    cellar.takes = 1700
    await (await cellar.with_history()).build()
    await cellar.run("+06:20")
    assert (cellar.learned["power"], max(cellar.course.power)) == (1700, 1700)
    assert (cellar.mode, house.notices()) == ("charge", [])
    await house.restart()
    assert max(cellar.course.power) == 1700
    cellar.takes = 5000
    await cellar.run("+06:30")
    assert cellar.learned["power"] > 2000


async def test_a_mode_that_outlasts_its_duration_is_renewed_in_time(house):
    house.jump(at("+00:30"))
    house.publish("+00:00", [0.3] * 4 + [0.1] + [0.3] * 43)
    cellar = await cellar_at(house, "+04:00", 5, home={"tariff": "entity"}, capacity=40)
    cellar.silent.add("sensor.inverter_level")
    assert cellar.commands[0][0]["duration"] == 90
    house.publish("+00:00", [0.3] * 4 + [0.1] * 2 + [0.3] * 42)
    for minutes in range(5, 120, 5):
        cellar.level = 5 + minutes / 5
        house.hass.states.async_set("sensor.inverter_level", cellar.level)
        await cellar.run(str(at("+04:00") + timedelta(hours=1, minutes=minutes))[:16])
    assert (cellar.mode, cellar.expiries, set(cellar.sent)) == ("charge", 0, {"charge"})
    assert len(cellar.sent) > 1


async def test_charging_gives_way_under_the_limit_with_few_writes(house):
    cellar = await cellar_at(house, "+06:00", 5, home={"contracted_power": 6000})
    for minute in range(2, 60, 2):
        cellar.house_watts = 2500 + 100 * (minute % 8)
        await cellar.run(f"+06:{minute:02}", step=1)
        assert float(house.state(METER)) <= 6000
    assert cellar.sent in (["charge"] * 2, ["charge"] * 3), cellar.commands


@pytest.mark.parametrize("feeds_car", [False, True])
async def test_it_holds_while_a_car_draws_unless_it_may_feed_it(house, feeds_car):
    home = FLAT | {"contracted_power": 15_000}
    cellar = await cellar_at(house, "18:00", 80, home=home, feeds_car=feeds_car)
    garage = Garage(house)
    house.create = lambda **_: house.settle()
    await garage.build()
    await garage.choose("now")
    assert cellar.sent == []
    await garage.plug_in(50)
    cellar.house_watts += 3680
    await cellar.run("18:05", step=1)
    assert cellar.sent == ([] if feeds_car else ["hold"])
    await garage.unplug()
    cellar.house_watts -= 3680
    await cellar.run("18:20", step=1)
    assert cellar.sent == ([] if feeds_car else ["hold", "normal"])


async def test_a_car_that_follows_the_sun_takes_no_write_for_a_cloud(house):
    cellar = await cellar_at(
        house, "12:00", 80, home=FLAT | {"contracted_power": 15_000}
    )
    garage = Garage(house)
    house.create = lambda **_: house.settle()
    await garage.build()
    with patch.multiple(Car, is_taking_power=True, follows_sun=True):
        for until, watts in (("12:05", 1500), ("12:10", -500), ("12:15", 1500)):
            cellar.house_watts = watts
            await cellar.run(until)
        assert cellar.sent == []
        await cellar.run("12:25")
    await cellar.run("12:45")
    assert cellar.sent == ["hold"]


async def test_it_leaves_a_hold_before_the_house_raises_a_capacity_step(house):
    steps = [{"power": 3000, "price": 10}, {"power": 9000, "price": 30}]
    home = {"capacity_steps": steps, "capacity_peaks": 1}
    cellar = await cellar_at(house, "+03:00", 60, home=home, charge_from_grid=False)
    cellar.house_watts = 5000
    await cellar.run("+03:20")
    assert cellar.sent == ["hold"]
    await cellar.run("+03:40")
    assert (cellar.sent, cellar.cause) == (["hold", "normal"], "peak")


async def held_under_a_capacity_tariff(house):
    house.hass.states.async_set("sensor.peak", 3000, {"unit_of_measurement": "W"})
    home = {"capacity_price": 4, "peak_sensor": "sensor.peak"}
    cellar = await cellar_at(house, "+03:00", 60, home=home, charge_from_grid=False)
    assert cellar.sent == ["hold"]
    return cellar


async def test_it_leaves_a_hold_before_the_house_sets_a_new_peak(house):
    cellar = await held_under_a_capacity_tariff(house)
    cellar.house_watts = 5000
    await cellar.run("+03:15", step=1)
    assert (cellar.sent, cellar.cause) == (["hold", "normal"], "peak")
    assert sum(watts * hours for _, watts, hours in cellar.metered) * 4 <= 3000


async def test_a_kettle_that_sets_no_peak_takes_no_write(house):
    cellar = await held_under_a_capacity_tariff(house)
    cellar.house_watts = 4000
    await cellar.run("+03:03", step=1)
    cellar.house_watts = 500
    await cellar.run("+03:16", step=1)
    assert cellar.sent == ["hold"]


async def test_the_last_write_of_the_day_is_kept_for_the_return(house):
    cellar = await cellar_at(house, "+06:00", 5, daily_writes=5)
    for minute in range(10, 120, 10):
        await house.restart()
        await cellar.run(f"+0{6 + minute // 60}:{minute % 60:02}")
    assert (len(cellar.sent), cellar.mode) == (4, "normal")
    assert all(a != b for a, b in pairwise(cellar.sent))
