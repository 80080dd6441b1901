"""Reads all that the recorder has of a store: its power, and its other entities."""

import math
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from functools import partial

import numpy as np
from homeassistant.core import HomeAssistant
from homeassistant.helpers.recorder import get_instance

from ..learning.trace import Trace
from ..notation.wallclock import Floats
from . import recorded
from .history import async_read_trace
from .judges.base import Device
from .observation import Observation


@dataclass(frozen=True, slots=True, eq=False)
class UseHistory:
    """A span of epoch minutes, which is that of `power`."""

    power: Trace  # judged; unknown throughout without a sensor
    # By entity ID, in order. The first may be from before the span.
    entities: Mapping[str, Sequence[Observation]]

    def of(self, entity_id: str | None) -> Sequence[Observation]:
        """Return an entity's states."""
        return self.entities.get(entity_id or "", ())


def held_values(
    states: Sequence[Observation],
    read: Callable[[Observation], float],
    seconds: Floats,
    spike: float = math.inf,
) -> Floats:
    """Return the value at each second, less single ones that leap away and back."""
    values = np.array([math.nan, *map(read, states)])
    out, back = values[1:-1] - values[:-2], values[1:-1] - values[2:]
    is_spike = (out * back > 0) & (np.minimum(abs(out), abs(back)) > spike)
    times = np.array([each.at.timestamp() for each in states])
    is_spike &= np.diff(times) <= 600
    values[1:-1][is_spike] = values[:-2][is_spike]
    return np.asarray(values[np.searchsorted(times, seconds, "right")])


async def async_read_use(
    hass: HomeAssistant,
    sensor: str | None,
    device: Device,
    entity_ids: Iterable[str],
    span: tuple[int, int],
) -> UseHistory:
    """Return the history between two epoch minutes."""
    start, end = span
    run, degrees = get_instance(hass).async_add_executor_job, hass.config.units
    read = partial(recorded.read_observations, hass, degrees.temperature_unit)
    entities = {}
    for entity_id in entity_ids:
        found = await run(read, entity_id, start * 60, end * 60)
        # The present state may not have reached the database.
        present = Observation.of(hass.states.get(entity_id), degrees.temperature_unit)
        is_newer = not found or present.at > found[-1].at
        is_inside = 0 < present.at.timestamp() < end * 60
        entities[entity_id] = [*found, present] if is_newer and is_inside else found
    return UseHistory(
        await async_read_trace(hass, sensor, device, start, end), entities
    )
