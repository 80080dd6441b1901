"""Stores with a least power charge in few blocks, and lose nothing that matters."""

import random
from dataclasses import replace

import numpy as np
import pytest

from custom_components.appliance_planner.planning.comfort import typical_price
from custom_components.appliance_planner.planning.document import read_problem
from custom_components.appliance_planner.planning.explain import Reason, explain
from custom_components.appliance_planner.planning.gathering import (
    START_SHARE,
    gathered,
)
from custom_components.appliance_planner.planning.scorer import score
from custom_components.appliance_planner.planning.serving import missed_levels
from custom_components.appliance_planner.planning.solve import solve
from custom_components.appliance_planner.planning.stability import (
    placements_of,
    powers_of,
)

from .problems import at, load
from .store_problems import store, store_document, with_stores

HEATER = {"charge_power": 2000, "min_power": 2000, "max_level": 8}


def both_plans(data, before=None):
    problem, options = read_problem(data)
    plan = solve(problem, options)
    marks = {} if before is None else {"store": np.array(before, dtype=bool)}
    return problem, plan, gathered(problem, plan, marks, options.gap)


def starts(power, least=2000):
    power = np.array(power)
    return int(((power > 0) & (np.append(0, power[:-1]) < least * 0.999)).sum())


def test_a_trickle_becomes_full_blocks():
    tank = store(**HEATER, level=2, min_level=2, draw=250, loss_per_hour=0.01)
    _, plan, fewer = both_plans(with_stores([0.2] * 96, tank, slot_minutes=15))
    assert starts(plan.stores[0].power) == 96
    assert starts(fewer.stores[0].power) <= 6
    assert fewer.stores[0].shortfall == 0
    assert fewer.cost == pytest.approx(plan.cost, rel=0.04)


def test_a_cheap_trickle_does_not_creep_into_a_dear_block():
    goals = [2.5] * 96
    tank = store(**HEATER, level=2, min_level=goals, draw=100, loss_per_hour=0.01)
    prices = [0.3] * 2 + [0.1] * 94
    _, plan, fewer = both_plans(with_stores(prices, tank, slot_minutes=15))
    assert sum(fewer.stores[0].power[:2]) < sum(plan.stores[0].power[:2]) + 250


@pytest.mark.parametrize(
    ("prices", "before", "slot"),
    [
        ([0.1001, 0.1, 0.1, 0.1], [1, 0, 0, 0], 0),
        ([0.1, 0.1, 0.1001, 0.1], [0, 0, 1, 0], 2),
        ([0.12, 0.1, 0.11, 0.11], [1, 0, 0, 0], 1),
        ([0.1, 0.12, 0.12, 0.12], [0, 0, 1, 0], 0),
    ],
)
def test_the_present_slot_changes_only_for_a_gain(prices, before, slot):
    tank = store(**HEATER, min_level=[0, 0, 0, 2])
    *_, fewer = both_plans(with_stores(prices, tank), before)
    assert fewer.stores[0].power == pytest.approx(2000 * (np.arange(4) == slot))


def test_a_crumb_that_does_not_fit_the_cheap_slot_is_not_charged_now():
    tank = store(**HEATER, min_level=[0, 0, 0, 2.01])
    _, plan, fewer = both_plans(with_stores([0.3, 0.3, 0.3, 0.1], tank), [0, 0, 0, 1])
    assert plan.stores[0].power == pytest.approx([10, 0, 0, 2000])
    assert fewer.stores[0].power == pytest.approx([0, 0, 10, 2000])


def test_it_keeps_every_rule_level_and_run():
    changed = 0
    for seed in range(250):
        data, rng = store_document(seed, slots=8) | {"gap": 0.01}, random.Random(seed)
        del data["homes"][1:]
        data["prices"] = rng.choices([0.1, 0.1005, 0.101, 0.3], k=8)
        for each in data["homes"][0]["stores"]:
            if rng.random() < 0.8:
                each |= {"discharge_power": 0, "min_level": 0.5, "draw": 150}
            each["min_power"] = rng.choice([700, 1000, 2000])
            each["name"] = each["name"].replace("s0", "store")
        problem, plan, fewer = both_plans(data, rng.choices([0, 1], k=8))
        score(problem, placements_of(fewer), powers=powers_of(fewer))
        assert placements_of(fewer) == placements_of(plan), seed
        assert missed_levels(problem, fewer) <= missed_levels(problem, plan) + 1e-5
        assert fewer.penalty <= plan.penalty, seed
        assert fewer.bound == pytest.approx(plan.bound, abs=1e-6), seed
        if (
            problem.homes[0].base_load.min() >= 0
            and problem.homes[0].export_limit is None
        ):
            heaters = [
                e for e in problem.homes[0].stores if not e.discharge_power.any()
            ]
            if len(heaters) == len(plan.stores):
                saved = 1 + sum(starts(each.power) for each in plan.stores)
                most = saved * START_SHARE * 2 * typical_price(problem)
                assert plan.objective - fewer.objective <= most, seed
        changed += fewer is not plan
    assert changed >= 20


def test_a_tank_that_is_replanned_every_slot_is_seldom_switched():
    """Three days of hourly prices, with draws that differ from those expected."""
    rng = np.random.default_rng(1)
    hours = np.arange(5 * 96) // 4
    prices = 0.16 + 0.06 * np.sin(hours * np.pi / 6) + rng.normal(0, 0.005, 120)[hours]
    expected = 60 + 1100 * np.isin(hours % 24, (7, 20, 21))
    level, before, switched = 4.0, [0] * 96, []
    for now in range(3 * 96):
        span = slice(now, now + 96)
        tank = store(**HEATER, level=level, min_level=2, loss_per_hour=0.01)
        tank |= {"draw": expected[span].tolist(), "end_value": 0.1}
        data = with_stores(prices[span].tolist(), tank, slot_minutes=15)
        power = both_plans(data, before)[2].stores[0].power
        switched.append(power[0])
        before = [*power[1:], 0]
        level += (power[0] - expected[now] * rng.uniform(0.5, 1.5)) / 4000 - level / 400
        assert level > 1.8
    assert 2 * starts(switched) / 3 <= 12


@pytest.mark.parametrize(
    ("fields", "home", "reason"),
    [
        ({}, {}, Reason.CHEAPEST),
        ({}, {"base_load": [0, -2500, 0]}, Reason.SOLAR),
        ({}, {"base_load": [0, 0, 3000]}, Reason.NO_ROOM),
        ({"min_level": 2}, {}, Reason.RULES),
        ({"min_level": 2}, {"base_load": [0, 0, 3000]}, Reason.RULES),
    ],
)
def test_a_stores_reason(fields, home, reason):
    tank = store(**HEATER | {"min_level": [0, 0, 2]} | fields)
    problem, plan, _ = both_plans(with_stores([0.3, 0.2, 0.1], tank, home=home))
    assert explain(problem, plan) == {"store": reason}


def test_a_store_that_charges_blindly_claims_no_reason():
    data = with_stores([0.3, 0.2, 0.1], store(**HEATER | {"max_level": 2}))
    problem, options = read_problem(data)
    assert explain(problem, solve(problem, replace(options, solver="greedy"))) == {}


def test_a_run_that_a_store_crowds_out_says_so():
    tank = store(**HEATER, min_level=2)
    washer = load("washer", 2000, finish_by=at(2))
    problem, plan, _ = both_plans(with_stores([0.1, 0.3], tank, appliances=[washer]))
    assert explain(problem, plan)["washer"] is Reason.NO_ROOM
