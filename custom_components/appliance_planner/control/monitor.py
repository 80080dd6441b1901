"""Watches what an appliance really does."""

import math
from collections.abc import Callable
from datetime import datetime

import numpy as np
from homeassistant.core import (
    CALLBACK_TYPE,
    Event,
    EventStateChangedData,
    HomeAssistant,
    State,
    callback,
)
from homeassistant.helpers.event import async_track_state_change_event
from homeassistant.util import dt as dt_util

from ..learning.cycles import ACTIVE_POWER, Cycle, find_cycles
from ..learning.trace import Trace
from ..settings import ApplianceSettings
from ..sources.history import async_read_trace
from ..sources.readings import is_on, reader_for
from ..wallclock import DAY, epoch_minute

KEPT_MINUTES = 3 * DAY
MOST_LOOSE_READINGS = 500


class Monitor:
    """The state of an appliance's switch, and its recent power."""

    def __init__(self, hass: HomeAssistant, settings: ApplianceSettings) -> None:
        self._hass = hass
        self._settings = settings
        self.power = math.nan
        self.drew_at: datetime | None = None
        self.switched_on_at: datetime | None = None
        self.switched_off_at: datetime | None = None
        self._last_known_on: bool | None = None
        now = epoch_minute(dt_util.utcnow())
        self._trace = Trace.unknown(now, now)
        self._readings: list[tuple[float, float]] = []

    @property
    def has_sensor(self) -> bool:
        """Whether anything measures the machine itself."""
        return self._settings.power_sensor is not None

    @property
    def drawing(self) -> bool | None:
        """Whether the machine is at work this moment; None if unknown."""
        return None if math.isnan(self.power) else self.power > ACTIVE_POWER

    @property
    def switch_on(self) -> bool | None:
        """Whether its switch is on; None if unknown."""
        switch = self._settings.switch
        return is_on(self._hass.states.get(switch)) if switch else None

    async def async_recall(self, since: datetime) -> None:
        """Fetch what the recorder saw before we were watching."""
        if (sensor := self._settings.power_sensor) is not None:
            end = epoch_minute(dt_util.utcnow())
            start = max(epoch_minute(since), end - KEPT_MINUTES)
            self._trace = await async_read_trace(
                self._hass, sensor, self._settings.power, start, end
            )

    @callback
    def async_watch(self, changed: Callable[[], None]) -> CALLBACK_TYPE:
        """Call back when the switch changes, or the machine starts or stops drawing."""
        settings = self._settings

        @callback
        def update(event: Event[EventStateChangedData]) -> None:
            state, was_drawing = event.data["new_state"], self.drawing
            if event.data["entity_id"] == settings.switch:
                self._note_switch(state)
                changed()
            else:
                self._note_power(state)
                if self.drawing != was_drawing:
                    changed()

        self._last_known_on = self.switch_on
        if settings.power_sensor:
            self._note_power(self._hass.states.get(settings.power_sensor))
        watched = [each for each in (settings.switch, settings.power_sensor) if each]
        return async_track_state_change_event(self._hass, watched, update)

    def trace(self, since: datetime, now: datetime) -> Trace:
        """Return the whole minutes between two moments."""
        self._fold(now)
        return self._trace.between(epoch_minute(since), epoch_minute(now))

    def cycles(self, since: datetime | None, now: datetime) -> list[Cycle]:
        """Return the runs seen since a moment, or in all that is kept."""
        self._fold(now)
        first = max(self._trace.start, epoch_minute(since) if since else 0)
        return find_cycles(self._trace.between(first, self._trace.end))

    def _note_switch(self, state: State | None) -> None:
        # A switch that comes back as it was has not been touched.
        if (on := is_on(state)) is None:
            return
        if on and self._last_known_on is False:
            self.switched_on_at = dt_util.utcnow()
        elif not on and self._last_known_on:
            self.switched_off_at = dt_util.utcnow()
        self._last_known_on = on

    def _note_power(self, state: State | None) -> None:
        now = dt_util.utcnow()
        self.power = (
            reader_for(state, self._settings.power)(state.state) if state else math.nan
        )
        if self.drawing:
            self.drew_at = now
        self._readings.append((now.timestamp(), self.power))
        if len(self._readings) % MOST_LOOSE_READINGS == 0:
            self._fold(now)

    def _fold(self, now: datetime) -> None:
        end = epoch_minute(now)
        if end <= self._trace.end:
            return
        seconds, watts = np.array(self._readings).reshape(-1, 2).T
        fresh = Trace.from_readings(seconds, watts, self._trace.end, end)
        start = max(self._trace.start, end - KEPT_MINUTES)
        self._trace = self._trace.followed_by(fresh).between(start, end)
        still_held = max(int(np.searchsorted(seconds, end * 60, "right")) - 1, 0)
        del self._readings[:still_held]
