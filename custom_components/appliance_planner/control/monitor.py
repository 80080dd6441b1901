"""Watches what an appliance really does."""

import math
from collections import deque
from collections.abc import Callable
from dataclasses import replace
from datetime import datetime

import numpy as np
from homeassistant.core import CALLBACK_TYPE, HomeAssistant, callback
from homeassistant.util import dt as dt_util

from ..const import LOGGER
from ..learning.cycles import Thresholds
from ..learning.trace import Trace
from ..loads.settings import LoadSettings
from ..notation.wallclock import DAY, epoch_minute
from ..sources.evidence import Readings
from ..sources.following import Follower
from ..sources.history import async_replay_history, present_reports
from ..sources.judges import judge_for
from ..sources.judges.base import Judge
from ..sources.observation import NEVER, Observation
from ..sources.readings import NO_STATE, Measure, Report, is_on, signal_of
from ..sources.sensor_repair import SensorRepair
from ..sources.weather import Forecaster, is_weather

KEPT_MINUTES = 3 * DAY
# Over five hours of a report each second, should the recorder be that slow.
MOST_PENDING_REPORTS = 20_000


class Monitor:
    """Keeps a judge supplied with an appliance's reports, and says what it finds."""

    def __init__(self, hass: HomeAssistant, settings: LoadSettings) -> None:
        self.thresholds = Thresholds()
        self.longest_minutes: float | None = None  # of a run; None if it has no end
        self._hass = hass
        self._settings = settings
        self._sensor = sensor = settings.power_sensor
        self._device = settings.device()
        self._repair = SensorRepair(hass, settings.id, settings.name, sensor or "")
        self._began = dt_util.utcnow()
        self._first_reports = present_reports(hass, sensor, settings.switch)
        # What came since then, kept to be judged again after the recorder's history.
        self._pending: deque[tuple[str, Report]] | None = None
        self._judge = self._new_judge(self._began)
        self._changed: Callable[[], None] | None = None
        self._told: tuple[object, ...] = ()  # what the last call back was about
        self._told_recheck = math.inf  # epoch second
        self._lost: set[str] = set()
        self._back_at: dict[str, datetime] = {}
        self._forecasters = {
            each: Forecaster(hass, each, self._tell)
            for each in filter(is_weather, settings.watched)
        }
        watched = (settings.switch, sensor, settings.ready_entity, *settings.watched)
        entity_ids = list(dict.fromkeys(filter(None, watched)))
        self._follower = Follower(hass, entity_ids, self._take)
        self._follower.catch_up()
        if sensor:
            self._pending = deque(maxlen=MOST_PENDING_REPORTS)

    @callback
    def async_watch(self, changed: Callable[[], None]) -> CALLBACK_TYPE:
        """Call back when a judgement changes, or any entity but the power sensor."""
        stops = [self._follower.async_watch(lambda _: self._tell())]
        stops += [each.async_start() for each in self._forecasters.values()]
        self._tell()
        self._changed = changed

        @callback
        def stop() -> None:
            for each in stops:
                each()
            self._changed = None
            self._repair.async_show(None)

        return stop

    async def async_recall(self, since: datetime) -> None:
        """Judge again, with what the recorder saw before we were watching."""
        if self._sensor is None or self._pending is None:
            return
        start = max(epoch_minute(since), epoch_minute(self._began) - KEPT_MINUTES)
        start = min(start, epoch_minute(self._began))
        self._update_device()
        judge = judge_for(self._hass.states.get(self._sensor), self._device, start)
        span = start * 60, self._began.timestamp()
        try:
            if await async_replay_history(
                self._hass, judge, self._sensor, span, self._first_reports
            ) and (judge.measure is self._judge.measure):
                for entity_id, report in self._pending:
                    self._give(judge, entity_id, report)
                self._judge = judge
        # A database can raise anything, and control must go on without it.
        except Exception as error:  # noqa: BLE001
            LOGGER.warning("Could not read the history of %s: %r", self._sensor, error)
        finally:
            self._pending = None
        self._tell()

    @callback
    def async_review(self, now: datetime) -> None:
        """Raise or withdraw the sensor's repair."""
        doubt = self._judged(now).doubt
        # An entity that does not exist has a repair of its own.
        is_shown = self._follower.is_watching and self._hass.states.get(
            self._sensor or ""
        )
        self._repair.async_show(f"sensor_{doubt}" if doubt and is_shown else None)

    def power(self, now: datetime) -> float | None:
        """Return the W that a power sensor shows, if one can be believed."""
        if self._sensor is None:
            return None
        judge = self._judged(now)
        is_live = judge.measure is Measure.POWER and not judge.doubt
        return judge.power if is_live and not math.isnan(judge.power) else None

    def readings(self, now: datetime) -> Readings:
        """Return all that is known of the device."""
        states, settings = self._hass.states, self._settings
        judge, switch = self._judged(now), states.get(settings.switch or "")
        degrees = self._hass.config.units.temperature_unit
        seen = Readings(
            entities={
                each: Observation.of(
                    states.get(each), degrees, self._back_at.get(each, NEVER)
                )
                for each in settings.watched
            },
            forecasts={key: each.forecast for key, each in self._forecasters.items()},
            switch_on=is_on(switch),
            switched_by_user=bool(switch and switch.context.user_id),
            ready=is_on(states.get(settings.ready_entity or "")),
            thresholds=self.thresholds,
            trace=Trace.unknown(epoch_minute(now), epoch_minute(now)),
        )
        if self._sensor is None:
            return seen
        is_pending = self._pending is not None
        self._told_recheck = judge.recheck_at
        return replace(
            seen,
            has_sensor=not judge.doubt,
            distrusted=bool(judge.doubt),
            measures_power=not judge.doubt and judge.measure is not Measure.STATE,
            drawing=judge.drawing,
            power=judge.power,
            drew_at=now if judge.drawing else _moment(judge.worked_at),
            # Only history can tell a start from the end of a pause that began before.
            woke_at=None if is_pending else _moment(judge.woke_at),
            lag_minutes=judge.lag / 60,
            recheck_at=_moment(float(np.ceil(judge.recheck_at))),
            history_pending=is_pending,
            trace=judge.timeline.until(epoch_minute(now), KEPT_MINUTES),
        )

    def _judged(self, now: datetime) -> Judge:
        self._update_device()
        self._follower.catch_up()
        self._judge.review(now.timestamp())
        return self._judge

    def _update_device(self) -> None:
        self._device.thresholds = self.thresholds
        self._device.longest_minutes = self.longest_minutes

    def _new_judge(self, since: datetime) -> Judge:
        state = self._hass.states.get(self._sensor or "")
        return judge_for(state, self._device, epoch_minute(since))

    def _take(self, entity_id: str, report: Report) -> None:
        self._update_device()
        if entity_id == self._sensor:
            self._follow_measure(entity_id, report)
        if report.text in NO_STATE:
            self._lost.add(entity_id)
        elif entity_id in self._lost:
            self._lost.remove(entity_id)
            self._back_at[entity_id] = dt_util.utc_from_timestamp(report.second)
        if self._pending is not None:
            self._pending.append((entity_id, report))
        self._give(self._judge, entity_id, report)

    def _follow_measure(self, sensor: str, report: Report) -> None:
        """Change the judge if the sensor turns out to measure something else."""
        signal = signal_of(self._hass.states.get(sensor))
        if signal and signal.measure is not self._judge.measure:
            self._judge = self._new_judge(dt_util.utcnow())
            if switch := self._hass.states.get(self._settings.switch or ""):
                self._judge.read_switch(Report(report.second, switch.state))

    def _give(self, judge: Judge, entity_id: str, report: Report) -> None:
        if entity_id == self._settings.switch:
            judge.read_switch(report)
        if entity_id == self._sensor:
            judge.read_sensor(report)

    def _tell(self) -> None:
        """Call back if there is news, or if a recheck is due sooner than was said."""
        judge, states = self._judge, self._hass.states
        judge.timeline.until(epoch_minute(dt_util.utcnow()) - 1, KEPT_MINUTES)
        news = (
            states.get(self._settings.switch or ""),
            states.get(self._settings.ready_entity or ""),
            *map(states.get, self._settings.watched),
            *(each.forecast for each in self._forecasters.values()),
            judge.drawing,
            judge.doubt,
            judge.woke_at,
            self._pending is None,
        )
        if news != self._told or judge.recheck_at < self._told_recheck - 60:
            self._told, self._told_recheck = news, judge.recheck_at
            if self._changed:
                self._changed()


def _moment(second: float | None) -> datetime | None:
    if second is None or not math.isfinite(second):
        return None
    return dt_util.utc_from_timestamp(second)
