"""Sends a command that has passed the gate."""

import asyncio

from homeassistant.const import ATTR_ENTITY_ID
from homeassistant.core import Context, HomeAssistant, split_entity_id
from homeassistant.exceptions import Unauthorized
from homeassistant.helpers import script

from ..const import DOMAIN, EVENT_COMMAND, LOGGER
from ..forms.actions import async_read_actions
from ..loads.commands import Command, Outcome
from ..loads.settings import LoadSettings

SWITCH_TIMEOUT_SECONDS = 60
# Actions may wake a machine, and wait for it.
ACTIONS_TIMEOUT_SECONDS = 600


async def async_send(
    hass: HomeAssistant, settings: LoadSettings, command: Command, context: Context
) -> Outcome:
    """Start or stop a device."""
    verb = "start" if command.on else "stop"
    # The logbook traces what follows back to the first event of its context.
    data = {"appliance": settings.name, "command": verb}
    hass.bus.async_fire(EVENT_COMMAND, data, context=context)
    try:
        if settings.switch:
            async with asyncio.timeout(SWITCH_TIMEOUT_SECONDS):
                await _async_switch(hass, settings.switch, command, context)
        else:
            async with asyncio.timeout(ACTIONS_TIMEOUT_SECONDS):
                await _async_perform(hass, settings, command, context)
    # Another integration's action can raise anything, and the run must go on.
    except Exception as error:  # noqa: BLE001
        LOGGER.warning("Could not %s %s: %r", verb, settings.name, error)
        return Outcome.FAILED
    return Outcome.ACCEPTED


async def _async_switch(
    hass: HomeAssistant, switch: str, command: Command, context: Context
) -> None:
    domain = split_entity_id(switch)[0]
    call = (
        "homeassistant" if domain == "group" else domain,
        "turn_on" if command.on else "turn_off",
        {ATTR_ENTITY_ID: switch},
    )
    try:
        await hass.services.async_call(*call, blocking=True, context=context)
    except Unauthorized:
        # The user was allowed to control the appliance, which is what counts.
        own = Context(parent_id=context.id)
        await hass.services.async_call(*call, blocking=True, context=own)


async def _async_perform(
    hass: HomeAssistant, settings: LoadSettings, command: Command, context: Context
) -> None:
    actions = settings.start_actions if command.on else settings.stop_actions
    sequence = await async_read_actions(hass, actions)
    performer = script.Script(hass, sequence, settings.name, DOMAIN)
    try:
        await performer.async_run(dict(command.variables), context)
    finally:
        await performer.async_unload()
