"""The traps of each known make, whether its entities were filled in or picked."""

from homeassistant.core import HomeAssistant

from ...forms.form import Form
from ...loads.kind import FormContext
from ...notation.errors import InputError
from .charger import observed
from .registered import (
    RegisteredCharger,
    charger_of_device,
    charger_of_entity,
    chargers_sharing,
)
from .settings import CarSettings


def check_device(context: FormContext, device_id: str) -> None:
    """Refuse a device that is no known charger, or whose status cannot be filled in."""
    charger = charger_of_device(context.hass, device_id)
    if not charger or not charger.status:
        raise InputError("device_not_known")
    if charger.status.disabled and "plugged_in" not in context.values:
        raise InputError("status_disabled", entity=charger.status.entity_id)


def check_makes(form: Form, hass: HomeAssistant, settings: CarSettings) -> None:
    """Put on the form what the makes of its entities call for."""
    named = {
        "plugged_in": settings.plugged_in,
        "switch": settings.switch,
        "current": settings.current,
    }
    for name, entity_id in named.items():
        if not entity_id or not (charger := charger_of_entity(hass, entity_id)):
            continue
        is_placed = bool(settings.home_entity) or not charger.make.roams
        form.require("home_entity", is_placed, "home_entity_missing")
        for key, doubt in charger.make.traps.items():
            if charger.entity_id(key) == entity_id:
                form.doubt(name, doubt, entity=entity_id)
    if settings.current and (count := chargers_sharing(hass, settings.current)) > 1:
        form.doubt(
            "current", "doubt_shared_current", entity=settings.current, count=count
        )
    for charger in commanded_chargers(hass, settings):
        _doubt_own_modes(form, hass, charger)
        if settings.write_seconds < (usual := charger.make.write_seconds):
            form.doubt("write_seconds", "doubt_pace", value=usual)


def commanded_chargers(
    hass: HomeAssistant, settings: CarSettings
) -> list[RegisteredCharger]:
    """Return the known devices that are written to. Actions go to the status's."""
    by_actions = settings.start_actions or settings.current_actions
    named = (*settings.commanded, *([settings.plugged_in] if by_actions else ()))
    return [found for each in named if (found := charger_of_entity(hass, each))]


def _doubt_own_modes(
    form: Form, hass: HomeAssistant, charger: RegisteredCharger
) -> None:
    for mode in charger.make.own_modes:
        entity_id = charger.entity_id(mode.key)
        if entity_id and observed(hass, entity_id).state not in (None, mode.harmless):
            form.doubt(
                "device", "doubt_own_mode", entity=entity_id, state=mode.harmless
            )
