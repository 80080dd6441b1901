"""Limits on some of a home's loads, against brute force and for every solver."""

import os
import random
from dataclasses import replace

import numpy as np
import pytest

from custom_components.appliance_planner.planning.circuits import can_bind
from custom_components.appliance_planner.planning.document import (
    read_problem,
    write_problem,
)
from custom_components.appliance_planner.planning.errors import (
    InvalidPlanError,
    InvalidProblemError,
)
from custom_components.appliance_planner.planning.plan import Obstacle, Placement
from custom_components.appliance_planner.planning.scorer import score
from custom_components.appliance_planner.planning.solve import solve
from custom_components.appliance_planner.planning.tradeoffs import find_front

from .problems import START, document, hours_of, load, plan_for, random_document
from .store_brute_force import best_on_grid
from .store_problems import store, store_document
from .test_exact_stores import outcome

SEEDS = int(os.environ.get("PLANNING_SEEDS", "150"))
SHORT_EVOLUTION = {"population": 8, "generations": 3}


def circuit(limit, **shares):
    members = [{"name": name, "share": share} for name, share in shares.items()]
    return {"limit": limit, "loads": members}


def wired_document(seed):
    """Return a small problem with circuits; one in three has no stores."""
    rng = random.Random(f"circuits {seed}")
    data = store_document(seed) if seed % 3 else random_document(seed)
    for home in data["homes"]:
        names = [e["name"] for e in (*home["appliances"], *home.get("stores", ()))]
        limits = [0, 500, 1000, 2000, 2500, 3000]
        home["circuits"] = [
            circuit(
                rng.choice([2000, 2500, rng.choices(limits, k=len(data["prices"]))]),
                **{name: rng.choice([0, 1 / 3, 1, 1]) for name in names},
            )
            for _ in range(rng.randint(1, 2))
        ]
    return data


def overload(problem, plan):
    """Return the most W by which a plan is over a circuit, by its own arithmetic."""
    worst, slot = 0, problem.slot_minutes
    for home in problem.homes:
        held = {}
        for job in home.appliances:
            held[job.name] = watts = np.zeros(problem.slot_count)
            for run in plan.runs:
                if (run.home, run.appliance) == (home.name, job.name):
                    begins, ends = map(problem.minute_of, (run.start, run.end))
                    for minute in range(round(begins), round(ends)):
                        step = (minute - round(begins)) // job.profile.step_minutes
                        peak = job.profile.peak[0 if job.interruptible else int(step)]
                        watts[minute // slot] = max(watts[minute // slot], peak)
        planned = (each for each in plan.stores if each.home == home.name)
        for given, found in zip(home.stores, planned, strict=True):
            power = np.array(found.power)
            held[given.name] = (power > 0) * np.maximum(power, given.min_power)
        for each in home.circuits:
            taken = sum(share * held[name] for name, share in each.shares.items())
            worst = max(worst, (taken - each.limit).max())
    return worst


def test_no_plan_on_a_grid_beats_the_exact_one():
    decided = 0
    for seed in range(SEEDS):
        data = wired_document(seed)
        problem, options = read_problem(data)
        plan = solve(problem, options)
        # The brute force needs a store, and one without power changes nothing.
        data["homes"][0].setdefault("stores", [store(charge_power=0)])
        grid = best_on_grid(read_problem(data)[0])
        leads = np.subtract(outcome(problem, plan), grid) * (1, -1, 1)
        assert next((lead for lead in leads if abs(lead) > 1e-5), 0) >= 0, seed
        assert overload(problem, plan) < 1e-3, seed
        assert plan.bound == pytest.approx(plan.objective, abs=1e-5), seed
        unwired = tuple(replace(home, circuits=()) for home in problem.homes)
        free = solve(replace(problem, homes=unwired), options)
        decided += overload(problem, free) > 1
        if not any(can_bind(h, c) for h in problem.homes for c in h.circuits):
            assert overload(problem, free) < 1e-3, seed
    assert decided > SEEDS / 5


@pytest.mark.parametrize("solver", ["greedy", "evolutionary", "usual"])
def test_no_solver_passes_an_overload_off_as_safe(solver):
    flagged = 0
    for seed in range(SEEDS):
        data = wired_document(seed) | {"solver": solver, "evolution": SHORT_EVOLUTION}
        problem, options = read_problem(data)
        plan = solve(problem, options)
        assert plan.over_limit or overload(problem, plan) < 1e-3, seed
        flagged += plan.over_limit
    assert bool(flagged) == (solver == "usual")


@pytest.mark.parametrize("solver", ["exact", "evolutionary"])
def test_trade_offs_keep_the_circuits(solver):
    for seed in range(20):
        data = wired_document(seed) | {"solver": solver, "evolution": SHORT_EVOLUTION}
        problem, options = read_problem(data)
        for plan in find_front(problem, options, 3):
            assert overload(problem, plan) < 1e-3, seed


def test_two_loads_on_one_circuit_take_turns_and_a_third_does_not():
    home = {"circuits": [circuit(1500, a=1, b=1)]}
    plan = plan_for([0.1, 0.2], load("a"), load("b", 900), load("c"), home=home)
    assert [hours_of(plan, name) for name in "abc"] == [[(0, 1)], [(1, 2)], [(0, 1)]]


def test_a_run_that_its_circuit_cannot_carry_says_so():
    plan = plan_for([0.1], load("a"), home={"circuits": [circuit(900, a=1)]})
    assert [each.reason for each in plan.unplanned] == [Obstacle.NO_ROOM]


def test_the_scorer_refuses_an_overloaded_circuit():
    home = {"circuits": [circuit(300, a=1 / 3) | {"name": "l2"}]}
    problem, _ = read_problem(document([0.1], load("a"), home=home))
    with pytest.raises(InvalidPlanError, match="slot 0 is over the limit of l2"):
        score(problem, [Placement("home", "a", START, 60)])


def test_what_is_written_gives_the_same_plan():
    for seed in range(20):
        problem, options = read_problem(wired_document(seed))
        again = read_problem(write_problem(problem, options))
        assert solve(*again) == solve(problem, options), seed


@pytest.mark.parametrize(
    ("circuits", "key"),
    [
        ([circuit(1, b=1)], "problem_unknown_load"),
        ([circuit(1, a=2)], "problem_not_a_number"),
        ([circuit(-1, a=1)], "problem_not_a_number"),
        ([{"limit": 1, "loads": [{"name": "a"}] * 2}], "problem_duplicate_name"),
        ([{"loads": []}], "problem_missing_field"),
        ([circuit(1, a=1)] * 13, "problem_too_large"),
    ],
)
def test_bad_circuits_are_refused(circuits, key):
    with pytest.raises(InvalidProblemError) as refusal:
        read_problem(document([0.1], load("a"), home={"circuits": circuits}))
    assert refusal.value.key == key
