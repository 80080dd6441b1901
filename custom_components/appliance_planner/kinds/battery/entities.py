"""A battery's entities."""

from collections.abc import Mapping, Sequence

from homeassistant.components.sensor import SensorDeviceClass
from homeassistant.const import PERCENTAGE, Platform
from homeassistant.helpers.entity import EntityDescription

from ...loads.entities import SensorOf
from ..stores.entities import store_sensors
from .describing import BatteryStatus, shown_level
from .load import Battery

BATTERY_ENTITIES: Mapping[Platform, Sequence[EntityDescription]] = {
    Platform.SENSOR: [
        *store_sensors(BatteryStatus),
        SensorOf[Battery](
            key="level",
            device_class=SensorDeviceClass.BATTERY,
            native_unit_of_measurement=PERCENTAGE,
            value_fn=lambda battery: shown_level(battery.facts),
        ),
    ],
}
