"""What an entity measures, and in which unit."""

import math
from enum import Enum, auto
from functools import lru_cache
from typing import NamedTuple, Self

from homeassistant.const import (
    ATTR_UNIT_OF_MEASUREMENT,
    STATE_OFF,
    STATE_ON,
    STATE_UNAVAILABLE,
    STATE_UNKNOWN,
)
from homeassistant.core import HomeAssistant, State
from homeassistant.util.unit_conversion import EnergyConverter, PowerConverter

from ..notation.numerals import parse_number
from .operation_states import OPERATION_STATES, as_word

# The recorder stores an empty state for an entity that was removed.
NO_STATE = frozenset((STATE_UNAVAILABLE, STATE_UNKNOWN, ""))


class Measure(Enum):
    """What an entity reports."""

    POWER = auto()
    ENERGY = auto()
    STATE = auto()


class Signal(NamedTuple):
    """How to read an entity. The factor turns its number into W or Wh."""

    measure: Measure
    factor: float = 1.0


class Report(NamedTuple):
    """One raw state, live or recorded. Times are epoch seconds."""

    second: float
    text: str
    unit: str | None = None
    repeated_until: float = 0.0  # when the entity last reported this same state

    @classmethod
    def of(cls, state: State) -> Self:
        """Return a state, from the moment at which it began."""
        unit = state.attributes.get(ATTR_UNIT_OF_MEASUREMENT)
        return cls(
            state.last_changed.timestamp(),
            state.state,
            str(unit) if unit else None,
            state.last_reported.timestamp(),
        )


@lru_cache(maxsize=64)
def signal_of_unit(unit: str) -> Signal | None:
    """Return how to read a unit; None if it is of neither power nor energy."""
    # mW and MW differ by case alone, but "kw" and "KWH" can mean only one thing.
    common = {name.lower(): name for name in ("W", "kW", "Wh", "kWh")}
    unit = common.get(unit.strip().lower(), unit)
    if unit in PowerConverter.VALID_UNITS:
        return Signal(Measure.POWER, PowerConverter.convert(1, unit, "W"))
    if unit in EnergyConverter.VALID_UNITS:
        return Signal(Measure.ENERGY, EnergyConverter.convert(1, unit, "Wh"))
    return None


def signal_of(state: State | None) -> Signal | None:
    """Return how to read an entity; None if that cannot be told, or not now."""
    if state is None:
        return None
    if unit := state.attributes.get(ATTR_UNIT_OF_MEASUREMENT):
        return signal_of_unit(str(unit))
    words = {as_word(state.state), *options_of(state)}
    is_known = STATE_ON in words or words & OPERATION_STATES or state.domain != "sensor"
    return Signal(Measure.STATE) if is_known else None


def options_of(state: State) -> set[str]:
    """Return the states that an entity says it can have."""
    options = state.attributes.get("options")
    listed = options if isinstance(options, list | tuple) else ()
    return {as_word(str(option)) for option in listed}


def means_on(text: str) -> bool | None:
    """Tell whether a switch's state is on, as every mode but `off` is."""
    return None if text in NO_STATE else text != STATE_OFF


def is_on(state: State | None) -> bool | None:
    """Tell whether a switch is on; None if that is not known."""
    return means_on(state.state) if state else None


def current_power(hass: HomeAssistant, entity_id: str) -> float:
    """Return what a power sensor shows now, in W; NaN if that is not known."""
    state = hass.states.get(entity_id)
    signal = signal_of(state)
    if not (state and signal and signal.measure is Measure.POWER):
        return math.nan
    number = parse_number(state.state)
    return math.nan if number is None else number * signal.factor
