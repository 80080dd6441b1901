"""Keeps the times of the last day's writes, across reloads, restarts and homes."""

from bisect import bisect_right
from dataclasses import dataclass, field
from datetime import datetime, timedelta
from math import ceil

from homeassistant.core import HomeAssistant, callback
from homeassistant.helpers.singleton import singleton
from homeassistant.util import dt as dt_util

from ..const import DOMAIN
from ..storage.files import TypedStore

BUDGET_PERIOD = timedelta(days=1)


@dataclass(frozen=True, slots=True)
class WriteTimes:
    """Epoch seconds, oldest first: of commands by load, and of writes by account."""

    sent: dict[str, list[int]] = field(default_factory=dict)


@dataclass(slots=True, eq=False)
class AccountUser:
    """A load that writes through an account."""

    quota: int | None
    cost: int  # the most writes that one of its commands takes
    owes: bool = False


class WriteLedger:
    """One for all homes, since an account may serve several, and outlasts a load."""

    def __init__(self, hass: HomeAssistant) -> None:
        self.members: dict[str, dict[str, AccountUser]] = {}  # by account, then by load
        self._hass = hass
        self._store = TypedStore(hass, "all", "writes", WriteTimes)
        self._sent: dict[str, list[int]] = {}
        self._is_read = False

    async def async_load(self) -> None:
        """Read what was stored, once."""
        if self._is_read:
            return
        stored, now = await self._store.async_read(), ceil(dt_util.utcnow().timestamp())
        if not self._is_read:
            # A clock that was wrong must not shut a gate for longer than a day.
            self._sent = {
                key: sorted(min(each, now) for each in times)
                for key, times in stored.sent.items()
            }
        self._is_read = True

    def count(self, key: str, now: datetime) -> int:
        """Return how many writes of the last day stand against a load or an account."""
        times = self._sent.get(key, [])
        return len(times) - bisect_right(times, (now - BUDGET_PERIOD).timestamp())

    def falls_to(self, key: str, most: int, now: datetime) -> datetime:
        """Return from when no more than `most` writes stand against it."""
        if most < 0:
            return now + BUDGET_PERIOD
        times = self._sent.get(key, [])
        if len(times) <= most:
            return now
        return dt_util.utc_from_timestamp(times[-most - 1]) + BUDGET_PERIOD

    @callback
    def async_add(self, counts: dict[str, int], now: datetime) -> None:
        """Count writes that are about to leave."""
        oldest, sent = (now - BUDGET_PERIOD).timestamp(), dict(self._sent)
        for key, count in counts.items():
            sent[key] = sorted([*sent.get(key, ()), *[ceil(now.timestamp())] * count])
        kept = {key: [t for t in times if t > oldest] for key, times in sent.items()}
        self._sent = {key: times for key, times in kept.items() if times}
        if self._has_homes:
            self._store.async_write_soon(WriteTimes(self._sent))

    async def async_save(self) -> None:
        """Return once the count is on disk."""
        if self._has_homes:
            await self._store.async_write(WriteTimes(self._sent))

    async def async_remove_if_unused(self) -> None:
        """Delete the file once the last home is gone."""
        if not self._has_homes:
            await self._store.async_remove()

    @property
    def _has_homes(self) -> bool:
        return bool(self._hass.config_entries.async_entries(DOMAIN))


@singleton(f"{DOMAIN}_ledger")
def ledger_of(hass: HomeAssistant) -> WriteLedger:
    """Return the one ledger."""
    return WriteLedger(hass)
