"""Keeps the planner's own loads from overloading the supply, by the live meter."""

import math
from collections.abc import Callable, Collection
from datetime import datetime, timedelta

from homeassistant.core import CALLBACK_TYPE, HomeAssistant, callback
from homeassistant.helpers.event import (
    async_track_state_change_event,
    async_track_time_interval,
)
from homeassistant.util import dt as dt_util

from ..sources.readings import current_power
from .appliance import NEXT_MINUTES, Appliance
from .driver import Driver
from .run import Phase, Run

STALE_AFTER = timedelta(minutes=5)
# How long a meter may take to show what a command did.
METER_LAG = timedelta(seconds=30)
LASTING_OVERLOAD = timedelta(minutes=1)
REPORT_AT_MOST_EVERY = timedelta(hours=1)
SHORTEST_PAUSE = timedelta(minutes=5)
BLIND_PAUSE = timedelta(minutes=15)
CALM_BEFORE_RESUMING = timedelta(minutes=2)
RESUME_MARGIN = 0.05


class Guard:
    """Holds starts, and pauses what has opted in. With a stale meter it stands down."""

    def __init__(
        self,
        hass: HomeAssistant,
        meter: str,
        drivers: Collection[Driver],
        limit: Callable[[], float],
        report: Callable[[float, float], None],
    ) -> None:
        self._hass = hass
        self._meter = meter
        self._drivers = drivers
        self._limit = limit
        self._report = report
        # Changes in W that were commanded, and that the meter may not show yet.
        self._expected: dict[Appliance, tuple[datetime, float]] = {}
        self._held: set[Appliance] = set()
        self._room_since: dict[Appliance, datetime] = {}
        self._over_since: datetime | None = None
        self._reported_at: datetime | None = None

    @callback
    def async_watch(self) -> list[CALLBACK_TYPE]:
        """React to every reading, and look now and then in case none comes."""
        return [
            async_track_state_change_event(self._hass, self._meter, self._look),
            async_track_time_interval(self._hass, self._look, METER_LAG),
        ]

    def admits(self, appliance: Appliance, run: Run) -> bool:
        """Tell whether there is room for a start, and if so count on its power."""
        now = dt_util.utcnow()
        need = float(appliance.profile(run).footprint(NEXT_MINUTES).peak[0])
        self._expected.pop(appliance, None)
        coming = sum(max(watts, 0) for watts in self._unseen(now))
        if self._reading(now) + coming + need > self._limit():
            self._held.add(appliance)
            return False
        self._expected[appliance] = (now, need)
        return True

    def _reading(self, now: datetime) -> float:
        state = self._hass.states.get(self._meter)
        is_fresh = state is not None and now - state.last_reported <= STALE_AFTER
        return current_power(self._hass, self._meter) if is_fresh else math.nan

    def _unseen(self, now: datetime) -> list[float]:
        state = self._hass.states.get(self._meter)
        read_at = state.last_reported if state else now
        return [
            watts
            for at, watts in self._expected.values()
            if read_at < at + METER_LAG and now < at + STALE_AFTER
        ]

    @callback
    def _look(self, _: object) -> None:
        now, limit = dt_util.utcnow(), self._limit()
        reading = self._reading(now)
        if reading > limit:
            self._relieve(reading, limit, now)
        else:
            self._over_since = None
        held, self._held = self._held, set()
        coming = sum(max(watts, 0) for watts in self._unseen(now))
        for driver in self._drivers:
            self._resume_if_calm(driver, reading + coming, limit, now)
            if driver.appliance in held:
                driver.async_wake()

    def _relieve(self, reading: float, limit: float, now: datetime) -> None:
        self._over_since = self._over_since or now
        excess = reading - limit + sum(min(watts, 0) for watts in self._unseen(now))
        paused = False
        for driver, run in self._pausable():
            if excess <= 0:
                break
            watts = _power_of(driver.appliance, run)
            self._expected[driver.appliance] = (now, -watts)
            driver.async_set_paused(run, now)
            excess, paused = excess - watts, True
        is_lasting = paused or now - self._over_since >= LASTING_OVERLOAD
        is_news = (
            not self._reported_at or now - self._reported_at >= REPORT_AT_MOST_EVERY
        )
        if excess > 0 and is_lasting and is_news:
            self._reported_at = now
            self._report(reading, limit)

    def _pausable(self) -> list[tuple[Driver, Run]]:
        found = [
            (driver, run)
            for driver in self._drivers
            if driver.appliance.settings.pausable
            and driver.may_command
            and driver.appliance.monitor.drawing is not False
            and (run := driver.appliance.state.run)
            and run.phase is Phase.RUNNING
            and not run.paused_at
            and not run.by_hand
        ]
        return sorted(
            found,
            key=lambda each: (
                each[0].appliance.settings.rank,
                -_power_of(each[0].appliance, each[1]),
            ),
        )

    def _resume_if_calm(
        self, driver: Driver, reading: float, limit: float, now: datetime
    ) -> None:
        appliance, run = driver.appliance, driver.appliance.state.run
        if run is None or run.paused_at is None:
            self._room_since.pop(appliance, None)
            return
        need = float(appliance.profile(run).peak.max())
        margin = min(limit * RESUME_MARGIN, max(limit - need, 0) / 4)
        if reading + need + margin <= limit:
            since = self._room_since.setdefault(appliance, now)
            is_calm = now - since >= CALM_BEFORE_RESUMING
        else:
            self._room_since.pop(appliance, None)
            is_calm = math.isnan(reading) and now - run.paused_at >= BLIND_PAUSE
        rest = max(SHORTEST_PAUSE, timedelta(minutes=appliance.settings.min_off))
        if is_calm and now - run.paused_at >= rest:
            driver.async_set_paused(run, None)


def _power_of(appliance: Appliance, run: Run) -> float:
    monitor = appliance.monitor
    if monitor.measures_power and monitor.drawing:
        return monitor.power
    return float(appliance.profile(run).peak.max())
