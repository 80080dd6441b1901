"""How a charger is read and commanded, whichever make it is."""

import math
from collections.abc import Callable
from enum import Enum, auto

from ...loads.writes import Perform, SetMode, SetNumber, SetSwitch, Write
from ...sources.observation import Observation
from .settings import CarSettings

type Lookup = Callable[[str | None], Observation]  # such as `Readings.of`


class Cable(Enum):
    """What a status says."""

    UNPLUGGED = auto()
    PLUGGED = auto()
    CHARGING = auto()
    COMPLETE = auto()  # plugged in, and the car wants no more


def cable_of(settings: CarSettings, status: Observation) -> Cable | None:
    """Return what a state of `plugged_in` means; None if it says nothing."""
    return {"on": Cable.PLUGGED, "off": Cable.UNPLUGGED}.get(status.state or "")


def current_range(settings: CarSettings, seen: Lookup) -> tuple[float, float, float]:
    """Return the least and most A that can be set, and the step between."""
    most = seen(settings.current).number("max")
    most = settings.max_current if math.isnan(most) else min(most, settings.max_current)
    return (settings.min_current if settings.sets_current else most), most, 1.0


def writes_for(settings: CarSettings, seen: Lookup, amps: float) -> tuple[Write, ...]:
    """Return what offers the car that current, or stops it at 0."""
    writes: list[Write] = []
    if amps and settings.current:
        writes.append(SetNumber(settings.current, amps))
    elif amps and settings.current_actions:
        writes.append(Perform(settings.current_actions, {"current": amps}))
    option = settings.on_option if amps else settings.off_option
    if settings.switch and option:
        writes.append(SetMode(settings.switch, option))
    elif settings.switch:
        writes.append(SetSwitch(settings.switch, bool(amps)))
    else:
        writes.append(
            Perform(settings.start_actions if amps else settings.stop_actions)
        )
    return tuple(writes)
