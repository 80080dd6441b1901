"""A battery that follows the house, beside loads that follow the sun."""

from dataclasses import replace

import pytest

from custom_components.appliance_planner.control.sharing.inputs import BatteryFlow
from tests.control.sharing.loop import Device, FollowingBattery, Loop, car, tank

SUNNY = [lambda: car(takes_surplus=True), lambda: tank(takes_surplus=True)]


def beside(device, **battery):
    loop = Loop(device)
    loop.battery = FollowingBattery(**battery)
    return loop


@pytest.mark.parametrize("make", SUNNY)
@pytest.mark.parametrize("yields_sun", [False, True])
def test_a_battery_does_not_go_on_feeding_what_the_sun_began(make, yields_sun):
    loop = beside(load := make(), takes=0, gives=5000, yields_sun=yields_sun)
    loop.run(600, -3000)
    assert load.power >= 2000
    loop.run(300, 300)
    assert (load.power, loop.battery.flow) == (0, 300)
    assert loop.run(1800, 300).battery.given < 300 * 2100 + 3000 * 100


@pytest.mark.parametrize("make", SUNNY)
def test_without_its_sensor_only_lasting_export_is_surplus(make):
    loop = beside(load := make(), takes=0, gives=5000, has_sensor=False)
    loop.run(600, -3000)
    assert load.power >= 2000
    loop.run(1200, 300)
    assert load.power == 0


@pytest.mark.parametrize(("yields_sun", "watts"), [(False, 0), (True, 2300)])
def test_its_charging_is_surplus_only_if_it_yields(yields_sun, watts):
    beside(load := car(takes_surplus=True), yields_sun=yields_sun).run(900, -2400)
    assert load.levels == [watts] * bool(watts)


def test_a_cloud_takes_from_the_car_before_a_battery_that_comes_first():
    loop = beside(load := car(takes_surplus=True)).run(600, -6000)
    assert (load.power, loop.battery.flow) == (2990, -3000)
    loop.run(1800, -4700)
    assert (load.levels, loop.battery.flow) == ([2990, 1610], -3000)
    loop.run(600, -3000)
    assert (load.power, loop.battery.flow) == (0, -3000)


def test_a_change_that_the_battery_hides_is_not_counted_twice():
    first, second = tank(takes_surplus=True, rank=1), car(takes_surplus=True)
    loop = Loop(first, second)
    loop.battery = FollowingBattery(takes=6000, yields_sun=True)
    loop.run(70, -5000)
    assert first.power == 2000
    assert loop.run(10, -5000).sharer._expected.unseen_rise == 0
    loop.run(900, -5000)
    assert (first.levels, second.levels) == ([2000], [2990])


class Charging(Device):
    """A battery that is to charge from the grid, and gives `giving` W until it does."""

    giving = 0

    def member(self):
        flow = BatteryFlow(
            watts=-self.power or self.giving, is_following=not self.commanded
        )
        return replace(super().member(), battery=flow)


def charging():
    return Charging(id="store", least=500, most=4000, step=100, planned=4000, rank=-1)


def test_grid_charging_gives_way_first_and_is_slow_to_come_back():
    loop = Loop(store := charging(), load := car(), limit=9000).run(300, 500)
    assert (store.power, load.power) == (4000, 3680)
    # A hob goes on and off every five minutes, for an hour.
    loop.run(3600, lambda second: 3000 if second // 300 % 2 else 500)
    assert (store.levels, load.levels) == ([4000, 2300], [3680])
    loop.run(1000, 500)
    assert store.power == 4000


def test_the_room_that_it_makes_by_discharging_is_not_its_own_to_charge_in():
    store = charging()
    store.giving = 3000
    Loop(store, limit=5000).run(5, 0)
    assert store.levels == [2000]
