"""The plan as a calendar."""

from dataclasses import replace
from datetime import datetime

from homeassistant.components.calendar import (
    CalendarEntity,
    CalendarEntityDescription,
    CalendarEvent,
)
from homeassistant.core import HomeAssistant
from homeassistant.helpers.entity_platform import AddConfigEntryEntitiesCallback
from homeassistant.util import dt as dt_util

from .coordinator import PlannerConfigEntry
from .entity import HomeEntity
from .loads.schedule import Schedule
from .messages.texts import text

PARALLEL_UPDATES = 0

PLAN = CalendarEntityDescription(key="plan")


async def async_setup_entry(
    hass: HomeAssistant,
    entry: PlannerConfigEntry,
    async_add_entities: AddConfigEntryEntitiesCallback,
) -> None:
    """Add this platform's entities."""
    home = entry.runtime_data
    async_add_entities([PlanCalendar(home, PLAN)])


class PlanCalendar(HomeEntity, CalendarEntity):
    """One event for each planned or running block."""

    @property
    def event(self) -> CalendarEvent | None:
        # The entity is on while something runs, which a recommendation does not.
        now = dt_util.utcnow()
        ahead = (
            (block, load)
            for load in self.coordinator.data.loads.values()
            for block in load.schedule.blocks
            if block.end > now
        )
        if (first := min(ahead, key=lambda each: each[0].start, default=None)) is None:
            return None
        block, load = first
        return self._events_of(load.name, replace(load.schedule, blocks=(block,)))[0]

    async def async_get_events(
        self, hass: HomeAssistant, start_date: datetime, end_date: datetime
    ) -> list[CalendarEvent]:
        return [e for e in self._events() if e.start < end_date and e.end > start_date]

    def _events(self) -> list[CalendarEvent]:
        events = []
        for appliance in self.coordinator.data.loads.values():
            name = appliance.settings.name
            events += self._events_of(name, appliance.schedule)
            for each in appliance.recommendations:
                summary = text(self.hass, "recommended", appliance=name)
                events += self._events_of(summary, each.schedule)
        return sorted(events, key=lambda event: event.start)

    def _events_of(self, summary: str, schedule: Schedule) -> list[CalendarEvent]:
        currency = self.hass.config.currency
        why = (
            f". {text(self.hass, f'reason_{schedule.reason}')}"
            if schedule.reason
            else ""
        )
        return [
            CalendarEvent(
                start=dt_util.as_local(block.start),
                end=dt_util.as_local(block.end),
                summary=summary,
                description=f"{block.energy:.2f} kWh, {block.cost:.2f} {currency}{why}",
            )
            for block in schedule.blocks
        ]
