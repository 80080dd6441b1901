"""Reads solar forecasts from the integrations that offer one."""

import asyncio
from collections.abc import Awaitable, Callable, Iterable
from typing import Any

import numpy as np
from homeassistant.config_entries import ConfigEntry, ConfigEntryState
from homeassistant.core import HomeAssistant
from homeassistant.loader import async_get_loaded_integration
from homeassistant.util import dt as dt_util

from ..const import LOGGER
from ..notation.wallclock import Floats, Ints, Mask
from ..tariffs.solar import SolarForecast, is_labelled_by_end
from .energy_dashboard import async_preferences, values_of

ENERGY_DASHBOARD = "energy_dashboard"
TIMEOUT_SECONDS = 10

type Getter = Callable[[HomeAssistant, str], Awaitable[dict[str, Any] | None]]


async def _async_getter(hass: HomeAssistant, entry: ConfigEntry) -> Getter | None:
    if entry.state is not ConfigEntryState.LOADED:
        return None
    integration = async_get_loaded_integration(hass, entry.domain)
    if not integration.platforms_exists(["energy"]):
        return None
    platform = await integration.async_get_platform("energy")
    return getattr(platform, "async_get_solar_forecast", None)


async def async_forecast_entries(hass: HomeAssistant) -> dict[str, str]:
    """Return the title of each config entry that has a solar forecast, by id."""
    return {
        entry.entry_id: entry.title or entry.domain
        for entry in hass.config_entries.async_entries()
        if await _async_getter(hass, entry)
    }


class Solar:
    """The sum of a home's forecasts. One that fails keeps its last answer."""

    def __init__(self, hass: HomeAssistant, chosen: Iterable[str]) -> None:
        self._hass = hass
        self._chosen = set(chosen)
        self._forecasts: dict[str, SolarForecast] = {}
        self.entry_ids: list[str] = []  # of those that are chosen and exist

    def reaches(self, minutes: Ints) -> Mask:
        """Tell of each epoch minute whether every forecast speaks of it."""
        spans = [each.span for each in self._forecasts.values()]
        if not spans or len(spans) < len(self.entry_ids):
            return np.zeros(len(minutes), dtype=np.bool_)
        starts, ends = zip(*spans, strict=True)
        return np.asarray((minutes >= max(starts)) & (minutes < min(ends)))

    def watts(self, first: int, count: int) -> Floats:
        """Return the production in `count` minutes from the epoch minute `first`."""
        each = (forecast.watts(first, count) for forecast in self._forecasts.values())
        return sum(each, np.zeros(count))

    async def async_refresh(self) -> None:
        """Read every forecast again. They answer from their own caches."""
        wanted = set(self._chosen)
        if ENERGY_DASHBOARD in wanted:
            preferences = await async_preferences(self._hass)
            wanted.update(
                *values_of(preferences, "solar", "config_entry_solar_forecast")
            )
        entries = filter(None, map(self._hass.config_entries.async_get_entry, wanted))
        forecasts, entry_ids = {}, []
        for entry in entries:
            if not entry.disabled_by:
                entry_ids.append(entry.entry_id)
            fresh = await self._async_read(entry)
            if forecast := fresh or self._forecasts.get(entry.entry_id):
                forecasts[entry.entry_id] = forecast
        self.entry_ids = sorted(entry_ids)
        self._forecasts = dict(sorted(forecasts.items()))

    async def _async_read(self, entry: ConfigEntry) -> SolarForecast | None:
        try:
            async with asyncio.timeout(TIMEOUT_SECONDS):
                getter = await _async_getter(self._hass, entry)
                answer = await getter(self._hass, entry.entry_id) if getter else None
            if not answer or not (energy := answer["wh_hours"]):
                return None
            by_end = entry.domain == "forecast_solar" and is_labelled_by_end(energy)
            zone = dt_util.get_default_time_zone()
            return SolarForecast.of(energy, zone, by_end=by_end)
        # Another integration's code can raise anything, and planning must go on.
        except Exception as error:  # noqa: BLE001
            LOGGER.debug("No solar forecast from %s: %r", entry.title, error)
            return None
