"""A home's requests, plan and totals on disk."""

import asyncio
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from homeassistant.core import HomeAssistant
from homeassistant.exceptions import ConfigEntryError, UnsupportedStorageVersionError
from homeassistant.helpers import issue_registry as ir
from homeassistant.helpers.storage import Store
from homeassistant.util import dt as dt_util

from .codec import decode, encode
from .const import DEFAULT_COMFORT, DOMAIN, LOGGER
from .control.run import ApplianceState
from .home.plan import Summary
from .learning.base_load import BaseMemory
from .learning.memory import Memory
from .sources.month_peak import MonthPeak
from .tariffs.series import PriceSeries

VERSION = 1


@dataclass(frozen=True, slots=True)
class Override:
    """What a `plan` action set in place of the home's own settings."""

    comfort: float | None = None
    solver: str | None = None


@dataclass(slots=True, kw_only=True)
class HomeState:
    """What is kept for a home between restarts."""

    comfort: float = DEFAULT_COMFORT
    override: Override = field(default_factory=Override)
    automatic: bool = True
    savings: float = 0.0
    summary: Summary = field(default_factory=Summary)
    appliances: dict[str, ApplianceState] = field(default_factory=dict)


@dataclass(frozen=True, slots=True, kw_only=True)
class SupplyMemory:
    """What sources have said, and may not say again."""

    prices: dict[str, PriceSeries] = field(default_factory=dict)
    peak: MonthPeak = field(default_factory=MonthPeak)


@dataclass(frozen=True, slots=True)
class ApplianceMemory:
    """What was learned of an appliance, from which entity and since when."""

    source: str
    not_before: int = 0  # epoch minute of the last reset
    memory: Memory = field(default_factory=Memory)


@dataclass(frozen=True, slots=True, kw_only=True)
class HomeMemory:
    """What was learned of a home. It outlasts the recorder's history."""

    appliances: dict[str, ApplianceMemory] = field(default_factory=dict)
    base: BaseMemory = field(default_factory=BaseMemory)
    base_sources: list[str] = field(default_factory=list)


class TypedStore[T]:
    """Keeps one dataclass in `.storage`."""

    def __init__(
        self, hass: HomeAssistant, entry_id: str, name: str, kind: type[T]
    ) -> None:
        self._hass = hass
        self._kind = kind
        self._lock = asyncio.Lock()
        self._written: dict[str, Any] | None = None
        self._store = Store[dict[str, Any]](
            hass, VERSION, f"{DOMAIN}.{entry_id}.{name}", atomic_writes=True
        )

    async def async_load(self) -> T:
        """Return what was stored, or the defaults."""
        try:
            data = await self._store.async_load() or {}
            return await self._hass.async_add_executor_job(decode, self._kind, data)
        except UnsupportedStorageVersionError as error:
            raise ConfigEntryError(
                translation_domain=DOMAIN, translation_key="store_too_new"
            ) from error
        except (KeyError, TypeError, ValueError, NotImplementedError) as error:
            await self._async_set_aside(error)
            return self._kind()

    async def _async_set_aside(self, error: Exception) -> None:
        """Keep a file that is JSON but not ours. Home Assistant keeps the rest."""
        path = Path(self._store.path)
        aside = path.with_name(f"{path.name}.damaged.{dt_util.utcnow():%Y%m%d%H%M%S}")
        await self._hass.async_add_executor_job(path.rename, aside)
        LOGGER.error("%s is damaged (%r), and was set aside as %s", path, error, aside)
        ir.async_create_issue(
            self._hass,
            DOMAIN,
            aside.name,
            is_fixable=False,
            is_persistent=True,
            severity=ir.IssueSeverity.ERROR,
            translation_key="damaged_store",
            translation_placeholders={"path": str(aside)},
        )

    def close(self) -> None:
        """Write nothing from now on."""
        self._store.make_read_only()

    async def async_save(self, value: T) -> None:
        """Return once the value is on disk. An unchanged one spares the SD card."""
        async with self._lock:
            # The state is small and changes under our hands; the rest is frozen.
            if isinstance(value, HomeState):
                data = encode(value)
            else:
                data = await self._hass.async_add_executor_job(encode, value)
            if data != self._written:
                await self._store.async_save(data)
                self._written = data

    async def async_remove(self) -> None:
        """Delete the file."""
        await self._store.async_remove()


def state_store(hass: HomeAssistant, entry_id: str) -> TypedStore[HomeState]:
    """Return the store of a home's state."""
    return TypedStore(hass, entry_id, "state", HomeState)


def supply_store(hass: HomeAssistant, entry_id: str) -> TypedStore[SupplyMemory]:
    """Return the store of a home's known prices and peak."""
    return TypedStore(hass, entry_id, "supply", SupplyMemory)


def learned_store(hass: HomeAssistant, entry_id: str) -> TypedStore[HomeMemory]:
    """Return the store of what a home has learned."""
    return TypedStore(hass, entry_id, "learned", HomeMemory)
