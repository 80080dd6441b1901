"""The moments that kinds of load describe."""

from datetime import datetime

from homeassistant.components.datetime import DateTimeEntity
from homeassistant.const import Platform
from homeassistant.core import HomeAssistant
from homeassistant.helpers.entity_platform import AddConfigEntryEntitiesCallback

from .coordinator import PlannerConfigEntry
from .entity import LoadEntity, add_load_entities
from .loads.entities import DateTimeOf
from .loads.load import Load

PARALLEL_UPDATES = 0


async def async_setup_entry(
    hass: HomeAssistant,
    entry: PlannerConfigEntry,
    async_add_entities: AddConfigEntryEntitiesCallback,
) -> None:
    """Add this platform's entities."""
    home = entry.runtime_data
    add_load_entities(home, async_add_entities, LoadDateTime, Platform.DATETIME)


class LoadDateTime(LoadEntity, DateTimeEntity):
    """A moment that a person sets for a load."""

    entity_description: DateTimeOf[Load]

    @property
    def native_value(self) -> datetime | None:
        return self.entity_description.value_fn(self.load)

    async def async_set_value(self, value: datetime) -> None:
        await self._async_apply(self.entity_description.set_fn(value))
