"""What is learned of made-up houses, whose true figures are known."""

import json
from dataclasses import fields, replace

import numpy as np
import pytest

from custom_components.appliance_planner.learning.thermal.knowledge import (
    RoomKnowledge,
    absorb_minutes,
)
from custom_components.appliance_planner.learning.thermal.log import RoomSeries
from custom_components.appliance_planner.learning.thermal.model import (
    DEFAULT_HOURS,
    HeatSource,
    default_model,
)
from custom_components.appliance_planner.storage.codec import decode, encode
from tests.learning.houses import FAULTS, START, House, another_devices_power

DAY = 1440
pytestmark = pytest.mark.filterwarnings("error::RuntimeWarning")


def learn(house, minutes, known=None, day=0):
    known = known or RoomKnowledge()
    return absorb_minutes(known, house.power, START + day * DAY, minutes)


def model_of(house, minutes):
    return learn(house, minutes).model(house.power, cools=house.cools)


@pytest.mark.parametrize("cools", [False, True])
@pytest.mark.parametrize("seed", range(4))
def test_a_moving_set_point_shows_loss_and_mass(seed, cools):
    house = House.random(seed, cools=cools)
    model = model_of(house, house.live(10, "planned"))
    assert model.is_trusted
    assert model.mass == pytest.approx(house.mass, rel=0.25)
    assert model.loss == pytest.approx(house.loss / house.cop, rel=0.35)


@pytest.mark.parametrize("cools", [False, True])
@pytest.mark.parametrize("seed", range(4))
def test_a_steady_set_point_shows_the_power_needed_and_no_mass(seed, cools):
    house = House.random(seed, cools=cools)
    minutes = house.live(10, "steady")
    model = model_of(house, minutes)
    assert model.loss_is_measured
    assert not model.is_trusted
    assert model.hours == pytest.approx(DEFAULT_HOURS)
    needed = model.holding_power(minutes.outdoor, minutes.indoor.mean()).mean()
    assert needed == pytest.approx((minutes.heating + minutes.cooling).mean(), rel=0.1)


@pytest.mark.parametrize("fault", FAULTS)
def test_no_fault_gives_a_wrong_trusted_mass(fault):
    trusted = []
    for seed in range(50, 54):
        house = House.random(seed)
        for habit in ("steady", "planned"):
            minutes = house.live(12, habit, windows=3)
            fault(np.random.default_rng(seed), minutes)
            if (model := model_of(house, minutes)).is_trusted:
                trusted.append(model.mass / house.mass)
    assert all(0.6 < each < 1.4 for each in trusted), trusted
    assert bool(trusted) == (fault is not another_devices_power)


@pytest.mark.parametrize("seed", range(3))
def test_a_heated_floor_is_not_taken_for_more_than_it_is(seed):
    house = replace(House.random(seed), heats_floor=True)
    model = model_of(house, house.live(12, "planned"))
    assert model.is_trusted
    assert 0.3 * house.mass < model.mass < house.mass


@pytest.mark.parametrize(
    ("pump", "source"), [(True, HeatSource.HEAT_PUMP), (False, HeatSource.RESISTIVE)]
)
def test_changing_weather_tells_a_heat_pump_from_a_heater(pump, source):
    houses = [House.random(seed, pump=pump) for seed in range(4)]
    found = [model_of(h, h.live(28, "planned", weather=6)).source for h in houses]
    assert set(found) <= {source, HeatSource.UNKNOWN}
    assert found.count(source) >= 2


def test_level_weather_leaves_the_slope_mild():
    house = House.random(1, pump=True)
    model = model_of(house, house.live(10, "planned", weather=0))
    assert (model.source, model.slope) == (HeatSource.UNKNOWN, 0.015)


def test_each_season_has_its_own_model_which_outlasts_the_log():
    summer = House.random(2, cools=True)
    winter = replace(summer, cools=False)
    heated = learn(winter, winter.live(10, "planned"))
    both = learn(summer, summer.live(10, "planned"), heated, day=10)
    later = learn(summer, summer.live(5, "steady"), both, day=100)
    assert heated.cooling is None
    assert later.heating == both.heating
    for model in (both.heating, both.cooling, later.cooling):
        assert model.is_trusted
        assert model.mass == pytest.approx(summer.mass, rel=0.35)


def test_trust_ends_when_later_hours_contradict_it():
    house = House.random(3)
    known = learn(house, house.live(10, "planned"))
    minutes = house.live(10, "planned")
    another_devices_power(np.random.default_rng(0), minutes)
    assert known.heating.is_trusted
    assert not learn(house, minutes, known, day=40).heating.is_trusted


@pytest.mark.parametrize("value", [np.nan, 0.0, 21.0])
@pytest.mark.parametrize("name", ["indoor", "outdoor", "heating"])
def test_a_dead_sensor_leaves_no_trusted_model(name, value):
    house = House.random(0)
    minutes = house.live(6, "planned")
    getattr(minutes, name)[:] = value
    assert not model_of(house, minutes).is_trusted


def test_one_day_leaves_the_defaults():
    house = House.random(0)
    model = model_of(house, house.live(1, "planned"))
    assert model == default_model(house.power, cools=False)


def test_the_log_is_the_same_however_it_is_read_and_stays_small():
    house = House.random(0)
    minutes, log = house.live(35, "planned"), RoomKnowledge().log
    for end in range(3001, len(minutes) + 3001, 3001):
        begin = max(log.end * 30 - START - 360, 0)
        log = log.with_minutes(START + begin, minutes.part(slice(begin, end)))
    known = learn(house, minutes)
    assert log == known.log
    assert known.history_days == 28
    text = json.dumps(encode(known), separators=(",", ":"))
    assert len(text) < 30_000
    assert decode(RoomKnowledge, json.loads(text)) == known


def test_a_purged_recorder_takes_nothing_from_the_log():
    house = House.random(0)
    known = learn(house, house.live(3, "steady"))
    blank = {each.name: np.full(3 * DAY, np.nan) for each in fields(RoomSeries)}
    assert learn(house, RoomSeries(**blank), known) == known


@pytest.mark.parametrize("damage", ["log", "loss", "mass"])
def test_a_damaged_store_is_learned_anew(damage):
    house = House.random(0)
    minutes = house.live(6, "planned")
    known = learn(house, minutes)
    stored = encode(known)
    if damage == "log":
        stored["log"]["outdoor"][5] = "x"
    else:
        stored["heating"][damage] = 0
    opened = decode(RoomKnowledge, stored, [])
    assert opened.model(house.power, cools=False).hours > 0
    assert learn(house, minutes, opened, day=1).heating.is_trusted


@pytest.mark.parametrize("cools", [False, True])
def test_the_store_holds_its_level_on_the_holding_power(cools):
    model = default_model(2000, cools=cools)
    indoor, outdoor, empty = (25, 33.0, 27) if cools else (21, 0.0, 19)
    weather, level = np.array([outdoor]), model.level(indoor, empty)
    heat = model.holding_power(weather, indoor) * model.efficiency(weather)
    after = (
        level * (1 - model.loss_per_hour) + (heat - model.draw(weather, empty)) / 1e3
    )
    assert level > 0
    assert model.celsius(after, empty) == pytest.approx(indoor, abs=0.01)
