"""Whether an appliance should be running."""

from homeassistant.components.binary_sensor import (
    BinarySensorEntity,
    BinarySensorEntityDescription,
)
from homeassistant.core import HomeAssistant
from homeassistant.helpers.entity_platform import AddConfigEntryEntitiesCallback
from homeassistant.util import dt as dt_util

from .coordinator import PlannerConfigEntry
from .entity import ApplianceEntity, add_for_each_appliance

PARALLEL_UPDATES = 0

SHOULD_RUN = BinarySensorEntityDescription(key="should_run")


async def async_setup_entry(
    hass: HomeAssistant,
    entry: PlannerConfigEntry,
    async_add_entities: AddConfigEntryEntitiesCallback,
) -> None:
    """Add this platform's entities."""
    home = entry.runtime_data
    add_for_each_appliance(home, async_add_entities, ShouldRunSensor, [SHOULD_RUN])


class ShouldRunSensor(ApplianceEntity, BinarySensorEntity):
    """On from a run's planned start until it ends."""

    @property
    def is_on(self) -> bool:
        return self.appliance.should_run(dt_util.utcnow())
