"""The inverter's mode."""

from homeassistant.components.select import SelectEntity, SelectEntityDescription
from homeassistant.const import Platform
from homeassistant.core import HomeAssistant
from homeassistant.helpers.entity_platform import AddConfigEntryEntitiesCallback

from .battery import MODES
from .coordinator import DemoHomeEntry
from .entity import SimulatedEntity

MODE = SelectEntityDescription(key="mode", name="Mode", options=MODES)


async def async_setup_entry(
    hass: HomeAssistant, entry: DemoHomeEntry, add: AddConfigEntryEntitiesCallback
) -> None:
    """Add the select, if the home has a battery."""
    if entry.runtime_data.has_installation:
        add([InverterMode(entry.runtime_data, "battery", MODE)])


class InverterMode(SimulatedEntity, SelectEntity):
    """Whether the battery follows the house, holds or charges."""

    domain = Platform.SELECT

    @property
    def current_option(self) -> str:
        return self.report.state

    async def async_select_option(self, option: str) -> None:
        async with self.coordinator.changing_installation() as installation:
            installation.battery.mode = option
