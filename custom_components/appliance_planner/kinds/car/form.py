"""The form for a car, which fills itself in from a charger that it knows."""

from collections.abc import Mapping
from typing import Any

from homeassistant.core import HomeAssistant
from homeassistant.helpers import selector

from ...forms.boxes import MOST, ClockBox, number
from ...forms.checks import check_power_sensor
from ...forms.form import Fields, Form
from ...forms.pickers import passes, picker
from ...loads.kind import FormContext
from ...loads.phase_field import phase_field
from ...notation.wallclock import WEEKDAYS
from ..stores.checks import percentage_picker
from .checks import SELECTS, check_current
from .filling import filled_in, suggested_by
from .makes import MAKES
from .registered import RegisteredCharger, charger_of_device, charger_of_entity

DEPARTURE_FIELDS = {day: f"leaves_{day}" for day in WEEKDAYS}
MOST_AMPS = 80  # the most that a charger can signal to a car
HOUR = 3600


class CarForm(Form):
    """Picking a charger fills the empty fields, and shows the form once more."""

    def __init__(self, context: FormContext) -> None:
        super().__init__(_main_fields(context), _sections(context), required=("name",))
        self._hass = context.hass

    def read(
        self, entered: Mapping[str, Any], old: Mapping[str, Any]
    ) -> dict[str, Any]:
        values = super().read(entered, old)
        charger, before = _picked(self._hass, values), _picked(self._hass, old)
        if not charger or (before and before.status == charger.status):
            return values
        if before:
            # What another charger filled in would go on commanding that one.
            stale = suggested_by(self._hass, before).items()
            values = {k: v for k, v in values.items() if (k, v) not in stale}
        filled = filled_in(values, suggested_by(self._hass, charger))
        if filled != values and "plugged_in" in filled and not self.errors:
            self.errors["base"] = "filled_in"
        return filled


def _picked(hass: HomeAssistant, values: Mapping[str, Any]) -> RegisteredCharger | None:
    if "device" in values:
        return charger_of_device(hass, values["device"])
    # A KEBA has no device, so its plug sensor stands for it.
    charger = charger_of_entity(hass, values.get("plugged_in", ""))
    return (
        charger if charger and charger.status and not charger.status.device_id else None
    )


def _main_fields(context: FormContext) -> Fields:
    hass = context.hass
    taken = {each for other in context.others for each in other.commanded}
    is_current = passes(hass, check_current)
    return {
        "name": selector.TextSelector(),
        "device": selector.DeviceSelector(
            {"filter": [{"integration": platform} for platform in MAKES]}
        ),
        "plugged_in": picker(
            hass,
            ("binary_sensor", "sensor", "input_boolean", "switch", *SELECTS),
            lambda state: "unit_of_measurement" not in state.attributes,
        ),
        "switch": picker(
            hass,
            ("switch", "input_boolean", *SELECTS),
            lambda state: state.entity_id not in taken,
        ),
        "current": picker(
            hass,
            ("number", "input_number"),
            lambda state: is_current(state) and state.entity_id not in taken,
        ),
        "power_sensor": picker(hass, ("sensor",), passes(hass, check_power_sensor)),
        "level_sensor": percentage_picker(hass),
        "capacity": number(1, MOST, "kWh"),
        "phases": selector.SelectSelector({"options": ["1", "3"]}),
        "max_current": number(1, MOST_AMPS, "A"),
    }


def _sections(context: FormContext) -> dict[str, Fields]:
    hass = context.hass
    return {
        "leaving": {name: ClockBox() for name in DEPARTURE_FIELDS.values()},
        "control": {
            "on_option": selector.TextSelector(),
            "off_option": selector.TextSelector(),
            "start_actions": selector.ActionSelector(),
            "stop_actions": selector.ActionSelector(),
            "current_actions": selector.ActionSelector(),
            "wake_actions": selector.ActionSelector(),
        },
        "reading": {
            "limit_entity": percentage_picker(hass),
            "home_entity": picker(
                hass, ("device_tracker", "binary_sensor", "input_boolean")
            ),
            "unplugged_states": selector.TextSelector({"multiple": True}),
            "plugged_states": selector.TextSelector({"multiple": True}),
        },
        "supply": {
            "min_current": number(1, MOST_AMPS, "A"),
            "volts": number(90, 420, "V"),
            **phase_field(context),
        },
        "pace": {
            "write_seconds": number(1, HOUR, "s"),
            "daily_writes": number(4, 10_000, "", step=1),
            "read_back_seconds": number(10, HOUR, "s"),
        },
    }
