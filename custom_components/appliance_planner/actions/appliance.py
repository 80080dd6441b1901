"""Actions on appliances."""

from homeassistant.core import ServiceCall, ServiceResponse
from homeassistant.util import dt as dt_util

from ..control.relations import place_in_line
from ..control.request import Request
from ..errors import InputError
from ..wallclock import next_occurrence
from .fields import read_date, read_minutes, read_number, read_when
from .targets import async_drivers_of

MOST_ENERGY = 500.0


async def async_request_run(call: ServiceCall) -> ServiceResponse:
    """Ask for a run of each target: of all of them or, on bad input, of none."""
    request = Request(
        earliest_start=read_when(call, "earliest_start"),
        finish_by=read_when(call, "finish_by"),
        minutes=read_minutes(call, "duration"),
        energy=read_number(call, "energy", 0.01, MOST_ENERGY),
    )
    homes = await async_drivers_of(call)
    if call.return_response and len(homes) > 1:
        raise InputError("several_homes_targeted")
    for drivers in homes.values():
        for driver in drivers:
            driver.check_request(request)
    for home, drivers in homes.items():
        # The dryer's deadline depends on the washer's run, so that comes first.
        drivers.sort(key=lambda each: place_in_line(each.appliance, home.appliances))
        for driver in drivers:
            await driver.async_request(request)
        await home.async_replan(afresh=True)
    return home.describe(home.plan) if call.return_response else None


async def async_cancel_run(call: ServiceCall) -> None:
    """Withdraw each target's request. A running cycle keeps none from that."""
    refusal = None
    for home, drivers in (await async_drivers_of(call)).items():
        for driver in drivers:
            try:
                await driver.async_cancel()
            except InputError as error:
                refusal = error
        await home.async_catch_up()
    if refusal:
        raise refusal


async def async_start_now(call: ServiceCall) -> None:
    """Start each target at once."""
    homes = await async_drivers_of(call)
    for drivers in homes.values():
        for driver in drivers:
            driver.check_start_now()
    for home, drivers in homes.items():
        for driver in drivers:
            await driver.async_start_now()
        await home.async_catch_up()


async def async_move_run(call: ServiceCall) -> None:
    """Have each target's run start at a time of the caller's choice."""
    if (start := read_when(call, "start")) is None:
        raise InputError("field_time", field="start", value="")
    if isinstance(start, int):
        start = next_occurrence(
            start, dt_util.utcnow(), dt_util.get_default_time_zone()
        )
    for home, drivers in (await async_drivers_of(call)).items():
        for driver in drivers:
            await home.async_move(driver, start)


async def async_accept_recommendation(call: ServiceCall) -> None:
    """Turn each target's recommendation into a run."""
    day = read_date(call, "date")
    homes = await async_drivers_of(call)
    for drivers in homes.values():
        for driver in drivers:
            driver.check_recommendation(day)
    for home, drivers in homes.items():
        for driver in drivers:
            await driver.async_accept(day)
        await home.async_catch_up()


async def async_reset_learning(call: ServiceCall) -> None:
    """Forget what was learned of each target."""
    for home, drivers in (await async_drivers_of(call)).items():
        for driver in drivers:
            await home.learner.async_forget(driver.appliance)
        await home.async_replan()
