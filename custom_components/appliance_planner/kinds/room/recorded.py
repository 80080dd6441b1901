"""Turns what the recorder has of a room into a value for each minute."""

import math
from dataclasses import dataclass

import numpy as np

from ...learning.thermal.log import RoomSeries
from ...sources.observation import Observation
from ...sources.use_history import UseHistory, held_values
from ...sources.weather import outdoor_celsius

INDOOR_RANGE = (1.0, 45.0)  # °C. Sensors that fail give 0, 85 or -127.
INDOOR_SPIKE = 2.0  # K, away and back at once
OUTDOOR_SPIKE = 6.0
# Which way each `hvac_action` and, without one, each mode moves the temperature.
ACTIONS = {"heating": 1.0, "preheating": 1.0, "defrosting": 1.0, "cooling": -1.0}
RESTING = ("idle", "off", "fan")
MODES = {"heat": 1.0, "cool": -1.0, "off": 0.0, "fan_only": 0.0}
CHOOSING_MODES = ("auto", "heat_cool")
SURELY_COLD = 8.0  # K under the room: no device cools against such weather
STANDBY_SHARE = 0.05  # of the typed power


@dataclass(frozen=True, slots=True, kw_only=True)
class RoomSources:
    """What a room is read from. `climate` and `outdoor` must be watched entities."""

    climate: str
    outdoor: str | None
    power_sensor: str | None
    power: float  # W, as typed


def minutes_of(sources: RoomSources, history: UseHistory) -> RoomSeries:
    """Return a room's history as the learning takes it."""
    seconds = np.arange(history.power.start, history.power.end) * 60.0 + 30
    states = history.of(sources.climate)
    indoor = held_values(states, _indoor, seconds, INDOOR_SPIKE)
    outdoor = held_values(
        history.of(sources.outdoor),
        lambda state: outdoor_celsius(sources.outdoor, state),
        seconds,
        OUTDOOR_SPIKE,
    )
    way = held_values(states, _action, seconds)
    watts = sources.power * abs(way)
    if sources.power_sensor:
        watts = history.power.mean
        mode = held_values(states, lambda s: MODES.get(s.state or "", np.nan), seconds)
        # An action may be polled late, so power counts wherever the mode explains it.
        way = np.where((abs(way) == 1) | np.isnan(mode), way, mode)
        chooses = held_values(states, lambda s: s.state in CHOOSING_MODES, seconds) == 1
        way[np.isnan(way) & chooses & (outdoor < indoor - SURELY_COLD)] = 1
        way[np.isnan(way) & chooses & (outdoor > indoor)] = -1
        # Standby moves no heat, whichever way the device would work.
        way[np.isnan(way) & (watts < STANDBY_SHARE * sources.power)] = 0
    return RoomSeries(
        indoor=indoor,
        outdoor=outdoor,
        set_point=held_values(states, _set_point, seconds),
        heating=watts * way.clip(0),
        cooling=watts * (-way).clip(0),
    )


def _indoor(state: Observation) -> float:
    celsius = state.celsius("current_temperature")
    return celsius if INDOOR_RANGE[0] <= celsius <= INDOOR_RANGE[1] else math.nan


def _set_point(state: Observation) -> float:
    """Return the target, or the end of a range that the room is nearer to."""
    if state.state == "off":
        return math.nan
    if not math.isnan(target := state.celsius("temperature")):
        return target
    ends = state.celsius("target_temp_low"), state.celsius("target_temp_high")
    return min(ends, key=lambda end: abs(end - _indoor(state)))


def _action(state: Observation) -> float:
    """Return 1 while it heats, -1 while it cools, and 0 while it rests."""
    action = str(state.attributes.get("hvac_action"))
    if state.state is None:
        return math.nan
    if action in RESTING or MODES.get(state.state) == 0:
        return 0.0
    return ACTIONS.get(action, math.nan)
