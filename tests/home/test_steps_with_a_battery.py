"""A battery under a capacity tariff in steps."""

from datetime import UTC

import pytest

from custom_components.appliance_planner.home.step_charge import StepTariff
from custom_components.appliance_planner.home.step_solving import solve_in_steps
from custom_components.appliance_planner.planning.budget import Budget
from custom_components.appliance_planner.planning.solve import solve_within
from custom_components.appliance_planner.tariffs.capacity_steps import CapacityStep
from tests.planning.mode_problems import in_modes, letters
from tests.planning.problems import START, load
from tests.planning.store_problems import battery, with_stores

TARIFF = StepTariff(
    steps=(CapacityStep(power=2000, price=10), CapacityStep(power=9000, price=20)),
    count=1,
    window=60,
    included=0,
    zone=UTC,
    month=START.date().replace(day=1),
    peaks=(),
    reported=0,
    usual_peak=0,
    open_window=(0, 0),
)


def in_steps(prices, base, appliances=(), **fields):
    home = {"base_load": base, "contracted_power": 9000}
    data = with_stores(prices, battery(**fields), appliances=appliances, home=home)
    problem, options = in_modes(data, battery={})

    def run(each, budget):
        return each, solve_within(each, options, budget)

    return solve_in_steps(problem, TARIFF, run, Budget.start(60))[1]


def test_it_keeps_its_charge_to_save_a_step_and_is_credited():
    plan = in_steps([0.4, 0.1], [1000, 2800], level=1)
    assert letters(plan) == "HN"
    assert plan.capacity_cost == -10
    assert plan.stores[0].cost == plan.cost == pytest.approx(-10.1)
    assert plan.bound >= plan.objective


def test_it_charges_within_the_step():
    plan = in_steps([0.1, 0.4, 0.4], [1000, 1000, 1000], charge_power=3000)
    assert plan.stores[0].power[0] == 900
    assert plan.capacity_cost == 0


def test_a_run_that_it_partly_feeds_pays_the_step_once():
    plan = in_steps([0.1], 0, [load("oven", 4000)], level=2)
    assert plan.runs[0].cost == pytest.approx(10.4)
    assert plan.stores[0].cost == pytest.approx(-0.1)
