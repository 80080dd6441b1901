"""Sends the commands that start and stop an appliance."""

import asyncio
from collections.abc import Mapping
from typing import Any

from homeassistant.const import ATTR_ENTITY_ID
from homeassistant.core import Context, HomeAssistant, split_entity_id
from homeassistant.helpers import config_validation as cv
from homeassistant.helpers import script

from ..const import DOMAIN, EVENT_COMMAND, LOGGER
from ..settings import ApplianceSettings
from ..sources.readings import is_on

TIMEOUT_SECONDS = 45


async def async_read_actions(
    hass: HomeAssistant, actions: object
) -> list[dict[str, Any]]:
    """Check actions as an automation's are checked, and return them ready to run."""
    return await script.async_validate_actions_config(hass, cv.SCRIPT_SCHEMA(actions))


class Actuator:
    """The only place from which a command leaves."""

    def __init__(self, hass: HomeAssistant, settings: ApplianceSettings) -> None:
        self._hass = hass
        self._settings = settings

    @property
    def reachable(self) -> bool:
        """Whether a command sent now could arrive."""
        switch = self._settings.switch
        return switch is None or is_on(self._hass.states.get(switch)) is not None

    async def async_send(
        self, *, on: bool, variables: Mapping[str, int] | None = None
    ) -> bool:
        """Start or stop the appliance. Tell whether the command was accepted."""
        settings, context = self._settings, Context()
        command = "start" if on else "stop"
        # The logbook traces what follows back to the first event of its context.
        data = {"appliance": settings.name, "command": command}
        self._hass.bus.async_fire(EVENT_COMMAND, data, context=context)
        try:
            async with asyncio.timeout(TIMEOUT_SECONDS):
                if settings.switch:
                    await self._async_switch(settings.switch, on, context)
                else:
                    actions = settings.start_actions if on else settings.stop_actions
                    await self._async_perform(actions, variables, context)
        # Another integration's action can raise anything, and the run must go on.
        except Exception as error:  # noqa: BLE001
            LOGGER.warning("Could not %s %s: %r", command, settings.name, error)
            return False
        return True

    async def _async_switch(self, switch: str, on: bool, context: Context) -> None:
        domain = split_entity_id(switch)[0]
        await self._hass.services.async_call(
            "homeassistant" if domain == "group" else domain,
            "turn_on" if on else "turn_off",
            {ATTR_ENTITY_ID: switch},
            blocking=True,
            context=context,
        )

    async def _async_perform(
        self, actions: object, variables: Mapping[str, int] | None, context: Context
    ) -> None:
        sequence = await async_read_actions(self._hass, actions)
        runner = script.Script(self._hass, sequence, self._settings.name, DOMAIN)
        try:
            await runner.async_run(dict(variables or {}), context)
        finally:
            await runner.async_unload()
