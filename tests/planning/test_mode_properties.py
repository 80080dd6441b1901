"""Plans in modes, against an inverter that is simulated on its own."""

import numpy as np
import pytest

from custom_components.appliance_planner.planning.gathering import gathered
from custom_components.appliance_planner.planning.solve import solve
from custom_components.appliance_planner.planning.tradeoffs import find_front

from .mode_problems import (
    CHARGE,
    EXPORT,
    HOLD,
    bill,
    inverter,
    mode_problem,
    run_watts,
)


def check(problem, plan):
    (home,) = problem.homes
    hours, found = problem.store_hours, {each.name: each for each in plan.stores}
    share = hours * 60 / problem.slot_minutes
    runs = run_watts(problem, plan)
    stored = sum(np.array(each.power) for each in plan.stores)
    meter = home.base_load + runs / share + stored
    batteries = [each for each in home.stores if each.modes]
    powers = np.array([found[each.name].power for each in batteries])
    wear = 0
    for own, power in zip(batteries, powers, strict=True):
        settings = found[own.name].settings
        modes = np.array([each.mode for each in settings])
        assert set(modes) <= own.modes.allowed
        # Each inverter answers the meter, with every other battery at work.
        real, levels = inverter(own, settings, meter - power, hours)
        assert power == pytest.approx(real, abs=0.01)
        assert found[own.name].level == pytest.approx(levels, abs=1e-5)
        wear += own.wear_cost * (np.maximum(-real, 0) @ hours) / 1000
        assert own.charge_from_grid or CHARGE not in modes
        assert own.discharge_to_grid or EXPORT not in modes
        if not own.modes.sets_power:
            rated = {0, own.charge_power[0], own.discharge_power[0]}
            assert {each.power for each in settings} <= rated
        if HOLD in own.modes.allowed:
            unfed = run_watts(problem, plan, own.modes.unfed)
            if "car" in own.modes.unfed & found.keys():
                unfed += found["car"].power
            assert set(modes[unfed > 1]) <= {HOLD, CHARGE}
    assert not ((powers.max(axis=0) > 0.01) & (powers.min(axis=0) < -0.01)).any()
    assert (meter <= np.maximum(home.contracted_power, home.base_load) + 0.01).all()
    net = home.base_load + runs + share * stored
    energy = bill(problem, net) - bill(problem, home.base_load)
    assert plan.cost - plan.capacity_cost == pytest.approx(energy + wear, abs=1e-6)
    assert plan.bound is None or plan.bound >= plan.objective


@pytest.mark.parametrize("seed", range(80))
def test_the_plan_is_what_the_modes_deliver(seed):
    problem, options = mode_problem(seed)
    plan = solve(problem, options)
    check(problem, plan)
    check(problem, gathered(problem, plan, {}, options.gap))


@pytest.mark.parametrize("seed", range(200, 210))
def test_so_is_each_plan_on_the_front(seed):
    problem, options = mode_problem(seed)
    plans = find_front(problem, options, 3)
    assert plans
    for plan in plans:
        check(problem, plan)
