"""Makes callers take turns at the solver. A home's own planning takes none."""

import asyncio
from collections import defaultdict
from collections.abc import AsyncIterator
from contextlib import asynccontextmanager
from dataclasses import dataclass, field

from homeassistant.core import ServiceCall
from homeassistant.util.hass_dict import HassKey

from ...const import DOMAIN
from ...notation.errors import InputError

MOST_WAITING = 5


@dataclass(slots=True)
class _Queue:
    turn: asyncio.Lock = field(default_factory=asyncio.Lock)
    calls: int = 0  # the one that is served, and those that wait


_QUEUES: HassKey[defaultdict[str, _Queue]] = HassKey(f"{DOMAIN}_solver_queues")


async def async_is_trusted(call: ServiceCall) -> bool:
    """Tell whether a call comes from an administrator or an automation."""
    if (user_id := call.context.user_id) is None:
        return True
    user = await call.hass.auth.async_get_user(user_id)
    return user is not None and user.is_admin


@asynccontextmanager
async def async_solver_turn(call: ServiceCall) -> AsyncIterator[None]:
    """Wait for the calls that came before, or raise InputError if too many wait."""
    # Other users cannot crowd out automations, nor can a long `solve` hold up a card.
    name = call.service if await async_is_trusted(call) else "other users"
    queue = call.hass.data.setdefault(_QUEUES, defaultdict(_Queue))[name]
    if queue.calls > MOST_WAITING:
        raise InputError("solver_busy", count=MOST_WAITING)
    queue.calls += 1
    try:
        async with queue.turn:
            yield
    finally:
        queue.calls -= 1
