"""A battery as a kind of load."""

from typing import Any

from homeassistant.config_entries import ConfigSubentry
from homeassistant.helpers import config_validation as cv
from homeassistant.util import dt as dt_util

from ...forms.form import Form
from ...loads.kind import FormContext, LoadKind
from ...loads.load import Load
from ...sources.energy_dashboard import async_preferences, batteries_of
from ...sources.evidence import Readings
from ...storage.codec import decode
from .entities import BATTERY_ENTITIES
from .form import async_check_battery, battery_form
from .load import Battery
from .memory import BatteryMemory
from .sensing import Sensed
from .settings import ACTION_FIELDS, BatterySettings

USUAL_HOURS = 2  # in which a battery fills, if no power is typed


class BatteryKind(LoadKind[BatterySettings, BatteryMemory]):
    """A home battery."""

    subentry_type = "battery"
    settings = BatterySettings
    memory = BatteryMemory
    entities = BATTERY_ENTITIES

    def form(self, context: FormContext) -> Form:
        return battery_form(context)

    def create(
        self, settings: BatterySettings, memory: BatteryMemory, seen: Readings
    ) -> Load:
        sensed = Sensed().after(seen, settings, dt_util.utcnow())
        return Battery(settings=settings, memory=memory, seen=seen, sensed=sensed)

    def read(self, subentry: ConfigSubentry) -> BatterySettings:
        data = {**subentry.data, "id": subentry.subentry_id, "name": subentry.title}
        data["flow_sensor"] = data.pop("power_sensor")
        usual = data["capacity"] * 1000 / USUAL_HOURS
        data["power"] = data.setdefault(
            "charge_power", data.get("discharge_power", usual)
        )
        data.setdefault("discharge_power", data["power"])
        return decode(BatterySettings, data)

    async def async_prefilled(self, context: FormContext) -> dict[str, Any]:
        values = {"charge_from_grid": True, **context.values}
        if context.own_id is not None:
            return values
        taken = {each for other in context.others for each in other.watched}
        for found in batteries_of(await async_preferences(context.hass)):
            if not taken & {found.get("level_sensor"), found.get("power_sensor")}:
                return found | values
        return values

    async def async_check(self, form: Form, context: FormContext) -> None:
        await async_check_battery(form, context)

    def to_store(self, context: FormContext) -> dict[str, Any]:
        data = dict(context.values)
        names = ACTION_FIELDS.values()
        return data | {k: cv.ensure_list(data[k] or None) for k in names if k in data}
