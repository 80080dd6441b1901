"""Says in the logbook what a command does, without flooding it."""

from datetime import datetime, timedelta

from homeassistant.const import UnitOfTemperature
from homeassistant.core import Context, HomeAssistant, callback

from ..const import EVENT_COMMAND
from ..loads.commands import Command
from ..loads.writes import SetMode, SetSwitch, SetTemperature

# A car that follows the sun may get a new current twice a minute.
ADJUSTMENTS_APART = timedelta(minutes=30)


class Journal:
    """One for each device."""

    def __init__(self, hass: HomeAssistant, name: str) -> None:
        self._hass = hass
        self._name = name
        self._was_on: bool | None = None
        self._adjusted_at: datetime | None = None

    @callback
    def async_note(self, command: Command, context: Context, now: datetime) -> None:
        """Fire the event to which the logbook traces what follows in its context."""
        data, self._was_on = self._describe(command), command.on
        if data["command"] == "adjust":
            if self._adjusted_at and now - self._adjusted_at < ADJUSTMENTS_APART:
                return
            self._adjusted_at = now
        data = {"appliance": self._name, **data}
        self._hass.bus.async_fire(EVENT_COMMAND, data, context=context)

    def _describe(self, command: Command) -> dict[str, str]:
        switching = {"command": "start" if command.on else "stop"}
        writes = command.writes
        if not writes or any(isinstance(each, SetSwitch) for each in writes):
            return switching
        units = self._hass.config.units
        for write in writes:
            if isinstance(write, SetTemperature):
                value = units.temperature(write.celsius, UnitOfTemperature.CELSIUS)
                shown = f"{round(value, 1):g} {units.temperature_unit}"
                return {"command": "set", "value": shown}
            if isinstance(write, SetMode):
                return {"command": "set", "value": write.option}
        is_switched = not command.on or self._was_on is False
        return switching if is_switched else {"command": "adjust"}
