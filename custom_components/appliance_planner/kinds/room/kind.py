"""A room as a kind of load."""

from collections.abc import Mapping, Sequence
from typing import Any

from homeassistant.components.number import NumberDeviceClass, NumberMode
from homeassistant.const import Platform, UnitOfTemperature
from homeassistant.helpers.entity import EntityDescription

from ...forms.form import Form
from ...loads.entities import NumberOf
from ...loads.kind import FormContext, LoadKind
from ...sources.evidence import Readings
from ..stores.entities import store_sensors
from .aims import RoomStatus
from .events import SetBand, SetWish
from .form import check_room, room_form
from .load import RoomLoad
from .memory import RoomMemory
from .settings import RoomSettings

USUAL = RoomSettings(id="", name="", climate="")
ROOM_ENTITIES: Mapping[Platform, Sequence[EntityDescription]] = {
    Platform.SENSOR: store_sensors(RoomStatus),
    Platform.NUMBER: [
        NumberOf[RoomLoad](
            key="wish",
            device_class=NumberDeviceClass.TEMPERATURE,
            native_unit_of_measurement=UnitOfTemperature.CELSIUS,
            native_min_value=5,
            native_max_value=35,
            native_step=0.5,
            mode=NumberMode.BOX,
            value_fn=lambda room: room.wish and round(room.wish, 2),
            set_fn=SetWish,
        ),
        NumberOf[RoomLoad](
            key="band",
            native_unit_of_measurement=UnitOfTemperature.KELVIN,
            native_min_value=0,
            native_max_value=3,
            native_step=0.1,
            value_fn=lambda room: room.memory.band,
            set_fn=SetBand,
        ),
    ],
}


class RoomKind(LoadKind[RoomSettings, RoomMemory]):
    """A room whose thermostat heats or cools it."""

    subentry_type = "room"
    settings = RoomSettings
    memory = RoomMemory
    entities = ROOM_ENTITIES

    def form(self, context: FormContext) -> Form:
        return room_form(context)

    def create(
        self, settings: RoomSettings, memory: RoomMemory, seen: Readings
    ) -> RoomLoad:
        return RoomLoad(settings=settings, memory=memory)

    async def async_prefilled(self, context: FormContext) -> dict[str, Any]:
        usual = {"power": USUAL.power, "shared_writes": USUAL.shared_writes}
        weather = context.hass.states.async_entity_ids("weather")
        own = (
            {"outdoor": weather[0]} if len(weather) == 1 and not context.own_id else {}
        )
        return usual | own | dict(context.values)

    async def async_check(self, form: Form, context: FormContext) -> None:
        check_room(form, context)
