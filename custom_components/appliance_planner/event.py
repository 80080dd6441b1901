"""What happens to a load."""

from typing import Any

from homeassistant.components.event import EventEntity
from homeassistant.const import Platform
from homeassistant.core import HomeAssistant, callback
from homeassistant.helpers.dispatcher import async_dispatcher_connect
from homeassistant.helpers.entity_platform import AddConfigEntryEntitiesCallback

from .coordinator import PlannerConfigEntry
from .entity import LoadEntity, add_load_entities
from .home.announcer import run_signal

PARALLEL_UPDATES = 0


async def async_setup_entry(
    hass: HomeAssistant,
    entry: PlannerConfigEntry,
    async_add_entities: AddConfigEntryEntitiesCallback,
) -> None:
    """Add this platform's entities."""
    home = entry.runtime_data
    add_load_entities(home, async_add_entities, LoadEventEntity, Platform.EVENT)


class LoadEventEntity(LoadEntity, EventEntity):
    """Fires for each event that its load reports."""

    async def async_added_to_hass(self) -> None:
        await super().async_added_to_hass()
        signal = run_signal(self.load_id)
        self.async_on_remove(async_dispatcher_connect(self.hass, signal, self._fire))

    @callback
    def _fire(self, event: str, data: dict[str, Any]) -> None:
        self._trigger_event(event, data)
        self.async_write_ha_state()
