"""What happens to an appliance's runs."""

from typing import Any

from homeassistant.components.event import EventEntity, EventEntityDescription
from homeassistant.core import HomeAssistant, callback
from homeassistant.helpers.dispatcher import async_dispatcher_connect
from homeassistant.helpers.entity_platform import AddConfigEntryEntitiesCallback

from .coordinator import PlannerConfigEntry
from .entity import ApplianceEntity, add_for_each_appliance
from .home.announcer import RUN_EVENTS, run_signal

PARALLEL_UPDATES = 0

RUN = EventEntityDescription(key="run", event_types=list(RUN_EVENTS))


async def async_setup_entry(
    hass: HomeAssistant,
    entry: PlannerConfigEntry,
    async_add_entities: AddConfigEntryEntitiesCallback,
) -> None:
    """Add this platform's entities."""
    home = entry.runtime_data
    add_for_each_appliance(home, async_add_entities, RunEvent, [RUN])


class RunEvent(ApplianceEntity, EventEntity):
    """Fires at each turn in a run's life."""

    async def async_added_to_hass(self) -> None:
        await super().async_added_to_hass()
        signal = run_signal(self.appliance.id)
        self.async_on_remove(async_dispatcher_connect(self.hass, signal, self._fire))

    @callback
    def _fire(self, event: str, data: dict[str, Any]) -> None:
        self._trigger_event(event, data)
        self.async_write_ha_state()
