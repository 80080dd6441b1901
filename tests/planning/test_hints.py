"""The last plan is a start, and no more than that."""

import random
from dataclasses import replace

import pytest

from custom_components.appliance_planner.planning.budget import Budget
from custom_components.appliance_planner.planning.document import read_problem
from custom_components.appliance_planner.planning.hinting import hinted_home, with_hints
from custom_components.appliance_planner.planning.scorer import score
from custom_components.appliance_planner.planning.serving import shortfalls
from custom_components.appliance_planner.planning.solve import solve
from custom_components.appliance_planner.planning.solvers.exact.hints import hinted
from custom_components.appliance_planner.planning.solvers.paper.batches import (
    model_of,
    placements_of,
)
from tests.planning.problems import crowded_document, random_document


def start_of(problem):
    budget = Budget.start(60)
    schedule = hinted(model_of(problem, problem.homes, budget), budget)
    return schedule and score(problem, placements_of(schedule))


def test_without_a_last_plan_there_is_no_start():
    assert start_of(read_problem(crowded_document(0))[0]) is None


@pytest.mark.parametrize("seed", range(40))
def test_best_plan_is_found_again_from_its_hints(seed):
    problem, options = read_problem(random_document(seed))
    best = solve(problem, options)
    again = start_of(with_hints(problem, best)) or score(problem, [])
    assert shortfalls(problem, again) == shortfalls(problem, best)
    assert again.objective >= best.objective - 1e-9


@pytest.mark.parametrize("seed", range(60))
def test_any_hint_gives_a_valid_start_and_as_good_a_plan(seed):
    problem, options = read_problem(random_document(seed) | {"gap": 0})
    rng, horizon = random.Random(seed), problem.slot_count * problem.slot_minutes

    def span():
        ends = sorted(rng.uniform(-30, horizon + 30) for _ in range(2))
        return tuple(map(problem.time_at, ends))

    homes = tuple(
        hinted_home(home, {each.name: [span(), span()] for each in home.appliances})
        for home in problem.homes
    )
    misled = replace(problem, homes=homes)
    start_of(misled)  # The scorer raises on one that breaks a rule.
    cold, warm = solve(problem, options), solve(misled, options)
    assert warm.objective == pytest.approx(cold.objective, abs=1e-6)
