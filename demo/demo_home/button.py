"""A shower for a visitor to take."""

from homeassistant.components.button import ButtonEntity, ButtonEntityDescription
from homeassistant.const import Platform
from homeassistant.core import HomeAssistant
from homeassistant.helpers.entity_platform import AddConfigEntryEntitiesCallback

from .coordinator import DemoHomeEntry
from .entity import SimulatedEntity

SHOWER = ButtonEntityDescription(key="shower", name="Shower", icon="mdi:shower-head")


async def async_setup_entry(
    hass: HomeAssistant, entry: DemoHomeEntry, add: AddConfigEntryEntitiesCallback
) -> None:
    """Add the button, if the home has a tank."""
    if entry.runtime_data.has_stores:
        add([Shower(entry.runtime_data, "tank", SHOWER)])


class Shower(SimulatedEntity, ButtonEntity):
    """Draws hot water from the tank."""

    domain = Platform.BUTTON

    async def async_press(self) -> None:
        async with self.coordinator.changing_stores() as stores:
            stores.tank.take_shower()
