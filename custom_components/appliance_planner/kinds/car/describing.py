"""How a car stands, in the words of its entities."""

from datetime import datetime
from enum import StrEnum, auto
from typing import Any

from ...notation.wallclock import epoch_minute, from_epoch_minute
from ...sources.observation import NEVER
from .charger import Cable
from .facts import FULL, CarFacts
from .memory import ChargeMode, Ending


class CarStatus(StrEnum):
    """The states of its status sensor."""

    UNPLUGGED = auto()
    NO_READING = auto()
    PLANNED = auto()
    UNPLANNED = auto()
    WAITING_FOR_SUN = auto()
    STARTING = auto()
    CHARGING = auto()
    PAUSED = auto()
    CHARGED = auto()
    NOT_CHARGING = auto()
    STOPPED_BY_HAND = auto()


def status_of(car: CarFacts, *, is_limited: bool) -> CarStatus:
    """Return how it stands. `is_limited` says that the supply keeps it back."""
    if not car.is_here:
        is_known = car.cable is Cable.UNPLUGGED or car.memory.stay
        return CarStatus.UNPLUGGED if is_known else CarStatus.NO_READING
    stay, memory = car.stay, car.memory
    is_offered = stay.offer and memory.wished_amps != 0
    holding = {
        CarStatus.NOT_CHARGING: stay.ending is Ending.ASLEEP,
        CarStatus.CHARGED: stay.ending,
        CarStatus.STOPPED_BY_HAND: stay.switched_by_hand is False,
        CarStatus.CHARGING: is_offered and car.is_drawing is not False,
        CarStatus.STARTING: memory.wished_amps,
        CarStatus.PAUSED: is_limited,
        CarStatus.WAITING_FOR_SUN: memory.mode is ChargeMode.SUN_ONLY,
        CarStatus.PLANNED: memory.schedule.blocks,
    }
    return next((key for key, holds in holding.items() if holds), CarStatus.UNPLANNED)


def shown_level(car: CarFacts) -> int | None:
    """Return its level in whole %."""
    return None if car.level is None else round(min(car.level, FULL))


def likely_departure(car: CarFacts) -> datetime | None:
    """Return by when it is as likely gone as not."""
    came, now = epoch_minute(car.stay.came_at), epoch_minute(car.now)
    minute = car.habits.departures.likely_minute(came, now, car.habits.zone)
    return None if minute is None else from_epoch_minute(minute)


def attributes_of(car: CarFacts) -> dict[str, Any]:
    """Return what its status says beside its state. Each change is a recorded row."""
    if not (car.is_here and car.wants_energy) or car.now == NEVER:
        return {}
    departure = car.deadline or likely_departure(car)
    return {
        "departure": departure and departure.astimezone(car.habits.zone).isoformat(),
        "departure_is_set": car.deadline is not None,
        "energy_needed": round(car.need),
        "at_once": car.haste and car.haste.value,
    }
