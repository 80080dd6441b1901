"""The charger's current."""

from homeassistant.components.number import (
    NumberDeviceClass,
    NumberEntity,
    NumberEntityDescription,
)
from homeassistant.const import Platform, UnitOfElectricCurrent
from homeassistant.core import HomeAssistant
from homeassistant.helpers.entity_platform import AddConfigEntryEntitiesCallback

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


async def async_setup_entry(
    hass: HomeAssistant, entry: DemoHomeEntry, add: AddConfigEntryEntitiesCallback
) -> None:
    """Add the number, if the home has a car."""
    if entry.runtime_data.has_stores:
        add([ChargingCurrent(entry.runtime_data, "car", CURRENT)])


class ChargingCurrent(SimulatedEntity, NumberEntity):
    """The most that the car may draw."""

    domain = Platform.NUMBER

    @property
    def native_value(self) -> float:
        return self.reading

    async def async_set_native_value(self, value: float) -> None:
        async with self.coordinator.changing_stores() as stores:
            stores.car.amperes = value
