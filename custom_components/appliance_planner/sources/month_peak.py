"""The highest mean power that a capacity tariff has billed this month."""

import math
from dataclasses import dataclass

import numpy as np
from homeassistant.core import HomeAssistant
from homeassistant.util import dt as dt_util

from ..settings import HomeSettings
from ..wallclock import epoch_minute
from .history import async_read_hourly, async_read_trace
from .readings import current_power


@dataclass(frozen=True, slots=True)
class MonthPeak:
    """The peak in W from the month's first epoch minute up to another."""

    month: int = 0
    window: int = 0
    read_until: int = 0
    watts: float = 0.0


async def async_month_peak(
    hass: HomeAssistant, settings: HomeSettings, known: MonthPeak
) -> MonthPeak:
    """Bring the peak up to date, from the sensor that reports it or from the meter."""
    now, window = dt_util.now(), settings.capacity_window
    month = epoch_minute(dt_util.start_of_local_day(now.replace(day=1)))
    end = epoch_minute(now) // window * window
    if (known.month, known.window) != (month, window):
        known = MonthPeak(month, window, month // window * window)
    if settings.peak_sensor:
        watts = current_power(hass, settings.peak_sensor)
        return known if math.isnan(watts) else MonthPeak(month, window, end, watts)
    if not (meter := settings.power_sensor) or end <= known.read_until:
        return known
    means = (await async_read_trace(hass, meter, 0, known.read_until, end)).mean
    if np.isnan(means).any():
        hourly = await async_read_hourly(hass, meter, known.read_until, end)
        means = np.where(np.isnan(means), hourly.mean, means)
    windows = np.maximum(np.nan_to_num(means), 0).reshape(-1, window).mean(axis=1)
    return MonthPeak(month, window, end, max(known.watts, float(windows.max())))
