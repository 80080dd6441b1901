"""Tells the loads that give power what goes on in the rest of their home."""

import asyncio
import math
import threading
from collections.abc import Mapping
from dataclasses import replace
from datetime import datetime
from functools import cached_property

from homeassistant.core import CALLBACK_TYPE, HomeAssistant, callback
from homeassistant.helpers.event import async_track_state_change_event

from ..control.runner import Runner
from ..loads.capabilities import ChargesVehicle, GivesPower
from ..loads.letting_go import LetGo
from ..loads.load import Load
from ..loads.step import MeterView
from ..notation.wallclock import epoch_minute, from_epoch_minute
from ..tariffs.capacity_steps import highest_level, mean_of_highest, step_number
from .step_charge import StepTariff
from .supply import Supply

ANSWER_SECONDS = 2
PEAK_MINUTES = 5  # for which a capacity tariff's figures are kept


class Batteries:
    """A battery that holds sees nothing of the house on its own sensors."""

    def __init__(
        self, hass: HomeAssistant, supply: Supply, runners: Mapping[str, Runner]
    ) -> None:
        self._hass = hass
        self._supply = supply
        self._runners = runners
        self._taking: dict[str, bool] = {}  # by the id of a vehicle
        self._peak = (0, MeterView())  # since an epoch minute

    @cached_property
    def _steered(self) -> list[Runner]:
        return [
            each
            for each in self._runners.values()
            if isinstance(each.load, GivesPower) and each.load.settings.can_be_started
        ]

    @callback
    def async_watch(self) -> CALLBACK_TYPE:
        """Step them at each reading of the meter."""
        meter = self._supply.meter
        sensors = [meter.entity_id] if meter and self._steered else []
        return async_track_state_change_event(self._hass, sensors, self._tick)

    @callback
    def async_stepped(self, load: Load) -> None:
        """Step them when a vehicle begins or ceases to draw."""
        if not (self._steered and isinstance(load, ChargesVehicle)):
            return
        if load.is_taking_power != self._taking.get(load.id, False):
            self._taking[load.id] = load.is_taking_power
            self._tick()

    async def async_let_go(self) -> None:
        """Return them to normal. An answer that comes in time spares a second write."""
        for runner in self._steered:
            runner.async_apply(LetGo())
        if not (owing := [each for each in self._steered if each.load.is_in_debt]):
            return
        answered = threading.Event()
        waiting = asyncio.gather(*(each.async_answered() for each in owing))
        waiting.add_done_callback(lambda _: answered.set())
        # A thread's wait ends also where the loop's clock stands still, as in a replay.
        await self._hass.async_add_executor_job(answered.wait, ANSWER_SECONDS)
        waiting.cancel()
        await asyncio.gather(waiting, return_exceptions=True)

    def meter_at(self, now: datetime) -> MeterView:
        """Return what the meter shows."""
        supply = self._supply
        if supply.meter is None:
            return MeterView()
        since = epoch_minute(now) // PEAK_MINUTES * PEAK_MINUTES
        if self._peak[0] != since:
            self._peak = since, self._peak_view(since)
        limit = supply.limit_now() if supply.settings.guard else math.inf
        return replace(self._peak[1], watts=supply.meter.power(now), limit=limit)

    def _peak_view(self, minute: int) -> MeterView:
        settings = self._supply.settings
        steps = self._supply.step_tariff()
        if not (steps or settings.capacity_price):
            return MeterView()
        forecast = self._supply.forecast(minute, 1)
        return MeterView(
            paid_peak=_free_peak(steps, minute)
            if steps
            else float(forecast.paid_peak[0]),
            window_minutes=steps.window if steps else settings.capacity_window,
            usual=float(forecast.base_load[0]),
        )

    @callback
    def _tick(self, _: object = None) -> None:
        for runner in self._steered:
            runner.async_tick()


def _free_peak(tariff: StepTariff, minute: int) -> float:
    """Return the W that today's peak can reach without raising the month's step."""
    today = from_epoch_minute(minute).astimezone(tariff.zone).day - 1
    others = [watts for day, watts in enumerate(tariff.peaks) if day != today]
    own = tariff.peaks[today] if today < len(tariff.peaks) else 0.0
    billed = mean_of_highest(tariff.peaks, tariff.count)
    number = step_number(tariff.steps, max(billed, tariff.reported, tariff.included))
    if number == len(tariff.steps) - 1:
        return math.inf
    most = tariff.steps[number].power
    return max(own, min(highest_level(others, [own], tariff.count, most), most))
