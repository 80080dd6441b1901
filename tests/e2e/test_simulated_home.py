from datetime import datetime, timedelta
from zoneinfo import ZoneInfo

import pytest

from demo.demo_home.battery import HomeBattery
from demo.demo_home.car import ChargingCar
from demo.demo_home.habits import live_through_history, past_runs
from demo.demo_home.heat_pump import WISHES, HeatedHouse
from demo.demo_home.installation import Installation
from demo.demo_home.model import HOUSE_POWER, PROGRAMMES, Machine
from demo.demo_home.prices import published_prices
from demo.demo_home.sky import panel_watts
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


@pytest.mark.parametrize(
    ("mode", "lacking", "given"),
    [
        ("normal", 800, 800),
        ("normal", 5000, 3000),
        ("normal", -900, -900),
        ("hold", 800, 0),
        ("hold", -900, -900),
        ("charge", 800, -2000),
        ("charge", -2500, -2500),
    ],
)
def test_the_battery_answers_the_home_by_its_mode(mode, lacking, given):
    battery = HomeBattery(mode, charge_watts=2000, level=50)
    assert battery.power(lacking) == given
    battery.run(60 * MINUTE, lacking)
    efficiency = 1 / 0.95 if given > 0 else 0.95
    assert battery.level == pytest.approx(50 - given * efficiency / 100)
    battery.run(6000 * MINUTE, lacking)
    assert battery.power(lacking) == 0


def test_a_house_that_was_warmed_coasts_on_its_floor():
    night = datetime(2026, 1, 3, tzinfo=ZoneInfo("Europe/Madrid")).timestamp()
    warmed, steady = HeatedHouse(set_point=22), HeatedHouse()
    for house in (warmed, steady):
        for minute in range(480):
            house.set_point = house.set_point if minute < 360 else 18
            house.run(MINUTE, night + minute * MINUTE)
        assert house.power(night + 480 * MINUTE) == 0
    assert 18.5 < steady.air < warmed.air - 0.3 < 21


@pytest.mark.parametrize(
    ("now", "hours"),
    [
        ("01-05T13:59", 24),
        ("01-05T14:00", 48),
        ("03-28T15:00", 47),
        ("10-25T01:00", 25),
    ],
)
def test_tomorrows_prices_appear_in_the_afternoon(now, hours):
    local = datetime.fromisoformat(f"2026-{now}")
    rows = published_prices(local.replace(tzinfo=ZoneInfo("Europe/Madrid")))
    assert len({row["start"] for row in rows}) == hours
    assert all(0.03 < row["price"] < 0.4 for row in rows)


def test_the_panels_follow_the_day_and_the_year():
    def daily_kwh(month):
        first = datetime(2026, month, 1, tzinfo=ZoneInfo("Europe/Madrid")).timestamp()
        watts = [panel_watts(first + hour * 3600) for hour in range(28 * 24)]
        assert not any(watts[2::24])
        return sum(watts) / 28_000

    assert 8 < daily_kwh(12) < 15 < 20 < daily_kwh(6) < 27


@pytest.mark.parametrize("days_on", range(0, 365, 31))
def test_history_of_any_season_has_habits_and_ends_with_all_off(days_on):
    now = datetime(2026, 1, 3, tzinfo=ZoneInfo("Europe/Madrid"))
    now += timedelta(days=days_on, hours=days_on)
    machines = {kind: Machine(kind, clock=0) for kind in PROGRAMMES}
    stores, installation = SimulatedStores(), Installation()

    samples = live_through_history(machines, stores, installation, now)

    kinds = [run.kind for run in past_runs(now)]
    assert all(kinds.count(kind) >= 5 for kind in PROGRAMMES)
    assert not any(machine.on for machine in machines.values())
    peak = max(readings[HOUSE_POWER] for _, readings in samples)
    assert 2000 < peak < HOME["contracted_power"]
    assert stores.car.plugged_in
    assert 50 < stores.car.level < 70
    probe = [readings["sensor.demo_tank_temperature"] for _, readings in samples]
    assert 30 < min(probe) < 60 < max(probe) < CUTS_OUT + 1
    house = installation.house
    assert house.set_point == WISHES[house.mode]
    assert 20.5 < house.air < 25.5
    levels = [readings["sensor.demo_battery_level"] for _, readings in samples]
    assert max(levels) - min(levels) > 40
