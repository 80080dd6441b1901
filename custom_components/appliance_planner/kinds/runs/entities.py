"""The entities of an appliance that has runs."""

from collections.abc import Mapping, Sequence
from datetime import time

from homeassistant.components.event import EventEntityDescription
from homeassistant.components.sensor import SensorDeviceClass
from homeassistant.const import EntityCategory, Platform
from homeassistant.helpers.entity import EntityDescription

from ...const import RUN_EVENTS
from ...loads.entities import BinarySensorOf, EventButton, SensorOf, SwitchOf, TimeOf
from ...loads.events import Cancel, Request, SetReadyBy, StartNow
from ...loads.schedule_sensors import SCHEDULE_SENSORS
from .load import RunLoad, RunStatus

SENSORS: tuple[SensorOf[RunLoad], ...] = (
    SensorOf(
        key="learned_runs",
        entity_category=EntityCategory.DIAGNOSTIC,
        value_fn=lambda appliance: appliance.learned.runs,
        attributes_fn=lambda appliance: appliance.describe_learning(),
    ),
    SensorOf(
        key="status",
        device_class=SensorDeviceClass.ENUM,
        options=[status.value for status in RunStatus],
        value_fn=lambda appliance: appliance.status.value,
        attributes_fn=lambda appliance: appliance.status_attributes(),
    ),
)

RUN_ENTITIES: Mapping[Platform, Sequence[EntityDescription]] = {
    Platform.SENSOR: (*SENSORS, *SCHEDULE_SENSORS),
    Platform.BINARY_SENSOR: [
        BinarySensorOf[RunLoad](
            key="should_run", is_on_fn=lambda each, now: each.should_run(now)
        )
    ],
    Platform.BUTTON: [EventButton(key="start_now", event=StartNow())],
    Platform.EVENT: [EventEntityDescription(key="run", event_types=list(RUN_EVENTS))],
    Platform.SWITCH: [
        SwitchOf[RunLoad](
            key="run_requested",
            is_on_fn=lambda each: each.run is not None and each.run.requested,
            turn_on=Request(),
            turn_off=Cancel(),
        )
    ],
    Platform.TIME: [
        TimeOf[RunLoad](
            key="ready_by",
            value_fn=lambda each: time(*divmod(each.memory.ready_by, 60)),
            set_fn=lambda value: SetReadyBy(value.hour * 60 + value.minute),
        )
    ],
}
