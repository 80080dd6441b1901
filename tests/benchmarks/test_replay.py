"""The replay's judge, on made-up homes: it can be passed, and not by doing nothing."""

import copy
from datetime import datetime

import pytest

from benchmarks.__main__ import main
from benchmarks.replay.car_score import score_car
from benchmarks.replay.cases import CASES
from benchmarks.replay.devices import (
    Panels,
    RecordedLoad,
    SimulatedCar,
    SimulatedTank,
    Stay,
)
from benchmarks.replay.home import SimulatedHome
from benchmarks.replay.physics.car import CarBuild
from benchmarks.replay.physics.tank import TankBuild
from benchmarks.replay.running import Replayed, replay
from benchmarks.replay.series import DAY, HOUR, ZONE, Steps, moment
from benchmarks.replay.supply_scores import score_fuses, score_sun
from benchmarks.replay.tank_score import score_tank
from benchmarks.replay.wiring import known_prices
from tests.shared import shared_path

NOON = moment("2026-02-02 12:00")


def daily(*changes):
    """Return values that change at the same (hour, value) on each day."""
    pairs = [
        (int(NOON + day * DAY + (hour - 12) * HOUR), value)
        for day in range(-9, 5)
        for hour, value in changes
    ]
    return Steps(*map(list, zip(*pairs, strict=True)))


def home_of(*devices, hours=24, days_before=0, **fields):
    return SimulatedHome(
        devices=list(devices),
        prices=daily((2, 0.1), (6, 0.3)),
        begins=NOON - days_before * DAY,
        installed=NOON,
        ends=NOON + hours * HOUR,
        **fields,
    )


def tank():
    showers = daily((7, 6), (7.2, 0), (20, 3), (20.2, 0))
    return SimulatedTank("tank", TankBuild(200, 2000), showers, 0.5)


def car(leaves=19.5):
    """Return a car that comes at 18:00, and leaves that many hours after noon."""
    noons = range(NOON - 7 * DAY, NOON + 1, DAY)
    stays = [Stay(each + 6 * HOUR, int(each + leaves * HOUR), 10) for each in noons]
    return SimulatedCar("car", CarBuild(50, 16), stays)


def switched(home, is_on):
    """Return a home after a timer has run its first device, by the local hour."""
    run, was_on = copy.deepcopy(home), True
    for now in run.live(run.ends):
        local = datetime.fromtimestamp(now, ZONE)
        on = is_on(local.hour + local.minute / 60 + local.second / 3600)
        if run.installed <= now < run.ends and on != was_on:
            run.devices[0].obey("switch.any", was_on := on, now)
    return run


def test_a_tank_passes_on_a_good_timer_but_not_always_on_or_off():
    home = home_of(tank(), hours=66, days_before=1)
    night, on, off = (
        score_tank(home, switched(home, rule), 0)
        for rule in (lambda hour: 2 <= hour < 6, lambda _: True, lambda _: False)
    )
    assert night.is_met
    assert night.saved <= night.possible
    assert night.most_commands == 3
    assert (on.saved, on.is_met) == (pytest.approx(0), False)
    assert off.cold > 0.1
    # It spends nothing, and is credited only with the standing loss that it avoids.
    assert off.saved < 0.2 * off.baseline_cost
    assert not off.is_met


def test_a_car_passes_on_a_good_timer_but_not_at_once_or_never():
    home = home_of(car())
    night, on, off = (
        score_car(home, switched(home, rule), 0)
        for rule in (lambda hour: 2 <= hour < 6, lambda _: True, lambda _: False)
    )
    assert night.is_met
    assert night.saved == pytest.approx(night.possible) == pytest.approx(2, abs=0.05)
    assert (on.saved, on.missing_kwh, on.is_met) == (0, 0, False)
    assert (off.saved, off.missing_kwh, off.is_met) == (0, off.kwh, False)


def test_a_fixed_deadline_misses_an_early_departure():
    home = home_of(car(leaves=15))
    score = score_car(home, home.left_alone(), 0)
    assert score.fixed_missing_kwh == pytest.approx(score.kwh - 3.6, abs=0.05)
    assert score.fixed_saved == pytest.approx(score.possible)


def test_only_surplus_between_the_least_and_most_power_counts():
    sun = daily((13, 1000), (14, 9000), (15, 0))
    hungry = SimulatedCar("car", CarBuild(99, 16), [Stay(NOON, NOON + DAY, 50)])
    home = home_of(hungry, Panels("roof", sun), hours=4)
    timed = score_sun(switched(home, lambda hour: 14 <= hour < 15))
    assert timed.possible == pytest.approx(3.6, abs=0.01)
    assert (timed.starts, timed.is_met) == (1, True)
    assert not score_sun(home.left_alone()).is_met
    assert not score_sun(switched(home, lambda _: False)).is_met


@pytest.mark.parametrize(("phase", "readings"), [(0, [18]), (1, [])])
def test_an_overload_counts_where_a_load_of_ours_draws(phase, readings):
    kettle = RecordedLoad("kettle", daily((18.5, 5000), (18.55, 0)), (phase,))
    home = home_of(car(), kettle, hours=7, step_seconds=5, meter_seconds=10)
    score = score_fuses(home, home.left_alone(), 20)
    assert (score.overloads, score.is_met) == (readings, not readings)


@pytest.mark.parametrize(
    ("time", "hours"),
    [("2026-02-02 20:14", 24), ("2026-02-02 20:15", 48), ("2026-03-28 21:00", 47)],
)
def test_the_next_days_prices_come_in_the_evening(time, hours):
    assert len(known_prices(Steps.flat(0.1), moment(time))) == hours


@pytest.mark.parametrize(
    "name", ["tank/china-high", "car/Bl2-3-level", "sun/melpitz", "fuses/now"]
)
def test_doing_nothing_misses_the_targets_on_real_data(name):
    case = CASES[name]
    home = case.build(shared_path("data"), 1)
    nothing = Replayed(home.left_alone(), {"tank": 0, "car": 0}, [])
    assert not case.score(home, nothing).is_met


def test_the_integration_moves_a_charge_to_the_night():
    home = home_of(car(), days_before=7)
    run = replay(home)
    assert run.errors == []
    score = score_car(home, run.home, run.claimed["car"])
    assert score.is_met
    assert score.claimed > 0


@pytest.mark.parametrize(
    ("arguments", "complaint"),
    [
        (["boat"], "No case starts with boat"),
        (["--days", "0"], "must be 1 or more"),
        (["--shared", "nowhere"], "is missing"),
    ],
)
def test_bad_arguments_are_named(capsys, arguments, complaint):
    with pytest.raises(SystemExit):
        main(["replay", *arguments])
    assert complaint in capsys.readouterr().err
