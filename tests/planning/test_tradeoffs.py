"""The cost/comfort front, against trying everything."""

import random
from dataclasses import replace
from itertools import pairwise

import pytest

from custom_components.appliance_planner.planning.document import read_problem
from custom_components.appliance_planner.planning.problem import Weights
from custom_components.appliance_planner.planning.tradeoffs import find_front

from .brute_force import outcomes
from .problems import capacity_document, crowded_document, random_document


def crowded_with_preferences(seed):
    document, rng = crowded_document(seed, appliances=3, slots=9), random.Random(seed)
    for appliance in document["homes"][0]["appliances"]:
        appliance["preference"] = [round(rng.random(), 2) for _ in range(9)]
    return document


def crowded_with_capacity(seed):
    document = crowded_with_preferences(seed)
    capacity = {"price": 0.1, "window_minutes": (15, 60)[seed % 2], "reached": 2000}
    document["homes"][0]["capacity"] = capacity
    return document


@pytest.mark.parametrize(
    "make",
    [
        random_document,
        crowded_with_preferences,
        capacity_document,
        crowded_with_capacity,
    ],
)
@pytest.mark.parametrize("seed", range(40))
def test_every_plan_is_on_the_true_front_and_both_ends_are_reached(make, seed):
    problem, options = read_problem(make(seed))
    front = find_front(problem, replace(options, gap=0))
    everything = list(outcomes(replace(problem, weights=Weights(comfort=0, cost=1))))
    most = max(served for served, _, _ in everything)
    points = [
        (comfort, -value) for served, comfort, value in everything if served == most
    ]
    money = [plan.cost + plan.penalty for plan in front]
    for plan, paid in zip(front, money, strict=True):
        rivals = [cost for comfort, cost in points if comfort >= plan.comfort - 1e-9]
        assert paid == pytest.approx(min(rivals), abs=1e-3)
    assert money[0] == pytest.approx(min(cost for _, cost in points), abs=1e-3)
    assert front[-1].comfort == pytest.approx(max(points)[0], abs=1e-3)
    assert all(a < b for a, b in pairwise(money))
    assert all(a.comfort < b.comfort for a, b in pairwise(front))
