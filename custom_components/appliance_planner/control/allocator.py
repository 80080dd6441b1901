"""Shares out what the meter shows among a home's loads, within its limits."""

import math
from collections.abc import Callable, Mapping
from datetime import datetime, timedelta
from typing import Protocol

from homeassistant.core import CALLBACK_TYPE, HomeAssistant, callback
from homeassistant.helpers.event import (
    async_track_state_change_event,
    async_track_time_interval,
)
from homeassistant.util import dt as dt_util

from ..const import LOGGER
from ..loads.capabilities import GivesPower
from ..loads.load import Load
from ..loads.step import Notice, Step
from ..sources.observation import Observation
from .runner import Runner
from .sharing.batteries import BatteryAllowance
from .sharing.bookings import METER_LAG
from .sharing.inputs import BatteryFlow, Member, SupplyView
from .sharing.sharer import Sharer, Verdict

LASTING_OVERLOAD = timedelta(minutes=1)
# A grant can change a claim, and so call for another look.
MOST_LOOKS_AT_ONCE = 3


class LiveSupply(Protocol):
    """What the supply shows and allows at this moment."""

    @property
    def sensors(self) -> list[str]:
        """The entities whose readings it gives."""

    @property
    def is_guarded(self) -> bool:
        """Whether readings may hold and pause loads."""

    def view(self, now: datetime, *, with_rooms: bool) -> SupplyView:
        """Return the readings and, if asked, what stands in for missing ones."""

    def room_now(self) -> float:
        """Return the W that the usual base load leaves of the limit."""


class Allocator:
    """Tells the sharer what there is to know, and the loads what it decides."""

    def __init__(
        self,
        hass: HomeAssistant,
        supply: LiveSupply,
        runners: Mapping[str, Runner],
        report: Callable[[Notice | None], None],
    ) -> None:
        self._hass = hass
        self._supply = supply
        self._runners = runners
        self._report = report
        self._sharer = Sharer()
        self._batteries = BatteryAllowance()
        self._over_since: datetime | None = None
        self._is_watching = self._is_looking = self._has_news = False

    @callback
    def async_watch(self) -> CALLBACK_TYPE:
        """React to every reading, and look now and then in case none comes."""
        hass, sensors = self._hass, self._supply.sensors
        listeners = [
            async_track_state_change_event(hass, sensors, self._on_reading),
            async_track_time_interval(hass, self._on_reading, METER_LAG),
        ]
        self._is_watching = True
        self.async_review_claims()

        @callback
        def stop() -> None:
            self._is_watching = False
            while listeners:
                listeners.pop()()

        return stop

    def has_room(self, load: Load, now: datetime) -> bool:
        """Tell whether the supply can take a load that would be switched on now."""
        member = Member(
            id=load.id, offer=load.flexibility(now), phase=load.settings.phase
        )
        offers = (
            r.load.flexibility(now) for k, r in self._runners.items() if k != load.id
        )
        # Loads with a claim give way to a start.
        others = [offer for offer in offers if offer.is_on and not offer.claim]
        # A block that could not be ended is outside the plan. That takes no meter.
        is_planned = load.schedule.block_at(now) and all(
            o.is_as_planned for o in others
        )
        drawn = sum(offer.wanted for offer in others) + member.offer.wanted
        if others and not is_planned and drawn > self._supply.room_now():
            return False
        batteries = [
            self._member(runner, now)
            for runner in self._runners.values()
            if isinstance(runner.load, GivesPower)
        ]
        view = self._supply.view(now, with_rooms=False)
        return self._sharer.has_room(self._batteries.made(view, batteries), member, now)

    @callback
    def async_stepped(self, step: Step, now: datetime) -> None:
        """Book a start, and see whether the step changes what is granted."""
        load = step.load
        offer = load.flexibility(now)
        if (
            step.command
            and step.command.on
            and not step.command.writes
            and not offer.claim
        ):
            member = Member(id=load.id, offer=offer, phase=load.settings.phase)
            self._sharer.book_start(member, now)
        if offer.claim or self._sharer.has_claims:
            self._look()

    @callback
    def async_review_claims(self) -> None:
        """Look again, if any load lives on grants."""
        now = dt_util.utcnow()
        if any(each.load.flexibility(now).claim for each in self._runners.values()):
            self._look()

    @callback
    def _on_reading(self, _: object) -> None:
        if self._supply.is_guarded or self._sharer.has_claims:
            self._look()
        if self._supply.is_guarded:
            for runner in self._runners.values():
                if runner.awaits_room:
                    runner.async_tick()

    def _look(self) -> None:
        self._has_news = True
        if self._is_looking or not self._is_watching:
            return
        self._is_looking = True
        try:
            for _ in range(MOST_LOOKS_AT_ONCE):
                if self._has_news:
                    self._has_news = False
                    self._share(dt_util.utcnow())
        finally:
            self._is_looking = False

    def _share(self, now: datetime) -> None:
        members = [self._member(runner, now) for runner in self._runners.values()]
        has_claims = any(each.offer.claim for each in members)
        view = self._supply.view(now, with_rooms=has_claims)
        view = self._batteries.made(view, members)
        verdict = self._sharer.look(view, members, now)
        for load_id, event in verdict.events:
            runner = self._runners[load_id]
            LOGGER.debug("%s: %s, at %s", runner.load.name, event, view)
            runner.async_apply(event)
        self._tell_of_overload(view, verdict, now)

    def _tell_of_overload(
        self, view: SupplyView, verdict: Verdict, now: datetime
    ) -> None:
        if not any(gauge.watts > gauge.limit for gauge in view.gauges):
            self._over_since = None
            self._report(None)
            return
        self._over_since = self._over_since or now
        is_lasting = now - self._over_since >= LASTING_OVERLOAD
        if (gauge := verdict.overloaded) and (verdict.has_paused or is_lasting):
            figures = {"power": f"{gauge.watts:.0f}", "limit": f"{gauge.limit:.0f}"}
            if gauge.phase:
                figures["phase"] = gauge.phase.upper()
            self._report(
                Notice("phase_overload" if gauge.phase else "overload", figures)
            )

    def _member(self, runner: Runner, now: datetime) -> Member:
        load = runner.load
        offer = load.flexibility(now)
        battery = self._flow_of(load) if isinstance(load, GivesPower) else None
        if battery:
            measured = _commanded_charging(battery)
        else:
            measured = runner.monitor.power(now) if offer.claim else None
        return Member(
            id=load.id,
            offer=offer,
            phase=load.settings.phase,
            measured=measured,
            is_ours=runner.may_command,
            is_reachable=not offer.claim or runner.is_reachable,
            needs_room=runner.needs_room,
            paused_at=load.paused_at,
            battery=battery,
        )

    def _flow_of(self, load: GivesPower) -> BatteryFlow:
        state = self._hass.states.get(load.flow_sensor or "")
        reading = Observation.of(state, self._hass.config.units.temperature_unit)
        return BatteryFlow(
            watts=load.flow(reading), is_following=load.is_following_house
        )


def _commanded_charging(battery: BatteryFlow) -> float | None:
    """Return what it draws of its grant. What it takes by itself is house load."""
    if math.isnan(battery.watts):
        return None
    return 0.0 if battery.is_following else max(-battery.watts, 0)
