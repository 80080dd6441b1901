"""The charger's word on whether the car is connected."""

from homeassistant.components.binary_sensor import (
    BinarySensorEntity,
    BinarySensorEntityDescription,
)
from homeassistant.components.binary_sensor.const import BinarySensorDeviceClass
from homeassistant.const import Platform
from homeassistant.core import HomeAssistant
from homeassistant.helpers.entity_platform import AddConfigEntryEntitiesCallback

from .coordinator import DemoHomeEntry
from .entity import SimulatedEntity

CONNECTED = BinarySensorEntityDescription(
    key="connected", name="Connected", device_class=BinarySensorDeviceClass.PLUG
)


async def async_setup_entry(
    hass: HomeAssistant, entry: DemoHomeEntry, add: AddConfigEntryEntitiesCallback
) -> None:
    """Add the sensor, if the home has a car."""
    if entry.runtime_data.has_stores:
        add([Connection(entry.runtime_data, "car", CONNECTED)])


class Connection(SimulatedEntity, BinarySensorEntity):
    """On while the car is plugged in."""

    domain = Platform.BINARY_SENSOR

    @property
    def is_on(self) -> bool:
        return bool(self.reading)
