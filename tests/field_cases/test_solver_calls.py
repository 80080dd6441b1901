"""Callers take turns at the solver, and the home's own planning waits for none."""

import asyncio
import threading

import pytest
from homeassistant.core import Context
from homeassistant.exceptions import ServiceValidationError

from custom_components.appliance_planner.planning.solve import SOLVERS
from tests.field_cases.waiting import eventually
from tests.household import DOMAIN, at, spans

PROBLEM = {
    "start": "2027-01-12T18:00:00+01:00",
    "slot_minutes": 60,
    "prices": [0.3, 0.1],
    "solver": "evolutionary",
    "time_limit": 1800,
    "homes": [
        {
            "name": "flat",
            "contracted_power": 3500,
            "appliances": [{"name": "washer", "profile": [2000]}],
        }
    ],
}


class SlowSolver:
    """Stands in for the evolutionary solver, and works until it is let go."""

    def __init__(self, hass):
        self.hass = hass
        self.time_limits, self.calls = [], []
        self.may_end = threading.Event()

    def __call__(self, problem, options, budget):
        self.time_limits.append(options.time_limit)
        self.may_end.wait()
        return SOLVERS["greedy"](problem, options, budget)

    def call(self, user, action="solve", data=PROBLEM):
        context = Context(user_id=user and user.id)
        call = self.hass.services.async_call(
            DOMAIN, action, data, True, context, return_response=True
        )
        self.calls.append(asyncio.create_task(call))
        return self.calls[-1]

    async def has_begun(self, count):
        await eventually(self.hass, lambda: len(self.time_limits) >= count)

    async def finish(self):
        self.may_end.set()
        return await asyncio.gather(*self.calls, return_exceptions=True)


@pytest.fixture
async def solver(house, hass, monkeypatch):
    await house.create()
    slow = SlowSolver(hass)
    monkeypatch.setitem(SOLVERS, "evolutionary", slow)
    yield slow
    await slow.finish()


@pytest.fixture
def users(hass_read_only_user, hass_admin_user):
    return {"reader": hass_read_only_user, "admin": hass_admin_user, "automation": None}


@pytest.mark.parametrize(
    ("who", "seconds"), [("reader", 60), ("admin", 1800), ("automation", 1800)]
)
async def test_calls_are_served_one_at_a_time_within_the_cap(
    solver, hass, users, who, seconds
):
    calls = [solver.call(users[who]) for _ in range(8)]
    await eventually(hass, calls[-1].done)
    await solver.has_begun(1)
    assert solver.time_limits == [seconds]
    answers = await solver.finish()
    assert [len(plan["runs"]) for plan in answers[:6]] == [1] * 6
    assert [error.translation_key for error in answers[6:]] == ["solver_busy"] * 2
    assert answers[6].translation_placeholders == {"count": "5"}
    assert (await solver.call(users[who]))["runs"]


async def test_shorter_time_limit_is_kept(solver, users):
    solver.may_end.set()
    await solver.call(users["reader"], data=PROBLEM | {"time_limit": 5})
    assert solver.time_limits == [5]


async def test_calls_that_are_refused_or_given_up_free_their_place(solver, users):
    for _ in range(7):
        with pytest.raises(ServiceValidationError, match="prices"):
            await solver.call(users["reader"], data=PROBLEM | {"prices": "dear"})
    solver.call(users["reader"])
    await solver.has_begun(1)
    for _ in range(7):
        given_up = solver.call(users["reader"])
        await asyncio.sleep(0)
        given_up.cancel()
    last = solver.call(users["reader"])
    await solver.finish()
    assert last.result()["runs"]


async def test_full_queue_of_a_reader_holds_up_no_automation(solver, users):
    for _ in range(7):
        solver.call(users["reader"])
    await solver.has_begun(1)
    assert (await solver.call(None, data=PROBLEM | {"solver": "exact"}))["runs"]


async def test_home_is_planned_while_every_queue_is_full(house, solver, users):
    await house.machine("Washer")
    for user in [users["reader"], None] * 70:
        solver.call(user)
    await solver.has_begun(2)
    request = {"entity_id": "sensor.washer_status"}
    plan = await solver.call(None, "request_run", request)
    assert spans(plan)[0][0] == at("+02:00")
    assert (await solver.call(users["admin"], "get_tradeoffs", {}))["plans"]
    assert len(solver.time_limits) == 2


@pytest.mark.parametrize(
    ("action", "data"), [("get_tradeoffs", {}), ("plan", {"dry_run": True})]
)
async def test_previews_take_turns_too(house, hass, solver, users, action, data):
    await house.machine("Washer")
    await house.call("request_run", "washer")
    solver.call(users["reader"])
    await solver.has_begun(1)
    calls = [solver.call(users["reader"], action, data) for _ in range(7)]
    await eventually(hass, lambda: any(call.done() for call in calls))
    answers = await solver.finish()
    refusals = [each.translation_key for each in answers if isinstance(each, Exception)]
    assert refusals == ["solver_busy"] * 2
