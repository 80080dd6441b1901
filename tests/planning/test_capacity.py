"""The charge for a new peak of the month."""

from datetime import UTC

import pytest

from custom_components.appliance_planner.planning.document import (
    read_problem,
    write_plan,
    write_problem,
)
from custom_components.appliance_planner.planning.errors import InvalidProblemError
from custom_components.appliance_planner.planning.ledger import Ledger
from custom_components.appliance_planner.planning.plan import Status
from custom_components.appliance_planner.planning.solve import solve
from custom_components.appliance_planner.planning.solvers.exact.program import Program
from custom_components.appliance_planner.planning.stability import placements_of

from .brute_force import capacity_charge
from .problems import (
    at,
    capacity_document,
    crowded_document,
    document,
    hours_of,
    load,
    plan_for,
)

BRIEF = {"population": 20, "generations": 30, "mutation_probability": 0.5}


def charging(base_load=0, **capacity):
    return {"base_load": base_load, "capacity": {"price": 4} | capacity}


@pytest.mark.parametrize(
    ("home", "start", "charge"),
    [
        (charging(reached=1500), 0, 2),
        (charging(reached=2000), 0, 0),
        (charging(window_minutes=60), 0, 2),
        (charging(window_minutes=60), 0.5, 4),  # half of the window is covered
        (charging([300, 0, 0, 1800]), 0, 2),  # the base load's own peak is not ours
        (charging([-1500, 0, 0, 0]), 0, 2),
        (charging(reached=[500, 3000, 3000, 3000]), 0, 6),
    ],
)
def test_only_what_appliances_add_to_the_peak_is_charged(home, start, charge):
    run = load("a", 2000, 0.25, finish_by=at(start + 0.25))
    plan = plan_for([0] * 4, run, home=home, slot_minutes=15, start=at(start))
    assert plan.capacity_cost == pytest.approx(charge)
    assert plan.cost == pytest.approx(charge)


def test_runs_share_the_charge_by_what_they_draw_in_the_peak_window():
    plan = plan_for(
        [0, 0],
        load("a", 2000, finish_by=at(1)),
        load("b", 1000, finish_by=at(1)),
        load("c", 2000, earliest_start=at(1)),
        home=charging(reached=1500),
    )
    costs = {run.appliance: run.cost for run in plan.runs}
    assert costs == pytest.approx({"a": 4, "b": 2, "c": 0})
    assert write_plan(plan, UTC)["capacity_cost"] == pytest.approx(6)


@pytest.mark.parametrize(
    ("solver", "charge"),
    [("exact", 0), ("greedy", 0), ("evolutionary", 0), ("usual", 4)],
)
def test_runs_take_turns_to_avoid_a_new_peak(solver, charge):
    plan = plan_for(
        [0.1, 0.2],
        load("a"),
        load("b"),
        home=charging(reached=1000),
        solver=solver,
        evolution=BRIEF,
    )
    assert not plan.unplanned
    assert plan.capacity_cost == pytest.approx(charge)


@pytest.mark.parametrize("solver", ["exact", "greedy"])
def test_a_car_charges_for_half_of_each_hour_to_stay_under_the_peak(solver):
    plan = plan_for(
        [0.1] * 4 + [0.2] * 4,
        load("car", 3000, interruptible=True),
        home=charging(window_minutes=60, reached=1500),
        slot_minutes=15,
        solver=solver,
    )
    assert plan.capacity_cost == 0
    assert sum(end - start for start, end in hours_of(plan, "car")) == 1


@pytest.mark.parametrize("seed", range(10))
def test_a_best_plan_without_a_charge_needs_no_highs(seed, monkeypatch):
    monkeypatch.delattr(Program, "maximise")
    data = crowded_document(seed)
    expected = solve(*read_problem(data))
    data["homes"][0]["capacity"] = {"price": 4, "reached": 3500}
    plan = solve(*read_problem(data))
    assert plan.status is Status.OPTIMAL
    assert plan.objective == pytest.approx(expected.objective)


@pytest.mark.parametrize("solver", ["exact", "greedy", "evolutionary", "usual"])
def test_every_solver_pays_the_true_charge_and_survives_writing(solver):
    charges = []
    for seed in range(30):
        data = capacity_document(seed) | {"solver": solver, "evolution": BRIEF}
        problem, options = read_problem(data)
        plan, expected = solve(problem, options), 0
        for home in problem.homes:
            own = [each for each in placements_of(plan) if each.home == home.name]
            expected += capacity_charge(problem, home, Ledger(problem, home, own).mean)
        assert plan.capacity_cost == pytest.approx(expected, abs=1e-8), seed
        assert solve(*read_problem(write_problem(problem, options))) == plan, seed
        charges.append(expected)
    assert max(charges) > 0


@pytest.mark.parametrize(
    ("capacity", "key", "field"),
    [
        (4, "not_a_mapping", ""),
        ({}, "missing_field", ".price"),
        ({"price": -1}, "not_a_number", ".price"),
        ({"price": 1, "window_minutes": 30}, "not_a_choice", ".window_minutes"),
        ({"price": 1, "reached": [1]}, "wrong_length", ".reached"),
        ({"price": 1, "reached": -1}, "not_a_number", ".reached"),
        ({"price": 1, "peak": 1}, "unknown_field", ".peak"),
    ],
)
def test_a_bad_field_is_named(capacity, key, field):
    with pytest.raises(InvalidProblemError) as caught:
        read_problem(document([1, 2], home={"capacity": capacity}))
    assert caught.value.key == f"problem_{key}"
    assert caught.value.placeholders["field"] == f"homes[0].capacity{field}"
