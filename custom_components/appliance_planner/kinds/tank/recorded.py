"""Turns what the recorder has of a tank into a value for each minute."""

import math
from datetime import tzinfo

import numpy as np

from ...learning.tanks.signals import TankMinutes
from ...notation.wallclock import local_span
from ...sources.observation import Observation
from ...sources.use_history import UseHistory, held_values
from .device import is_released, probe_celsius
from .memory import Holds
from .probing import LEAP_KELVIN
from .settings import TankSettings


def minutes_of(
    settings: TankSettings, history: UseHistory, holds: Holds, zone: tzinfo
) -> TankMinutes:
    """Return a tank's history as the learning takes it. Only `holds` show actions."""
    start, end = history.power.start, history.power.end
    seconds = np.arange(start, end) * 60.0 + 30

    def releases(state: Observation) -> float:
        found = is_released(settings, state)
        return math.nan if found is None else float(found)

    states = held_values(history.of(settings.switch), releases, seconds)
    celsius = held_values(
        history.of(settings.probe),
        lambda state: probe_celsius(settings, state),
        seconds,
        3 * LEAP_KELVIN,
    )
    watts = history.power.mean if settings.power_sensor else None
    # Until its switch was first recorded, it had its normal state.
    first = next((each.at.timestamp() for each in history.of(settings.switch)), np.inf)
    released = (states == 1) | (seconds < first)
    for began, ended in () if settings.switch else holds:
        until = ended.timestamp() if ended else np.inf
        released[(seconds >= began.timestamp()) & (seconds < until)] = False
    return TankMinutes(
        start=start,
        local=local_span(start, end - start, zone),
        watts=watts,
        celsius=celsius,
        released=released,
    )
