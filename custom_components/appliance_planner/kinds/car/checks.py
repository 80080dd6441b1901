"""What can be wrong with a car's settings, whatever the make."""

import math
from functools import partial

from homeassistant.core import HomeAssistant, split_entity_id

from ...forms.checks import check_entity, check_power_sensor
from ...forms.form import Form
from ...loads.kind import FormContext
from ...loads.settings import ALL_PHASES
from ...notation.errors import InputError
from ...sources.observation import Observation
from ..stores.checks import check_percentage
from .charger import (
    UNITS_PER_AMP,
    bounds_of,
    cable_of,
    current_range,
    observed,
    unit_of,
)
from .settings import CarSettings
from .statuses import Cable, is_listed, spelled

SELECTS = ("select", "input_select")
# A lower figure is probably a power in kW.
FEWEST_LIKELY_AMPS = 6
FEWEST_LIKELY_KWH = 4
MOST_KWH = 300
MOST_STATES_SHOWN = 12


def check_current(hass: HomeAssistant, entity_id: str) -> None:
    """Refuse a number that is not in amperes."""
    check_entity(hass, entity_id)
    if unit_of(observed(hass, entity_id)) not in UNITS_PER_AMP:
        raise InputError("not_a_current", entity=entity_id)


def check_car(form: Form, context: FormContext, settings: CarSettings) -> None:
    """Put on the form what cannot work, and what is unlikely."""
    hass, values = context.hass, context.values
    form.require("plugged_in", bool(settings.plugged_in), "status_missing")
    form.check(values, "plugged_in", partial(_check_status, hass, settings))
    for name in ("switch", "current"):
        form.check(values, name, partial(_check_free, context))
    form.check(values, "current", partial(check_current, hass))
    form.check(values, "power_sensor", partial(check_power_sensor, hass))
    for name in ("level_sensor", "limit_entity"):
        form.check(values, name, partial(check_percentage, hass))
    form.check(values, "home_entity", partial(check_entity, hass))
    form.check(values, "capacity", _check_capacity)
    _check_options(form, hass, settings)
    _check_controls(form, hass, settings)
    with form.checking("max_current"):
        _check_range(hass, settings)
    is_one = settings.phases == 1 or settings.phase in (None, ALL_PHASES)
    form.require("phase", is_one, "three_phases_on_one")
    _doubt_unlikely(form, context, settings)


def _check_status(hass: HomeAssistant, settings: CarSettings, entity_id: str) -> None:
    check_entity(hass, entity_id)
    if entity_id == settings.switch:
        raise InputError("status_is_switch", entity=entity_id)
    plugged = set(map(spelled, settings.plugged_states))
    for state in settings.unplugged_states:
        if spelled(state) in plugged:
            raise InputError("state_named_twice", state=state)
    seen = observed(hass, entity_id)
    if listed := listed_states(hass, entity_id):
        cables = {cable_of(settings, Observation(state=each)) for each in listed}
        is_readable = {Cable.UNPLUGGED} < cables - {None}
    else:
        is_readable = (
            seen.state is None
            or cable_of(settings, seen) is not None
            or is_listed(seen.state, settings.status_platform)
        )
    if unit_of(seen) or not is_readable:
        states = ", ".join((listed or [seen.state or "?"])[:MOST_STATES_SHOWN])
        raise InputError("status_unreadable", entity=entity_id, states=states)


def _check_free(context: FormContext, entity_id: str) -> None:
    check_entity(context.hass, entity_id)
    context.check_free(entity_id)


def _check_capacity(kwh: float) -> None:
    if kwh > MOST_KWH:
        raise InputError("capacity_in_wh", value=f"{kwh:.10g}")


def _check_options(form: Form, hass: HomeAssistant, settings: CarSettings) -> None:
    chosen = {"on_option": settings.on_option, "off_option": settings.off_option}
    if not settings.switch or split_entity_id(settings.switch)[0] not in SELECTS:
        form.require("on_option", not any(chosen.values()), "options_need_select")
        return
    listed = listed_states(hass, settings.switch)
    for name, option in chosen.items():
        with form.checking(name):
            if not option or (listed and option not in listed):
                options = ", ".join(listed[:MOST_STATES_SHOWN])
                raise InputError(
                    "option_missing", entity=settings.switch, options=options
                )
    form.require("off_option", len(set(chosen.values())) == 2, "options_alike")


def _check_controls(form: Form, hass: HomeAssistant, settings: CarSettings) -> None:
    starts, stops = bool(settings.start_actions), bool(settings.stop_actions)
    has_both = bool(settings.switch) and (starts or stops)
    form.require("start_actions", not has_both, "switch_and_actions")
    form.require("stop_actions", stops or not starts, "cannot_be_stopped")
    form.require("start_actions", starts or not stops, "start_actions_missing")
    has_both = bool(settings.current and settings.current_actions)
    form.require("current_actions", not has_both, "current_and_actions")
    is_used = not settings.current_actions or "current" in _templates(settings)
    form.require("current_actions", is_used, "current_not_used")
    if settings.current and not settings.switch and not stops:
        lowest = bounds_of(observed(hass, settings.current))[0]
        form.require("switch", lowest == 0, "cannot_be_stopped")


def _templates(settings: CarSettings) -> str:
    """Return the text of the current actions from their first template on."""
    text = str(settings.current_actions)
    starts = [at for mark in ("{{", "{%") if (at := text.find(mark)) >= 0]
    return text[min(starts) :] if starts else ""


def _check_range(hass: HomeAssistant, settings: CarSettings) -> None:
    if not settings.sets_current:
        return
    low, high, _ = bounds_of(observed(hass, settings.current))
    least, most = max(low, settings.min_current), min(high, settings.max_current)
    if least > most:
        raise InputError("least_over_most", least=f"{least:g}", most=f"{most:g}")


def _doubt_unlikely(form: Form, context: FormContext, settings: CarSettings) -> None:
    status = observed(context.hass, settings.plugged_in)
    if status.attributes.get("device_class") in ("battery_charging", "running"):
        form.doubt("plugged_in", "doubt_only_charging", entity=settings.plugged_in)
    if (capacity := settings.capacity or math.inf) < FEWEST_LIKELY_KWH:
        form.doubt("capacity", "doubt_capacity", value=capacity)
    if settings.max_current < FEWEST_LIKELY_AMPS:
        form.doubt("max_current", "doubt_amps", value=settings.max_current)
    least = current_range(settings, partial(observed, context.hass))[0]
    if (watts := round(least * settings.phases * settings.volts)) > context.limit:
        form.doubt(
            "max_current", "doubt_least_over_supply", value=watts, limit=context.limit
        )


def listed_states(hass: HomeAssistant, entity_id: str) -> list[str]:
    """Return the states that an entity says it can have, as it spells them."""
    options = observed(hass, entity_id).attributes.get("options")
    return list(map(str, options)) if isinstance(options, list | tuple) else []
