"""The heat pump's thermostat."""

from typing import Any

from homeassistant.components.climate import ClimateEntity, ClimateEntityDescription
from homeassistant.components.climate.const import (
    ClimateEntityFeature,
    HVACAction,
    HVACMode,
)
from homeassistant.const import ATTR_TEMPERATURE, Platform, UnitOfTemperature
from homeassistant.core import HomeAssistant
from homeassistant.helpers.entity_platform import AddConfigEntryEntitiesCallback

from .coordinator import DemoHomeEntry
from .entity import SimulatedEntity

THERMOSTAT = ClimateEntityDescription(key="thermostat", name="Thermostat")
MODES = [HVACMode.OFF, HVACMode.HEAT, HVACMode.COOL]


async def async_setup_entry(
    hass: HomeAssistant, entry: DemoHomeEntry, add: AddConfigEntryEntitiesCallback
) -> None:
    """Add the thermostat, if the home has a heat pump."""
    if entry.runtime_data.has_installation:
        add([Thermostat(entry.runtime_data, "heat_pump", THERMOSTAT)])


class Thermostat(SimulatedEntity, ClimateEntity):
    """One set point, for heating or for cooling."""

    domain = Platform.CLIMATE
    _attr_hvac_modes = MODES
    _attr_supported_features = ClimateEntityFeature.TARGET_TEMPERATURE
    _attr_native_temperature_unit = UnitOfTemperature.CELSIUS
    _attr_target_temperature_step = 0.5
    _attr_min_temp = 16
    _attr_max_temp = 30

    @property
    def hvac_mode(self) -> HVACMode:
        return HVACMode(self.report.state)

    @property
    def hvac_action(self) -> HVACAction:
        return HVACAction(self.report.attributes["hvac_action"])

    @property
    def native_current_temperature(self) -> float:
        return float(self.report.attributes["current_temperature"])

    @property
    def native_target_temperature(self) -> float:
        return float(self.report.attributes[ATTR_TEMPERATURE])

    async def async_set_temperature(self, **kwargs: Any) -> None:
        async with self.coordinator.changing_installation() as installation:
            installation.house.set_point = kwargs[ATTR_TEMPERATURE]

    async def async_set_hvac_mode(self, hvac_mode: HVACMode) -> None:
        async with self.coordinator.changing_installation() as installation:
            installation.house.mode = hvac_mode.value
