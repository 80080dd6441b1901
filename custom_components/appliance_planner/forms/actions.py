"""Reads the actions that a form holds."""

from typing import Any

import probatio
from homeassistant.core import HomeAssistant
from homeassistant.exceptions import HomeAssistantError
from homeassistant.helpers import config_validation as cv
from homeassistant.helpers import script

from ..notation.errors import InputError


async def async_read_actions(
    hass: HomeAssistant, actions: object
) -> list[dict[str, Any]]:
    """Check actions as an automation's are checked, and return them ready to run."""
    return await script.async_validate_actions_config(hass, cv.SCRIPT_SCHEMA(actions))


async def async_check_actions(hass: HomeAssistant, actions: object) -> None:
    """Refuse actions that could not be run."""
    try:
        await async_read_actions(hass, actions)
    except (probatio.Invalid, HomeAssistantError) as error:
        raise InputError("invalid_actions", error=error) from error
