"""How a tank is read and commanded, whichever entity stands for it."""

import math

from ...loads.writes import Perform, SetMode, SetSwitch, SetTemperature, Write
from ...sources.observation import Observation
from ...sources.readings import means_on
from ..stores.orders import Wish
from .memory import Household, TankMemory
from .settings import HoldBy, TankSettings

HOLD = "hold"
DISINFECT = "disinfect"
FROST_CELSIUS = 20.0  # no lower set point is written
# A set point holds nothing off unless it is this far under the household's.
LEAST_SETBACK = 5.0
# A thermostat stops a little under its set point.
DISINFECTION_EXCESS = 2.0
PLAUSIBLE_CELSIUS = (0.5, 99.0)


def probe_celsius(settings: TankSettings, seen: Observation) -> float:
    """Return what a state of the probe's entity shows; NaN if nothing credible."""
    own = None if settings.temperature_sensor else "current_temperature"
    celsius = seen.celsius(own)
    low, high = PLAUSIBLE_CELSIUS
    return celsius if low <= celsius <= high else math.nan


def hold_celsius(seen: Observation) -> float:
    """Return the set point that holds a thermostat off."""
    lowest = seen.celsius("min_temp")
    return FROST_CELSIUS if math.isnan(lowest) else max(lowest, FROST_CELSIUS)


def disinfection_celsius(settings: TankSettings, seen: Observation) -> float:
    """Return the set point for a disinfection, in whole degrees of its own unit."""
    wanted = settings.disinfection_temperature + DISINFECTION_EXCESS
    is_celsius = seen.degrees == "°C"
    whole = round(wanted) if is_celsius else round(wanted * 1.8) / 1.8
    highest = seen.celsius("max_temp")
    return whole if math.isnan(highest) else min(whole, highest)


def is_released(settings: TankSettings, seen: Observation) -> bool | None:
    """Tell whether a state of `switch` lets the tank heat to the top."""
    if not (is_on := means_on(seen.state or "")):
        return is_on
    if settings.hold_by is HoldBy.SET_POINT:
        return not seen.celsius("temperature") <= hold_celsius(seen) + 0.6
    return settings.hold_by is HoldBy.SWITCH or seen.state != settings.hold_mode


def can_be_held(
    settings: TankSettings, household: Household, seen: Observation
) -> bool:
    """Tell whether there is a way to hold it off, and one back."""
    if settings.hold_by is HoldBy.SET_POINT:
        return (household.set_point or 0) >= hold_celsius(seen) + LEAST_SETBACK
    return settings.hold_by is HoldBy.SWITCH or household.mode is not None


def normal_wish(settings: TankSettings, household: Household) -> Wish:
    """Return where the device would be without the planner."""
    entity, writes = settings.switch, list[Write]()
    if entity is None:
        writes.append(Perform(settings.start_actions))
    elif settings.hold_by is HoldBy.SWITCH:
        writes.append(SetSwitch(entity, on=True))
    elif settings.hold_by is HoldBy.MODE and household.mode:
        writes.append(SetMode(entity, household.mode))
    elif settings.hold_by is HoldBy.SET_POINT and household.set_point:
        writes.append(SetTemperature(entity, household.set_point))
    return Wish(key="normal", writes=tuple(writes), on=True)


def hold_wish(settings: TankSettings, seen: Observation, *, protects: bool) -> Wish:
    """Return what keeps it from heating."""
    write: Write
    if (entity := settings.switch) is None:
        write = Perform(settings.stop_actions)
    elif settings.hold_by is HoldBy.SET_POINT:
        write = SetTemperature(entity, hold_celsius(seen))
    elif settings.hold_by is HoldBy.MODE:
        write = SetMode(entity, settings.hold_mode)
    else:
        write = SetSwitch(entity, on=False)
    return Wish(key=HOLD, writes=(write,), on=False, protects=protects)


def disinfection_wish(
    settings: TankSettings, household: Household, seen: Observation
) -> Wish:
    """Return what gets it as hot as a disinfection needs, or as near as can be."""
    celsius = disinfection_celsius(settings, seen)
    is_raised = settings.hold_by is HoldBy.SET_POINT and (
        celsius > (household.set_point or math.inf)
    )
    if not is_raised or settings.switch is None:
        return normal_wish(settings, household)
    writes = (SetTemperature(settings.switch, celsius),)
    return Wish(key=DISINFECT, writes=writes, on=True)


def wish_in_force(
    settings: TankSettings, memory: TankMemory, seen: Observation
) -> Wish:
    """Return the wish that its orders are about."""
    if memory.orders.key == HOLD:
        return hold_wish(settings, seen, protects=False)
    if memory.orders.key == DISINFECT:
        return disinfection_wish(settings, memory.household, seen)
    return normal_wish(settings, memory.household)
