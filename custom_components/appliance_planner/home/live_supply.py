"""What the meter and the phases' sensors show now, beside the limits that hold."""

import math
from collections.abc import Collection
from datetime import datetime

from homeassistant.core import HomeAssistant

from ..control.sharing.inputs import Gauge, SupplyView, UsualRoom
from ..loads.settings import PHASES
from ..notation.supply import USUAL_VOLTS
from ..sources.meter_phases import as_imports, phase_watts
from .supply import Supply


class MeteredSupply:
    """The allocator's view of a home's supply."""

    def __init__(
        self, hass: HomeAssistant, supply: Supply, load_phases: Collection[str | None]
    ) -> None:
        settings = supply.settings
        self._hass = hass
        self._supply = supply
        self._volts = settings.volts or USUAL_VOLTS
        self._fuse = (settings.amps or math.inf) * self._volts
        self._phase_sensors = settings.phase_sensors if settings.guard else ()
        is_named = settings.phases == len(PHASES) and set(load_phases) & set(PHASES)
        self._phases = PHASES if self._phase_sensors or is_named else ()
        self.sensors = list(filter(None, (settings.power_sensor, *self._phase_sensors)))
        self.is_guarded = settings.guard and bool(self.sensors)

    def room_now(self) -> float:
        """Return the W that the usual base load leaves of the limit."""
        return self._supply.limit_now() - self._supply.base_peak_now()

    def view(self, now: datetime, *, with_rooms: bool) -> SupplyView:
        """Return the readings and, if asked, what stands in for missing ones."""
        meter = self._supply.meter
        total = meter.power(now) if meter else math.nan
        limit = self._supply.limit_now() if self.is_guarded else math.inf
        gauges, surplus = self._phase_gauges(total, now), None
        if meter and not math.isnan(total):
            gauges.insert(
                0, Gauge(watts=total, at=meter.reported_at or now, limit=limit)
            )
            surplus = -total
        elif len(gauges) == len(PHASES):
            watts, at = sum(g.watts for g in gauges), min(g.at for g in gauges)
            gauges.insert(0, Gauge(watts=watts, at=at, limit=limit))
        guarded = {gauge.phase for gauge in gauges if self.is_guarded}
        unread = [p for p in (None, *self._phases) if with_rooms and p not in guarded]
        rooms = tuple(map(self._usual_room, unread))
        return SupplyView(gauges=tuple(gauges), rooms=rooms, surplus=surplus)

    def _phase_gauges(self, total: float, now: datetime) -> list[Gauge]:
        if not self._phase_sensors:
            return []
        states = [self._hass.states.get(each) for each in self._phase_sensors]
        meter = self._supply.meter
        imports = as_imports(
            [phase_watts(state, self._volts, now) for state in states],
            total,
            may_export=bool(meter and meter.may_export),
        )
        return [
            Gauge(phase=phase, watts=watts, at=state.last_reported, limit=self._fuse)
            for phase, state, watts in zip(PHASES, states, imports, strict=True)
            if state and not math.isnan(watts)
        ]

    def _usual_room(self, phase: str | None) -> UsualRoom:
        if phase is None:
            limit = self._supply.limit_now()
            return UsualRoom(
                watts=self.room_now(), limit=limit, is_lost=self.is_guarded
            )
        # A phase whose sensor is lost may carry all of the base load.
        is_lost = bool(self._phase_sensors)
        base = self._supply.base_peak_now() / (1 if is_lost else len(PHASES))
        return UsualRoom(
            phase=phase, watts=self._fuse - base, limit=self._fuse, is_lost=is_lost
        )
