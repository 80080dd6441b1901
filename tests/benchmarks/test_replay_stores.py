"""The judge of batteries, rooms and whole homes can be passed, but not by a trick."""

import copy
from dataclasses import replace

import pytest

from benchmarks.replay.battery_device import SimulatedBattery
from benchmarks.replay.battery_score import score_battery
from benchmarks.replay.cases import CASES
from benchmarks.replay.devices import Panels, RecordedLoad
from benchmarks.replay.physics.battery import BatteryBuild
from benchmarks.replay.physics.house import HouseBuild
from benchmarks.replay.room_device import RecordedWeather, SimulatedRoom
from benchmarks.replay.room_score import score_room
from benchmarks.replay.running import Replayed
from benchmarks.replay.series import DAY, HOUR, Steps
from tests.benchmarks.test_replay import NOON, daily, home_of
from tests.shared import shared_path


def battery_home():
    battery = SimulatedBattery("battery", BatteryBuild(5, 2500, 2500))
    house = RecordedLoad("house", Steps.flat(600))
    return home_of(house, battery, days_before=1, meter_seconds=60)


def room_home():
    weather = RecordedWeather(Steps.flat(4), Steps.flat(0))
    room = SimulatedRoom("room", HouseBuild(100, 5, 15, 2000, 3000), weather)
    return home_of(room, days_before=2)


def commanded(home, commands):
    """Return a home after its last device was given commands, by hours after noon."""
    run = copy.deepcopy(home)
    for now in run.live(run.ends):
        match commands.get((now - NOON) / HOUR):
            case str(mode):
                run.devices[-1].perform(mode, {"power": 1400}, now)
            case float(degrees):
                run.devices[-1].obey("climate.any", degrees, now)
    return run


def test_a_battery_nears_hindsight_by_charging_at_night_and_loses_by_day():
    home = battery_home()
    night, day, nothing = (
        score_battery(home, commanded(home, commands), 0)
        for commands in ({14: "charge", 18: "normal"}, {20: "charge"}, {})
    )
    # About 4.5 kWh are bought at 0.10 in place of 0.30, less the losses.
    assert 0.65 < night.possible < 0.9
    assert 0.97 * night.possible < night.saved <= night.possible
    assert night.timer_saved == pytest.approx(night.possible, abs=0.001)
    assert replace(night, timer_saved=0).is_met
    assert not replace(night, timer_saved=night.possible).is_met
    assert not replace(night, timer_saved=0, writes=13).is_met
    assert -0.5 < day.saved < 0
    assert (nothing.saved, nothing.is_met) == (0, False)


def test_a_room_saves_by_timing_but_not_by_being_cold():
    home = room_home()
    timed, cold, drained, nothing = (
        score_room(home, commanded(home, commands), 0)
        for commands in ({0: 20.5, 14: 22.0, 18: 20.5}, {0: 18.0}, {20: 10.0}, {})
    )
    assert replace(timed, timer_saved=0).is_met
    assert timed.timer_saved > 0.2 * timed.baseline_cost
    assert cold.planned.out_of_band > 0.4
    assert not replace(cold, timer_saved=0).is_met
    # It buys nothing for the last sixth of the day, and leaves the floor colder.
    assert drained.planned.saved < 0.04 * drained.baseline_cost
    assert (nothing.planned.saved, nothing.is_met) == (0, False)


def test_the_solar_forecast_is_wrong_by_day_and_by_hour():
    roof = Panels("roof", daily((8, 2000), (18, 0)))
    morning, afternoon, tomorrow = (
        roof.forecast_wh(NOON + later)
        for later in (-2 * HOUR, 3 * HOUR, DAY + 3 * HOUR)
    )
    assert 1000 < afternoon < 0.9 * morning < 4000
    assert afternoon != pytest.approx(tomorrow, rel=0.02)
    assert roof.forecast_wh(NOON + 12 * HOUR) == 0


@pytest.mark.parametrize("name", ["battery/france-panels", "room/floor"])
def test_doing_nothing_misses_the_targets_on_real_data(name):
    case = CASES[name]
    home = case.build(shared_path("data"), 1)
    nothing = Replayed(home.left_alone(), {"battery": 0, "room": 0}, [])
    assert not case.score(home, nothing).is_met


def test_a_whole_home_left_alone_is_over_its_limit_and_saves_nothing():
    case = CASES["home/together"]
    home = case.build(shared_path("data"), 1)
    score = case.score(home, Replayed(home.left_alone(), {}, []))
    assert score.bill == score.baseline_bill
    assert score.over[0] > 10
    assert (score.charged, score.washes) == (1, 1)
