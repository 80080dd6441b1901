"""A car's entities."""

from collections.abc import Mapping, Sequence

from homeassistant.const import Platform
from homeassistant.helpers.entity import EntityDescription

from ...loads.schedule_sensors import SCHEDULE_SENSORS
from ..stores.entities import RUN_EVENT

CAR_ENTITIES: Mapping[Platform, Sequence[EntityDescription]] = {
    Platform.SENSOR: SCHEDULE_SENSORS,
    Platform.EVENT: [RUN_EVENT],
}
