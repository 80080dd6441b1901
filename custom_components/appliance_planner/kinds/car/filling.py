"""What a known charger puts into the form's empty fields."""

from collections.abc import Callable, Mapping
from typing import Any

from homeassistant.core import HomeAssistant

from .charger import amps_of, observed
from .registered import RegisteredCharger, unique_id_parts
from .settings import USUAL_LEAST_AMPS

CURRENT = "{{ current }}"
# Fields that stand in for each other. Once the user has given one, none is filled in.
ALTERNATIVES = (
    ("switch", "on_option", "off_option", "start_actions", "stop_actions"),
    ("current", "current_actions"),
)
OCPP_PROFILE_IDS = 3000  # plus the connector, as the integration numbers its own


def suggested_by(hass: HomeAssistant, charger: RegisteredCharger) -> dict[str, Any]:
    """Return every field that a charger can fill."""
    make = charger.make
    found = {name: charger.entity_id(key) for name, key in make.entities.items()}
    values: dict[str, Any] = {name: each for name, each in found.items() if each}
    if button := values.get("wake_actions"):
        press = {"action": "button.press", "target": {"entity_id": button}}
        values["wake_actions"] = [press]
    if "current" in values:
        # The number's own maximum may be more than the wiring can carry.
        amps = amps_of(observed(hass, values["current"]))
        values |= {"max_current": amps} if amps >= USUAL_LEAST_AMPS else {}
        if make.hides_current:
            values["current_actions"] = _blind_actions(values.pop("current"))
    elif actions_of := _ACTIONS.get(charger.platform):
        values |= actions_of(charger)
    others = make.values.items()
    values |= {k: v for k, v in others if "switch" in values or "option" not in k}
    return values | make.pace


def filled_in(
    values: Mapping[str, Any], suggested: Mapping[str, Any]
) -> dict[str, Any]:
    """Return the values, with suggestions only where the user has given nothing."""
    closed = {
        name
        for group in ALTERNATIVES
        if any(values[each] != suggested.get(each) for each in group if each in values)
        for name in group
    }
    return {k: v for k, v in suggested.items() if k not in closed} | dict(values)


def _blind_actions(number: str) -> list[dict[str, Any]]:
    # Actions are always sent. A write to a number is skipped if it shows that value.
    target, data = {"entity_id": number}, {"value": CURRENT}
    return [{"action": "number.set_value", "target": target, "data": data}]


def _easee_actions(charger: RegisteredCharger) -> dict[str, Any]:
    # The dynamic limit spares the flash, and pauses at 0 A. With a time to live it
    # would lapse in the middle of a pause.
    device_id = charger.status.device_id if charger.status else None
    data = {"device_id": device_id, "current": CURRENT, "time_to_live": 0}
    limit = {"action": "easee.set_charger_dynamic_limit", "data": data}
    return {"current_actions": [limit]}


def _keba_actions(_: RegisteredCharger) -> dict[str, Any]:
    return {
        "start_actions": [{"action": "keba.enable"}],
        "stop_actions": [{"action": "keba.disable"}],
        "current_actions": [
            {"action": "keba.set_current", "data": {"current": CURRENT}}
        ],
    }


def _ocpp_actions(charger: RegisteredCharger) -> dict[str, Any]:
    # A profile for one transaction is not the station's, which may be kept in flash.
    transaction = charger.entity_id("sensor.transaction_id")
    if not charger.status or not transaction:
        return {}
    parts = unique_id_parts(charger.status)
    connector = int(parts["connector"] or 1)
    profile = {
        "transactionId": f"{{{{ states('{transaction}') | int }}}}",
        "chargingProfileId": OCPP_PROFILE_IDS + connector,
        "stackLevel": 1,
        "chargingProfilePurpose": "TxProfile",
        "chargingProfileKind": "Relative",
        "chargingSchedule": {
            "chargingRateUnit": "A",
            "chargingSchedulePeriod": [{"startPeriod": 0, "limit": CURRENT}],
        },
    }
    data = {"devid": parts["charger"], "conn_id": connector, "custom_profile": profile}
    return {"current_actions": [{"action": "ocpp.set_charge_rate", "data": data}]}


_ACTIONS: Mapping[str, Callable[[RegisteredCharger], dict[str, Any]]] = {
    "easee": _easee_actions,
    "keba": _keba_actions,
    "ocpp": _ocpp_actions,
}
