"""Actions on a home."""

from homeassistant.auth.permissions.const import POLICY_CONTROL, POLICY_READ
from homeassistant.core import ServiceCall, ServiceResponse

from ..const import MAX_COMFORT
from ..learner import describe_learning
from ..planning.solve import SOLVERS
from ..store import Override
from .fields import read_choice, read_number
from .targets import async_home_of


async def async_plan(call: ServiceCall) -> ServiceResponse:
    """Plan now, for real or only to see."""
    override = Override(
        comfort=read_number(call, "comfort", 0, MAX_COMFORT),
        solver=read_choice(call, "solver", list(SOLVERS)),
    )
    if call.data["dry_run"]:
        home = await async_home_of(call, POLICY_READ)
        return home.describe(await home.async_propose(override))
    home = await async_home_of(call, POLICY_CONTROL)
    home.state.override = override
    await home.async_replan(afresh=True)
    return home.describe(home.plan)


async def async_get_plan(call: ServiceCall) -> ServiceResponse:
    """Return the plan that is being carried out."""
    home = await async_home_of(call, POLICY_READ)
    await home.async_catch_up()
    return home.describe(home.plan)


async def async_learn(call: ServiceCall) -> ServiceResponse:
    """Read history again."""
    home = await async_home_of(call, POLICY_CONTROL)
    await home.async_learn()
    await home.async_catch_up()
    return {"appliances": [describe_learning(a) for a in home.appliances.values()]}
