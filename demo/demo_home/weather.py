"""The weather outdoors, and its forecast."""

from datetime import UTC, datetime

from homeassistant.components.weather import (
    Forecast,
    WeatherEntity,
    WeatherEntityDescription,
)
from homeassistant.components.weather.const import WeatherEntityFeature
from homeassistant.const import Platform, UnitOfTemperature
from homeassistant.core import HomeAssistant
from homeassistant.helpers.entity_platform import AddConfigEntryEntitiesCallback
from homeassistant.util import dt as dt_util

from .coordinator import DemoHomeEntry
from .entity import SimulatedEntity
from .sky import DAY, HOUR, condition, outdoor_celsius

WEATHER = WeatherEntityDescription(key="weather", name="Weather")


async def async_setup_entry(
    hass: HomeAssistant, entry: DemoHomeEntry, add: AddConfigEntryEntitiesCallback
) -> None:
    """Add the weather, if the home has a heat pump."""
    if entry.runtime_data.has_installation:
        add([Outdoors(entry.runtime_data, "outdoor", WEATHER)])


class Outdoors(SimulatedEntity, WeatherEntity):
    """Forecasts two days, in whole degrees."""

    domain = Platform.WEATHER
    _attr_supported_features = WeatherEntityFeature.FORECAST_HOURLY
    _attr_native_temperature_unit = UnitOfTemperature.CELSIUS

    @property
    def condition(self) -> str:
        return self.report.state

    @property
    def native_temperature(self) -> float:
        return float(self.report.attributes["temperature"])

    async def async_forecast_hourly(self) -> list[Forecast]:
        first = int(dt_util.utcnow().timestamp()) // HOUR * HOUR
        return [
            Forecast(
                datetime=datetime.fromtimestamp(at, UTC).isoformat(),
                condition=condition(at),
                native_temperature=round(outdoor_celsius(at)),
            )
            for at in range(first, first + 2 * DAY + HOUR, HOUR)
        ]
