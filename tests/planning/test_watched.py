"""Loads beside a battery that only follows the house."""

import random
from itertools import product

import numpy as np
import pytest

from custom_components.appliance_planner.planning.plan import Status
from custom_components.appliance_planner.planning.solve import solve

from .mode_problems import NORMAL, WATCHED, bill, in_modes, inverter, letters, planned
from .problems import hours_of, load
from .store_problems import battery, store, with_stores

ONLY_WATCHED = {"allowed": WATCHED}


def test_alone_it_follows_the_house_and_that_is_proven():
    plan = planned([0.1, 0.1, 0.4], [-1000, 1000, 1000], rules=ONLY_WATCHED)
    assert letters(plan) == "NNN"
    assert plan.stores[0].power == pytest.approx((1000, -1000, 0))
    assert (plan.status, plan.bound) == (Status.OPTIMAL, plan.objective)


def test_surplus_that_it_would_store_is_not_free():
    plan = planned(
        [0.1, 0.3, 0.4],
        [0, -1000, 1000],
        rules=ONLY_WATCHED,
        appliances=[load("washer")],
        export_prices=0,
    )
    assert hours_of(plan, "washer") == [(0, 1)]


@pytest.mark.parametrize("kind", ["run", "pump", "tank"])
def test_a_cheap_hour_is_dear_if_it_drains_the_battery_before_the_peak(kind):
    tank = store("tank", max_level=1, min_level=[0, 0, 1])
    plan = planned(
        [0.1, 0.5, 0.2],
        [0, 1000, 0],
        *[tank] * (kind == "tank"),
        fields={"level": 1},
        rules=ONLY_WATCHED,
        appliances=[load("a", interruptible=kind == "pump")] * (kind != "tank"),
    )
    assert plan.stores[0].power == pytest.approx((0, -1000, 0))
    assert plan.cost == pytest.approx(0.2 - 0.5)


def regret(seed):
    """Return how far the plan is from the best placement, and the mean one is."""
    rng, count = random.Random(seed), 8
    runs = [(rng.choice([800, 2000]), rng.randint(1, 2)) for _ in range(2)]
    data = with_stores(
        rng.choices([0.08, 0.12, 0.2, 0.35], k=count),
        battery(
            level=rng.choice([0, 1.5, 3]),
            max_level=3,
            charge_power=2500,
            discharge_power=rng.choice([1500, 2500]),
            charge_efficiency=0.9,
            end_value=0.07,
        ),
        appliances=[load(f"a{n}", *each) for n, each in enumerate(runs)],
        home={
            "base_load": rng.choices([-2000, -500, 300, 500, 1200], k=count),
            "contracted_power": 9000,
        },
        export_prices=0.04,
    )
    problem, options = in_modes(data, battery=ONLY_WATCHED)
    (home,) = problem.homes
    (own,), values = home.stores, []
    for starts in product(*(range(count - hours + 1) for _, hours in runs)):
        net = home.base_load.copy()
        for start, (watts, hours) in zip(starts, runs, strict=True):
            net[start : start + hours] += watts
        power, level = inverter(own, [(NORMAL, 0)] * count, net, np.ones(count))
        added = bill(problem, net + power) - bill(problem, home.base_load)
        values.append(own.end_value * (level[-1] - own.level) - added)
    plan = solve(problem, options)
    assert plan.objective - 1e-9 <= max(values) <= plan.bound + 1e-9
    return max(values) - plan.objective, max(values) - np.mean(values)


def test_runs_are_placed_nearly_as_well_as_by_trying_every_start():
    lost, at_stake = np.array([regret(seed) for seed in range(40)]).T
    assert lost.sum() <= 0.02 * at_stake.sum()
    assert (lost < 1e-6).mean() >= 0.9
