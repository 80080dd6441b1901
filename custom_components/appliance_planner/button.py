"""The buttons that kinds of load describe."""

from homeassistant.components.button import ButtonEntity
from homeassistant.const import Platform
from homeassistant.core import HomeAssistant
from homeassistant.helpers.entity_platform import AddConfigEntryEntitiesCallback

from .coordinator import PlannerConfigEntry
from .entity import LoadEntity, add_load_entities
from .loads.entities import EventButton

PARALLEL_UPDATES = 0


async def async_setup_entry(
    hass: HomeAssistant,
    entry: PlannerConfigEntry,
    async_add_entities: AddConfigEntryEntitiesCallback,
) -> None:
    """Add this platform's entities."""
    home = entry.runtime_data
    add_load_entities(home, async_add_entities, LoadButton, Platform.BUTTON)


class LoadButton(LoadEntity, ButtonEntity):
    """Sends its load an event."""

    entity_description: EventButton

    async def async_press(self) -> None:
        await self._async_apply(self.entity_description.event)
