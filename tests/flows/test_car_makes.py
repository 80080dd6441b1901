"""Picking a device fills the form. Its entities are registered as its make does."""

import pytest
from homeassistant.helpers import device_registry as dr
from homeassistant.helpers import entity_registry as er
from pytest_homeassistant_custom_component.common import (
    MockConfigEntry,
    async_mock_service,
)

from tests.flows.car_form import OpenForm, offer

POWER = ("0", {"unit_of_measurement": "kW"})
AMPS = ("13", {"unit_of_measurement": "A", "min": 0, "max": 32, "step": 1})
PERCENT = ("60", {"unit_of_measurement": "%"})


def select(*options):
    return options[0], {"options": list(options)}


def tesla(switch, level):
    return {
        "sensor.plugged_in": ("VIN-charge_state_charging_state", "disconnected"),
        "switch.switch": (f"VIN-charge_state_{switch}", "off"),
        "number.current": ("VIN-charge_state_charge_current_request", AMPS),
        "sensor.power_sensor": ("VIN-charge_state_charger_power", POWER),
        "sensor.level_sensor": (f"VIN-charge_state_{level}", PERCENT),
        "number.limit_entity": ("VIN-charge_state_charge_limit_soc", PERCENT),
        "device_tracker.home_entity": ("VIN-location", "home"),
        "device_tracker.x_route": ("VIN-route", "home"),
        "button.x_wake": ("VIN-wake", "unknown"),
    }


# An entity is named after the field that it should fill, or with x_ if there is none.
DEVICES = {
    "easee": {
        "sensor.plugged_in": ("EH12_status", "disconnected"),
        "sensor.power_sensor": ("EH12_power", POWER),
        "sensor.x_other": ("EH12_ocpp_status", "off"),
    },
    "goecharger_api2": {
        "sensor.plugged_in": ("sensor.goe_2045_car", "1"),
        "sensor.x_words": ("sensor.goe_2045_car_value", "Inaktiv"),
        "select.switch": ("select.goe_2045_frc", select("0", "1", "2")),
        "number.current": ("number.goe_2045_amp", AMPS),
        "sensor.power_sensor": ("sensor.goe_2045_nrg_11", POWER),
    },
    "myenergi": {
        "sensor.plugged_in": ("entry-17-plug_status", "EV Disconnected"),
        "select.switch": ("entry-17-charge_mode", select("Fast", "Eco", "Stopped")),
        "sensor.power_sensor": ("entry-17-power-ct_internal_load", POWER),
        "sensor.x_energy": ("entry-17-ct_internal_load", "3"),
    },
    "nrgkick": {
        "sensor.plugged_in": ("N1_status", "standby"),
        "switch.switch": ("N1_charging_enabled", "on"),
        "number.current": ("N1_current_set", AMPS),
        "sensor.power_sensor": ("N1_total_active_power", POWER),
    },
    "ocpp": {
        "sensor.plugged_in": ("ocpp.box.conn2.status_connector.sensor", "Available"),
        "sensor.power_sensor": ("ocpp.box.conn2.power.active.import.sensor", POWER),
        "sensor.x_transaction": ("ocpp.box.conn2.transaction_id.sensor", "41"),
        "number.x_maximum": ("number.ocpp.box.conn2.maximum_current", AMPS),
        "switch.x_control": ("switch.ocpp.box.conn2.charge_control", "on"),
    },
    "ohme": {
        "sensor.plugged_in": ("O1_status", "unplugged"),
        "select.switch": ("O1_charge_mode", select("paused", "max_charge")),
        "sensor.power_sensor": ("O1_power", POWER),
    },
    "tesla_fleet": tesla("user_charge_enable_request", "battery_level"),
    "teslemetry": tesla("user_charge_enable_request", "battery_level"),
    "tessie": tesla("charge_enable_request", "usable_battery_level"),
}
KEBA = {
    "binary_sensor.plugged_in": ("keba_wallbox_7_plug_state", "off"),
    "sensor.power_sensor": ("keba_wallbox_7_charging_power", POWER),
}


def register(house, platform, entities, entry=None, **device):
    hass = house.hass
    if entry is None:
        entry = MockConfigEntry(domain=platform)
        entry.add_to_hass(hass)
    device_id = None
    if platform != "keba":
        device_id = (
            dr.async_get(hass)
            .async_get_or_create(
                config_entry_id=entry.entry_id,
                identifiers={(platform, next(iter(entities)))},
                **device,
            )
            .id
        )
    for entity_id, (unique_id, state) in entities.items():
        domain, name = entity_id.split(".")
        made = er.async_get(hass).async_get_or_create(
            domain,
            platform,
            unique_id,
            suggested_object_id=name,
            config_entry=entry,
            device_id=device_id,
        )
        hass.states.async_set(
            made.entity_id, *([state] if isinstance(state, str) else state)
        )
    return device_id


@pytest.fixture
async def form(house):
    await house.create(contracted_power=11000)
    return await OpenForm.open(house)


async def pick(house, form, platform):
    device = register(house, platform, DEVICES[platform])
    assert await form.submit(name="Car", device=device) == "filled_in"
    return device


@pytest.mark.parametrize("platform", DEVICES)
async def test_a_picked_device_fills_the_form_and_is_saved_once_confirmed(
    house, form, platform
):
    await pick(house, form, platform)
    assert not house.entry.subentries
    expected = {e.split(".")[1]: e for e in DEVICES[platform] if ".x_" not in e}
    shown = {k: v for k, v in form.shown.items() if isinstance(v, str) and "." in v}
    assert shown == expected
    assert await form.submit() is None
    assert {name: getattr(form.saved, name) for name in expected} == expected
    assert form.saved.can_be_started
    assert form.saved.max_current == (13 if "current" in expected else 16)


async def test_easee_is_paused_by_a_dynamic_limit_that_does_not_lapse(house, form):
    device = await pick(house, form, "easee")
    await form.submit()
    calls = async_mock_service(house.hass, "easee", "set_charger_dynamic_limit")
    await offer(house, form.saved, 6, 0)
    assert [call.data for call in calls] == [
        {"device_id": device, "current": amps, "time_to_live": 0} for amps in (7, 0)
    ]


async def test_ocpp_gets_a_profile_for_the_transaction(house, form):
    await pick(house, form, "ocpp")
    await form.submit()
    calls = async_mock_service(house.hass, "ocpp", "set_charge_rate")
    await offer(house, form.saved, 10)
    data, profile = calls[0].data, calls[0].data["custom_profile"]
    assert (data["devid"], data["conn_id"], profile["transactionId"]) == ("box", 2, 41)
    assert profile["chargingProfilePurpose"] == "TxProfile"
    assert profile["chargingSchedule"]["chargingSchedulePeriod"][0]["limit"] == 10


async def test_ocpp_uses_its_session_limit_where_it_has_one(house, form):
    session = {"number.session": ("number.ocpp.box.conn2.session_current_limit", AMPS)}
    await form.submit(
        name="Car", device=register(house, "ocpp", DEVICES["ocpp"] | session)
    )
    await form.submit()
    assert (form.saved.current, form.saved.current_actions) == ("number.session", [])


async def test_what_harms_an_ocpp_charger_is_questioned(house, form):
    register(house, "ocpp", DEVICES["ocpp"])
    picked = {"switch": "switch.x_control", "current": "number.x_maximum"}
    first = await form.submit(name="Car", plugged_in="sensor.plugged_in", **picked)
    assert [first, await form.submit()] == ["doubt_ends_session", "doubt_wears_charger"]


async def test_a_keba_is_filled_in_from_its_plug_sensor(house, form):
    register(house, "keba", KEBA)
    status = "binary_sensor.plugged_in"
    assert await form.submit(name="Car", plugged_in=status) == "filled_in"
    await form.submit()
    assert form.saved.power_sensor == "sensor.power_sensor"
    calls = [
        async_mock_service(house.hass, "keba", action)
        for action in ("set_current", "enable", "disable")
    ]
    await offer(house, form.saved, 10, 0)
    assert [[c.data for c in each] for each in calls] == [[{"current": 10}], [{}], [{}]]


@pytest.mark.parametrize("chargers", [1, 2])
async def test_a_zaptec_is_limited_through_its_installation(house, form, chargers):
    entry = MockConfigEntry(domain="zaptec")
    entry.add_to_hass(house.hass)
    limit = {"number.limit": ("site_available_current", AMPS)}
    site = register(house, "zaptec", limit, entry)
    for n in range(chargers):
        mode = {f"sensor.mode{n}": (f"z{n}_charger_operation_mode", "disconnected")}
        device = register(house, "zaptec", mode, entry, via_device_id=site)
    assert await form.submit(name="Car", device=site) == "device_not_known"
    assert await form.submit(device=device) == "filled_in"
    if chargers > 1:
        assert await form.submit() == "doubt_shared_current"
    assert await form.submit(write_seconds=60) == "doubt_pace"
    await form.submit(write_seconds=None)
    assert (form.saved.commanded, form.saved.write_seconds) == (("number.limit",), 900)


async def test_a_tesla_needs_its_location_even_if_picked_by_hand(house, form):
    register(house, "tesla_fleet", DEVICES["tesla_fleet"])
    picked = {"plugged_in": "sensor.plugged_in", "switch": "switch.switch"}
    assert await form.submit(name="Car", **picked) == "home_entity_missing"
    await form.submit(home_entity="device_tracker.home_entity")
    assert (form.saved.write_seconds, form.saved.daily_writes) == (300, 50)


async def test_a_disabled_status_is_named(house, form):
    device = register(house, "goecharger_api2", DEVICES["goecharger_api2"])
    er.async_get(house.hass).async_update_entity(
        "sensor.plugged_in", disabled_by=er.RegistryEntryDisabler.INTEGRATION
    )
    assert await form.submit(name="Car", device=device) == "status_disabled"


async def test_what_was_typed_or_emptied_stays_so(house, form):
    device = register(house, "goecharger_api2", DEVICES["goecharger_api2"])
    house.hass.states.async_set("switch.relay", "on")
    typed = {"switch": "switch.relay", "max_current": 10, "write_seconds": 45}
    assert await form.submit(name="Car", device=device, **typed) == "filled_in"
    await form.submit(power_sensor=None)
    form = await OpenForm.open(house, "Car")
    assert await form.submit() is None
    expected = typed | {"power_sensor": None, "on_option": None}
    assert {name: getattr(form.saved, name) for name in expected} == expected


async def test_another_device_leaves_nothing_of_the_first(house, form):
    await pick(house, form, "easee")
    await form.submit(capacity=50)
    form = await OpenForm.open(house, "Car")
    await pick(house, form, "ohme")
    await form.submit()
    saved = form.saved
    assert (saved.status_platform, saved.plugged_in) == ("ohme", "sensor.plugged_in_2")
    assert (saved.current_actions, saved.min_current, saved.capacity) == ([], 6, 50)
