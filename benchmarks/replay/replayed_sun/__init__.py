"""An integration that offers the simulated roof's forecast, as Solcast does its own."""

from pathlib import Path

from homeassistant import loader
from homeassistant.config_entries import ConfigEntry
from homeassistant.core import HomeAssistant

from ..devices import Panels

DOMAIN = "replayed_sun"


async def async_setup_entry(hass: HomeAssistant, entry: ConfigEntry) -> bool:
    """Do nothing: its energy platform is asked when a forecast is wanted."""
    return True


async def async_add_forecast(hass: HomeAssistant, panels: Panels) -> str:
    """Install it for a roof, and return its config entry's ID."""
    manifest = {"domain": DOMAIN, "name": "Replayed sun", "config_flow": True}
    files = {"config_flow.py", "energy.py"}
    hass.data[loader.DATA_INTEGRATIONS][DOMAIN] = loader.Integration(
        hass, __name__, Path(__file__).parent, manifest, files
    )
    hass.data[DOMAIN] = panels
    flows = hass.config_entries.flow
    result = await flows.async_init(DOMAIN, context={"source": "user"})
    return result["result"].entry_id
