"""Reads a home's sources and history again, by the clock and after each run."""

from collections.abc import Callable
from datetime import datetime

from homeassistant.config_entries import ConfigEntry
from homeassistant.core import HomeAssistant, callback
from homeassistant.helpers.event import async_track_time_change

from .learner import Learner
from .supply import Supply

# The base load, and appliances that were not used, are read only this often.
THOROUGH_HOURS = 4


class Refresher:
    """Calls back whenever what it has read may change the plan."""

    def __init__(
        self,
        hass: HomeAssistant,
        entry: ConfigEntry,
        supply: Supply,
        learner: Learner,
        changed: Callable[[], None],
    ) -> None:
        self._hass = hass
        self._entry = entry
        self._supply = supply
        self._learner = learner
        self._changed = changed

    async def async_start(self) -> None:
        """Read the supply's sources, now and every quarter hour."""
        await self._supply.async_start()
        self._entry.async_on_unload(
            async_track_time_change(self._hass, self._tick, minute="/15", second=0)
        )

    async def async_learn(self, *, again: bool = False, thorough: bool = True) -> None:
        """Read history, and have what it shows planned with."""
        if await self._learner.async_learn(again=again, thorough=thorough):
            self._changed()

    @callback
    def async_note_use(self) -> None:
        """Learn soon from a run that has ended."""
        learning = self.async_learn(thorough=False)
        self._entry.async_create_task(self._hass, learning, "learn", eager_start=False)

    @callback
    def _tick(self, now: datetime) -> None:
        # As a task of the entry, it cannot outlive an unload.
        self._entry.async_create_task(self._hass, self._async_refresh(now))

    async def _async_refresh(self, now: datetime) -> None:
        await self._supply.async_refresh()
        self._changed()
        if now.minute == 0:
            await self.async_learn(thorough=now.hour % THOROUGH_HOURS == 0)
