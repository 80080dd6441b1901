"""What the whole home draws, as far as its meter can be believed."""

import math
from datetime import datetime, timedelta

import numpy as np
from homeassistant.config_entries import ConfigEntry
from homeassistant.core import CALLBACK_TYPE, HomeAssistant, callback
from homeassistant.util import dt as dt_util

from ..learning.trace import Trace
from ..notation.wallclock import DAY, Floats, epoch_minute
from ..storage.settings import HomeSettings
from .batteries import BatteryFlows
from .following import Follower
from .history import async_read_hourly, async_read_judged
from .judges.base import Device
from .judges.meter import MeterJudge
from .meter_sign import (
    NOISE_WATTS,
    as_import,
    beyond_batteries,
    exports_at_night,
    import_sign,
    without_false_sun,
)
from .readings import Report, signal_of
from .sensor_repair import SensorRepair
from .solar import ENERGY_DASHBOARD

STALE_AFTER = timedelta(minutes=5)
SIGN_MINUTES = 3 * DAY


class Meter:
    """A home's power sensor. Import is positive, whichever way round it counts."""

    def __init__(self, hass: HomeAssistant, entry: ConfigEntry, entity_id: str) -> None:
        settings = HomeSettings.of(entry)
        self.entity_id = entity_id
        self.device = Device(power=settings.contracted_power)
        self.sign = 0  # with which it shows import; 0 until that is known
        self.batteries = BatteryFlows(hass)
        self._hass = hass
        # The dashboard's forecasts are chosen by default, also where there are none.
        forecasts = set(settings.solar_forecasts) - {ENERGY_DASHBOARD}
        self._has_solar = bool(settings.solar_sensor or forecasts)
        self._is_questioned = False  # it exports at night, with nothing to explain that
        self._began = epoch_minute(dt_util.utcnow())
        self._earlier: Trace | None = None  # the days before `_began`
        self._judge = MeterJudge(self.device, self._began)
        self._follower = Follower(hass, [entity_id], self._take)
        self._repair = SensorRepair(hass, entry.entry_id, entry.title, entity_id)

    @property
    def reported_at(self) -> datetime | None:
        """When it last reported."""
        state = self._hass.states.get(self.entity_id)
        return state.last_reported if state else None

    @property
    def may_export(self) -> bool:
        """Whether the home is known to have solar panels."""
        return self._has_solar

    def power(self, now: datetime) -> float:
        """Return what the home draws, in W; NaN if that is not known."""
        self._follower.catch_up()
        self._judge.review(now.timestamp())
        if self._is_questioned and self._judge.power < 0:
            return math.nan
        if not self.reported_at or (
            now - self.reported_at > STALE_AFTER and not self._is_held(now)
        ):
            return math.nan
        # This is asked at every reading, and only export leaves the sign in doubt.
        if self.sign or self._judge.power >= 0:
            return self._judge.power * (self.sign or 1)
        if self._judge.power + self.batteries.flow() >= 0:
            return self._judge.power
        watts = np.array([self._judge.power])
        return float(self._as_import(Trace(epoch_minute(now), watts, watts))[0])

    @callback
    def async_watch(self) -> CALLBACK_TYPE:
        """Follow its reports, to notice when it freezes."""
        self._judge.held_watts = self._held_watts
        unsubscribe = self._follower.async_watch(lambda _: self.async_review())

        @callback
        def stop() -> None:
            unsubscribe()
            self._repair.async_show(None)

        return stop

    @callback
    def async_review(self) -> None:
        """Raise or withdraw its repair."""
        now = dt_util.utcnow()
        self._judge.review(now.timestamp())
        self._judge.timeline.until(epoch_minute(now), SIGN_MINUTES)
        question = "meter_sign" if self._is_questioned else None
        key = "meter_frozen" if self._judge.doubt else question
        self._repair.async_show(key if self._follower.is_watching else None)

    async def async_find_sign(self) -> int:
        """Bring `sign` up to date with the last nights, and return it."""
        if self._earlier is None:
            start = self._began - SIGN_MINUTES
            self._earlier = await self._async_read_raw(start, self._began)
        end = epoch_minute(dt_util.utcnow())
        live = self._judge.timeline.until(end, SIGN_MINUTES)
        earlier = self._earlier.between(end - SIGN_MINUTES, live.start)
        whole = earlier.followed_by(live) if len(earlier.mean) else live
        flow = await self.batteries.async_read(whole.start, whole.end)
        whole = beyond_batteries(whole, flow.mean)
        zone = dt_util.get_default_time_zone()
        self.sign = import_sign(whole, zone) or self.sign
        is_unexplained = self.sign >= 0 and not self._has_solar
        self._is_questioned = is_unexplained and exports_at_night(whole, zone)
        self.async_review()
        return self.sign

    async def async_read(self, start: int, end: int, *, hourly: bool = False) -> Trace:
        """Return its history between epoch minutes; `hourly` adds older statistics."""
        means = (await self._async_read_raw(start, end)).mean
        if hourly and np.isnan(means).any():
            hours = await async_read_hourly(
                self._hass, self.entity_id, self.device, start, end
            )
            # Later gaps are doubts, which the statistics do not share.
            is_older = np.cumsum(~np.isnan(means)) == 0
            means = np.where(is_older, hours.mean, means)
        flow = (await self.batteries.async_read(start, end)).mean
        rest = self._as_import(
            beyond_batteries(Trace(start, means, means), np.nan_to_num(flow))
        )
        zone = dt_util.get_default_time_zone()
        rest = without_false_sun(Trace(start, rest, rest), zone)
        means = np.where(np.isnan(rest), np.nan, means * (self.sign or 1))
        return Trace(start, means, means)

    @property
    def _held_watts(self) -> float:
        return NOISE_WATTS if self.batteries.find() else 0

    def _is_held(self, now: datetime) -> bool:
        """Tell whether it is silent because a battery leaves it nothing to report."""
        is_still = abs(self._judge.power) <= NOISE_WATTS
        return is_still and self.batteries.is_balancing(now)

    async def _async_read_raw(self, start: int, end: int) -> Trace:
        signal = signal_of(self._hass.states.get(self.entity_id))
        judge = MeterJudge(self.device, start, signal.factor if signal else math.nan)
        judge.held_watts = self._held_watts
        return await async_read_judged(self._hass, judge, self.entity_id, start, end)

    def _take(self, _: str, report: Report) -> None:
        self._judge.read_sensor(report)

    def _as_import(self, trace: Trace) -> Floats:
        zone = dt_util.get_default_time_zone()
        return as_import(trace, self.sign, zone, has_solar=self._has_solar)
