"""The choices that kinds of load describe."""

from homeassistant.components.select import SelectEntity
from homeassistant.const import Platform
from homeassistant.core import HomeAssistant
from homeassistant.helpers.entity_platform import AddConfigEntryEntitiesCallback

from .coordinator import PlannerConfigEntry
from .entity import LoadEntity, add_load_entities
from .loads.entities import SelectOf
from .loads.load import Load

PARALLEL_UPDATES = 0


async def async_setup_entry(
    hass: HomeAssistant,
    entry: PlannerConfigEntry,
    async_add_entities: AddConfigEntryEntitiesCallback,
) -> None:
    """Add this platform's entities."""
    home = entry.runtime_data
    add_load_entities(home, async_add_entities, LoadSelect, Platform.SELECT)


class LoadSelect(LoadEntity, SelectEntity):
    """A choice that a person makes for a load."""

    entity_description: SelectOf[Load]

    @property
    def current_option(self) -> str:
        return self.entity_description.value_fn(self.load)

    async def async_select_option(self, option: str) -> None:
        await self._async_apply(self.entity_description.set_fn(option))
