"""Reads the outdoor temperature, and a weather entity's forecast of it."""

import asyncio
import math
from collections.abc import Callable, Iterator, Mapping
from datetime import datetime, time, timedelta
from typing import Any

from homeassistant.const import ATTR_SUPPORTED_FEATURES
from homeassistant.core import CALLBACK_TYPE, HassJob, HomeAssistant, callback
from homeassistant.helpers.event import (
    async_track_point_in_utc_time,
    async_track_state_change_event,
)
from homeassistant.util import dt as dt_util

from ..const import LOGGER
from ..learning.thermal.outdoors import TemperatureForecast
from ..notation.wallclock import DAY, epoch_minute
from .observation import NEVER, Observation

WEATHER = "weather"
OUTDOOR_RANGE = (-60.0, 60.0)  # °C. Sensors that fail give 85 or -127.
# The bits of WeatherEntityFeature, best first. Importing it would load the component.
FORECAST_TYPES = {"hourly": 2, "daily": 1}
TIMEOUT_SECONDS = 10
REFRESH = timedelta(hours=1)
RETRY = timedelta(minutes=15)
KEPT = timedelta(hours=6)  # how long the last forecast stands in for one that fails
MOST_ROWS = 400
COLDEST, WARMEST = time(6), time(15)


def is_weather(entity_id: str | None) -> bool:
    """Tell a weather entity from a sensor."""
    return (entity_id or "").startswith(f"{WEATHER}.")


def outdoor_celsius(entity_id: str | None, state: Observation) -> float:
    """Return what a weather entity or a sensor shows; NaN if it cannot be so."""
    celsius = state.celsius("temperature" if is_weather(entity_id) else None)
    return celsius if OUTDOOR_RANGE[0] <= celsius <= OUTDOOR_RANGE[1] else math.nan


class Forecaster:
    """Keeps one weather entity's forecast fresh, in the background."""

    def __init__(
        self, hass: HomeAssistant, entity_id: str, changed: Callable[[], None]
    ) -> None:
        self.forecast = TemperatureForecast()
        self._hass = hass
        self._entity_id = entity_id
        self._changed = changed
        self._fetched_at = NEVER
        self._awaits_entity = False
        self._task: asyncio.Task[None] | None = None
        self._cancel_timer: CALLBACK_TYPE = lambda: None

    @callback
    def async_start(self) -> CALLBACK_TYPE:
        """Fetch now and from time to time, until what is returned is called."""
        unsubscribe = async_track_state_change_event(
            self._hass, self._entity_id, self._note_state
        )
        self._begin()

        @callback
        def stop() -> None:
            unsubscribe()
            self._cancel_timer()
            if self._task:
                self._task.cancel()

        return stop

    @callback
    def _note_state(self, _: object) -> None:
        # At a start, the weather's integration may be set up after ours.
        if self._awaits_entity and self._state().state is not None:
            self._begin()

    @callback
    def _begin(self, _: datetime | None = None) -> None:
        self._cancel_timer()
        self._awaits_entity = self._state().state is None
        self._task = self._hass.async_create_background_task(
            self._async_refresh(), f"forecast of {self._entity_id}"
        )

    def _state(self) -> Observation:
        state = self._hass.states.get(self._entity_id)
        return Observation.of(state, self._hass.config.units.temperature_unit)

    async def _async_refresh(self) -> None:
        fresh, now = await self._async_fetch(), dt_util.utcnow()
        if fresh:
            self.forecast, self._fetched_at = fresh, now
        elif now - self._fetched_at >= KEPT:
            self.forecast = TemperatureForecast()
        self._cancel_timer = async_track_point_in_utc_time(
            self._hass,
            HassJob(self._begin, cancel_on_shutdown=True),
            now + (REFRESH if fresh else RETRY),
        )
        self._changed()

    async def _async_fetch(self) -> TemperatureForecast | None:
        state = self._state()
        features = state.number(ATTR_SUPPORTED_FEATURES)
        for kind, bit in FORECAST_TYPES.items():
            is_offered = math.isnan(features) or int(features) & bit
            if state.state is None or not is_offered:
                continue
            try:
                async with asyncio.timeout(TIMEOUT_SECONDS):
                    answer: Any = await self._hass.services.async_call(
                        WEATHER,
                        "get_forecasts",
                        {"entity_id": self._entity_id, "type": kind},
                        blocking=True,
                        return_response=True,
                    )
                rows = answer[self._entity_id]["forecast"][:MOST_ROWS]
                unit = state.attributes.get("temperature_unit") or state.degrees
                if found := _forecast_in(rows, unit, is_daily=kind == "daily"):
                    return found
            # Another integration's code can raise anything, and planning must go on.
            except Exception as error:  # noqa: BLE001
                LOGGER.debug("No %s forecast from %s: %r", kind, self._entity_id, error)
        return None


def _forecast_in(
    rows: list[Mapping[str, Any]], unit: str, *, is_daily: bool
) -> TemperatureForecast | None:
    """Return the next days of a forecast; None if it says nothing of them."""
    now, points = epoch_minute(dt_util.utcnow()), {}
    for row in rows:
        for moment, value in _points_in(row, is_daily=is_daily):
            celsius = outdoor_celsius(None, Observation(state=str(value), degrees=unit))
            if not math.isnan(celsius) and -DAY < epoch_minute(moment) - now < 4 * DAY:
                points[epoch_minute(moment)] = celsius
    minutes = tuple(sorted(points))
    if not minutes or minutes[-1] <= now:
        return None
    return TemperatureForecast(minutes, tuple(points[each] for each in minutes))


def _points_in(
    row: Mapping[str, Any], *, is_daily: bool
) -> Iterator[tuple[datetime, object]]:
    try:
        moment = dt_util.parse_datetime(str(row.get("datetime")), raise_on_error=True)
    except ValueError:
        return
    if not is_daily:
        yield dt_util.as_utc(moment), row.get("temperature")
    # A day's high alone would make every night look mild.
    elif row.get("templow") is not None:
        local = dt_util.as_local(moment)
        # Some name a day by midnight in UTC, which in the west is the evening before.
        day = max(local.date(), moment.date()) if moment.time() == time() else local
        yield datetime.combine(day, COLDEST, local.tzinfo), row["templow"]
        yield datetime.combine(day, WARMEST, local.tzinfo), row.get("temperature")
