"""The sensors that show any load's schedule."""

from homeassistant.components.sensor import SensorDeviceClass

from .entities import SensorOf
from .load import Load

SCHEDULE_SENSORS: tuple[SensorOf[Load], ...] = (
    SensorOf(
        key="next_start",
        device_class=SensorDeviceClass.TIMESTAMP,
        value_fn=lambda each: next((b.start for b in each.schedule.blocks), None),
    ),
    SensorOf(
        key="next_end",
        device_class=SensorDeviceClass.TIMESTAMP,
        value_fn=lambda each: next((b.end for b in each.schedule.blocks), None),
    ),
    SensorOf(
        key="cost",
        device_class=SensorDeviceClass.MONETARY,
        money_unit="{}",
        suggested_display_precision=2,
        value_fn=lambda each: each.schedule.cost if each.schedule.blocks else None,
    ),
)
