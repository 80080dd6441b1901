"""The binary sensors that kinds of load describe."""

from homeassistant.components.binary_sensor import BinarySensorEntity
from homeassistant.const import Platform
from homeassistant.core import HomeAssistant
from homeassistant.helpers.entity_platform import AddConfigEntryEntitiesCallback
from homeassistant.util import dt as dt_util

from .coordinator import PlannerConfigEntry
from .entity import LoadEntity, add_load_entities
from .loads.entities import BinarySensorOf
from .loads.load import Load

PARALLEL_UPDATES = 0


async def async_setup_entry(
    hass: HomeAssistant,
    entry: PlannerConfigEntry,
    async_add_entities: AddConfigEntryEntitiesCallback,
) -> None:
    """Add this platform's entities."""
    home = entry.runtime_data
    add_load_entities(
        home, async_add_entities, LoadBinarySensor, Platform.BINARY_SENSOR
    )


class LoadBinarySensor(LoadEntity, BinarySensorEntity):
    """Something that holds for a load."""

    entity_description: BinarySensorOf[Load]

    @property
    def is_on(self) -> bool:
        return self.entity_description.is_on_fn(self.load, dt_util.utcnow())
