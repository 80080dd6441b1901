"""The sun and the base load are corrected by what happened."""

from dataclasses import replace
from datetime import UTC

import numpy as np
import pytest

from benchmarks.forecasts import load_errors, made_up_forecast, read_home, sun_errors
from custom_components.appliance_planner.learning.base_load import (
    BaseMemory,
    absorb_base,
    base_load,
)
from custom_components.appliance_planner.learning.sun import (
    SunMemory,
    absorb_sun,
    sun_model,
)
from custom_components.appliance_planner.learning.trace import Trace
from tests.shared import shared_path

DAY, NOON = 1440, 720
START = 20_000 * DAY
CLEAR = np.maximum(-np.cos(np.arange(DAY) / DAY * 2 * np.pi), 0) * 4000


def trace(watts, start=START):
    return Trace(start, watts, watts)


def memory_of(days, until=0):
    """Return what is known `until` minutes into the last of these shares of CLEAR."""
    memory, produced = SunMemory(), trace(np.concatenate([CLEAR * d for d in days]))
    last = START + (len(days) - 1) * DAY
    for now in (*range(START, last + 1, DAY), last + until):
        forecast = trace(np.tile(CLEAR, 2), now // DAY * DAY)
        memory = absorb_sun(memory, now, produced.between(START, now), forecast)
    return memory


def share_at(memory, minute):
    """Return what is expected at a minute from the last midnight, as a share."""
    minutes = np.array([memory.read_until // DAY * DAY + minute])
    clear = CLEAR[minutes % DAY]
    return (sun_model(memory).watts(minutes, clear) / clear).item()


def test_a_shaded_morning_is_learned_and_the_afternoon_left_alone():
    memory = memory_of([np.where(np.arange(DAY) < NOON, 0.5, 1)] * 15)
    shares = [share_at(memory, hour * 60) for hour in (9, 15)]
    assert shares == pytest.approx([0.5, 1], abs=0.05)


def test_a_dull_morning_counts_for_the_next_hours_and_not_for_tomorrow():
    memory = memory_of([1] * 14 + [0.3], until=11 * 60)
    soon, later, tomorrow = (share_at(memory, h * 60) for h in (11, 15, 35))
    assert soon < 0.45 < 0.7 < later < 0.9 < tomorrow


def test_a_forecast_that_rewrites_its_past_teaches_nothing():
    memory = memory_of([0.5] * 8)
    past = trace(np.tile(CLEAR / 2, 7))
    assert absorb_sun(memory, memory.read_until, past, past).issued == memory.issued


def test_snow_lowers_tomorrow_while_it_lies_and_leaves_no_trace():
    assert share_at(memory_of([1] * 10 + [0.01] * 5), NOON) < 0.35
    thawed = memory_of([1] * 10 + [0.01] * 5 + [1, 1])
    assert share_at(thawed, NOON) == pytest.approx(1, abs=0.01)


def test_a_lost_sensor_is_no_darkness():
    memory = memory_of([1] * 5 + [np.nan] * 10, until=NOON)
    assert share_at(memory, NOON) == pytest.approx(1, abs=0.01)


def test_curtailment_is_no_shade():
    memory = memory_of([np.minimum(500 / (CLEAR + 1), 1)] * 10, until=NOON)
    assert share_at(memory, NOON) < 0.2
    quarters = range(START, memory.read_until, 15)
    held = [minute for minute in quarters if CLEAR[minute % DAY] > 300]
    assert share_at(replace(memory, curtailed=held), NOON) > 0.95


@pytest.mark.parametrize("seed", range(20))
def test_any_history_gives_a_power_that_the_panels_could_have(seed):
    chance = np.random.default_rng(seed)
    days = chance.choice([0, 0.02, 0.5, 2, np.nan], chance.integers(1, 25))
    memory = memory_of(list(days), until=int(chance.integers(DAY)))
    minutes = memory.read_until + np.arange(2 * DAY)
    forecast = np.where(np.arange(2 * DAY) < DAY, CLEAR[minutes % DAY], np.nan)
    watts = sun_model(memory).watts(minutes, forecast)
    assert ((watts >= 0) & (watts <= 8000 * 1.1)).all()
    assert not watts[minutes % DAY < 300].any()


def test_the_mean_follows_a_new_level_and_the_peak_does_not():
    watts = np.repeat([400.0] * 22 + [900.0] * 6, DAY)
    base = base_load(absorb_base(BaseMemory(), trace(watts), []), UTC)
    minutes = START + 28 * DAY + np.arange(DAY)
    mean, high = base.during(minutes)
    assert mean.max() < 560
    assert 750 < base.expected(minutes[0], minutes).mean() < 950
    assert high == pytest.approx(900)


def test_days_that_alternate_are_not_followed():
    watts = np.repeat([300.0, 900.0] * 14, DAY)
    assert base_load(absorb_base(BaseMemory(), trace(watts), []), UTC).days_over == 0


def test_both_predict_later_hours_of_a_real_home_better():
    whole = read_home(shared_path("data/pv/emhass_fr.csv.gz"))
    sun, load = (each.between(each.start, each.start + 90 * DAY) for each in whole)
    before, after = sun_errors(sun, made_up_forecast(sun))["24 h"]
    assert after < 0.8 * before
    before, after = load_errors(load)["3 h"]
    assert after < before
