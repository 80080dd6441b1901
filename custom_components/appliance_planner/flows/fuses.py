"""The fields for the sensors of a supply's three phases."""

from collections.abc import Mapping
from functools import partial
from typing import Any

from homeassistant.core import HomeAssistant

from ..forms.checks import check_entity
from ..forms.form import Fields, Form
from ..forms.pickers import passes, picker
from ..notation.errors import InputError
from ..notation.supply import USUAL_VOLTS
from ..sources.meter_phases import watts_per_unit
from ..storage.settings import PHASE_SENSORS


def fuse_fields(hass: HomeAssistant) -> Fields:
    """Return a picker for each phase."""
    sensor = picker(hass, ["sensor"], passes(hass, _check_phase_sensor))
    return dict.fromkeys(PHASE_SENSORS, sensor)


def check_fuses(hass: HomeAssistant, form: Form, values: Mapping[str, Any]) -> None:
    """Put on the form what is wrong with the phases' sensors."""
    if not values.keys() & PHASE_SENSORS:
        return
    taken = {values.get("power_sensor")}
    for name in PHASE_SENSORS:
        form.require(name, name in values, "phase_sensor_missing")
        form.check(values, name, partial(_check_phase_sensor, hass))
        with form.checking(name):
            if name in values and values[name] in taken:
                raise InputError("phase_sensor_repeated", entity=values[name])
        taken.add(values.get(name))
    has_three = values.get("phases") == len(PHASE_SENSORS)
    form.require("contracted_power", has_three, "phase_sensors_need_three")


def _check_phase_sensor(hass: HomeAssistant, entity_id: str) -> None:
    if watts_per_unit(check_entity(hass, entity_id), USUAL_VOLTS) is None:
        raise InputError("not_a_phase_sensor", entity=entity_id)
