"""The supply and the appliances, sampled on the time axis of a card."""

from collections.abc import Iterable
from datetime import datetime
from typing import Any

import numpy as np
from homeassistant.util import dt as dt_util

from ...home.supply import Supply
from ...loads.load import Load
from ...notation.units import MILLISECONDS_PER_MINUTE
from ...notation.wallclock import DAY, Floats, epoch_minute, local_span

HOUR = 60


class CardAxis:
    """From an hour or two ago until all that is planned or recommended has ended."""

    def __init__(
        self, supply: Supply, appliances: Iterable[Load], now: datetime
    ) -> None:
        ends = [
            epoch_minute(block.end)
            for each in appliances
            for schedule in (each.schedule, *(r.schedule for r in each.recommendations))
            for block in schedule.blocks
        ]
        self._supply = supply
        self._step = supply.settings.slot_minutes
        self._first = epoch_minute(now) // HOUR * HOUR - HOUR
        last = max([self._first + HOUR + DAY, *ends])
        self._minutes = (last - self._first) // HOUR * HOUR + HOUR
        self._local = local_span(
            self._first, self._minutes, dt_util.get_default_time_zone()
        )

    def describe_supply(self) -> dict[str, Any]:
        """Return the axis, with the price and the power that there is."""
        forecast = self._supply.forecast(self._first, self._minutes)
        return {
            "start": self._first * MILLISECONDS_PER_MINUTE,
            "step": self._step * MILLISECONDS_PER_MINUTE,
            "prices": self._steps(forecast.prices).mean(axis=1).round(5).tolist(),
            "estimated": forecast.estimated.reshape(-1, self._step)
            .any(axis=1)
            .tolist(),
            "limit": self._steps(forecast.limit).min(axis=1).round().tolist(),
            "base": self._steps(forecast.base_peak).max(axis=1).round().tolist(),
            "solar": self._steps(forecast.solar).mean(axis=1).round().tolist(),
        }

    def describe_lane(self, appliance: Load) -> dict[str, Any]:
        """Return an appliance's usual hours, and the power that its run holds."""
        liked = appliance.preference(self._local)
        return {
            "preference": []
            if liked is None
            else self._steps(liked).mean(axis=1).round(2).tolist(),
            "power": self._peak_power(appliance).round().tolist(),
        }

    def _peak_power(self, appliance: Load) -> Floats:
        power = np.zeros(self._minutes // self._step)
        for block in appliance.schedule.blocks:
            offset = block.start.timestamp() / 60 - self._first
            if offset + block.minutes > 0:
                profile = appliance.reservation(block.start, block.end).profile
                peak = profile.footprint(self._step, offset).peak
                count = min(len(peak), len(power))
                power[:count] = np.maximum(power[:count], peak[:count])
        return power

    def _steps(self, per_minute: Floats) -> Floats:
        return per_minute.reshape(-1, self._step)
