"""Shows the planner's commands in the logbook, as the cause of what they switch."""

from collections.abc import Callable
from typing import Any

from homeassistant.components.logbook.const import (
    LOGBOOK_ENTRY_MESSAGE,
    LOGBOOK_ENTRY_NAME,
)
from homeassistant.core import Event, HomeAssistant, callback

from .const import DOMAIN, EVENT_COMMAND
from .messages.texts import text


@callback
def async_describe_events(
    hass: HomeAssistant,
    async_describe_event: Callable[[str, str, Callable[[Event], dict[str, Any]]], None],
) -> None:
    """Describe the event that comes before each command."""

    @callback
    def describe(event: Event) -> dict[str, Any]:
        key, name = f"command_{event.data['command']}", event.data["appliance"]
        value = event.data.get("value", "")
        return {
            LOGBOOK_ENTRY_NAME: "Appliance Planner",
            LOGBOOK_ENTRY_MESSAGE: text(hass, key, appliance=name, value=value),
        }

    async_describe_event(DOMAIN, EVENT_COMMAND, describe)
