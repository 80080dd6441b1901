"""The plan as a calendar."""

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
        now = dt_util.utcnow()
        return next((event for event in self._events() if event.end > now), None)

    async def async_get_events(
        self, hass: HomeAssistant, start_date: datetime, end_date: datetime
    ) -> list[CalendarEvent]:
        events = self._events()
        return [
            each for each in events if each.start < end_date and each.end > start_date
        ]

    def _events(self) -> list[CalendarEvent]:
        currency = self.hass.config.currency
        events = [
            CalendarEvent(
                start=dt_util.as_local(block.start),
                end=dt_util.as_local(block.end),
                summary=appliance.settings.name,
                description=f"{block.energy:.2f} kWh, {block.cost:.2f} {currency}",
            )
            for appliance in self.coordinator.appliances.values()
            for block in appliance.schedule.blocks
        ]
        return sorted(events, key=lambda event: event.start)
