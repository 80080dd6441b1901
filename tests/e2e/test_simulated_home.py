from datetime import datetime, timedelta
from zoneinfo import ZoneInfo

import pytest

from demo.demo_home.car import ChargingCar
from demo.demo_home.habits import live_through_history, past_runs
from demo.demo_home.model import HOUSE_POWER, PROGRAMMES, Machine
from demo.demo_home.stores import SimulatedStores
from demo.demo_home.tank import CUTS_OUT, LayeredTank
from demo.household import HOME

MINUTE = 60


def test_a_cut_plug_pauses_the_programme_and_its_end_turns_the_plug_off():
    dishwasher = Machine("dishwasher", clock=0, on=True)
    dishwasher.advance(15 * MINUTE)
    dishwasher.on = False
    dishwasher.advance(100 * MINUTE)
    assert dishwasher.power == 0

    dishwasher.on = True
    assert dishwasher.power > 1900
    dishwasher.advance(194 * MINUTE)
    assert dishwasher.on
    dishwasher.advance(195 * MINUTE)
    assert not dishwasher.on
    assert dishwasher.energy == pytest.approx(1.24, abs=0.01)


def test_the_heater_draws_for_as_long_as_it_is_on():
    heater = Machine("water_heater", clock=0, on=True)
    heater.advance(600 * MINUTE)
    assert heater.on
    assert heater.energy == pytest.approx(20)


def test_a_shower_cools_the_tank_from_below_and_its_thermostat_makes_up_for_it():
    night = datetime(2026, 1, 3, 1, tzinfo=ZoneInfo("Europe/Madrid")).timestamp()
    tank = LayeredTank(clock=night, on=False)
    tank.take_shower()
    tank.advance(night + 5 * MINUTE)
    # 60 litres, warmed from 14 to 40 °C, out of 150.
    assert sum(tank.layers) / 10 == pytest.approx(65 - 60 * 26 / 150, abs=0.1)
    assert tank.layers[0] < 25 < 64 < tank.layers[-1]
    assert tank.power == 0

    tank.on = True
    tank.advance(night + 70 * MINUTE)
    assert tank.power > 1400
    tank.advance(night + 90 * MINUTE)
    assert tank.power == 0
    assert min(tank.layers) > 64


def test_the_car_charges_at_its_current_and_comes_back_emptier():
    car = ChargingCar(clock=0, on=True, amperes=10, level=50)
    car.advance(60 * MINUTE)
    assert car.level == pytest.approx(50 + 2.3 * 0.9 / 50 * 100)

    car.plug(plugged_in=False)
    car.advance(120 * MINUTE)
    assert car.power == 0
    car.plug(plugged_in=True)
    assert car.level == pytest.approx(54.14 - 16)
    car.advance(3000 * MINUTE)
    assert (car.level, car.power) == (100, 0)


@pytest.mark.parametrize("days_on", range(0, 365, 31))
def test_history_of_any_season_has_habits_and_ends_with_all_off(days_on):
    now = datetime(2026, 1, 3, tzinfo=ZoneInfo("Europe/Madrid"))
    now += timedelta(days=days_on, hours=days_on)
    machines = {kind: Machine(kind, clock=0) for kind in PROGRAMMES}
    stores = SimulatedStores()

    samples = live_through_history(machines, stores, now)

    kinds = [run.kind for run in past_runs(now)]
    assert all(kinds.count(kind) >= 5 for kind in PROGRAMMES)
    assert not any(machine.on for machine in machines.values())
    peak = max(readings[HOUSE_POWER] for _, readings in samples)
    assert 2000 < peak < HOME["contracted_power"]
    assert stores.car.plugged_in
    assert 50 < stores.car.level < 70
    probe = [readings["sensor.demo_tank_temperature"] for _, readings in samples]
    assert 30 < min(probe) < 60 < max(probe) < CUTS_OUT + 1
