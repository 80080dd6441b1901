"""A tank as a kind of load."""

from collections.abc import Mapping, Sequence
from typing import Any

from homeassistant.const import PERCENTAGE, Platform
from homeassistant.helpers import config_validation as cv
from homeassistant.helpers.entity import EntityDescription

from ...forms.form import Form
from ...learning.tanks.knowledge import TankKnowledge
from ...learning.tanks.model import model_of
from ...loads.entities import EventButton, SensorOf
from ...loads.events import StartNow
from ...loads.kind import FormContext, LoadKind
from ...sources.evidence import Readings
from ..stores.entities import RUN_EVENT, store_sensors
from .aims import TankStatus
from .form import ACTION_FIELDS, async_check_tank, has_own_probe, tank_form, way_to_hold
from .load import TankLoad, rating_of
from .memory import TankMemory
from .settings import TankSettings, is_thermostat

USUAL = TankSettings(id="", name="")
TANK_ENTITIES: Mapping[Platform, Sequence[EntityDescription]] = {
    Platform.SENSOR: [
        *store_sensors(TankStatus),
        SensorOf[TankLoad](
            key="hot_water",
            native_unit_of_measurement=PERCENTAGE,
            suggested_display_precision=0,
            value_fn=lambda tank: tank.shown_percent,
        ),
    ],
    Platform.BUTTON: [EventButton(key="boost", event=StartNow())],
    Platform.EVENT: [RUN_EVENT],
}


class TankKind(LoadKind[TankSettings, TankMemory]):
    """A tank of hot water, whose own thermostat decides when it is full."""

    subentry_type = "tank"
    settings = TankSettings
    memory = TankMemory
    entities = TANK_ENTITIES

    def form(self, context: FormContext) -> Form:
        return tank_form(context)

    def create(
        self, settings: TankSettings, memory: TankMemory, seen: Readings
    ) -> TankLoad:
        model = model_of(rating_of(settings, memory), TankKnowledge())
        return TankLoad(settings=settings, memory=memory, seen=seen, model=model)

    async def async_prefilled(self, context: FormContext) -> dict[str, Any]:
        names = "power", "volume", "disinfect", "disinfection_temperature"
        return {name: getattr(USUAL, name) for name in names} | dict(context.values)

    async def async_check(self, form: Form, context: FormContext) -> None:
        await async_check_tank(form, context)

    def to_store(self, context: FormContext) -> dict[str, Any]:
        hass, data = context.hass, dict(context.values)
        data |= {k: cv.ensure_list(data[k]) for k in ACTION_FIELDS if k in data}
        data["reads_own_probe"] = has_own_probe(hass, data)
        way = way_to_hold(hass, data)
        if is_thermostat(data.get("switch")):
            return data | {"hold_by": way.value}
        return {k: v for k, v in data.items() if k not in ("hold_by", "hold_mode")}
