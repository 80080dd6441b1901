"""Takes up what a person chooses for a car."""

import math
from datetime import datetime, timedelta

from ...loads.events import LoadEvent
from ...notation.errors import InputError
from .events import SetChargeMode, SetDeparture, SetMinimumLevel, SetTargetLevel
from .facts import CarFacts
from .memory import ChargeMode, Ending

FURTHEST_DEPARTURE = timedelta(days=30)


def choose(car: CarFacts, event: LoadEvent) -> CarFacts:
    """Return a car with a person's choice, or raise InputError."""
    match event:
        case SetChargeMode(mode=mode):
            lasting = car.memory.lasting_mode if mode is ChargeMode.NOW else mode
            car = car.with_memory(mode=mode, lasting_mode=lasting)
            # A choice of mode hands the charger back to the planner.
            if car.memory.stay:
                car = car.with_stay(switched_by_hand=None, amps_by_hand=None)
        case SetTargetLevel(percent=percent):
            is_raised = _checked(percent) > car.memory.target
            car = car.with_memory(target=percent)
            if is_raised and car.ending is Ending.TARGET:
                car = car.reopened()
        case SetMinimumLevel(percent=percent):
            car = car.with_memory(minimum=_checked(percent))
        case SetDeparture(moment=moment):
            if moment:
                _check_departure(moment, car.now)
            car = car.with_memory(departure=moment)
    return car


def _checked(percent: float) -> float:
    # A number entity checks its range, which NaN passes.
    if math.isnan(percent):
        raise InputError("level_not_a_number")
    return percent


def _check_departure(moment: datetime, now: datetime) -> None:
    if moment <= now:
        raise InputError("departure_in_past")
    if moment > now + FURTHEST_DEPARTURE:
        raise InputError("departure_too_far", days=FURTHEST_DEPARTURE.days)
