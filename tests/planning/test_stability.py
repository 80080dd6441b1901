"""Runs stay where they were unless a move is worth it."""

from datetime import UTC, datetime, timedelta

import pytest

from custom_components.appliance_planner.planning.document import read_problem
from custom_components.appliance_planner.planning.stability import (
    Previous,
    solve_stably,
)

START = datetime(2027, 1, 11, tzinfo=UTC)
HOUR = timedelta(hours=1)


def start_hour(prices, was, *, others=(), now=None, **fields):
    appliance = {"name": "a", "power": 2000, "duration": "1:00", **fields}
    home = {"contracted_power": 3000, "appliances": [appliance, *others]}
    document = {"start": START, "slot_minutes": 60, "prices": prices, "homes": [home]}
    problem, options = read_problem(document | ({"now": now} if now else {}))
    previous = Previous({"a": [(START + was * HOUR, START + (was + 1) * HOUR)]})
    plan = solve_stably(problem, options, previous)
    assert not plan.unplanned
    return next((run.start - START) / HOUR for run in plan.runs if run.appliance == "a")


@pytest.mark.parametrize("interruptible", [False, True])
@pytest.mark.parametrize(("rival", "hour"), [(0.2, 2), (0.198, 2), (0.18, 1)])
def test_run_moves_only_for_a_gain_worth_having(rival, hour, interruptible):
    assert start_hour([0.3, rival, 0.2], was=2, interruptible=interruptible) == hour


def test_run_in_its_last_minutes_does_not_move_for_any_price():
    assert start_hour([9, 9, 0], was=1, now=START + timedelta(minutes=55)) == 1


def test_run_in_its_last_minutes_gives_way_if_another_would_be_left_out():
    urgent = {
        "name": "b",
        "power": 2000,
        "duration": "1:00",
        "finish_by": START + 2 * HOUR,
    }
    now = START + timedelta(minutes=55)
    assert start_hour([1, 1, 1], was=1, others=[urgent], now=now) == 2
