"""Keeps a home's data in `.storage`."""

import asyncio
from contextlib import suppress
from functools import partial
from pathlib import Path
from typing import Any

from homeassistant.core import HomeAssistant, callback
from homeassistant.exceptions import ConfigEntryError, UnsupportedStorageVersionError
from homeassistant.helpers import issue_registry as ir
from homeassistant.helpers.storage import Store
from homeassistant.util import dt as dt_util

from ..const import DOMAIN, LOGGER
from .codec import UnknownNameError, decode, encode

WRITE_DELAY_SECONDS = 10


class VersionedFile[T](Store[dict[str, Any]]):
    """One file of a home. What cannot be read of it is dropped, and the rest kept."""

    def __init__(
        self, hass: HomeAssistant, entry_id: str, name: str, version: int
    ) -> None:
        key = f"{DOMAIN}.{entry_id}.{name}"
        super().__init__(
            hass, version, key, atomic_writes=True, serialize_in_event_loop=False
        )
        self._turns = asyncio.Lock()
        self._written: dict[str, Any] | None = None

    async def async_read(self) -> T:
        """Return what was stored, or the defaults."""
        faults: list[Exception] = []
        try:
            data = await self.async_load() or {}
            value = await self.hass.async_add_executor_job(self._decode, data, faults)
        except UnsupportedStorageVersionError as error:
            raise ConfigEntryError(
                translation_domain=DOMAIN, translation_key="store_too_new"
            ) from error
        except (KeyError, TypeError, ValueError, NotImplementedError) as error:
            faults.append(error)
            value = self._decode({}, [])
        if any(not isinstance(fault, UnknownNameError) for fault in faults):
            await self._async_keep_copy(faults)
            await self.async_write(value)
        elif faults:
            LOGGER.warning("%s holds names that are not known: %r", self.path, faults)
        return value

    async def async_write(self, value: T) -> None:
        """Return once the value is on disk. An unchanged one spares the SD card."""
        async with self._turns:
            if (data := await self._async_encode(value)) != self._written:
                await self.async_save(data)
                self._written = data

    def _decode(self, data: Any, faults: list[Exception]) -> T:
        raise NotImplementedError

    async def _async_encode(self, value: T) -> dict[str, Any]:
        data: dict[str, Any] = await self.hass.async_add_executor_job(encode, value)
        return data

    async def _async_keep_copy(self, faults: list[Exception]) -> None:
        """Keep a file that is JSON but not ours. Home Assistant keeps the rest."""
        path = Path(self.path)
        aside = path.with_name(f"{path.name}.damaged.{dt_util.utcnow():%Y%m%d%H%M%S}")
        with suppress(OSError):
            await self.hass.async_add_executor_job(path.copy, aside)
        LOGGER.error("%s is damaged (%r). A copy is kept as %s", path, faults, aside)
        ir.async_create_issue(
            self.hass,
            DOMAIN,
            aside.name,
            is_fixable=False,
            is_persistent=True,
            severity=ir.IssueSeverity.ERROR,
            translation_key="damaged_store",
            translation_placeholders={"path": str(aside)},
        )


class TypedStore[T](VersionedFile[T]):
    """Keeps one frozen dataclass."""

    def __init__(
        self, hass: HomeAssistant, entry_id: str, name: str, kind: type[T]
    ) -> None:
        super().__init__(hass, entry_id, name, 1)
        self._kind = kind
        self._latest: T | None = None

    @callback
    def async_write_soon(self, value: T) -> None:
        """Have a value that can be found out again written within a short time."""
        if value != self._latest:
            self._latest, self._written = value, None
            self.async_delay_save(partial(encode, value), WRITE_DELAY_SECONDS)

    def _decode(self, data: Any, faults: list[Exception]) -> T:
        return decode(self._kind, data, faults)
