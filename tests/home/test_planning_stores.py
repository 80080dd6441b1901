"""A home that has stores beside its runs, through the real actions."""

import json
from datetime import timedelta

import numpy as np
import pytest
from homeassistant.exceptions import ServiceValidationError
from homeassistant.helpers import entity_registry as er
from pytest_homeassistant_custom_component.components.diagnostics import (
    get_diagnostics_for_config_entry,
)

from custom_components.appliance_planner.planning.document import (
    read_problem,
    write_problem,
)
from custom_components.appliance_planner.planning.solve import SOLVERS, solve
from tests.household import DOMAIN, METER, at, daily, spans
from tests.kinds.tank.boiler import Boiler
from tests.tariffs.homes import store_settings

from .barrel import WISHES, barrels, goal

LEVEL = "sensor.barrel_level"


@pytest.fixture
async def add(house):
    async with barrels(house) as add_barrel:
        yield add_barrel


def blocks(plan, index=0):
    found = plan["stores"][index]["blocks"]
    return spans({"runs": [each | {"appliance": None} for each in found]})


async def test_the_response_has_its_course_and_a_true_objective(house, add):
    await house.create()
    wish = goal(4.75, at("+08:00"), surcharge=0.02, end_value=0.05)
    await add("Barrel", wish)
    await house.restart()
    plan = await house.call("get_plan")
    (barrel,) = plan["stores"]
    assert (plan["runs"], barrel["name"], barrel["reason"]) == (
        [],
        "Barrel",
        "cheapest",
    )
    assert blocks(plan) == [(at("+02:00"), at("+04:22:30"))]
    assert barrel["power"][31:43] == [0, *[2000] * 9, 1000, 0]
    assert barrel["level"][-1] == 4.75
    assert (plan["cost"], barrel["cost"]) == pytest.approx((0.475, 0.475))
    data = write_problem(*house.entry.runtime_data.planner.last_solved)
    again = solve(*read_problem(data))
    assert plan["objective"] == pytest.approx(-4.75 * (0.1 + 0.02 - 0.05))
    assert (plan["objective"], plan["bound"]) == pytest.approx(
        (again.objective, again.bound)
    )
    calendar = house.attributes("calendar.home_plan")
    assert calendar["message"] == "Barrel"
    assert calendar["description"].startswith("4.75 kWh, 0.4")


async def test_each_block_costs_what_its_own_hours_do(house, add):
    await house.create()

    def wish(grid):
        first, second = goal(1, at("19:00"))(grid), goal(3, at("+08:00"))(grid)
        return {"min_level": np.maximum(first["min_level"], second["min_level"])}

    await add("Barrel", wish)
    (barrel,) = (await house.call("get_plan"))["stores"]
    assert [each["cost"] for each in barrel["blocks"]] == pytest.approx([0.3, 0.2])


async def test_a_kept_run_gives_way_to_a_level(house, add):
    await house.create()
    await house.machine("Washer")
    await house.call("request_run", "washer", finish_by="08:00")
    await house.call("move_run", "washer", start="02:00")

    def wish(grid):
        watts = 2000 * grid.slots_between(at("+02:00"), at("+04:00"))
        return goal(4, at("+04:00"), charge_power=watts)(grid)

    await add("Barrel", wish)
    plan = await house.call("get_plan")
    assert plan["stores"][0]["shortfall"] == 0
    assert spans(plan)[0][0] >= at("+04:00")
    with pytest.raises(ServiceValidationError, match="cannot run at that time"):
        await house.call("move_run", "washer", start="03:00")
    await house.call("move_run", "washer", start="22:00")
    assert spans(await house.call("get_plan")) == [(at("22:00"), at("+00:00"))]


async def test_a_margin_costs_no_level(house, add):
    await house.create("flat")
    await house.machine("Washer")
    await add("Barrel", goal(4, at("20:00")))
    plan = await house.call("request_run", "washer", finish_by="22:00")
    assert spans(plan) == [(at("20:00"), at("22:00"))]
    assert plan["stores"][0]["shortfall"] == 0


async def test_a_run_beside_a_store_takes_the_earliest_of_equal_times(house, add):
    await house.create(contracted_power=9000)
    await house.machine("Washer")
    await house.machine("Pump", "water_heater", when="on_request")
    await add("Barrel", goal(4, at("+08:00")))
    await house.call("request_run", "pump", finish_by="12:00")
    plan = await house.call("request_run", "washer", finish_by="12:00")
    assert spans(plan) == [(at("+02:00"), at("+04:00"))] * 2


async def test_a_trade_off_can_be_adopted_while_a_store_charges(house, add):
    await house.create()
    await house.machine("Washer")
    await add("Barrel", goal(4, at("20:00")))
    await house.call("request_run", "washer")
    offer = (await house.call("get_tradeoffs"))["plans"][0]
    assert blocks(offer) == [(at("18:00"), at("20:00"))]
    await house.advance("18:05")
    plan = await house.call("adopt_plan", plan_id=offer["id"])
    assert spans(plan) == spans(offer)
    assert blocks(plan)[0][0] == at("18:05")


@pytest.mark.parametrize("solver", list(SOLVERS))
async def test_every_solver_fills_it_under_the_limit(house, add, solver, monkeypatch):
    await house.create()
    await house.machine("Washer")
    await add("Barrel", goal(4, at("+08:00")))
    await house.call("request_run", "washer", finish_by="20:00")
    monkeypatch.setattr(
        "custom_components.appliance_planner.home.planner.REPLAN_SECONDS", 0.6
    )
    plan = await house.call("plan", solver=solver)
    assert (plan["over_limit"], plan["stores"][0]["shortfall"]) == (False, 0)
    assert blocks(plan)[0][0] >= spans(plan)[0][1]


async def test_without_a_solver_it_keeps_its_course_while_that_lasts(
    house, add, monkeypatch
):
    await house.create()
    await add("Barrel", goal(4, at("+08:00")))
    monkeypatch.setitem(SOLVERS, "exact", lambda *_: 1 / 0)
    (stand_in,) = (await house.call("plan"))["stores"]
    assert (stand_in["shortfall"], len(house.notices())) == (0, 1)
    monkeypatch.undo()
    before = await house.call("plan")
    for name in ("exact", "greedy"):
        monkeypatch.setitem(SOLVERS, name, lambda *_: 1 / 0)
    assert (await house.call("plan"))["stores"] == before["stores"]
    await house.advance("++07:00", step=720)
    plan = await house.call("plan")
    assert plan["stores"] == []
    assert [each["reason"] for each in plan["unplanned"]] == ["not_found_by_solver"]


async def test_estimates_make_the_plan_provisional_but_no_run(house, add):
    house.publish("00:00", [0.2] * 24)
    await house.create("entity")
    await house.machine("Washer")
    await house.call("request_run", "washer", finish_by="23:00")
    assert not (await house.call("get_plan"))["provisional"]
    await add("Barrel", goal(4, at("+08:00")))
    assert (await house.call("get_plan"))["provisional"]
    assert house.entry.runtime_data.control.is_plan_firm


async def test_a_recommendation_has_the_room_that_its_course_leaves(house, add):
    plug = await house.plug("oven", minutes=60)
    evenings = daily(14, ("00:00", 0), ("20:00", 2000), ("21:00", 0))
    await house.record(plug.sensor, evenings, unit_of_measurement="W")
    await house.create()
    await house.add("Oven", power_sensor=plug.sensor, when="habit")
    # It could take 3 kW, which would leave the oven no room.
    slowly = goal(6, at("+00:00"), charge_power=1000, min_power=1000)
    await add("Barrel", slowly, power=3000)
    plan = await house.call("get_plan")
    assert blocks(plan) == [(at("18:00"), at("+00:00"))]
    assert at("19:45") <= spans({"runs": plan["recommendations"]})[0][0] <= at("20:15")


@pytest.mark.parametrize(("kwh", "charge"), [(9, 0), (80, 10)])
async def test_capacity_steps_count_its_power(house, add, kwh, charge):
    await house.record(METER, [(at("2027-01-01 00:00"), 0)], unit_of_measurement="W")
    await house.create(contracted_power=12000, power_sensor=METER)
    steps = [(2000, 10), (7000, 20), (12000, 35)]
    rows = [{"power": power, "price": price} for power, price in steps]
    await store_settings(house, capacity_steps=rows, capacity_peaks=1)
    await add("Barrel", goal(kwh, at("+08:00"), min_power=1400, max_level=90), 11000)
    plan = await house.call("get_plan")
    (barrel,) = plan["stores"]
    assert (plan["capacity_cost"], barrel["shortfall"]) == (charge, 0)
    hourly = np.reshape(barrel["power"], (-1, 4)).mean(axis=1)
    assert hourly.max() <= (7000 if charge else 2000) * 0.971
    energy = hourly[8:14].sum() / 1000 * 0.1 + hourly[:8].sum() / 1000 * 0.3
    assert plan["cost"] == pytest.approx(energy + charge, abs=0.01)
    assert plan["bound"] >= plan["objective"]


@pytest.mark.parametrize(
    ("supply", "phases", "together"),
    [
        ("3x16 A", ("l1", "l1"), False),
        ("3x16 A", ("l1", "l2"), True),
        ("3x16 A", ("l1", "all"), True),
        ("3x10 A", ("l1", "all"), False),
        ("3x16 A", ("l1", None), True),
        ("3x25 A", ("l1", "l1"), True),
    ],
)
async def test_loads_on_one_phase_take_turns(house, add, supply, phases, together):
    await house.create(contracted_power=supply)
    await house.machine("Washer", phase=phases[0])
    named = {"phase": phases[1]} if phases[1] else {}
    await add("Barrel", goal(12, at("+08:00")), **named)
    plan = await house.call("request_run", "washer", finish_by="08:00")
    ((start, end),) = spans(plan)
    assert any(a < end and start < z for a, z in blocks(plan)) == together
    assert plan["stores"][0]["shortfall"] == 0


async def test_a_run_under_way_takes_its_own_phase(house):
    await house.create("flat", contracted_power="3x16 A")
    for name, phase in (("A", "l1"), ("B", "l1"), ("C", "l2")):
        await house.machine(name, phase=phase)
    await house.call("start_now", "a")
    await house.call("request_run", "b")
    plan = await house.call("request_run", "c")
    assert spans(plan, "B")[0][0] >= at("20:00")
    assert spans(plan, "C")[0][0] == at("18:00")


@pytest.mark.parametrize(
    "action", ["request_run", "cancel_run", "start_now", "accept_recommendation"]
)
async def test_an_action_on_runs_says_that_a_store_has_none(house, add, action):
    await house.create()
    await add("Barrel", goal(4, at("+08:00")))
    device = er.async_get(house.hass).async_get(LEVEL).device_id
    for target in ({"entity_id": LEVEL}, {"device_id": device}):
        with pytest.raises(ServiceValidationError, match="Barrel is planned by its"):
            await house.call(action, **target)


async def test_it_learns_and_forgets(house, add):
    await house.create()
    await add("Barrel", goal(4, at("+08:00")))
    (learned,) = (await house.call("learn"))["stores"]
    assert (learned["name"], learned["readings"] > 0) == ("Barrel", True)
    await house.call("reset_learning", entity_id=LEVEL)
    assert (await house.call("learn"))["stores"] == [{"name": "Barrel", "readings": 0}]


async def test_automations_follow_its_blocks(house, add):
    await house.create()
    await add("Barrel", goal(1, at("+08:00")))
    fired, target = [], {"entity_id": LEVEL}
    house.hass.bus.async_listen("told", lambda event: fired.append(event.data["what"]))

    def tell(what):
        return {"event": "told", "event_data": {"what": what}}

    soon = {"trigger": f"{DOMAIN}.run_about_to_start"}
    await house.automate(
        {"triggers": soon | {"target": target}, "actions": tell("{{ trigger.end }}")},
        {"triggers": soon, "actions": tell("any appliance")},
        {
            "triggers": [{"trigger": "time", "at": t} for t in ("01:55", "02:05")],
            "conditions": {"condition": f"{DOMAIN}.should_run", "target": target},
            "actions": tell("{{ now().hour }}"),
        },
    )
    await house.advance(at("+02:00") - timedelta(minutes=15), step=240)
    await house.advance("+02:10")
    assert fired == ["2027-01-12T02:30:00+01:00", 2]


async def test_diagnostics_repeat_the_solve_and_name_no_entity(house, hass_client):
    await house.create(contracted_power="3x16 A")
    boiler = await Boiler(house).install(history_days=2)
    await boiler.add(phase="l1")
    await house.machine("Washer", phase="l1")
    plan = await house.call("request_run", "washer")
    found = await get_diagnostics_for_config_entry(house.hass, hass_client, house.entry)
    assert "boiler" not in json.dumps(found)
    assert found["appliances"][house.subentry_id("Tank")]["learned"]
    assert [each["name"] for each in found["problem"]["homes"][0]["circuits"]] == ["l1"]
    again = await house.call("solve", **found["problem"])
    assert again["objective"] == pytest.approx(plan["objective"], rel=0.02)


async def test_routine_replans_leave_a_block_under_way_alone(house, add):
    """Losses make a later block cheaper, but by less than a command is worth."""
    await house.create("flat")
    await add("Barrel", goal(2, at("19:00")))
    WISHES["Barrel"] = goal(1.5, at("20:00"), loss_per_hour=0.005)
    await house.advance("18:15", step=15)
    assert blocks(await house.call("get_plan"))[0][0] == at("18:15")
