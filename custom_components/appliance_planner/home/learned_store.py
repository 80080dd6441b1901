"""What was learned of a home, as it is stored."""

from dataclasses import dataclass, field
from typing import Any

from homeassistant.core import HomeAssistant

from ..learning.base_load import BaseMemory
from ..learning.memory import Memory
from ..storage.files import TypedStore


@dataclass(frozen=True, slots=True)
class ApplianceMemory:
    """What was learned of an appliance, from which entity and since when."""

    source: str
    not_before: int = 0  # epoch minute of the last reset
    memory: Memory = field(default_factory=Memory)


@dataclass(frozen=True, slots=True)
class UseMemory:
    """What was learned of a store, and since when."""

    not_before: int = 0  # epoch minute of the last reset
    known: dict[str, Any] = field(default_factory=dict)  # its kind's own dataclass


@dataclass(frozen=True, slots=True, kw_only=True)
class HomeMemory:
    """What was learned of a home. It outlasts the recorder's history."""

    appliances: dict[str, ApplianceMemory] = field(default_factory=dict)
    uses: dict[str, UseMemory] = field(default_factory=dict)
    base: BaseMemory = field(default_factory=BaseMemory)
    base_sources: list[str] = field(default_factory=list)


def learned_store(hass: HomeAssistant, entry_id: str) -> TypedStore[HomeMemory]:
    """Return the store of what a home has learned."""
    return TypedStore(hass, entry_id, "learned", HomeMemory)
