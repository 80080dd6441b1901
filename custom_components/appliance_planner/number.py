"""A home's comfort setting."""

from dataclasses import replace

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
from .messages.errors import translated_errors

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
        return self.coordinator.state.comfort

    async def async_set_native_value(self, value: float) -> None:
        home = self.coordinator
        home.async_take_control()
        with translated_errors():
            home.control.check_running()
        home.state.comfort = value
        home.async_update_listeners()
        await home.replanner.async_override(replace(home.state.override, comfort=None))
        await home.async_catch_up()
