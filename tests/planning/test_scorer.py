"""The scorer refuses every plan that breaks a rule."""

import pytest

from custom_components.appliance_planner.planning.document import read_problem
from custom_components.appliance_planner.planning.errors import InvalidPlanError
from custom_components.appliance_planner.planning.plan import Placement, Status
from custom_components.appliance_planner.planning.scorer import score

from .problems import at, document, load

PROBLEM, _ = read_problem(
    document(
        [1, 2, 3, 4],
        load("washer", 2000, earliest_start=at(1)),
        load("dryer", after="washer"),
        load("oven", 2000, runs=2, blocked=[False, False, True, False]),
        load("pump", 500, 1.5, interruptible=True),
        shared_power_limit=[2200, 9000, 9000, 9000],
    )
)


def placed(name, hour, minutes=60):
    return Placement("home", name, at(hour), minutes)


@pytest.mark.parametrize(
    ("placements", "fault"),
    [
        ([placed("kettle", 0)], "not in the problem"),
        ([placed("oven", -1)], "outside the horizon"),
        ([placed("washer", 0)], "outside its window"),
        ([placed("pump", 3, 90)], "outside its window"),
        ([placed("washer", 1.5)], "inside a slot"),
        ([placed("washer", 1, 30)], "wrong length"),
        ([placed("oven", 2)], "blocked"),
        ([placed("washer", 1), placed("washer", 2)], "more than was asked"),
        ([placed("oven", 1), placed("oven", 1)], "overlaps itself"),
        ([placed("pump", 0, 30), placed("pump", 2)], "not its last"),
        ([placed("dryer", 3)], "before washer"),
        ([placed("dryer", 1), placed("washer", 1)], "before washer"),
        ([placed("washer", 1), placed("oven", 1)], "contracted power"),
        ([placed("pump", 0), placed("oven", 0)], "shared power limit"),
    ],
)
def test_a_broken_rule_is_named(placements, fault):
    with pytest.raises(InvalidPlanError, match=fault):
        score(PROBLEM, placements)


def test_unchecked_placements_are_valued_all_the_same():
    plan = score(PROBLEM, [placed("washer", 0.5), placed("oven", 0)], check=False)
    assert [run.cost for run in plan.runs] == pytest.approx([2, 3])


@pytest.mark.parametrize(
    ("bound", "status"),
    [
        (None, Status.FEASIBLE),
        (-1.99, Status.OPTIMAL),
        (-1.9, Status.FEASIBLE),
        (-2.1, Status.FEASIBLE),
    ],
)
def test_a_plan_is_optimal_only_within_the_gap_of_a_true_bound(bound, status):
    problem, _ = read_problem(document([1, 2], load("a")))
    assert score(problem, [placed("a", 1)], bound=bound, gap=0.01).status is status
