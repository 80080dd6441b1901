"""What a person can tell a room."""

from dataclasses import dataclass

from ...loads.events import LoadEvent


@dataclass(frozen=True, slots=True)
class SetWish(LoadEvent):
    """A person wants another temperature."""

    celsius: float


@dataclass(frozen=True, slots=True)
class SetBand(LoadEvent):
    """A person changes how far from the wish the room may be."""

    kelvin: float
