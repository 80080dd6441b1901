from datetime import datetime, timedelta
from zoneinfo import ZoneInfo

import pytest

from demo.demo_home.habits import live_through_history, past_runs
from demo.demo_home.model import HOUSE_POWER, PROGRAMMES, Machine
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


@pytest.mark.parametrize("days_on", range(0, 365, 31))
def test_history_of_any_season_has_habits_and_ends_with_all_off(days_on):
    now = datetime(2026, 1, 3, tzinfo=ZoneInfo("Europe/Madrid"))
    now += timedelta(days=days_on, hours=days_on)
    machines = {kind: Machine(kind, clock=0) for kind in PROGRAMMES}

    samples = live_through_history(machines, now)

    kinds = [run.kind for run in past_runs(now)]
    assert all(kinds.count(kind) >= 5 for kind in PROGRAMMES)
    assert not any(machine.on for machine in machines.values())
    peak = max(readings[HOUSE_POWER] for _, readings in samples)
    assert 2000 < peak < HOME["contracted_power"]
