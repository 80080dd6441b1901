"""The power that an entity's state stands for."""

import math
from collections.abc import Callable

from homeassistant.const import (
    ATTR_UNIT_OF_MEASUREMENT,
    STATE_OFF,
    STATE_UNAVAILABLE,
    STATE_UNKNOWN,
)
from homeassistant.core import HomeAssistant, State
from homeassistant.util.unit_conversion import PowerConverter

type Reader = Callable[[str], float]


def is_on(state: State | None) -> bool | None:
    """Tell whether a switch is on; None if that is not known."""
    if state is None or state.state in (STATE_UNAVAILABLE, STATE_UNKNOWN):
        return None
    return state.state != STATE_OFF


def watts_per_unit(state: State) -> float | None:
    """Return what one unit of a power sensor is in W; None for any other entity."""
    unit = state.attributes.get(ATTR_UNIT_OF_MEASUREMENT)
    if unit not in PowerConverter.VALID_UNITS:
        return None
    return PowerConverter.convert(1, unit, "W")


def reader_for(state: State, power_when_on: float) -> Reader:
    """Return a function from the entity's states to W, or to NaN for unknown."""
    factor = watts_per_unit(state)
    if factor is None:
        levels = {"on": power_when_on, "off": 0.0}
        return lambda text: levels.get(text, math.nan)

    def read(text: str) -> float:
        try:
            watts = float(text) * factor
        except ValueError:
            return math.nan
        return watts if math.isfinite(watts) else math.nan

    return read


def current_power(hass: HomeAssistant, entity_id: str) -> float:
    """Return what a power sensor shows now, in W; NaN if that is not known."""
    state = hass.states.get(entity_id)
    return reader_for(state, math.nan)(state.state) if state else math.nan
