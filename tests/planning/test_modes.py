"""Which modes a battery is given."""

import json
import random
from itertools import pairwise, product

import numpy as np
import pytest

from custom_components.appliance_planner.planning.document import (
    read_problem,
    write_problem,
)
from custom_components.appliance_planner.planning.errors import InvalidProblemError
from custom_components.appliance_planner.planning.plan import Obstacle
from custom_components.appliance_planner.planning.solve import solve

from .mode_problems import (
    ALL,
    CHARGE,
    HOLD,
    NORMAL,
    WATCHED,
    bill,
    in_modes,
    inverter,
    letters,
    mode_problem,
    planned,
)
from .problems import hours_of, load
from .store_problems import battery, store, with_stores


def test_it_buys_cheap_waits_and_feeds_the_dear_hours():
    plan = planned([0.1, 0.1, 0.2, 0.4, 0.4], 1000)
    assert letters(plan) == "CCHNN"
    assert plan.stores[0].slot_costs == pytest.approx((0.1, 0.1, 0, -0.4, -0.4))


def test_it_buys_more_for_an_evening_that_may_be_heavier():
    def bought(spread):
        rules = {"load_spread": np.array([0, 0, 0, 0, spread])}
        fields = {"end_value": 0.08, "discharge_power": 2000}
        plan = planned([0.1] * 4 + [0.4], [0] * 4 + [1000], fields=fields, rules=rules)
        return plan.stores[0].level[3]

    assert bought(0) == pytest.approx(1, abs=0.11)
    assert bought(400) >= 1.4


def test_a_block_has_one_power():
    fields = {"charge_power": 3000, "max_level": 4, "discharge_power": 4000}
    plan = planned([0.1, 0.1, 0.1, 0.5], [500, 2000, 1000, 4000], fields=fields)
    assert letters(plan) == "CCCN"
    (watts,) = {each.power for each in plan.stores[0].settings[:3]}
    assert 1300 <= watts <= 1500


@pytest.mark.parametrize("level", [0, 1, 2])
def test_normal_wins_where_no_mode_gains(level):
    assert letters(planned([0.2] * 6, 400, fields={"level": level})) == "N" * 6


def test_it_does_not_hold_where_there_is_only_surplus():
    assert letters(planned([0.1, 0.1, 0.4], [-1000, -1000, 1000])) == "NNN"


def test_a_spread_under_the_wear_moves_nothing():
    fields, rules = {"wear_cost": 0.06}, {"allowed": ALL}
    plan = planned([0.1] * 4, 0, fields=fields, rules=rules, export_prices=0.15)
    assert letters(plan) == "NNNN"


def test_it_exports_within_the_export_limit():
    plan = planned(
        [0.1, 0.6],
        0,
        fields={"level": 2},
        rules={"allowed": ALL},
        home={"export_limit": 600},
        export_prices=[0, 0.5],
    )
    assert plan.stores[0].power == pytest.approx((0, -600))


@pytest.mark.parametrize(
    ("estimated", "buys"), [("000", True), ("001", False), ("100", False)]
)
def test_it_buys_only_on_published_prices(estimated, buys):
    rules = {"estimated": np.array([each == "1" for each in estimated])}
    assert ("C" in letters(planned([0.1, 0.5, 0.5], [0, 0, 1000], rules=rules))) == buys


def test_it_does_not_sell_what_an_estimated_evening_needs():
    rules = {"allowed": ALL, "estimated": np.array([False, False, True])}
    plan = planned(
        [0.3, 0.25, 0.5],
        [0, 0, 1000],
        fields={"level": 1, "charge_from_grid": False},
        rules=rules,
        export_prices=[0.28, 0, 0],
    )
    assert letters(plan) == "NNN"


@pytest.mark.parametrize(("dearer", "modes"), [(0.008, "NN"), (0.05, "HN")])
def test_the_plan_in_force_stays_within_a_cent(dearer, modes):
    rules = {"in_force": (NORMAL, NORMAL), "allowed": WATCHED | {HOLD}}
    plan = planned([0.02, 0.02 + dearer], 1000, fields={"level": 1}, rules=rules)
    assert letters(plan) == modes


def test_a_charge_in_force_keeps_its_power():
    rules = {"in_force": (CHARGE, CHARGE, NORMAL), "power_in_force": (530, 530, 0)}
    plan = planned([0.1, 0.1, 0.4], 1000, rules=rules)
    assert [each.power for each in plan.stores[0].settings] == [530, 530, 0]


@pytest.mark.parametrize(("left", "most"), [(None, 10), (4, 4), (0, 0)])
def test_changes_are_rationed(left, most):
    rng = random.Random(1)
    prices = [rng.uniform(0.05, 0.15) + 0.3 * (n % 2) for n in range(24)]
    plan = planned(prices, 1000, rules={"most_changes": left})
    changes = sum(a != b for a, b in pairwise("N" + letters(plan)))
    assert most / 2 <= changes <= most


def test_it_returns_to_normal_with_no_change_left():
    rules = {"in_force": (HOLD,), "most_changes": 0}
    assert letters(planned([0.4] * 2, 500, fields={"level": 1}, rules=rules)) == "NN"


def test_outside_its_levels_it_is_planned_from_the_true_one():
    fields = {"level": 1.4, "min_level": 1.5, "max_level": 10, "end_value": 0.15}
    assert planned([0.2] * 3, 500, fields=fields).stores[0].level == (1.4,) * 3
    over = planned([0.2] * 2, [-500, 500], fields={"level": 3})
    assert over.stores[0].level == pytest.approx((3, 2.5))


def test_it_holds_while_a_car_that_it_must_not_feed_charges():
    car = store("car", min_level=[0, 0, 1], max_level=1)
    plan = planned(
        [0.3, 0.2, 0.3], 300, car, fields={"level": 2}, rules={"unfed": {"car"}}
    )
    assert plan.stores[1].power == pytest.approx((0, 1000, 0))
    assert letters(plan) == "NHN"


def test_a_car_that_wants_only_sun_does_not_drain_it():
    car = store("car", charge_from_grid=False, end_value=0.5)
    plan = planned([0.2] * 2, [300, -400], car, fields={"level": 2})
    assert plan.stores[1].power == pytest.approx((0, 400))


@pytest.mark.parametrize(("unfed", "fits"), [((), True), (("oven",), False)])
def test_a_run_counts_only_on_discharge_that_a_mode_gives(unfed, fits):
    plan = planned(
        [0.2],
        1000,
        fields={"level": 2},
        rules={"unfed": frozenset(unfed)},
        appliances=[load("oven", 3000)],
    )
    assert bool(plan.runs) == fits
    assert [each.reason for each in plan.unplanned] == [Obstacle.NO_ROOM] * (not fits)


def test_it_keeps_its_charge_for_a_peak_and_raises_none():
    capacity = {"price": 4, "window_minutes": 60, "reached": 2000}
    plan = planned(
        [0.1, 0.4, 0.2],
        [1500, 1000, 3000],
        fields={"level": 0.5},
        home={"capacity": capacity},
    )
    assert letters(plan) == "CHN"
    assert plan.stores[0].power == pytest.approx((500, 0, -1000))
    assert plan.capacity_cost == pytest.approx(-4)


def test_a_run_that_it_feeds_is_not_free():
    plan = planned(
        [0.3],
        -500,
        fields={"level": 2, "discharge_power": 2000},
        appliances=[load("washer", 2000)],
        export_prices=0,
    )
    assert hours_of(plan, "washer") == [(0, 1)]
    assert plan.runs[0].cost == pytest.approx(1.5 * 0.3)
    assert plan.stores[0].cost == pytest.approx(-1.5 * 0.3)


@pytest.mark.parametrize("seed", range(10))
def test_diagnostics_state_the_same_problem(seed):
    problem, options = mode_problem(seed)
    data = json.loads(json.dumps(write_problem(problem, options)))
    assert solve(*read_problem(data)) == solve(problem, options)


@pytest.mark.parametrize(
    ("modes", "field"),
    [
        ({}, "allowed"),
        ({"allowed": ["boost"]}, "allowed[0]"),
        ({"allowed": ["hold"], "unfed": ["nobody"]}, "unfed[0]"),
        ({"allowed": ["hold"], "estimated": [True]}, "estimated"),
        ({"allowed": ["hold"], "most_changes": -1}, "most_changes"),
    ],
)
def test_bad_modes_are_refused_by_name(modes, field):
    with pytest.raises(InvalidProblemError) as raised:
        read_problem(with_stores([0.1, 0.2], battery(modes=modes)))
    assert raised.value.placeholders["field"].endswith(f"modes.{field}")


def test_modes_are_for_one_home_of_limited_size():
    own = [battery(name=name, modes={"allowed": ["hold"]}) for name in "ab"]
    two = with_stores([0.1], *own)
    two["homes"].append(two["homes"][0] | {"name": "other"})
    for data in (two, with_stores([0.1] * 1009, *own)):
        with pytest.raises(InvalidProblemError) as raised:
            read_problem(data)
        assert "maximum" in raised.value.placeholders


def test_it_is_near_the_best_of_all_sequences_of_modes():
    lost = at_stake = 0
    for seed in range(15):
        rng = random.Random(seed)
        data = with_stores(
            rng.choices([0.08, 0.12, 0.2, 0.35], k=5),
            battery(level=rng.random() * 2, charge_efficiency=0.9, end_value=0.07),
            home={"base_load": rng.choices([-900, 300, 600, 1200], k=5)},
        )
        problem, options = in_modes(data, battery={"sets_power": False})
        (own,), base = problem.homes[0].stores, problem.homes[0].base_load
        values = []
        for modes in product((NORMAL, HOLD, CHARGE), repeat=5):
            power, level = inverter(own, [(m, 1000) for m in modes], base, np.ones(5))
            added = bill(problem, base + power) - bill(problem, base)
            values.append(own.end_value * (level[-1] - own.level) - added)
        plan = solve(problem, options)
        assert (
            values[0] - 1e-9
            <= plan.objective
            <= max(values) + 1e-9
            <= plan.bound + 1e-8
        )
        lost += max(values) - plan.objective
        at_stake += max(values) - values[0]
    assert lost <= 0.05 * at_stake
