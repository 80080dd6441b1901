"""A home with a battery, through the real flows and actions."""

import json

import numpy as np
import pytest

from custom_components.appliance_planner.planning.document import (
    read_problem,
    write_problem,
)
from custom_components.appliance_planner.planning.solve import SOLVERS, solve
from tests.kinds.battery.cellar import cellar_at


async def test_the_response_has_modes_blocks_and_a_true_objective(house):
    await cellar_at(house, "23:00", level=10)
    plan = await house.call("get_plan")
    (battery,) = plan["stores"]
    power, modes = np.array(battery["power"]), np.array(battery["modes"])
    assert len(power) == len(modes) == len(battery["set_power"])
    assert (power[modes == "hold"] == 0).all()
    assert (power[modes == "normal"] <= 0).all()
    bought = sum(block["energy"] for block in battery["blocks"])
    assert bought == pytest.approx(power[modes == "charge"].sum() / 4000, abs=0.01)
    assert bought > 5
    assert sum(b["cost"] for b in battery["blocks"]) == pytest.approx(0.1 * bought)
    assert battery["cost"] < 0
    data = json.dumps(write_problem(*house.entry.runtime_data.planner.last_solved))
    again = solve(*read_problem(json.loads(data)))
    assert plan["objective"] == pytest.approx(again.objective)


async def test_the_stand_in_plans_modes_too(house, monkeypatch):
    def fail(*_):
        raise RuntimeError

    monkeypatch.setitem(SOLVERS, "exact", fail)
    await cellar_at(house, "23:00", level=10)
    plan = await house.call("get_plan")
    assert plan["solver"] == "greedy"
    assert "charge" in plan["stores"][0]["modes"]
