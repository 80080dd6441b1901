"""Actions on appliances. Each takes effect and is stored before any plan is made."""

from collections.abc import Mapping

from homeassistant.core import ServiceCall, ServiceResponse
from homeassistant.util import dt as dt_util

from ...control.runner import Runner
from ...coordinator import HomeCoordinator
from ...loads.capabilities import LearnsUse, TakesRequests
from ...loads.events import Accept, Cancel, LoadEvent, Request, StartNow
from ...loads.load import Load
from ...notation.errors import InputError
from ...notation.wallclock import next_occurrence
from .fields import read_date, read_minutes, read_number, read_when
from .targets import async_runners_of, describe

type Targets = Mapping[HomeCoordinator, list[Runner]]

MOST_ENERGY = 500.0


async def async_request_run(call: ServiceCall) -> ServiceResponse:
    """Ask for a run of each target."""
    request = Request(
        earliest_start=read_when(call, "earliest_start"),
        finish_by=read_when(call, "finish_by"),
        minutes=read_minutes(call, "duration"),
        energy=read_number(call, "energy", 0.01, MOST_ENERGY),
    )
    homes = await async_runners_of(call)
    if call.return_response and len(homes) > 1:
        raise InputError("several_homes_targeted")
    _apply_to_all_or_none(call, homes, request)
    for home in homes:
        # Someone who asks for a plan gets the best one.
        await home.async_replan(afresh=True)
    return describe(home) if call.return_response else None


async def async_cancel_run(call: ServiceCall) -> None:
    """Withdraw each target's request. A running cycle keeps none from that."""
    homes, refusal = await async_runners_of(call), None
    for runner in (each for runners in homes.values() for each in runners):
        try:
            runner.async_apply(Cancel(), call.context)
        except InputError as error:
            refusal = error
    for home, runners in homes.items():
        for runner in runners:
            if _waits_on_own_timer(runner):
                await runner.async_answered()
            if _waits_on_own_timer(runner):
                refusal = InputError("handed_over", appliance=runner.load.name)
        await home.async_catch_up()
    if refusal:
        raise refusal


async def async_start_now(call: ServiceCall) -> None:
    """Start each target at once."""
    _apply_to_all_or_none(call, homes := await async_runners_of(call), StartNow())
    for home in homes:
        await home.async_catch_up()


async def async_move_run(call: ServiceCall) -> None:
    """Have each target's run start at a time of the caller's choice."""
    if (start := read_when(call, "start")) is None:
        raise InputError("field_time", field="start", value="")
    if isinstance(start, int):
        start = next_occurrence(
            start, dt_util.utcnow(), dt_util.get_default_time_zone()
        )
    for home, runners in (await async_runners_of(call)).items():
        await home.async_catch_up()
        for runner in runners:
            await home.replanner.async_move(runner.load.id, start)


async def async_accept_recommendation(call: ServiceCall) -> None:
    """Turn each target's recommendation into a run."""
    event, homes = Accept(read_date(call, "date")), await async_runners_of(call)
    _apply_to_all_or_none(call, homes, event)
    for home in homes:
        await home.async_catch_up()


async def async_reset_learning(call: ServiceCall) -> None:
    """Forget what was learned of each target."""
    homes = await async_runners_of(call, (TakesRequests, LearnsUse))
    for home, runners in homes.items():
        for runner in runners:
            await home.learner.async_forget(runner.load.id)
        home.control.check_running()
        await home.async_replan()


def _waits_on_own_timer(runner: Runner) -> bool:
    load = runner.load
    return isinstance(load, TakesRequests) and load.waits_on_own_timer(dt_util.utcnow())


def _apply_to_all_or_none(call: ServiceCall, homes: Targets, event: LoadEvent) -> None:
    for runner in (each for runners in homes.values() for each in runners):
        runner.rehearse(event)
    for home, runners in homes.items():
        # The dryer's deadline depends on the washer's run, so that comes first.
        loads = home.control.loads
        for runner in sorted(runners, key=lambda r: _place_in_line(r.load.id, loads)):
            runner.async_apply(event, call.context)


def _place_in_line(load_id: str, loads: Mapping[str, Load]) -> int:
    """Return how many appliances one runs after, directly or through others."""
    load = loads[load_id]
    after = load.runs_after() if isinstance(load, TakesRequests) else None
    return _place_in_line(after, loads) + 1 if after and after in loads else 0
