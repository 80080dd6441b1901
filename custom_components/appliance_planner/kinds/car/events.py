"""What a person can choose for a car."""

from dataclasses import dataclass
from datetime import datetime

from ...loads.events import LoadEvent
from .memory import ChargeMode


@dataclass(frozen=True, slots=True)
class SetChargeMode(LoadEvent):
    """A person chooses when it charges."""

    mode: ChargeMode


@dataclass(frozen=True, slots=True)
class SetTargetLevel(LoadEvent):
    """A person changes the level that it is charged to."""

    percent: float


@dataclass(frozen=True, slots=True)
class SetMinimumLevel(LoadEvent):
    """A person changes the level under which it charges at once."""

    percent: float


@dataclass(frozen=True, slots=True)
class SetDeparture(LoadEvent):
    """A person says when it will leave, or withdraws that."""

    moment: datetime | None
