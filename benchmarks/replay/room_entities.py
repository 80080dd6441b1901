"""The `climate` and `weather` entities of a simulated room."""

from datetime import UTC, datetime
from typing import Any

from homeassistant.components.climate import (
    ClimateEntity,
    ClimateEntityFeature,
    HVACAction,
    HVACMode,
)
from homeassistant.components.weather import (
    Forecast,
    WeatherEntity,
    WeatherEntityFeature,
)

from .physics.forecasts import warmth_error
from .room_device import SET_POINT_STEP, WEATHER_ENTITY, SimulatedRoom
from .series import DAY, HOUR


class PolledThermostat(ClimateEntity):
    """It shows a new set point only at its next poll."""

    _attr_should_poll = False
    _attr_temperature_unit = "°C"
    _attr_hvac_mode = HVACMode.HEAT
    _attr_supported_features = ClimateEntityFeature.TARGET_TEMPERATURE
    _attr_target_temperature_step = SET_POINT_STEP

    def __init__(self, room: SimulatedRoom) -> None:
        self.entity_id, self._room = room.fields()["climate"], room
        self._attr_hvac_modes = [HVACMode.HEAT]
        self._report = None

    def show(self, _: int) -> None:
        """Write its state, if there is a new report."""
        if (report := self._room.report) == self._report:
            return
        self._report = report
        self._attr_current_temperature, self._attr_target_temperature, is_on = report
        self._attr_hvac_action = HVACAction.HEATING if is_on else HVACAction.IDLE
        self.async_write_ha_state()

    async def async_set_temperature(self, **data: Any) -> None:
        self._room.obey(self.entity_id, data["temperature"], self.hass.loop.time())


class WeatherService(WeatherEntity):
    """Each hour it gives the true temperature, and a wrong forecast for two days."""

    _attr_should_poll = False
    _attr_condition = "cloudy"
    _attr_native_temperature_unit = "°C"
    _attr_supported_features = WeatherEntityFeature.FORECAST_HOURLY

    def __init__(self, room: SimulatedRoom) -> None:
        self.entity_id, self._degrees = WEATHER_ENTITY, room.weather.degrees
        self._hour = 0

    def show(self, now: int) -> None:
        """Write its state, if an hour has begun."""
        if (hour := now - now % HOUR) == self._hour:
            return
        self._hour = hour
        self._attr_native_temperature = self._degrees.at(hour)
        self.async_write_ha_state()
        if self._forecast_listeners["hourly"]:
            self.hass.async_create_task(self.async_update_listeners(["hourly"]))

    async def async_forecast_hourly(self) -> list[Forecast]:
        return [
            Forecast(
                datetime=datetime.fromtimestamp(hour, UTC).isoformat(),
                native_temperature=self._degrees.at(hour)
                + warmth_error(hour, self._hour),
            )
            for hour in range(self._hour, self._hour + 2 * DAY, HOUR)
        ]
