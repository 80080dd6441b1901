"""A car's entities."""

from collections.abc import Mapping, Sequence

from homeassistant.components.sensor import SensorDeviceClass
from homeassistant.const import PERCENTAGE, EntityCategory, Platform
from homeassistant.helpers.entity import EntityDescription

from ...loads.entities import DateTimeOf, EventButton, NumberOf, SelectOf, SensorOf
from ..stores.entities import RUN_EVENT, store_sensors
from .describing import CarStatus, shown_level
from .events import SetChargeMode, SetDeparture, SetMinimumLevel, SetTargetLevel
from .facts import FULL
from .load import Car
from .memory import ChargeMode

CAR_ENTITIES: Mapping[Platform, Sequence[EntityDescription]] = {
    Platform.SENSOR: [
        *store_sensors(CarStatus),
        SensorOf[Car](
            key="level",
            device_class=SensorDeviceClass.BATTERY,
            native_unit_of_measurement=PERCENTAGE,
            value_fn=lambda car: shown_level(car.facts),
        ),
    ],
    Platform.SELECT: [
        SelectOf[Car](
            key="charge_mode",
            options=[mode.value for mode in ChargeMode],
            value_fn=lambda car: car.memory.mode.value,
            set_fn=lambda option: SetChargeMode(ChargeMode(option)),
        )
    ],
    Platform.NUMBER: [
        NumberOf[Car](
            key="target_level",
            native_min_value=0,
            native_max_value=FULL,
            native_step=1,
            native_unit_of_measurement=PERCENTAGE,
            value_fn=lambda car: car.memory.target,
            set_fn=SetTargetLevel,
        ),
        NumberOf[Car](
            key="minimum_level",
            entity_category=EntityCategory.CONFIG,
            native_min_value=0,
            native_max_value=FULL,
            native_step=1,
            native_unit_of_measurement=PERCENTAGE,
            value_fn=lambda car: car.memory.minimum,
            set_fn=SetMinimumLevel,
        ),
    ],
    Platform.DATETIME: [
        DateTimeOf[Car](
            key="departure", value_fn=lambda car: car.departure, set_fn=SetDeparture
        )
    ],
    Platform.BUTTON: [EventButton(key="clear_departure", event=SetDeparture(None))],
    Platform.EVENT: [RUN_EVENT],
}
