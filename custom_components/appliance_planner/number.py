"""A home's comfort setting."""

from homeassistant.components.number import (
    NumberEntity,
    NumberEntityDescription,
    NumberMode,
)
from homeassistant.const import PERCENTAGE
from homeassistant.core import HomeAssistant
from homeassistant.helpers.entity_platform import AddConfigEntryEntitiesCallback

from .const import MAX_COMFORT
from .coordinator import PlannerConfigEntry
from .entity import HomeEntity

PARALLEL_UPDATES = 0

COMFORT = NumberEntityDescription(
    key="comfort",
    native_min_value=0,
    native_max_value=MAX_COMFORT,
    native_step=1,
    native_unit_of_measurement=PERCENTAGE,
    mode=NumberMode.SLIDER,
)


async def async_setup_entry(
    hass: HomeAssistant,
    entry: PlannerConfigEntry,
    async_add_entities: AddConfigEntryEntitiesCallback,
) -> None:
    """Add this platform's entities."""
    home = entry.runtime_data
    async_add_entities([ComfortNumber(home, COMFORT)])


class ComfortNumber(HomeEntity, NumberEntity):
    """The premium that the household would pay for its favourite hour."""

    @property
    def native_value(self) -> float:
        return self.coordinator.data.comfort

    async def async_set_native_value(self, value: float) -> None:
        self._prepare_change()
        await self.coordinator.replanner.async_set_comfort(value)
        await self.coordinator.async_catch_up()
