"""A car as a kind of load."""

from functools import partial
from typing import Any

from homeassistant.helpers import config_validation as cv
from homeassistant.helpers import entity_registry as er

from ...forms.actions import async_check_actions
from ...forms.form import Form
from ...loads.kind import FormContext, LoadKind
from ...loads.load import Load
from ...loads.settings import ALL_PHASES
from ...notation.wallclock import format_clock, parse_clock
from ...sources.evidence import Readings
from ...storage.codec import decode
from .charger import current_range, observed
from .checks import check_car, listed_states
from .entities import CAR_ENTITIES
from .form import DEPARTURE_FIELDS, CarForm
from .load import Car
from .make_checks import check_device, check_makes, commanded_chargers
from .memory import CarMemory
from .registered import charger_of_device
from .settings import CarSettings
from .statuses import idle_states

ACTION_FIELDS = ("start_actions", "stop_actions", "current_actions", "wake_actions")
STATE_FIELDS = ("unplugged_states", "plugged_states")


class CarKind(LoadKind[CarSettings, CarMemory]):
    """A car on a charger."""

    subentry_type = "car"
    settings = CarSettings
    memory = CarMemory
    entities = CAR_ENTITIES

    def form(self, context: FormContext) -> Form:
        return CarForm(context)

    def create(self, settings: CarSettings, memory: CarMemory, seen: Readings) -> Load:
        return Car(settings=settings, memory=memory, seen=seen)

    async def async_prefilled(self, context: FormContext) -> dict[str, Any]:
        values: dict[str, Any] = {"phases": "1", **context.values}
        # What was derived is derived again, as the home or the charger may change.
        for name in values.pop("derived", ()):
            values.pop(name, None)
        for day, minute in values.pop("departures", {}).items():
            values[DEPARTURE_FIELDS[day]] = format_clock(minute)
        if not charger_of_device(context.hass, values.get("device", "")):
            values.pop("device", None)
        return values

    async def async_check(self, form: Form, context: FormContext) -> None:
        form.check(context.values, "device", partial(check_device, context))
        for name in ACTION_FIELDS:
            with form.checking(name):
                await async_check_actions(context.hass, context.values.get(name, []))
        if not form.errors:
            settings = _settings_of(self.to_store(context))
            check_car(form, context, settings)
            check_makes(form, context.hass, settings)

    def to_store(self, context: FormContext) -> dict[str, Any]:
        data = dict(context.values)
        data |= {k: cv.ensure_list(data[k]) for k in ACTION_FIELDS if k in data}
        data |= {
            k: [s for s in data[k] if s.strip()] for k in STATE_FIELDS if k in data
        }
        data["departures"] = {
            day: parse_clock(data.pop(name))
            for day, name in DEPARTURE_FIELDS.items()
            if name in data
        }
        derived = {k: v for k, v in _derived(context, data).items() if k not in data}
        return data | derived | {"derived": list(derived)}


def _settings_of(data: dict[str, Any]) -> CarSettings:
    return decode(CarSettings, {"id": "", "name": "", "plugged_in": "", **data})


def _derived(context: FormContext, data: dict[str, Any]) -> dict[str, Any]:
    """Return what follows from the home and from the entities' integrations."""
    hass, settings = context.hass, _settings_of({"volts": context.volts, **data})
    most = current_range(settings, partial(observed, hass))[1]
    derived: dict[str, Any] = {
        "volts": settings.volts,
        "power": most * settings.phases * settings.volts,
    }
    if status := er.async_get(hass).async_get(settings.plugged_in):
        derived["status_platform"] = status.platform
    listed = listed_states(hass, settings.plugged_in)
    idle = idle_states(listed, derived.get("status_platform", ""))
    if idle and not settings.plugged_states:
        derived["unplugged_states"] = idle
    if settings.phases == 3:
        derived["phase"] = ALL_PHASES
    if makes := [each.make for each in commanded_chargers(hass, settings)]:
        derived |= max(makes, key=lambda make: make.write_seconds).pace
    return derived
