"""Keeps the planner's own loads from overloading the supply."""

import math
from collections.abc import Callable, Collection
from datetime import datetime, timedelta
from typing import Protocol

from homeassistant.core import CALLBACK_TYPE, HomeAssistant, callback
from homeassistant.helpers.event import (
    async_track_state_change_event,
    async_track_time_interval,
)
from homeassistant.util import dt as dt_util

from ..const import LOGGER
from ..loads.events import Granted, Pause, Resume
from ..loads.load import Load
from ..loads.step import Notice, Step
from ..sources.meter import STALE_AFTER, Meter
from .runner import Runner

# How long a meter may take to show what a command did.
METER_LAG = timedelta(seconds=30)
LASTING_OVERLOAD = timedelta(minutes=1)
SHORTEST_PAUSE = timedelta(minutes=5)
BLIND_PAUSE = timedelta(minutes=15)
CALM_BEFORE_RESUMING = timedelta(minutes=2)
RESUME_MARGIN = 0.05


class Limits(Protocol):
    """What the supply allows this minute."""

    def limit_now(self) -> float:
        """Return the most W that the home may draw."""

    def room_now(self) -> float:
        """Return the W that the usual base load leaves of that."""


class Guard:
    """Holds starts, and pauses what has opted in. The second takes a live meter."""

    def __init__(
        self,
        hass: HomeAssistant,
        meter: Meter | None,
        runners: Collection[Runner],
        limits: Limits,
        report: Callable[[Notice | None], None],
    ) -> None:
        self._hass = hass
        self._meter = meter
        self._runners = runners
        self._limits = limits
        self.has_meter = meter is not None
        self._report = report
        # Changes in W that were commanded and that the meter may not show yet, by id.
        self._booked: dict[str, tuple[datetime, float]] = {}
        self._granted: dict[str, float] = {}
        self._room_since: dict[str, datetime] = {}
        self._over_since: datetime | None = None

    @callback
    def async_watch(self) -> list[CALLBACK_TYPE]:
        """React to every reading, and look now and then in case none comes."""
        if self._meter is None:
            return []
        hass = self._hass
        return [
            async_track_state_change_event(hass, self._meter.entity_id, self._look),
            async_track_time_interval(hass, self._look, METER_LAG),
        ]

    def has_room(self, load: Load, now: datetime) -> bool:
        """Tell whether the supply can take a load that would be switched on now."""
        wanted = load.flexibility(now).wanted
        offers = (
            r.load.flexibility(now) for r in self._runners if r.load.id != load.id
        )
        others = [offer for offer in offers if offer.is_on]
        # A block that could not be ended is outside the plan. That takes no meter.
        is_planned = load.schedule.block_at(now) and all(
            o.is_as_planned for o in others
        )
        drawn = sum(offer.wanted for offer in others)
        if others and not is_planned and drawn + wanted > self._limits.room_now():
            return False
        return not wanted > self._spare(load.id, now)

    @callback
    def async_stepped(self, step: Step, now: datetime) -> None:
        """Book a start, and grant a load what it has planned."""
        load = step.load
        offer = load.flexibility(now)
        if step.command and step.command.on:
            self.book(load.id, offer.wanted, now)
        if offer.claim and self._granted.get(load.id) != offer.claim.planned:
            self._granted[load.id] = offer.claim.planned
            runner = next(each for each in self._runners if each.load.id == load.id)
            runner.async_apply(Granted(offer.claim.planned))

    def book(self, load_id: str, watts: float, now: datetime) -> None:
        """Count on a change in a load's power until the meter shows it."""
        self._booked[load_id] = (now, watts)

    def _reading(self, now: datetime) -> float:
        return self._meter.power(now) if self._meter else math.nan

    def _spare(self, load_id: str, now: datetime) -> float:
        """Return the W that the meter and other starts leave a load; NaN if unknown."""
        unseen = self._unseen(now)
        coming = sum(max(watts, 0) for key, watts in unseen.items() if key != load_id)
        return self._limits.limit_now() - self._reading(now) - coming

    def _unseen(self, now: datetime) -> dict[str, float]:
        read_at = (self._meter and self._meter.reported_at) or now
        return {
            key: watts
            for key, (at, watts) in self._booked.items()
            if read_at < at + METER_LAG and now < at + STALE_AFTER
        }

    @callback
    def _look(self, _: object) -> None:
        now, limit = dt_util.utcnow(), self._limits.limit_now()
        if (reading := self._reading(now)) > limit:
            self._relieve(reading, limit, now)
        else:
            self._over_since = None
            self._report(None)
        for runner in self._runners:
            self._resume_if_calm(runner, limit, now)
            if runner.awaits_room:
                runner.async_tick()

    def _relieve(self, reading: float, limit: float, now: datetime) -> None:
        self._over_since = self._over_since or now
        going = sum(min(watts, 0) for watts in self._unseen(now).values())
        excess, paused = reading - limit + going, False
        offers = [(r.load.flexibility(now), r) for r in self._runners if r.may_command]
        for offer, runner in sorted(offers, key=lambda o: (o[0].rank, -o[0].pausable)):
            if excess > 0 and offer.pausable:
                LOGGER.debug(
                    "%.0f W over the limit: pausing %s", excess, runner.load.name
                )
                self.book(runner.load.id, -offer.pausable, now)
                runner.async_apply(Pause())
                excess, paused = excess - offer.pausable, True
        if excess > 0 and (paused or now - self._over_since >= LASTING_OVERLOAD):
            figures = {"power": f"{reading:.0f}", "limit": f"{limit:.0f}"}
            self._report(Notice("overload", figures))

    def _resume_if_calm(self, runner: Runner, limit: float, now: datetime) -> None:
        load = runner.load
        if load.paused_at is None:
            self._room_since.pop(load.id, None)
            return
        offer, spare = load.flexibility(now), self._spare(load.id, now)
        margin = min(limit * RESUME_MARGIN, max(limit - offer.most, 0) / 4)
        paused_for = now - load.paused_at
        if offer.most + margin <= spare:
            since = self._room_since.setdefault(load.id, now)
            is_calm = now - since >= CALM_BEFORE_RESUMING
        else:
            self._room_since.pop(load.id, None)
            is_calm = math.isnan(spare) and paused_for >= BLIND_PAUSE
        if is_calm and paused_for >= max(SHORTEST_PAUSE, offer.shortest_pause):
            runner.async_apply(Resume())
