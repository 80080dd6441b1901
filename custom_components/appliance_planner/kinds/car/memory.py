"""What is stored of a car: the household's choices, and the stay under way."""

from dataclasses import dataclass, field
from datetime import datetime
from enum import StrEnum, auto

from ...loads.schedule import Schedule
from ..stores.orders import Orders


class ChargeMode(StrEnum):
    """When a car charges."""

    PLANNED = auto()
    SUN_ONLY = auto()
    NOW = auto()


@dataclass(frozen=True, slots=True, kw_only=True)
class CarMemory:
    """Field names are the stored keys."""

    mode: ChargeMode = ChargeMode.PLANNED
    target: float = 80.0  # %
    minimum: float = 20.0  # %, under which it charges at once
    departure: datetime | None = None  # typed for this stay, or for the next
    schedule: Schedule = field(default_factory=Schedule)
    orders: Orders = field(default_factory=Orders)
