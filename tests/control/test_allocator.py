"""Fuses and surplus, through real cars, tanks and appliances."""

from datetime import timedelta
from unittest.mock import patch

import pytest

from custom_components.appliance_planner.control.runner import Runner
from tests.household import METER, at
from tests.kinds.car.garage import CURRENT, POWER, WATTS, Garage
from tests.kinds.tank.boiler import Boiler

PHASES = {f"l{n}_sensor": f"sensor.l{n}" for n in (1, 2, 3)}
THREE_PHASES = {"contracted_power": "3 x 16 A", **PHASES}


def show_amps(house, *amps):
    for entity_id, value in zip(PHASES.values(), amps, strict=True):
        house.hass.states.async_set(entity_id, value, {"unit_of_measurement": "A"})


async def read_amps(house, *amps):
    show_amps(house, *amps)
    await house.settle()


async def parked(house, mode, *, watts=300, phases=1, home=None, **fields):
    """Return a garage whose car has been plugged in, beside a house that draws W."""
    garage = Garage(house)
    garage.house_watts, garage.phases = watts, phases
    home = {"contracted_power": 5750, "power_sensor": METER} | (home or {})
    await garage.build(home={k: v for k, v in home.items() if v is not None}, **fields)
    await garage.choose(mode)
    await garage.plug_in(20)
    return garage


async def on_three_phases(house, **fields):
    show_amps(house, 0, 0, 0)
    return await parked(
        house, "now", home=THREE_PHASES | {"power_sensor": None}, **fields
    )


async def minutes(garage, count, watts):
    garage.house_watts = watts
    await garage.run(garage.house.now + timedelta(minutes=count), step=1)


async def record_last_night(house):
    """Let the meter show which way round it counts, so that late export is believed."""
    moments = (house.now - timedelta(minutes=30 * n) for n in range(48, 0, -1))
    readings = [(moment, 300 + moment.minute) for moment in moments]
    await house.record(METER, readings, **WATTS)


async def waiting_tank(house):
    """Return a tank that has room at 21:45, and is held off for the night's prices."""
    boiler = await Boiler(house, height=0.25).install(history_days=7)
    await boiler.add()
    await boiler.run("21:45", step=15)
    assert boiler.sent == ["off"]
    return boiler


@pytest.mark.parametrize(("phase", "amps"), [({"phase": "l1"}, 16), ({}, 13)])
async def test_another_phase_over_its_fuse_counts_only_if_the_cars_is_unknown(
    house, phase, amps
):
    garage = await on_three_phases(house, **phase)
    await read_amps(house, 16, 0, 0)
    await read_amps(house, 16, 0, 19)
    assert (garage.is_on, garage.amps) == (True, amps)


async def test_a_car_is_turned_down_to_what_the_fullest_phase_leaves(house):
    garage = await on_three_phases(house, phases=3)
    house.hass.states.async_set(POWER, 15.2 * 690, WATTS)
    await read_amps(house, 15.9, 16.8, 17.1)
    assert (garage.is_on, garage.amps) == (True, 14)
    assert house.notices() == []


async def test_the_current_is_written_before_the_charger_is_enabled(house):
    garage = await parked(
        house, "sun_only", watts=736, home={"contracted_power": "10 A"}
    )
    await minutes(garage, 3, 736)
    await garage.by_itself(CURRENT, "set_value", value=16)
    assert (garage.is_on, garage.amps) == (False, 16)
    garage.commands.clear()
    await garage.choose("now")
    assert garage.sent == [6, "on"]


async def test_of_four_loads_that_ask_at_once_one_starts_and_stays_booked(house):
    house.meter(11_500)
    await house.create("flat", contracted_power=12_000, power_sensor=METER)
    plugs = [await house.machine(name) for name in "ABCD"]
    for key in "abcd":
        await house.call("request_run", key)
    assert not any(plug.commands for plug in plugs)
    for watts in (9000, 9010, 8990, 11_000, 11_010):
        house.leap(house.now + timedelta(seconds=10))
        house.meter(watts)
        await house.settle()
        assert sum(len(plug.commands) for plug in plugs) == 1


@pytest.mark.parametrize("guard", [True, False])
async def test_surplus_that_swings_round_the_minimum_is_one_start(house, guard):
    house.jump(at("+12:00"))
    garage = await parked(house, "sun_only")
    await house.configure(guard=guard)
    await minutes(garage, 2, 300)
    garage.commands.clear()
    for watts in (-1700, -1100) * 6:
        await minutes(garage, 2, watts)
    assert [each for each in garage.sent if each in ("on", "off")] == ["on"]


async def test_charging_on_surplus_ends_when_the_meter_is_lost(house):
    house.jump(at("+12:00"))
    garage = await parked(house, "sun_only")
    await minutes(garage, 4, -2400)
    assert (garage.is_on, garage.amps) == (True, 10)
    await minutes(garage, 7, None)
    assert not garage.is_on


async def test_a_tank_with_room_takes_surplus_that_costs_to_export(house):
    await record_last_night(house)
    house.meter(300)
    await house.create(power_sensor=METER, export_price=-0.05)
    boiler = await waiting_tank(house)
    boiler.on_tick = lambda: house.meter(boiler.water.power(boiler.is_on) - 2300)
    await boiler.run("22:05", step=1)
    assert boiler.minutes_heated("21:45", "22:05") >= 15


async def test_surplus_passes_over_a_tank_whose_relay_does_not_answer(house):
    await record_last_night(house)
    garage = await parked(house, "sun_only")
    boiler = await waiting_tank(house)
    boiler.device.is_deaf = True
    await minutes(garage, 6, -2400)
    assert (boiler.sent[-1], boiler.device.is_on) == ("on", False)
    assert (garage.is_on, garage.amps) == (True, 10)


async def test_a_car_is_turned_down_before_anything_is_paused(house):
    garage = await parked(
        house, "now", home={"tariff": "flat", "contracted_power": 9000}
    )
    plug = await house.machine("Heater", "other_runtime", power=1500, pausable=True)
    await house.call("request_run", "heater")
    await minutes(garage, 3, 1800)
    await minutes(garage, 3, 7000)
    assert (garage.amps, house.status("heater")) == (8, "running")
    await minutes(garage, 1, 9200)
    assert (garage.is_on, plug.is_on) == (False, False)


async def test_a_cycle_that_is_due_gets_its_room_from_the_car(house):
    garage = await parked(house, "sun_only", home={"contracted_power": 7000})
    plug = await house.machine("Dishwasher", duration=360)
    await house.call("request_run", "dishwasher", finish_by="08:00")
    await garage.skip("+01:50")
    await garage.choose("now")
    await minutes(garage, 9, 2500)
    assert (garage.amps, plug.commands) == (16, [])
    await minutes(garage, 1, 2500)
    assert plug.commands == [("on", at("+02:00"))]
    assert (garage.is_on, garage.amps) == (True, 10)


async def test_without_a_meter_a_car_gets_what_the_other_loads_leave(house):
    garage = await parked(
        house, "now", home={"contracted_power": 4600, "power_sensor": None}
    )
    await house.machine("Dishwasher", duration=30)
    await house.call("start_now", "dishwasher")
    await minutes(garage, 2, None)
    assert garage.amps == 11
    await minutes(garage, 45, None)
    assert garage.amps == 16


async def test_with_the_guard_off_the_meter_cuts_nothing(house):
    garage = await parked(house, "now")
    await house.configure(guard=False)
    await minutes(garage, 3, 5000)
    assert (garage.is_on, garage.amps, house.notices()) == (True, 16, [])


async def test_a_car_that_is_not_ours_is_house_load_until_control_is_back(house):
    garage = await parked(house, "now")
    await house.use("switch.car_automatic_control", "turn_off")
    garage.commands.clear()
    await minutes(garage, 3, 3400)
    assert garage.sent == []
    assert any("nothing more that may be paused" in each for each in house.notices())
    await house.use("switch.car_automatic_control", "turn_on")
    assert garage.sent == [10]


async def test_a_restart_does_not_disturb_a_car_that_is_turned_down(house):
    garage = await parked(house, "now")
    await minutes(garage, 3, 3400)
    garage.commands.clear()
    await house.kill()
    await minutes(garage, 3, 3400)
    assert (garage.amps, garage.sent) == (10, [])


async def test_readings_that_change_nothing_step_no_load(house):
    garage = await parked(house, "now")
    await minutes(garage, 5, 3300)
    with patch.object(Runner, "async_apply") as apply:
        for second in range(25):
            house.jump(house.now + timedelta(seconds=1))
            house.meter(5600 + second)
            await house.settle()
    assert apply.call_count == 0


async def test_a_stale_phase_gives_no_room(house):
    garage = await on_three_phases(house, phase="l1")
    await read_amps(house, 16, 0, 0)
    await read_amps(house, 22, 0, 0)
    await read_amps(house, 16, 0, 0)
    house.hass.states.async_set("sensor.l1", "unavailable")
    await minutes(garage, 10, None)
    assert garage.amps == 10


async def test_appliances_are_paused_and_held_by_their_own_phase(house):
    show_amps(house, 0, 0, 0)
    await house.create("flat", **THREE_PHASES)
    plugs = {
        phase: await house.machine(phase, "other_runtime", pausable=True, phase=phase)
        for phase in ("l1", "l2", "l3")
    }
    await read_amps(house, 0, 0, 10)
    for phase in plugs:
        await house.call("request_run", phase)
    assert [plug.is_on for plug in plugs.values()] == [True, True, False]
    await read_amps(house, 9, 26, 10)
    assert [plug.is_on for plug in plugs.values()] == [True, False, False]
    (notice,) = house.notices()
    assert "Phase L2 of Home carries 5980 W, over its fuse's 3680 W" in notice
