"""The time by which an appliance is to be done."""

from datetime import time

from homeassistant.components.time import TimeEntity, TimeEntityDescription
from homeassistant.core import HomeAssistant
from homeassistant.helpers.entity_platform import AddConfigEntryEntitiesCallback

from .coordinator import PlannerConfigEntry
from .entity import ApplianceEntity, add_for_each_appliance
from .loads.events import SetReadyBy

PARALLEL_UPDATES = 0

READY_BY = TimeEntityDescription(key="ready_by")


async def async_setup_entry(
    hass: HomeAssistant,
    entry: PlannerConfigEntry,
    async_add_entities: AddConfigEntryEntitiesCallback,
) -> None:
    """Add this platform's entities."""
    home = entry.runtime_data
    add_for_each_appliance(home, async_add_entities, ReadyByTime, [READY_BY])


class ReadyByTime(ApplianceEntity, TimeEntity):
    """The deadline of the run that is waiting, and of those to come."""

    @property
    def native_value(self) -> time:
        return time(*divmod(self.appliance.memory.ready_by, 60))

    async def async_set_value(self, value: time) -> None:
        minute = value.hour * 60 + value.minute
        await self._async_apply(SetReadyBy(minute))
