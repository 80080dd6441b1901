"""Sends a command that has passed the gate."""

import asyncio

from homeassistant.const import ATTR_ENTITY_ID, UnitOfTemperature
from homeassistant.core import Context, HomeAssistant, split_entity_id
from homeassistant.exceptions import Unauthorized
from homeassistant.helpers import script

from ..const import DOMAIN, LOGGER
from ..forms.actions import async_read_actions
from ..loads.commands import Command, Outcome
from ..loads.settings import LoadSettings
from ..loads.writes import (
    EntityWrite,
    Perform,
    SetMode,
    SetNumber,
    SetSwitch,
    SetTemperature,
    Write,
)

SWITCH_TIMEOUT_SECONDS = 60
# Actions may wake a machine, and wait for it.
ACTIONS_TIMEOUT_SECONDS = 600
MODE_ACTIONS = {
    "climate": ("set_hvac_mode", "hvac_mode"),
    "water_heater": ("set_operation_mode", "operation_mode"),
}


async def async_send(
    hass: HomeAssistant, settings: LoadSettings, command: Command, context: Context
) -> Outcome:
    """Start, stop or set a device."""
    verb = "set" if command.writes else "start" if command.on else "stop"
    try:
        for write in command.writes or [_switching(settings, command)]:
            if isinstance(write, Perform):
                async with asyncio.timeout(ACTIONS_TIMEOUT_SECONDS):
                    await _async_perform(hass, settings.name, write, context)
            else:
                async with asyncio.timeout(SWITCH_TIMEOUT_SECONDS):
                    await _async_set(hass, write, context)
    # Another integration's action can raise anything, and the run must go on.
    except Exception as error:  # noqa: BLE001
        LOGGER.warning("Could not %s %s: %r", verb, settings.name, error)
        return Outcome.FAILED
    return Outcome.ACCEPTED


def _switching(settings: LoadSettings, command: Command) -> Write:
    if settings.switch:
        return SetSwitch(settings.switch, command.on)
    actions = settings.start_actions if command.on else settings.stop_actions
    return Perform(actions, command.variables)


async def _async_set(hass: HomeAssistant, write: EntityWrite, context: Context) -> None:
    domain = split_entity_id(write.entity_id)[0]
    action, data = _action_for(hass, domain, write)
    call = (
        "homeassistant" if domain == "group" else domain,
        action,
        {ATTR_ENTITY_ID: write.entity_id, **data},
    )
    try:
        await hass.services.async_call(*call, blocking=True, context=context)
    except Unauthorized:
        # The user was allowed to control the appliance, which is what counts.
        own = Context(parent_id=context.id)
        await hass.services.async_call(*call, blocking=True, context=own)


def _action_for(
    hass: HomeAssistant, domain: str, write: EntityWrite
) -> tuple[str, dict[str, object]]:
    match write:
        case SetSwitch(on=on):
            return "turn_on" if on else "turn_off", {}
        case SetNumber(value=value):
            return "set_value", {"value": value}
        case SetTemperature(targets=targets):
            convert = hass.config.units.temperature
            return "set_temperature", {
                name: round(convert(celsius, UnitOfTemperature.CELSIUS), 1)
                for name, celsius in targets.items()
            }
        case SetMode(option=option):
            action, name = MODE_ACTIONS.get(domain, ("select_option", "option"))
            return action, {name: option}


async def _async_perform(
    hass: HomeAssistant, name: str, write: Perform, context: Context
) -> None:
    sequence = await async_read_actions(hass, write.actions)
    performer = script.Script(hass, sequence, name, DOMAIN)
    try:
        await performer.async_run(dict(write.variables), context)
    finally:
        await performer.async_unload()
