"""The charger's current, and the power at which the battery charges."""

from homeassistant.components.number import (
    NumberDeviceClass,
    NumberEntity,
    NumberEntityDescription,
)
from homeassistant.const import Platform, UnitOfElectricCurrent, UnitOfPower
from homeassistant.core import HomeAssistant
from homeassistant.helpers.entity_platform import AddConfigEntryEntitiesCallback

from .battery import MOST_WATTS
from .car import LEAST_AMPERES, MOST_AMPERES
from .coordinator import DemoHomeEntry
from .entity import SimulatedEntity

CURRENT = NumberEntityDescription(
    key="current",
    device_class=NumberDeviceClass.CURRENT,
    native_min_value=LEAST_AMPERES,
    native_max_value=MOST_AMPERES,
    native_step=1,
    native_unit_of_measurement=UnitOfElectricCurrent.AMPERE,
)
RATE = NumberEntityDescription(
    key="rate",
    name="Charging rate",
    device_class=NumberDeviceClass.POWER,
    native_min_value=0,
    native_max_value=MOST_WATTS,
    native_step=1,
    native_unit_of_measurement=UnitOfPower.WATT,
)


async def async_setup_entry(
    hass: HomeAssistant, entry: DemoHomeEntry, add: AddConfigEntryEntitiesCallback
) -> None:
    """Add the numbers of the devices that the home has."""
    if entry.runtime_data.has_stores:
        add([ChargingCurrent(entry.runtime_data, "car", CURRENT)])
    if entry.runtime_data.has_installation:
        add([ChargingRate(entry.runtime_data, "battery", RATE)])


class ChargingCurrent(SimulatedEntity, NumberEntity):
    """The most that the car may draw."""

    domain = Platform.NUMBER

    @property
    def native_value(self) -> float:
        return self.reading

    async def async_set_native_value(self, value: float) -> None:
        async with self.coordinator.changing_stores() as stores:
            stores.car.amperes = value


class ChargingRate(ChargingCurrent):
    """What the battery takes in the mode `charge`."""

    async def async_set_native_value(self, value: float) -> None:
        async with self.coordinator.changing_installation() as installation:
            installation.battery.charge_watts = value
