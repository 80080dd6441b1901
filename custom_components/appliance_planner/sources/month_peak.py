"""The highest mean power that a capacity tariff has billed this month."""

from dataclasses import dataclass, replace

import numpy as np
from homeassistant.core import HomeAssistant
from homeassistant.util import dt as dt_util

from ..notation.wallclock import epoch_minute
from ..storage.settings import HomeSettings
from .judges.base import Device
from .meter import Meter
from .readings import current_power


@dataclass(frozen=True, slots=True)
class MonthPeak:
    """The peak in W from the month's first epoch minute up to another."""

    month: int = 0
    window: int = 0
    read_until: int = 0
    watts: float = 0.0
    is_reversed: bool = False  # the meter was read as showing import as negative


async def async_month_peak(
    hass: HomeAssistant, settings: HomeSettings, meter: Meter | None, known: MonthPeak
) -> MonthPeak:
    """Bring the peak up to date, from the sensor that reports it or from the meter."""
    now, window = dt_util.now(), settings.capacity_window
    month = epoch_minute(dt_util.start_of_local_day(now.replace(day=1)))
    end = epoch_minute(now) // window * window
    ceiling = Device(power=settings.contracted_power).ceiling
    unread = MonthPeak(month, window, month // window * window)
    if (known.month, known.window) != (month, window) or known.watts > ceiling:
        known = unread
    if settings.peak_sensor:
        watts = current_power(hass, settings.peak_sensor)
        return (
            MonthPeak(month, window, end, abs(watts))
            if abs(watts) <= ceiling
            else known
        )
    if meter is None:
        return known
    sign = await meter.async_find_sign()
    if sign and known.is_reversed != (sign < 0):
        known = replace(unread, is_reversed=sign < 0)
    if end <= known.read_until:
        return known
    means = (await meter.async_read(known.read_until, end, hourly=True)).mean
    windows = np.maximum(np.nan_to_num(means), 0).reshape(-1, window).mean(axis=1)
    return replace(known, read_until=end, watts=max(known.watts, float(windows.max())))
