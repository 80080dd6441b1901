"""A simulated home: appliances, a tank, a car, panels, a battery and a heat pump."""

from homeassistant.const import Platform
from homeassistant.core import HomeAssistant

from .coordinator import DemoHomeEntry, Simulation

PLATFORMS = [
    Platform.BINARY_SENSOR,
    Platform.BUTTON,
    Platform.CLIMATE,
    Platform.NUMBER,
    Platform.SELECT,
    Platform.SENSOR,
    Platform.SWITCH,
    Platform.WEATHER,
]


async def async_setup_entry(hass: HomeAssistant, entry: DemoHomeEntry) -> bool:
    """Start or resume the simulation."""
    entry.runtime_data = Simulation(hass, entry)
    await entry.runtime_data.async_config_entry_first_refresh()
    await hass.config_entries.async_forward_entry_setups(entry, PLATFORMS)
    return True


async def async_unload_entry(hass: HomeAssistant, entry: DemoHomeEntry) -> bool:
    """Stop the simulation."""
    return await hass.config_entries.async_unload_platforms(entry, PLATFORMS)
