"""The integrations for chargers and cars whose entities and limits are known."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from typing import Any


@dataclass(frozen=True, slots=True, kw_only=True)
class OwnMode:
    """A setting with which a charger decides by itself, against our commands."""

    key: str
    harmless: str  # the state in which it does not


@dataclass(frozen=True, slots=True, kw_only=True)
class Make:
    """Entities are named as "domain.key", by the key in their unique ID."""

    unique_id: str  # a pattern that matches a whole one, with a group named "key"
    entities: Mapping[str, str]  # by the form's field
    values: Mapping[str, Any] = field(default_factory=dict)  # other fields
    write_seconds: float
    daily_writes: int
    read_back_seconds: float  # at least two of the integration's polls
    own_modes: tuple[OwnMode, ...] = ()
    # Entities that look right but are not, with the key of the doubt that says why.
    traps: Mapping[str, str] = field(default_factory=dict)
    hides_current: bool = False  # its number does not show what it was set to
    roams: bool = False  # it is the car, which reports and obeys anywhere

    @property
    def pace(self) -> dict[str, float]:
        """The form's fields for the pace of writes."""
        return {
            "write_seconds": self.write_seconds,
            "daily_writes": self.daily_writes,
            "read_back_seconds": self.read_back_seconds,
        }


AFTER_UNDERSCORE = r"[^_]+_(?P<key>.+)"
AFTER_LAST_DASH = r".+-(?P<key>[^-]+)"

_TESLA = Make(
    unique_id=AFTER_LAST_DASH,
    entities={
        "plugged_in": "sensor.charge_state_charging_state",
        "switch": "switch.charge_state_user_charge_enable_request",
        "current": "number.charge_state_charge_current_request",
        "power_sensor": "sensor.charge_state_charger_power",
        "level_sensor": "sensor.charge_state_battery_level",
        "limit_entity": "number.charge_state_charge_limit_soc",
        "home_entity": "device_tracker.location",
        "wake_actions": "button.wake",
    },
    # Each call is billed.
    write_seconds=300,
    daily_writes=50,
    read_back_seconds=1260,
    roams=True,
)

MAKES: Mapping[str, Make] = {
    "easee": Make(
        unique_id=AFTER_UNDERSCORE,
        entities={"plugged_in": "sensor.status", "power_sensor": "sensor.power"},
        values={"min_current": 7},  # at 6 A it is slow to start
        write_seconds=60,
        daily_writes=300,
        read_back_seconds=180,
        own_modes=(OwnMode(key="switch.smart_charging", harmless="off"),),
    ),
    "goecharger_api2": Make(
        unique_id=r".*goe_(?:wan_)?[^_]+_(?P<key>.+)",
        entities={
            "plugged_in": "sensor.car",
            "switch": "select.frc",
            "current": "number.amp",
            "power_sensor": "sensor.nrg_11",
        },
        values={"on_option": "2", "off_option": "1"},
        write_seconds=30,
        daily_writes=500,
        read_back_seconds=180,
        own_modes=(OwnMode(key="select.lmo", harmless="3"),),
    ),
    "keba": Make(
        unique_id=r".+_(?P<key>plug_state|charging_power)",
        entities={
            "plugged_in": "binary_sensor.plug_state",
            "power_sensor": "sensor.charging_power",
        },
        write_seconds=30,
        daily_writes=500,
        read_back_seconds=180,
    ),
    "myenergi": Make(
        unique_id=r"[^-]+-[^-]+-(?P<key>.+)",
        entities={
            "plugged_in": "sensor.plug_status",
            "switch": "select.charge_mode",
            "power_sensor": "sensor.power-ct_internal_load",
        },
        values={"on_option": "Fast", "off_option": "Stopped"},
        write_seconds=120,
        daily_writes=100,
        read_back_seconds=180,
    ),
    "nrgkick": Make(
        unique_id=AFTER_UNDERSCORE,
        entities={
            "plugged_in": "sensor.status",
            "switch": "switch.charging_enabled",
            "current": "number.current_set",
            "power_sensor": "sensor.total_active_power",
        },
        write_seconds=30,
        daily_writes=500,
        read_back_seconds=90,
    ),
    "ocpp": Make(
        unique_id=r"(?:(?:number|switch)\.)?ocpp\.(?P<charger>[^.]+)\.(?:conn(?P<connector>\d+)\.)?"
        r"(?P<key>.+?)(?:\.sensor)?",
        entities={
            "plugged_in": "sensor.status_connector",
            "current": "number.session_current_limit",
            "power_sensor": "sensor.power_active_import",
        },
        write_seconds=60,
        daily_writes=200,
        read_back_seconds=180,
        traps={
            "number.maximum_current": "doubt_wears_charger",
            "switch.charge_control": "doubt_ends_session",
        },
    ),
    "ohme": Make(
        unique_id=AFTER_UNDERSCORE,
        entities={
            "plugged_in": "sensor.status",
            "switch": "select.charge_mode",
            "power_sensor": "sensor.power",
        },
        values={"on_option": "max_charge", "off_option": "paused"},
        write_seconds=120,
        daily_writes=100,
        read_back_seconds=180,
        own_modes=(OwnMode(key="switch.solar_boost", harmless="off"),),
    ),
    "openevse": Make(
        unique_id=AFTER_LAST_DASH,
        entities={
            # While it is paused, its status is the same with or without a car.
            "plugged_in": "binary_sensor.vehicle",
            "switch": "select.override_state",
            "current": "number.charge_rate",
            "power_sensor": "sensor.charging_power",
        },
        values={"on_option": "active", "off_option": "disabled"},
        write_seconds=30,
        daily_writes=500,
        read_back_seconds=90,
        own_modes=(OwnMode(key="switch.solar_pv_divert", harmless="off"),),
        traps={
            "sensor.status": "doubt_status_hides_cable",
            "number.charge_rate": "doubt_current_hidden",
        },
        # It sets an override, and shows the configured maximum.
        hides_current=True,
    ),
    "peblar": Make(
        unique_id=AFTER_UNDERSCORE,
        entities={
            "plugged_in": "sensor.cp_state",
            "switch": "switch.charge",
            "current": "number.charge_current_limit",
            "power_sensor": "sensor.power_total",
        },
        write_seconds=20,
        daily_writes=1000,
        read_back_seconds=60,
        own_modes=(OwnMode(key="select.smart_charging", harmless="default"),),
    ),
    "tesla_fleet": _TESLA,
    "teslemetry": _TESLA,
    "tessie": replace(
        _TESLA,
        entities={
            **_TESLA.entities,
            "switch": "switch.charge_state_charge_enable_request",
            "level_sensor": "sensor.charge_state_usable_battery_level",
        },
    ),
    "wallbox": Make(
        unique_id=r"(?P<key>[^-]+)-.+",
        entities={
            "plugged_in": "sensor.status_description",
            "switch": "switch.paused",
            "current": "number.max_charging_current",
            "power_sensor": "sensor.charging_power",
        },
        write_seconds=90,
        daily_writes=200,
        read_back_seconds=300,
        own_modes=(OwnMode(key="select.ecosmart", harmless="off"),),
    ),
    "zaptec": Make(
        unique_id=AFTER_UNDERSCORE,
        # 0 A holds it. Its switch resumes only after a stop, and may unlock the cable.
        entities={
            "plugged_in": "sensor.charger_operation_mode",
            "current": "number.available_current",
            "power_sensor": "sensor.total_charge_power",
        },
        write_seconds=900,
        daily_writes=96,
        read_back_seconds=1260,
    ),
}
