"""Feeds a store's history to its own way of learning."""

from dataclasses import replace

from homeassistant.core import HomeAssistant
from homeassistant.util import dt as dt_util

from ..control.runner import Runner
from ..loads.capabilities import LearnsUse
from ..sources.use_history import async_read_use
from ..storage.codec import decode, encode
from .learned_store import UseMemory


def knowledge_in(runner: Runner, memory: UseMemory) -> object:
    """Return what is stored as the load's own type, less what cannot be read."""
    assert isinstance(runner.load, LearnsUse)
    return decode(runner.load.knowledge_type, memory.known, [])


async def async_learn_use(
    hass: HomeAssistant, runner: Runner, memory: UseMemory | None, span: tuple[int, int]
) -> UseMemory | None:
    """Return a store's memory with what is new between two epoch minutes."""
    load, settings = runner.load, runner.load.settings
    assert isinstance(load, LearnsUse)
    if not all(map(hass.states.get, settings.watched)):
        return memory
    # A household's habits outlast a new probe or charger, so they are always kept.
    memory = memory or UseMemory()
    known = knowledge_in(runner, memory)
    start = max(span[0], memory.not_before, load.history_wanted_from(known))
    if start >= span[1]:
        return memory
    history = await async_read_use(
        hass,
        settings.power_sensor,
        settings.device(),
        settings.watched,
        (start, span[1]),
    )
    zone = dt_util.get_default_time_zone()
    known = await hass.async_add_executor_job(load.absorb, known, history, zone)
    return replace(memory, known=encode(known))
