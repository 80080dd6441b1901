"""Reads the actions that a form holds."""

from typing import Any

from homeassistant.core import HomeAssistant
from homeassistant.helpers import config_validation as cv
from homeassistant.helpers import script


async def async_read_actions(
    hass: HomeAssistant, actions: object
) -> list[dict[str, Any]]:
    """Check actions as an automation's are checked, and return them ready to run."""
    return await script.async_validate_actions_config(hass, cv.SCRIPT_SCHEMA(actions))
