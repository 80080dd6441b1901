"""Watches what an appliance really does."""

import math
from collections.abc import Callable
from datetime import datetime, timedelta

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

from ..learning.counters import power_of_counter
from ..learning.cycles import Cycle, Thresholds, find_cycles
from ..learning.trace import Trace
from ..settings import ApplianceSettings
from ..sources.evidence import Readings
from ..sources.history import COUNTER_MARGIN, async_read_trace
from ..sources.readings import Measure, Signal, is_on, signal_of
from ..wallclock import DAY, epoch_minute

KEPT_MINUTES = 3 * DAY
MOST_LOOSE_READINGS = 500
# A counter that has not risen for this long may or may not be at rest.
COUNTER_SILENCE = timedelta(minutes=20)


class Monitor:
    """The state of an appliance's switch, and its recent power."""

    def __init__(self, hass: HomeAssistant, settings: ApplianceSettings) -> None:
        self._hass = hass
        self._settings = settings
        self.thresholds = Thresholds()
        self.longest_minutes: float | None = None  # of a run; None if it has no end
        state = hass.states.get(settings.power_sensor or "")
        self._signal = signal_of(state, settings.power) or Signal(Measure.POWER, 1)
        self._power = math.nan
        self.drew_at: datetime | None = None
        self.woke_at: datetime | None = None  # when it began to draw after a long rest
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
    def measures_power(self) -> bool:
        """Whether its watts are measured, and not assumed from a state."""
        return self.has_sensor and self._signal.measure is not Measure.STATE

    @property
    def power(self) -> float:
        """What the machine draws this moment; NaN if unknown."""
        if self._signal.measure is not Measure.ENERGY:
            return self._power
        is_recent = self.drew_at and dt_util.utcnow() - self.drew_at < COUNTER_SILENCE
        return self._power if is_recent else math.nan

    @property
    def drawing(self) -> bool | None:
        """Whether the machine is at work this moment; None if unknown."""
        power = self.power
        return None if math.isnan(power) else power > self.thresholds.active

    @property
    def switch_on(self) -> bool | None:
        """Whether its switch is on; None if unknown."""
        switch = self._settings.switch
        return is_on(self._hass.states.get(switch)) if switch else None

    @property
    def ready(self) -> bool | None:
        """Whether it is armed to be started; None if unknown, or it needs no arming."""
        ready = self._settings.ready_entity
        return is_on(self._hass.states.get(ready)) if ready else None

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
            entity_id = event.data["entity_id"]
            if entity_id == settings.switch:
                self._note_switch(state)
            if entity_id == settings.power_sensor:
                self._note_power(state)
            if entity_id != settings.power_sensor or self.drawing != was_drawing:
                changed()

        self._last_known_on = self.switch_on
        if settings.power_sensor:
            self._note_power(self._hass.states.get(settings.power_sensor))
        watched = filter(
            None, {settings.switch, settings.power_sensor, settings.ready_entity}
        )
        return async_track_state_change_event(self._hass, list(watched), update)

    def readings(self, now: datetime) -> Readings:
        """Return all that is known of the device."""
        switch = self._hass.states.get(self._settings.switch or "")
        return Readings(
            switch_on=self.switch_on,
            switched_by_user=bool(switch and switch.context.user_id),
            ready=self.ready,
            has_sensor=self.has_sensor,
            measures_power=self.measures_power,
            drawing=self.drawing,
            power=self.power,
            drew_at=now if self.drawing else self.drew_at,
            woke_at=self.woke_at,
            trace=self._until(now),
            thresholds=self.thresholds,
        )

    def trace(self, since: datetime, now: datetime) -> Trace:
        """Return the whole minutes between two moments."""
        return self._until(now).between(epoch_minute(since), epoch_minute(now))

    def cycles(self, since: datetime | None, now: datetime) -> list[Cycle]:
        """Return the runs seen since a moment, or in all that is kept."""
        trace = self._until(now)
        first = max(trace.start, epoch_minute(since) if since else 0)
        return find_cycles(trace.between(first, trace.end), self.thresholds)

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
        self._signal = signal_of(state, self._settings.power) or self._signal
        value = self._signal.read(state.state) if state else math.nan
        self._readings.append((now.timestamp(), value))
        if self._signal.measure is not Measure.ENERGY:
            was_drawing, self._power = self.drawing, value
            if was_drawing is False and self.drawing and self._has_rested(now):
                self.woke_at = now
            self.drew_at = now if self.drawing else self.drew_at
        else:
            watts = power_of_counter(*np.array(self._readings[-50:]).T)[1]
            if len(watts) > 1 and watts[-2] > self.thresholds.active:
                self._power, self.drew_at = float(watts[-2]), now
        if len(self._readings) % MOST_LOOSE_READINGS == 0:
            self._until(now)

    def _has_rested(self, now: datetime) -> bool:
        """Tell whether a rise is a new run: not a pause's end, nor one more pulse."""
        rest = timedelta(minutes=self.thresholds.pause)
        recent = self.trace(now - rest, now).peak > self.thresholds.active
        return not recent.any() and not (self.drew_at and now - self.drew_at < rest)

    def _until(self, now: datetime) -> Trace:
        """Return all whole minutes, and drop the readings that are no longer needed."""
        end = max(epoch_minute(now), self._trace.end)
        seconds, values = np.array(self._readings).reshape(-1, 2).T
        fresh = self._signal.trace(seconds, values, self._trace.end, end)
        whole = self._trace.followed_by(fresh)
        margin = COUNTER_MARGIN if self._signal.measure is Measure.ENERGY else 0
        settled = max(end - margin, self._trace.end)
        self._trace = whole.between(max(whole.start, settled - KEPT_MINUTES), settled)
        still_held = int(np.searchsorted(seconds, (settled - margin) * 60, "right")) - 1
        del self._readings[: max(still_held, 0)]
        return whole
