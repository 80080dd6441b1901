"""The event by which a home warns a load that it is about to stop."""

from dataclasses import dataclass

from .events import LoadEvent


@dataclass(frozen=True, slots=True)
class LetGo(LoadEvent):
    """Return to normal now, while the answer can still be stored."""
