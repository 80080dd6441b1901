"""What is stored of a car: the household's choices, and the stay under way."""

from dataclasses import dataclass, field
from datetime import datetime
from enum import StrEnum, auto

from ...learning.charging import Intake
from ...loads.schedule import Schedule
from ..stores.orders import Orders


class ChargeMode(StrEnum):
    """When a car charges."""

    PLANNED = auto()
    SUN_ONLY = auto()
    NOW = auto()


class Ending(StrEnum):
    """Why a car that is plugged in is no longer planned for."""

    TARGET = auto()  # we stopped it, and hold the charger off
    FULL = auto()  # it stopped by itself, and the charger is left on
    ASLEEP = auto()  # it could not be woken, and the charger is left on


@dataclass(frozen=True, slots=True, kw_only=True)
class Charge:
    """What has been drawn since a car came to need energy, and is not booked yet."""

    since: datetime
    quarters: tuple[tuple[int, float], ...] = ()  # each one's epoch minute, and kWh
    has_started: bool = False
    was_steered: bool = False  # we held it back at some time
    late_level: float | None = None  # the % that a set departure will find, if short


@dataclass(frozen=True, slots=True, kw_only=True)
class Offer:
    """A stretch in which the charger lets the car draw."""

    amps: float
    steady_since: datetime  # when that current was set
    has_drawn: bool = False
    idle_since: datetime | None = None


@dataclass(frozen=True, slots=True, kw_only=True)
class Stay:
    """A car at its charger."""

    came_at: datetime
    plugged_at: datetime  # when we last saw the cable go in, also after a blink
    charge: Charge
    counted_until: int  # epoch minute
    taken: float = 0.0  # kWh at the meter
    unplugged_at: datetime | None = None  # too lately to tell it from a blink
    offer: Offer | None = None
    intake: Intake = field(default_factory=Intake)

    level_read: float | None = None  # the last %, and what it had taken by then
    taken_at_reading: float = 0.0

    ending: Ending | None = None
    ended_at_level: float | None = None
    has_resumed: bool = False  # it draws again after it had stopped by itself
    wakes: int = 0
    rests_until: datetime | None = None  # the charger is off for a moment, to wake it

    switched_by_hand: bool | None = None  # on or off
    amps_by_hand: float | None = None


@dataclass(frozen=True, slots=True, kw_only=True)
class CarMemory:
    """Field names are the stored keys."""

    mode: ChargeMode = ChargeMode.PLANNED
    lasting_mode: ChargeMode = ChargeMode.PLANNED  # which follows a stay of "now"
    target: float = 80.0  # %
    minimum: float = 20.0  # %, under which it charges at once
    departure: datetime | None = None  # typed for this stay, or for the next

    stay: Stay | None = None
    left_at: datetime | None = None
    cut_short: tuple[int, ...] = ()  # epoch minutes at which it left while held back
    schedule: Schedule = field(default_factory=Schedule)

    orders: Orders = field(default_factory=Orders)
    wished_amps: float | None = None  # None while the charger is left to itself
    sent_amps: float | None = None
    found_amps: float | None = None  # before we first changed the current
    shown_amps: float | None = None  # the last usable one, to outlast an outage
