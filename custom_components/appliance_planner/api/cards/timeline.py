"""The supply and the appliances, sampled on the time axis of a card."""

from collections.abc import Iterable
from datetime import datetime, timedelta
from typing import Any

import numpy as np
from homeassistant.util import dt as dt_util

from ...home.supply import Supply
from ...loads.capabilities import HasLevel
from ...loads.load import Load
from ...loads.schedule import StoreCourse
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
        self._now = now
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
        """Return an appliance's usual hours, its power, and a store's planned level."""
        liked = appliance.preference(self._local)
        lane: dict[str, Any] = {
            "preference": []
            if liked is None
            else self._steps(liked).mean(axis=1).round(2).tolist(),
        }
        if not (course := appliance.schedule.course):
            return lane | {"power": self._peak_power(appliance).round().tolist()}
        slots = self._slots_of(course)
        claim = appliance.flexibility(self._now).claim
        # On for only a part of a slot, it still holds its least power meanwhile.
        least = claim.least if claim else 0.0
        held = [max(watts, least) if watts > 0 else watts for watts in course.power]
        lane["power"] = [0 if at is None else round(held[at]) for at in slots]
        if isinstance(appliance, HasLevel):
            levels = appliance.on_dial(np.array(course.level)).round(2).tolist()
            lane["level"] = [None if at is None else levels[at] for at in slots]
        return lane

    def _slots_of(self, course: StoreCourse) -> list[int | None]:
        """Return the slot of a course in which each step of the axis begins."""
        first = dt_util.utc_from_timestamp(self._first * 60)
        return [
            course.index_at(first + timedelta(minutes=minutes))
            for minutes in range(0, self._minutes, self._step)
        ]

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
