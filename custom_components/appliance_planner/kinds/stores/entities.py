"""The entities that every store has."""

from collections.abc import Iterable
from typing import Any

from homeassistant.components.event import EventEntityDescription
from homeassistant.components.sensor import SensorDeviceClass
from homeassistant.const import EntityCategory

from ...const import RUN_EVENTS
from ...loads.entities import SensorOf
from ...loads.schedule_sensors import SCHEDULE_SENSORS

RUN_EVENT = EventEntityDescription(key="run", event_types=list(RUN_EVENTS))


def store_sensors(statuses: Iterable[str]) -> list[SensorOf[Any]]:
    """Return them for a load with `status`, `status_attributes` and `LearnsUse`."""
    return [
        SensorOf(
            key="status",
            device_class=SensorDeviceClass.ENUM,
            options=[str(each) for each in statuses],
            value_fn=lambda store: str(store.status),
            attributes_fn=lambda store: store.status_attributes(),
        ),
        SensorOf(
            key="learned_days",
            entity_category=EntityCategory.DIAGNOSTIC,
            value_fn=lambda store: round(store.lessons().history_days, 1),
            attributes_fn=lambda store: store.describe_learning(),
        ),
        *SCHEDULE_SENSORS,
    ]
