"""The exact solver with stores, against brute force, known optima and itself."""

import json
import os
import threading
from dataclasses import replace
from itertools import pairwise

import numpy as np
import pytest

from custom_components.appliance_planner.planning import store_tradeoffs
from custom_components.appliance_planner.planning.document import read_problem
from custom_components.appliance_planner.planning.hinting import with_store_hints
from custom_components.appliance_planner.planning.plan import Status
from custom_components.appliance_planner.planning.solve import solve
from custom_components.appliance_planner.planning.solvers.exact.stores import (
    linear,
    tree,
)
from custom_components.appliance_planner.planning.tradeoffs import find_front
from tests.shared import shared_path

from .problems import at, document, hours_of, load, plan_for
from .store_brute_force import best_on_grid
from .store_problems import store_document
from .test_optimality import runs_served

SEEDS = int(os.environ.get("PLANNING_SEEDS", "430"))
BATTERY = {
    "name": "battery",
    "level": 0,
    "max_level": 4,
    "charge_power": 2000,
    "discharge_power": 2000,
}


def with_stores(prices, *stores, loads=(), home=None, **fields):
    return plan_for(
        prices, *loads, home={"stores": list(stores), **(home or {})}, **fields
    )


def outcome(problem, plan):
    stores = [store for home in problem.homes for store in home.stores]
    outside = sum(
        np.maximum(
            np.maximum(s.min_level - found.level, found.level - s.max_level), 0
        ).sum()
        for s, found in zip(stores, plan.stores, strict=True)
    )
    return runs_served(problem, plan), outside, plan.objective


def test_no_plan_on_a_grid_beats_it():
    for seed in range(SEEDS):
        problem, options = read_problem(store_document(seed))
        plan = solve(problem, replace(options, gap=0))
        ours, grid = outcome(problem, plan), best_on_grid(problem)
        leads = np.subtract(ours, grid) * (1, -1, 1)
        assert next((lead for lead in leads if abs(lead) > 1e-5), 0) >= 0, seed
        assert plan.bound == pytest.approx(plan.objective, abs=1e-5), seed
        assert plan.status is (Status.PARTIAL if plan.unplanned else Status.OPTIMAL), (
            seed
        )


def test_its_own_branching_and_that_of_highs_agree(monkeypatch):
    for seed in range(SEEDS):
        problem, options = read_problem(store_document(seed) | {"gap": 0})
        found = []
        for nodes in (0, 10_000):
            monkeypatch.setattr(tree, "MOST_NODES", nodes)
            found.append(outcome(problem, solve(problem, options)))
        assert found[0] == pytest.approx(found[1], abs=1e-5), seed


@pytest.mark.parametrize("name", ["battery_day", "whole_house"])
def test_real_problems_reach_their_optima_and_repeat(name):
    lines = shared_path(f"problems/{name}.jsonl").read_text().splitlines()
    assert lines
    for case in map(json.loads, lines):
        plan = solve(*read_problem(case["problem"]))
        assert plan.status is Status.OPTIMAL
        assert plan.bound >= case["optimum"] - 1e-4
        assert plan.objective == pytest.approx(case["optimum"], rel=0.002, abs=0.001)
    assert plan == solve(*read_problem(case["problem"]))


def test_equal_prices_give_steady_power():
    battery = BATTERY | {"charge_efficiency": 0.8, "max_level": 3.2}
    (found,) = with_stores(
        [0.1] * 4 + [0.4] * 4, battery, home={"base_load": 2000}
    ).stores
    assert found.power == pytest.approx([1000] * 4 + [-800] * 4)


def test_a_lossless_battery_rests_when_nothing_is_to_be_gained():
    battery = BATTERY | {"level": 2, "end_value": 0.2}
    (found,) = with_stores([0.2] * 12, battery, export_prices=0.2).stores
    assert found.power == (0,) * 12


def test_an_on_off_heater_runs_in_one_block():
    tank = {
        "name": "tank",
        "level": 0,
        "max_level": 9,
        "charge_power": 2000,
        "min_power": 2000,
    }
    (found,) = with_stores([0.1] * 8, tank | {"min_level": [0] * 7 + [5]}).stores
    assert found.power == pytest.approx([2000, 2000, 1000, 0, 0, 0, 0, 0])


@pytest.mark.parametrize(
    ("surcharge", "power", "cost", "unbilled"),
    [(0.05, [0, 2000], 0.2, 0.1), (0.15, [2000, 0], 0.4, 0), (1e4, [2000, 0], 0.4, 0)],
)
def test_a_surcharge_steers_and_is_on_no_bill(surcharge, power, cost, unbilled):
    car = {"name": "car", "level": 0, "max_level": 9, "charge_power": 2000}
    car |= {"min_level": [0, 2], "surcharge": [0, surcharge]}
    plan = with_stores([0.2, 0.1], car)
    assert plan.stores[0].power == pytest.approx(power)
    assert (plan.cost, plan.stores[0].cost) == pytest.approx((cost, cost))
    assert (plan.penalty, plan.unbilled) == pytest.approx((0, unbilled))
    assert plan.objective == plan.bound == pytest.approx(-cost - unbilled)


@pytest.mark.parametrize(("price", "hour", "unbilled"), [(0.05, 0, 0.1), (0.5, 1, 0)])
def test_a_wanted_level_gives_way_to_what_is_worth_more(price, hour, unbilled):
    tank = {"name": "tank", "level": 0, "max_level": 2, "charge_power": 2000}
    tank |= {"min_power": 2000, "wanted_level": 2, "lack_price": [price, 0]}
    plan = with_stores([0.01, 0.3], tank, loads=[load("washer", 2000)])
    assert hours_of(plan, "washer") == [(hour, hour + 1)]
    assert (plan.unbilled, plan.stores[0].shortfall) == pytest.approx((unbilled, 0))


def test_no_surcharge_outweighs_a_goal():
    car = {"name": "car", "level": 0, "max_level": 9, "charge_power": 2000}
    plan = with_stores([0.1], car | {"min_level": 2, "surcharge": 1e4})
    assert plan.stores[0].power == pytest.approx([2000])


def test_discharging_makes_room_for_a_run():
    plan = with_stores([0.1, 0.1], BATTERY, loads=[load("oven", 5000)])
    assert (plan.status, hours_of(plan, "oven")) == (Status.OPTIMAL, [(1, 2)])
    assert plan.stores[0].power == pytest.approx([1500, -1500])


def test_a_goal_out_of_reach_is_approached_at_any_price():
    car = {"name": "car", "level": 0, "max_level": 50, "charge_power": 7000}
    plan = with_stores([900, 0.1], car | {"min_level": [0, 20]})
    assert plan.stores[0].power == pytest.approx([3500, 3500])
    assert (plan.status, plan.stores[0].shortfall) == (
        Status.OPTIMAL,
        pytest.approx(13),
    )


def test_an_export_limit_moves_a_run_into_the_curtailed_sun():
    home = {"base_load": [-1000, -3000], "export_limit": 2000}
    plan = plan_for([0.3] * 2, load("washer"), home=home, export_prices=[0.05, 0.1])
    assert (hours_of(plan, "washer"), plan.cost) == ([(1, 2)], 0)


def test_a_battery_shaves_the_peak_of_a_capacity_tariff():
    home = {"base_load": [1000, 3000], "capacity": {"price": 4, "reached": 1500}}
    plan = with_stores([0.1] * 2, BATTERY, home=home)
    assert plan.stores[0].power == pytest.approx([1000, -1000])
    assert plan.capacity_cost == pytest.approx(-4)


@pytest.mark.parametrize("solves", range(4))
def test_out_of_time_the_best_plan_so_far_stands(monkeypatch, solves):
    run, left, cancel = linear.LinearProgram.run, iter(range(solves)), threading.Event()

    def run_for_a_while(program, budget):
        if next(left, None) is None:
            cancel.set()
        return run(program, budget)

    monkeypatch.setattr(linear.LinearProgram, "run", run_for_a_while)
    battery = BATTERY | {"min_level": [0, 0, 1]}
    data = document([0.1, 0.5, 0.3], load("washer"), home={"stores": [battery]})
    plan = solve(*read_problem(data), cancel)
    assert (len(plan.runs), plan.stores[0].shortfall) == (1, 0)
    assert (plan.bound is None) is (solves == 0)


def test_evolution_leaves_the_stores_to_the_linear_program():
    fields = {
        "loads": [load("washer", earliest_start=at(1))],
        "evolution": {"generations": 5},
    }
    plans = [
        with_stores([0.1, 0.5], BATTERY, solver=s, **fields)
        for s in ("exact", "evolutionary")
    ]
    assert [plan.cost for plan in plans] == pytest.approx([0.1, 0.1])


@pytest.mark.parametrize("solver", ["exact", "evolutionary"])
def test_the_front_counts_what_a_battery_saves(solver):
    washer = load("washer", 3000, preference=[0, 0.5, 1])
    fields = {"solver": solver, "evolution": {"generations": 20}}
    data = document([0.1, 0.3, 0.6], washer, home={"stores": [BATTERY]}, **fields)
    front = find_front(*read_problem(data))
    assert [plan.comfort for plan in front] == [0, 0.5, 1]
    assert [plan.cost for plan in front] == pytest.approx([0.3, 0.5, 0.8])
    assert all(a.cost < b.cost for a, b in pairwise(front))


def test_a_first_plan_that_was_cut_short_does_not_end_the_front(monkeypatch):
    real = store_tradeoffs.StoreAttempt

    def cut_short_at_first(model, budget, floor):
        attempt = real(model, budget, floor or 0.99)
        if not floor:
            attempt.is_proven = lambda gap: False
        return attempt

    monkeypatch.setattr(store_tradeoffs, "StoreAttempt", cut_short_at_first)
    washer = load("washer", 3000, preference=[0, 0.5, 1])
    data = document([0.1, 0.3, 0.6], washer, home={"stores": [BATTERY]})
    assert [plan.comfort for plan in find_front(*read_problem(data))] == [0.5, 1]


@pytest.mark.parametrize("turns", [(0, 1), (1, 0)])
def test_stores_that_vie_for_room_keep_their_hinted_turns(turns):
    heater = {"level": 0, "max_level": 2, "charge_power": 2000, "min_power": 2000}
    heaters = [heater | {"name": name, "min_level": [0, 2]} for name in "ab"]
    data = document([0.1, 0.101], home={"stores": heaters}, gap=0.01)
    problem, options = read_problem(data)
    hints = {name: np.arange(2) == at for name, at in zip("ab", turns, strict=True)}
    plan = solve(with_store_hints(problem, hints), options)
    assert tuple(np.argmax(each.power) for each in plan.stores) == turns
    assert plan.status is Status.OPTIMAL
