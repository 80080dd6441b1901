"""The power that an entity's states stand for."""

import math
from dataclasses import dataclass
from enum import Enum, auto

from homeassistant.const import (
    ATTR_UNIT_OF_MEASUREMENT,
    STATE_OFF,
    STATE_UNAVAILABLE,
    STATE_UNKNOWN,
)
from homeassistant.core import HomeAssistant, State
from homeassistant.util.unit_conversion import EnergyConverter, PowerConverter

from ..learning.counters import power_of_counter
from ..learning.trace import Trace
from ..numerals import parse_number
from ..wallclock import Floats

# The operation states of Home Connect, Miele, SmartThings, LG and Matter, and
# plain words that templates use. A paused machine is still in its run.
AT_WORK = frozenset(
    [
        "on",
        "run",
        "running",
        "in_use",
        "active",
        "pause",
        "paused",
        "actionrequired",
        "program_interrupted",
        "detecting",
        "soaking",
        "prewash",
        "wash",
        "washing",
        "rinse",
        "rinsing",
        "rinse_hold",
        "spin",
        "spinning",
        "drying",
        "cooling",
        "cool_down",
        "heating",
        "charging",
        "refreshing",
        "steam_softening",
    ]
)
AT_REST = frozenset(
    [
        "off",
        "idle",
        "inactive",
        "ready",
        "standby",
        "initial",
        "power_off",
        "sleep",
        "stop",
        "stopped",
        "aborting",
        "delayedstart",
        "delay_wash",
        "reserved",
        "programmed",
        "waiting_to_start",
        "end",
        "finish",
        "finished",
        "complete",
        "done",
        "program_ended",
        "error",
        "failure",
        "not_charging",
    ]
)


class Measure(Enum):
    """What an entity reports."""

    POWER = auto()
    ENERGY = auto()
    STATE = auto()


@dataclass(frozen=True, slots=True)
class Signal:
    """How to read an entity. The factor gives W, Wh, or the W of being at work."""

    measure: Measure
    factor: float

    def read(self, text: str) -> float:
        """Return a state as a number; NaN if it says nothing."""
        if self.measure is Measure.STATE:
            word = text.strip().lower().replace(" ", "_")
            return (
                self.factor if word in AT_WORK else 0.0 if word in AT_REST else math.nan
            )
        number = parse_number(text)
        return math.nan if number is None else number * self.factor

    def trace(self, seconds: Floats, values: Floats, start: int, end: int) -> Trace:
        """Return the power between two epoch minutes, from what `read` gave."""
        if self.measure is Measure.ENERGY:
            seconds, values = power_of_counter(seconds, values)
        return Trace.from_readings(seconds, values, start, end)


def signal_of(state: State | None, power_at_work: float = math.nan) -> Signal | None:
    """Return how to read an entity; None if that cannot be told, or not now."""
    if state is None:
        return None
    if unit := state.attributes.get(ATTR_UNIT_OF_MEASUREMENT):
        # mW and MW differ by case alone, but "kw" and "KWH" can mean only one thing.
        common = {name.lower(): name for name in ("W", "kW", "Wh", "kWh")}
        unit = common.get(str(unit).strip().lower(), unit)
        if unit in PowerConverter.VALID_UNITS:
            return Signal(Measure.POWER, PowerConverter.convert(1, unit, "W"))
        if unit in EnergyConverter.VALID_UNITS:
            return Signal(Measure.ENERGY, EnergyConverter.convert(1, unit, "Wh"))
        return None
    words = {state.state.lower(), *map(str, state.attributes.get("options") or ())}
    is_known = words & (AT_WORK | AT_REST) or state.domain != "sensor"
    return Signal(Measure.STATE, power_at_work) if is_known else None


def is_on(state: State | None) -> bool | None:
    """Tell whether a switch is on; None if that is not known."""
    if state is None or state.state in (STATE_UNAVAILABLE, STATE_UNKNOWN):
        return None
    return state.state != STATE_OFF


def current_power(hass: HomeAssistant, entity_id: str) -> float:
    """Return what a power sensor shows now, in W; NaN if that is not known."""
    state = hass.states.get(entity_id)
    if state and (signal := signal_of(state)) and signal.measure is Measure.POWER:
        return signal.read(state.state)
    return math.nan
