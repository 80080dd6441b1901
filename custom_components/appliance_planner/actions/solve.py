"""The action that solves a problem given in full."""

import threading
from typing import Any

from homeassistant.core import ServiceCall, ServiceResponse
from homeassistant.util import dt as dt_util

from ..planning.document import read_problem, write_plan
from ..planning.solve import solve
from ..solving import async_solve


async def async_solve_problem(call: ServiceCall) -> ServiceResponse:
    """Read, solve and describe a problem, all off the event loop."""
    zone = dt_util.get_default_time_zone()

    def work(cancel: threading.Event) -> dict[str, Any]:
        problem, options = read_problem(call.data, zone)
        return write_plan(solve(problem, options, cancel), zone)

    return await async_solve(call.hass, work)
