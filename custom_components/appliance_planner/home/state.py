"""A home's own settings, totals and loads, as they are stored."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from datetime import datetime
from typing import Any

from homeassistant.config_entries import ConfigEntry
from homeassistant.core import HomeAssistant

from ..const import DEFAULT_COMFORT
from ..kinds import configured_loads
from ..storage.codec import decode, encode
from ..storage.files import VersionedFile
from .plan import Summary

STATE_VERSION = 2


@dataclass(frozen=True, slots=True)
class Override:
    """What a `plan` action set in place of the home's own settings."""

    comfort: float | None = None
    solver: str | None = None
    # It ends with the runs that it was given for: when each load's was requested.
    runs: dict[str, datetime] = field(default_factory=dict)


@dataclass(slots=True, kw_only=True)
class HomeState:
    """What is kept for the home itself between restarts."""

    comfort: float = DEFAULT_COMFORT
    override: Override = field(default_factory=Override)
    automatic: bool = True
    savings: float = 0.0
    savings_by_load: dict[str, float] = field(default_factory=dict)
    supply_digest: str = ""  # of the settings that the plan was made under
    summary: Summary = field(default_factory=Summary)


@dataclass(frozen=True, slots=True)
class StoredLoad:
    """A load's memory, and whether it may be commanded."""

    automatic: bool
    memory: Any


@dataclass(frozen=True, slots=True)
class StoredHome:
    """All of the `state` file."""

    state: HomeState
    loads: Mapping[str, StoredLoad]

    def encoded(self) -> dict[str, Any]:
        """Return it as it is written."""
        loads = {
            key: {"automatic": each.automatic} | encode(each.memory)
            for key, each in self.loads.items()
        }
        return {**encode(self.state), "appliances": loads}


class StateFile(VersionedFile[StoredHome]):
    """The file of a home's requests, runs, debts, comfort and savings."""

    def __init__(self, hass: HomeAssistant, entry: ConfigEntry) -> None:
        super().__init__(hass, entry.entry_id, "state", STATE_VERSION)
        self.configured = configured_loads(entry)

    async def _async_migrate_func(
        self, old_major_version: int, old_minor_version: int, old_data: Any
    ) -> Any:
        if old_major_version != 1 or not isinstance(old_data.get("appliances"), dict):
            return old_data
        old = old_data["appliances"]
        loads = {
            each.id: kind.migrate(each, old[each.id])
            for kind, each in self.configured
            if each.id in old
        }
        runs = {
            key: each["run"].get("requested_at")
            for key, each in loads.items()
            if isinstance(each, dict) and isinstance(each.get("run"), dict)
        }
        override = {**old_data.get("override", {}), "runs": runs}
        return {**old_data, "appliances": loads, "override": override}

    def _decode(self, data: Any, faults: list[Exception]) -> StoredHome:
        state = replace(decode(HomeState, data, faults), automatic=_is_automatic(data))
        stored, loads = data.get("appliances", {}), {}
        for key, kind in ((each.id, kind) for kind, each in self.configured):
            try:
                own = dict(stored).get(key, {})
                loads[key] = StoredLoad(
                    _is_automatic(own), decode(kind.memory, own, faults)
                )
            except (AttributeError, TypeError, ValueError) as error:
                faults.append(error)
                loads[key] = StoredLoad(automatic=True, memory=kind.memory())
        return StoredHome(state, loads)

    async def _async_encode(self, value: StoredHome) -> dict[str, Any]:
        # The home's state is small, and may change while an executor would read it.
        return value.encoded()


def _is_automatic(data: Mapping[str, Any]) -> bool:
    """Tell whether control is on. Damage must never turn it on."""
    return data.get("automatic", True) is True
