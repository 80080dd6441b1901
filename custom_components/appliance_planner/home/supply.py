"""What a home's supply looks like over a span of time."""

from collections.abc import Callable
from dataclasses import dataclass, field, replace
from datetime import datetime, timedelta

import numpy as np
from homeassistant.config_entries import ConfigEntry
from homeassistant.core import HomeAssistant
from homeassistant.util import dt as dt_util

from ..learning.base_load import BaseLoad
from ..learning.sun import SunMemory
from ..notation.units import WATT_MINUTES_PER_KWH
from ..notation.wallclock import (
    DAY,
    Floats,
    Mask,
    epoch_minute,
    from_epoch_minute,
    local_span,
)
from ..planning.billing import priced_watts
from ..planning.problem import SOFT_OVERLOAD
from ..planning.profile import Profile
from ..sources.meter import Meter
from ..sources.meter_sign import NOISE_WATTS
from ..sources.month_peak import (
    MonthPeak,
    async_metered_peak,
    async_month_peak,
    async_open_window,
)
from ..sources.tariff import Tariff
from ..storage.files import TypedStore
from ..storage.settings import HomeSettings
from ..tariffs.capacity_steps import read_steps
from ..tariffs.series import PriceSeries
from .panels import Panels
from .step_charge import StepTariff

STEP_WINDOW_MINUTES = 60


@dataclass(frozen=True, slots=True, eq=False, kw_only=True)
class SupplyForecast:
    """One value for each minute."""

    prices: Floats
    estimated: Mask
    export_prices: Floats
    limit: Floats
    solar: Floats
    base_load: Floats  # less the solar production
    base_peak: Floats
    paid_peak: Floats  # what a capacity tariff bills this month in any case

    def priced(self, watts: Floats) -> Floats:
        """Return a load's W in each minute, times what a kWh of it costs."""
        return priced_watts(watts, self.base_load, self.prices, self.export_prices)


@dataclass(frozen=True, slots=True, kw_only=True)
class SupplyMemory:
    """What sources have said, and may not say again."""

    prices: dict[str, PriceSeries] = field(default_factory=dict)
    peak: MonthPeak = field(default_factory=MonthPeak)
    day_peaks: MonthPeak = field(default_factory=MonthPeak)  # for capacity steps
    colours: dict[str, str] = field(default_factory=dict)
    sun: SunMemory = field(default_factory=SunMemory)


def supply_store(hass: HomeAssistant, entry_id: str) -> TypedStore[SupplyMemory]:
    """Return the store of a home's known prices and peak."""
    return TypedStore(hass, entry_id, "supply", SupplyMemory)


class Supply:
    """Brings together the tariff, the contract, the sun and the home's other load."""

    def __init__(self, hass: HomeAssistant, entry: ConfigEntry) -> None:
        self.settings = HomeSettings.of(entry)
        self._step_settings = _with_step_window(self.settings, entry)
        self.tariff = Tariff(hass, self.settings)
        self.base = BaseLoad()
        meter = self.settings.power_sensor
        self.meter = Meter(hass, entry, meter) if meter else None
        self._hass = hass
        self._entry = entry
        self.panels = Panels(hass, self.settings)
        self._sun = SunMemory()  # as it is stored
        self._store = supply_store(hass, entry.entry_id)
        self._peak = self._day_peaks = MonthPeak()
        self._open_window = (0, np.nan)
        self._limit = (0, 0.0)  # an epoch minute, and its contracted W
        self._prices = (0, 0.0, 0.0)  # an epoch minute, and its two prices
        self._base_peak = (0, self.base, 0.0)  # an epoch minute, its source, and its W

    async def async_load(self, changed: Callable[[], None]) -> None:
        """Read what was stored. `changed` is called when prices change."""
        memory = await self._store.async_read()
        self._peak, self._day_peaks = memory.peak, memory.day_peaks
        self._sun = self.panels.memory = memory.sun

        def note_colours() -> None:
            self._store.async_write_soon(self._memory)
            changed()

        self.tariff.connect(self._entry, memory.prices, changed)
        self.tariff.colours.connect(self._entry, memory.colours, note_colours)

    async def async_start(self) -> None:
        """Read every source, and follow those that announce their changes."""
        if self.meter:
            self._entry.async_on_unload(self.meter.async_watch())
        await self.tariff.async_start()
        await self.async_refresh()

    async def async_stop(self) -> None:
        """Stop following the sources, and keep what they said."""
        self.tariff.async_stop()
        self._sun = self.panels.memory
        await self._store.async_write(self._memory)
        # A refresh that is still under way must not bring a deleted file back.
        self._store.make_read_only()

    async def async_refresh(self) -> None:
        """Read the sources that have to be asked."""
        await self.tariff.async_refresh()
        await self.panels.async_refresh(is_curtailed=self._may_be_curtailed())
        # Once an hour spares the SD card, and the recorder has what a kill loses.
        if self.panels.memory.first // 60 != self._sun.first // 60:
            self._sun = self.panels.memory
        if self.meter:
            self.meter.async_review()
        if self.settings.capacity_steps:
            await self._async_read_day_peaks()
        elif self.settings.capacity_price:
            self._peak = await async_month_peak(
                self._hass, self.settings, self.meter, self._peak
            )
        self._store.async_write_soon(self._memory)

    def forecast(self, first: int, count: int) -> SupplyForecast:
        """Return `count` minutes from the epoch minute `first`."""
        rates, solar = self.tariff.rates(first, count), self.panels.watts(first, count)
        local = local_span(first, count, dt_util.get_default_time_zone())
        mean, (_, high) = self.base.expected(first, local), self.base.during(local)
        return SupplyForecast(
            prices=rates.prices,
            estimated=rates.estimated,
            export_prices=self.tariff.export_prices(first, count),
            limit=self.tariff.limit(first, count),
            solar=solar,
            # A meter that has not had production added back may already show surplus.
            base_load=np.minimum(mean, np.maximum(mean, 0) - solar),
            # A cloud can take the sun away at any moment, so it makes no room.
            base_peak=np.maximum(high, 0),
            paid_peak=self._paid_peak(first, count),
        )

    def step_tariff(self) -> StepTariff | None:
        """Return the capacity tariff in steps as the month stands, if there is one."""
        settings, peaks = self._step_settings, self._day_peaks
        if not settings.capacity_steps:
            return None
        now, window = epoch_minute(dt_util.utcnow()), settings.capacity_window
        base = self.forecast(now // window * window, DAY).base_load
        is_reported = settings.peak_sensor and self._peak.month == peaks.month
        return StepTariff(
            steps=read_steps(settings.capacity_steps),
            count=settings.capacity_peaks,
            window=window,
            included=settings.capacity_included,
            zone=dt_util.get_default_time_zone(),
            month=dt_util.as_local(from_epoch_minute(peaks.month)).date(),
            peaks=peaks.days,
            reported=self._peak.watts if is_reported else 0.0,
            usual_peak=max(float(base.reshape(-1, window).mean(axis=1).max()), 0),
            open_window=self._open_window,
        )

    def limit_now(self) -> float:
        """Return the most that the home may draw this minute."""
        # The allocator asks at every reading of the meter.
        if self._limit[0] != (minute := epoch_minute(dt_util.utcnow())):
            self._limit = minute, float(self.tariff.limit(minute, 1)[0])
        limit = self._limit[1]
        return (
            limit if self.settings.overload_penalty is None else limit * SOFT_OVERLOAD
        )

    def prices_at(self, now: datetime) -> tuple[float, float]:
        """Return what a kWh costs to import, and what it earns if exported."""
        # Stores ask at every step.
        if self._prices[0] != (minute := epoch_minute(now)):
            bought = float(self.tariff.rates(minute, 1).prices[0])
            self._prices = (
                minute,
                bought,
                float(self.tariff.export_prices(minute, 1)[0]),
            )
        return self._prices[1:]

    def base_peak_now(self) -> float:
        """Return the W that the rest of the home may well draw this minute."""
        minute, base = epoch_minute(dt_util.utcnow()), self.base
        if self._base_peak[0] != minute or self._base_peak[1] is not base:
            _, high = base.during(
                local_span(minute, 1, dt_util.get_default_time_zone())
            )
            self._base_peak = minute, base, max(float(high[0]), 0)
        return self._base_peak[2]

    def cost_of_load(self, first: int, watts: Floats) -> float:
        """Return what a power for each minute from `first` adds to the bill."""
        return (
            float(self.forecast(first, len(watts)).priced(watts).sum())
            / WATT_MINUTES_PER_KWH
        )

    def cost_of_run(self, profile: Profile, start: datetime) -> float:
        """Return what a run from that moment adds to the bill."""
        watts = profile.footprint(1, start.timestamp() % 60 / 60).mean
        return self.cost_of_load(epoch_minute(start), watts)

    def _may_be_curtailed(self) -> bool:
        """Tell whether the inverter may be holding back, so as not to export."""
        if not (self.meter and self.settings.solar_sensor):
            return False
        now, flow = dt_util.utcnow(), self.meter.batteries.flow()
        drawn = self.meter.power(now)
        if drawn > -NOISE_WATTS and self.prices_at(now)[1] < 0:
            return True
        return abs(drawn) <= NOISE_WATTS and abs(flow) <= NOISE_WATTS

    async def _async_read_day_peaks(self) -> None:
        settings, meter = self._step_settings, self.meter
        self._day_peaks = await async_metered_peak(settings, meter, self._day_peaks)
        if settings.peak_sensor:
            self._peak = await async_month_peak(self._hass, settings, None, self._peak)
        if meter:
            self._open_window = await async_open_window(settings, meter)

    def _paid_peak(self, first: int, count: int) -> Floats:
        month = dt_util.as_local(from_epoch_minute(self._peak.month)).date()
        following = dt_util.start_of_local_day((month + timedelta(32)).replace(day=1))
        this_month = np.arange(first, first + count) < epoch_minute(following)
        paid: Floats = np.maximum(
            this_month * self._peak.watts, self.settings.capacity_included
        )
        return paid

    @property
    def _memory(self) -> SupplyMemory:
        return SupplyMemory(
            prices=self.tariff.known,
            peak=self._peak,
            day_peaks=self._day_peaks,
            colours=self.tariff.colours.known,
            sun=self._sun,
        )


def _with_step_window(settings: HomeSettings, entry: ConfigEntry) -> HomeSettings:
    """Return the settings with the window that steps have unless one was chosen."""
    if "capacity_window" in {**entry.data, **entry.options}:
        return settings
    return replace(settings, capacity_window=STEP_WINDOW_MINUTES)
