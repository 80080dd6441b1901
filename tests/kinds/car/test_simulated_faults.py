"""Faults that the seeded simulation has found in a car."""

import pytest

from tests.household import METER
from tests.kinds.car.garage import CURRENT, LEVEL, MODE, PERCENT, PLUG, SWITCH, Garage


@pytest.fixture
def garage(house):
    return Garage(house)


@pytest.mark.parametrize("spike", [85, 100])
async def test_a_level_that_spikes_does_not_end_the_charge(house, garage, spike):
    await garage.build()
    await garage.choose("now")
    await garage.plug_in(77.5)
    house.hass.states.async_set(LEVEL, spike, PERCENT)
    await house.settle()
    await garage.run("19:00")
    assert garage.level >= 80
    assert garage.status == "charged"


@pytest.mark.parametrize("level", [79, 85])
async def test_a_lost_status_keeps_it_within_the_supply_past_its_target(garage, level):
    await garage.build(home={"contracted_power": 3000})
    await garage.plug_in(level)
    await garage.lose(PLUG)
    await garage.run("19:30")
    assert garage.level > level + 2
    assert garage.amps * 230 <= 3000


async def test_a_held_car_is_not_switched_on_when_control_returns(house, garage):
    await garage.build()
    await garage.plug_in(60)
    await garage.run("18:10")
    await house.use("switch.home_automatic_control", "turn_off")
    await garage.run("18:20")
    await house.use("switch.home_automatic_control", "turn_on")
    await garage.run("18:30")
    assert garage.sent == ["off"]


async def test_a_person_who_switches_it_on_is_not_undone_by_its_own_rise(garage):
    garage.house_watts = 200
    await garage.build(amps=13, home={"contracted_power": 3500, "power_sensor": METER})
    await garage.plug_in(60)
    await garage.run("18:30")
    garage.commands.clear()
    await garage.by_itself(SWITCH, "turn_on")
    await garage.run("18:35", 1)
    assert (garage.is_on, "off" in garage.sent) == (True, False)


async def test_the_old_current_outlasts_an_outage_of_its_entity(house, garage):
    await garage.build(amps=10)
    await garage.plug_in(60)
    await garage.run("18:10")
    house.hass.states.async_set(CURRENT, "unavailable")
    await house.use(MODE, "select_option", option="now")
    await garage.run("18:20")
    assert garage.amps == 16
    await garage.unplug()
    await garage.run("18:30")
    assert garage.amps == 10
