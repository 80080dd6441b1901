"""Sends the commands that start and stop an appliance."""

import asyncio

from homeassistant.const import ATTR_ENTITY_ID, SERVICE_TURN_OFF, SERVICE_TURN_ON
from homeassistant.core import Context, HomeAssistant, split_entity_id

from ..const import LOGGER
from ..settings import ApplianceSettings
from ..sources.readings import is_on

TIMEOUT_SECONDS = 45


class Actuator:
    """The only place from which a command leaves."""

    def __init__(self, hass: HomeAssistant, settings: ApplianceSettings) -> None:
        self._hass = hass
        self._settings = settings

    @property
    def exists(self) -> bool:
        """Whether there is any way to start the appliance."""
        return self._settings.can_be_started

    @property
    def reachable(self) -> bool:
        """Whether a command sent now could arrive."""
        switch = self._settings.switch
        return switch is None or is_on(self._hass.states.get(switch)) is not None

    async def async_send(self, *, on: bool, context: Context) -> bool:
        """Start or stop the appliance. Tell whether the command was accepted."""
        try:
            async with asyncio.timeout(TIMEOUT_SECONDS):
                await self._async_switch(on, context)
        # Another integration's action can raise anything, and the run must go on.
        except Exception as error:  # noqa: BLE001
            verb = "start" if on else "stop"
            LOGGER.warning("Could not %s %s: %r", verb, self._settings.name, error)
            return False
        return True

    async def _async_switch(self, on: bool, context: Context) -> None:
        if switch := self._settings.switch:
            await self._hass.services.async_call(
                split_entity_id(switch)[0],
                SERVICE_TURN_ON if on else SERVICE_TURN_OFF,
                {ATTR_ENTITY_ID: switch},
                blocking=True,
                context=context,
            )
