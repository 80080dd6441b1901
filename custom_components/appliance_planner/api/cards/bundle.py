"""Serves the built cards, and has every dashboard load them."""

from hashlib import sha256
from pathlib import Path

from homeassistant.components import frontend
from homeassistant.components.http.server import StaticPathConfig
from homeassistant.core import HomeAssistant

from ...const import DOMAIN

BUNDLE = Path(__file__).parents[2] / "frontend" / "appliance-planner-cards.js"


async def async_register_cards(hass: HomeAssistant) -> None:
    """Add the bundle to the frontend, if this Home Assistant has one."""
    if frontend.DOMAIN not in hass.config.components:
        return
    content = await hass.async_add_executor_job(BUNDLE.read_bytes)
    path = f"/{DOMAIN}/{BUNDLE.name}"
    await hass.http.async_register_static_paths([StaticPathConfig(path, str(BUNDLE))])
    # New content gets a new address, so no browser keeps a stale copy.
    frontend.add_extra_js_url(hass, f"{path}?v={sha256(content).hexdigest()[:12]}")
