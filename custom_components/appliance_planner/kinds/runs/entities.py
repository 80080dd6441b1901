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

RUN_ENTITIES: Mapping[Platform, Sequence[EntityDescription]] = {
    Platform.SENSOR: SENSORS,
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
