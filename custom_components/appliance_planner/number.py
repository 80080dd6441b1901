"""A home's comfort setting, and the figures that kinds of load describe."""

from homeassistant.components.number import (
    NumberEntity,
    NumberEntityDescription,
    NumberMode,
)
from homeassistant.const import PERCENTAGE, Platform
from homeassistant.core import HomeAssistant
from homeassistant.helpers.entity_platform import AddConfigEntryEntitiesCallback

from .const import MAX_COMFORT
from .coordinator import PlannerConfigEntry
from .entity import HomeEntity, LoadEntity, add_load_entities
from .loads.entities import NumberOf
from .loads.load import Load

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
    add_load_entities(home, async_add_entities, LoadNumber, Platform.NUMBER)


class ComfortNumber(HomeEntity, NumberEntity):
    """The premium that the household would pay for its favourite hour."""

    @property
    def native_value(self) -> float:
        return self.coordinator.data.comfort

    async def async_set_native_value(self, value: float) -> None:
        self._prepare_change()
        await self.coordinator.replanner.async_set_comfort(value)
        await self.coordinator.async_catch_up()


class LoadNumber(LoadEntity, NumberEntity):
    """A figure that a person sets for a load."""

    entity_description: NumberOf[Load]

    @property
    def native_value(self) -> float | None:
        return self.entity_description.value_fn(self.load)

    async def async_set_native_value(self, value: float) -> None:
        await self._async_apply(self.entity_description.set_fn(value))
