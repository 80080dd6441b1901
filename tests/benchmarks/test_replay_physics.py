"""The replay's hardware keeps energy, and has the faults that make it hard."""

from random import Random

import numpy as np
import pytest

from benchmarks.replay.physics.battery import STANDBY_WATTS, BatteryBuild, Inverter
from benchmarks.replay.physics.car import CarBuild, Charger
from benchmarks.replay.physics.house import House, HouseBuild
from benchmarks.replay.physics.sensors import Dropouts, Probe
from benchmarks.replay.physics.tank import ROOM, TankBuild, Water

BUILD = TankBuild(150, 2000)


@pytest.mark.parametrize("seed", range(3))
def test_a_tank_keeps_its_energy_and_its_order(seed):
    random, water = Random(seed), Water.hot(BUILD)
    balance = water.stored_kwh[0]
    for minute in range(1500):
        litres = random.uniform(0, 20) if random.random() < 0.02 else 0
        watts = water.step(60, minute // 200 % 2 == 0, litres)[0]
        balance += (watts - BUILD.loss * (water.degrees.mean() - ROOM)) / 60_000
        assert np.diff(water.degrees[0]).min() > -0.1
    assert water.stored_kwh + water.tapped_kwh == pytest.approx([balance], abs=0.001)


def test_a_draw_cools_the_bottom_and_only_later_the_tap():
    water = Water.hot(BUILD)
    for _ in range(10):
        water.step(60, False, 10)
    assert water.degrees[0, 4] < 25
    assert water.degrees[0, -1] > 60
    assert water.cold_litres == 0
    assert water.tapped_kwh == pytest.approx([100 * 33 * 4186 / 3.6e6])
    for _ in range(20):
        water.step(60, False, 10)
    assert 60 < water.cold_litres[0] < 120


def test_a_thermostat_rests_between_its_limits():
    water = Water.hot(BUILD)
    heating = np.array([water.step(60, True, 0)[0] > 0 for _ in range(2880)])
    assert 2 <= np.diff(heating).sum() <= 24
    assert 60 < water.degrees.max() < 65.5


def test_a_car_loses_energy_tapers_and_stops_at_its_limit():
    build, level, powers = CarBuild(50, 16), 60.0, []
    for _ in range(300):
        level, watts = build.charge(level, 32, 60)
        powers.append(watts)
    drawn = [watts for watts in powers if watts]
    assert level == 80
    assert len(drawn) < 300
    assert drawn[-2] < drawn[0] / 2 < 16 * 230 / 2
    assert 0.85 < 10 / (sum(powers) / 60_000) < 0.9
    assert build.charge(60, 5, 60) == (60, 0)


def test_a_charger_follows_late_and_a_stop_overtakes_a_start():
    charger = Charger(16)
    charger.announce(0)
    assert (charger.offered(19), charger.offered(20)) == (0, 16)
    charger.enabled = False
    charger.announce(30)
    assert (charger.offered(33), charger.offered(34)) == (16, 0)
    for now, charger.enabled in ((40, True), (41, False)):
        charger.announce(now)
    assert charger.offered(100) == 0


def test_a_probe_lags_and_rounds():
    probe = Probe(60)
    probe.follow(20, 240)
    assert probe.reading == 34.5


def test_dropouts_do_not_depend_on_when_they_are_asked_for():
    often, seldom = Dropouts("a", 0), Dropouts("a", 0)
    out = [now for now in range(0, 40 * 86400, 60) if often.covers(now)]
    assert 20 < len(out) < 400
    assert seldom.covers(out[-1])


def round_trip(watts):
    build, level, flows = BatteryBuild(5, 3000, 3000), 5.0, []
    for asked in (watts, -watts):
        for _ in range(600):
            level, flow = build.flow(level, asked, 600)
            flows.append(flow)
    assert level == 5
    return -sum(flows[600:]) / sum(flows[:600])


def test_a_battery_loses_most_at_a_trickle_and_at_full_power():
    assert 0.7 < round_trip(150) < round_trip(3000) < round_trip(1300) < 0.92


def test_an_inverter_takes_a_mode_late_keeps_it_and_tapers():
    inverter = Inverter(BatteryBuild(5, 3000, 3000), _house=500)
    inverter.command("charge", 9000, 0)
    assert inverter.step(5, 5, 500) == pytest.approx(-500)
    powers = [inverter.step(60 * n, 60, 500) - STANDBY_WATTS for n in range(1, 3000)]
    drawn = [watts for watts in powers if watts]
    assert drawn[0] == pytest.approx(3000)
    assert drawn[-2] < 1000
    assert (inverter.level, inverter.mode, powers[-1]) == (100, "charge", 0)


@pytest.mark.parametrize(("house", "watts"), [(800, STANDBY_WATTS), (-800, 800)])
def test_a_held_battery_takes_only_surplus(house, watts):
    inverter = Inverter(BatteryBuild(5, 3000, 3000), mode="hold", _house=house)
    assert inverter.step(60, 60, house) == pytest.approx(watts)


@pytest.mark.parametrize(("hysteresis", "into_floor"), [(None, 0), (0.3, 0.9)])
def test_a_house_keeps_its_set_point_and_its_energy(hysteresis, into_floor):
    build = HouseBuild(150, 3, 10, 900, 2000, into_floor, hysteresis)
    house, airs, heat = House.at(build, 18), [], 0
    before = house.stored_kwh
    for _ in range(5000):
        airs.append(house.air)
        heat += (house.step(60, 21, 2, 50, 300) - 15) * build.cop(2) + 150 + 300
    lost = 150 * (np.array(airs) - 2).sum()
    assert house.stored_kwh - before == pytest.approx((heat - lost) / 60_000, abs=0.6)
    assert np.mean(airs[2000:]) == pytest.approx(21, abs=0.25)
    assert build.cop(-10) < 0.7 * build.cop(7)
