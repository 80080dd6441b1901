"""Actions on a home."""

from homeassistant.auth.permissions.const import POLICY_CONTROL, POLICY_READ
from homeassistant.core import ServiceCall, ServiceResponse

from ...const import MAX_COMFORT
from ...home.state import Override
from ...loads.capabilities import LearnsRuns, LearnsUse
from ...planning.solve import SOLVERS
from ...planning.tradeoffs import FRONT_SOLVERS
from .fields import read_choice, read_number
from .solver_queue import async_solver_turn
from .targets import async_home_of, describe

USUAL_TRADEOFFS = 8
MOST_TRADEOFFS = 20


async def async_plan(call: ServiceCall) -> ServiceResponse:
    """Plan now, for real or only to see."""
    override = Override(
        comfort=read_number(call, "comfort", 0, MAX_COMFORT),
        solver=read_choice(call, "solver", list(SOLVERS)),
    )
    dry_run = call.data["dry_run"]
    home = await async_home_of(call, POLICY_READ if dry_run else POLICY_CONTROL)
    await home.supply.async_refresh()
    if dry_run:
        async with async_solver_turn(call):
            plan = await home.planner.async_preview(home.control.loads, override)
        return describe(home, plan)
    await home.replanner.async_override(override)
    return describe(home)


async def async_get_plan(call: ServiceCall) -> ServiceResponse:
    """Return the plan that is being carried out."""
    home = await async_home_of(call, POLICY_READ)
    return describe(home)


async def async_learn(call: ServiceCall) -> ServiceResponse:
    """Read history again."""
    home = await async_home_of(call, POLICY_CONTROL)
    await home.refresher.async_learn(again=True)
    await home.async_catch_up()
    return {
        "appliances": [
            {"appliance": each.settings.name}
            | each.describe_learning()
            | each.describe_shapes()
            for each in home.control.loads.values()
            if isinstance(each, LearnsRuns)
        ],
        "stores": [
            each.describe_learning() | {"name": each.settings.name}
            for each in home.control.loads.values()
            if isinstance(each, LearnsUse)
        ],
    }


async def async_get_tradeoffs(call: ServiceCall) -> ServiceResponse:
    """Return plans from cheapest to most comfortable."""
    count = read_number(call, "count", 2, MOST_TRADEOFFS) or USUAL_TRADEOFFS
    solver = read_choice(call, "solver", list(FRONT_SOLVERS)) or "exact"
    home = await async_home_of(call, POLICY_READ)
    async with async_solver_turn(call):
        loads = home.control.loads
        plans = await home.planner.async_offer_tradeoffs(loads, int(count), solver)
    return {
        "plans": [{"id": key} | describe(home, plan) for key, plan in plans.items()]
    }


async def async_adopt_plan(call: ServiceCall) -> ServiceResponse:
    """Carry out one of the trade-offs."""
    home = await async_home_of(call, POLICY_CONTROL)
    await home.replanner.async_adopt(str(call.data.get("plan_id", "")).strip())
    return describe(home)
