"""Adding and changing a car whose entities are picked one by one."""

import re
from dataclasses import replace

import pytest

from custom_components.appliance_planner.kinds.car.makes import MAKES
from tests.flows.car_form import OpenForm
from tests.shared import SOURCE
from tests.test_translations import ENGLISH, texts_of

AMPS = {"unit_of_measurement": "A", "min": 6, "max": 32, "step": 1}
STATES = {
    "binary_sensor.cable": ("off", {}),
    "switch.charger": ("on", {}),
    "number.amps": ("16", AMPS),
    "number.from_zero": ("16", AMPS | {"min": 0}),
    "number.watts": ("3000", {"unit_of_measurement": "W"}),
    "sensor.power": ("0", {"unit_of_measurement": "kW"}),
    "sensor.level": ("55", {"unit_of_measurement": "%"}),
    "sensor.range": ("55", {"unit_of_measurement": "km"}),
    "sensor.bare_level": ("55", {}),
    "sensor.bare_range": ("310", {}),
    "sensor.status": ("Frei", {}),
    "sensor.faulty": ("error", {}),
    "sensor.gone": ("unavailable", {}),
    "sensor.never_unplugged": ("paused", {"options": ["paused", "charging"]}),
    "sensor.standby": ("standby", {"options": ["standby", "connected", "charging"]}),
    "sensor.idle": ("idle", {"options": ["idle", "paused", "charging"]}),
    "binary_sensor.charging": ("off", {"device_class": "battery_charging"}),
    "select.mode": ("Fast", {"options": ["Fast", "Stopped"]}),
}
PLAIN = {
    "name": "Car",
    "plugged_in": "binary_sensor.cable",
    "switch": "switch.charger",
    "current": "number.amps",
    "power_sensor": "sensor.power",
    "level_sensor": "sensor.level",
    "capacity": 60,
    "phases": "3",
    "max_current": 16,
}
ACTIONS = [{"action": "script.anything"}]
LIMIT = [{"action": "script.limit", "data": {"amps": "{{ current }}"}}]
SELECT = {"switch": "select.mode", "on_option": "Fast", "off_option": "Stopped"}


@pytest.fixture
async def form(house):
    for entity_id, (state, attributes) in STATES.items():
        house.hass.states.async_set(entity_id, state, attributes)
    await house.create(contracted_power="3x25 A")
    return await OpenForm.open(house)


async def test_the_public_fields_are_enough_for_the_first_form(house, form):
    flows = house.hass.config_entries.subentries
    form.result = await flows.async_configure(form.result["flow_id"], PLAIN)
    saved = form.saved
    assert (saved.power, saved.phases, saved.phase) == (11040, 3, "all")
    assert (saved.capacity, saved.min_current, saved.departures) == (60, 6, {})


async def test_a_name_and_a_status_are_enough_for_advice(form):
    await form.submit(name="Car", plugged_in="binary_sensor.cable")
    assert (form.saved.power, form.saved.can_be_started) == (3680, False)


ERRORS = [
    ({"plugged_in": None}, "status_missing"),
    ({"plugged_in": "sensor.nothing"}, "entity_not_found"),
    ({"plugged_in": "sensor.status"}, "status_unreadable"),
    ({"plugged_in": "sensor.power"}, "status_unreadable"),
    ({"plugged_in": "sensor.never_unplugged"}, "status_unreadable"),
    ({"plugged_in": "sensor.idle"}, "status_unreadable"),
    ({"plugged_in": "binary_sensor.charging"}, "doubt_only_charging"),
    ({"plugged_in": "switch.charger"}, "status_is_switch"),
    ({"plugged_states": ["A"], "unplugged_states": ["a "]}, "state_named_twice"),
    ({"current": "number.watts"}, "not_a_current"),
    ({"power_sensor": "sensor.level"}, "not_a_power_sensor"),
    ({"level_sensor": "sensor.range"}, "not_a_percentage"),
    ({"level_sensor": "sensor.bare_range"}, "not_a_percentage"),
    ({"limit_entity": "number.amps"}, "not_a_percentage"),
    ({"capacity": "58000"}, "capacity_in_wh"),
    ({"capacity": "big"}, "invalid_number"),
    ({"max_current": "11 kW"}, "invalid_number"),
    ({"max_current": 11000}, "number_out_of_range"),
    ({"switch": None}, "cannot_be_stopped"),
    ({"switch": None, "start_actions": ACTIONS}, "cannot_be_stopped"),
    ({"switch": None, "stop_actions": ACTIONS}, "start_actions_missing"),
    ({"stop_actions": ACTIONS}, "switch_and_actions"),
    ({"current_actions": LIMIT}, "current_and_actions"),
    ({"current": None, "current_actions": ACTIONS}, "current_not_used"),
    ({"wake_actions": [{"wake": 1}]}, "invalid_actions"),
    ({"switch": "select.mode"}, "option_missing"),
    (SELECT | {"off_option": "Eco"}, "option_missing"),
    (SELECT | {"off_option": "Fast"}, "options_alike"),
    ({"on_option": "Fast"}, "options_need_select"),
    ({"min_current": 20}, "least_over_most"),
    ({"min_current": 1, "max_current": 5}, "least_over_most"),
    ({"phase": "l2"}, "three_phases_on_one"),
    ({"leaves_mon": "25:00"}, "invalid_time"),
    ({"capacity": 2}, "doubt_capacity"),
    ({"current": None, "max_current": "3,7"}, "doubt_amps"),
    ({"current": None, "max_current": 32}, "doubt_least_over_supply"),
]


async def test_what_is_wrong_is_named_and_nothing_typed_is_lost(house, form):
    for typed, error in ERRORS:
        form = await OpenForm.open(house)
        assert await form.submit(**PLAIN | typed) == error, typed
        assert set(form.shown) == {k for k, v in (PLAIN | typed).items() if v}
        text = ENGLISH[f"config_subentries.car.error.{error}"]
        given = form.result["description_placeholders"]
        assert set(re.findall(r"{(\w+)}", text)) <= set(given)


@pytest.mark.parametrize(
    ("typed", "stored"),
    [
        ({"capacity": "58000 Wh"}, {"capacity": 58}),
        ({"capacity": " 58,5 kWh"}, {"capacity": 58.5}),
        ({"max_current": "40 A"}, {"max_current": 40, "power": 3 * 230 * 32}),
        ({"write_seconds": "15 min"}, {"write_seconds": 900}),
        ({"write_seconds": "1,200"}, {"write_seconds": 1200}),
        ({"daily_writes": "1.000"}, {"daily_writes": 1000}),
        ({"capacity": "58.000 Wh"}, {"capacity": 58}),
        ({"level_sensor": "sensor.bare_level"}, {}),
        ({"plugged_in": "sensor.gone"}, {}),
        ({"plugged_in": "sensor.faulty"}, {}),
        ({"plugged_in": "sensor.status", "unplugged_states": ["frei"]}, {}),
        ({"switch": None, "current": "number.from_zero"}, {}),
        ({"switch": None, "current": None, "current_actions": LIMIT}, {}),
        ({"phases": "1", "phase": "l2"}, {"phase": "l2", "power": 3680}),
        ({"plugged_in": "sensor.standby"}, {"unplugged_states": ["standby"]}),
        (SELECT, {}),
    ],
)
async def test_what_can_work_is_saved(form, typed, stored):
    assert await form.submit(**PLAIN | typed) is None
    expected = stored or typed
    assert {name: getattr(form.saved, name) for name in expected} == expected


async def test_a_doubt_is_confirmed_by_submitting_again(form):
    assert await form.submit(**PLAIN | {"capacity": 2}) == "doubt_capacity"
    await form.submit()
    assert form.saved.capacity == 2


async def test_what_another_load_commands_is_refused(house, form):
    await form.submit(**PLAIN)
    for free in ({"current": None}, SELECT):
        second = await OpenForm.open(house)
        assert await second.submit(**PLAIN | free | {"name": "Van"}) == "switch_taken"


async def test_changing_a_car_keeps_what_was_typed_and_derives_the_rest(house, form):
    await form.submit(**PLAIN, leaves_mon="07:30:00", leaves_sat="00:00:00")
    first = form.saved
    assert first.departures == {"mon": 450, "sat": 0}
    form = await OpenForm.open(house, "Car")
    assert form.shown == PLAIN | {"leaves_mon": "07:30", "leaves_sat": "00:00"}
    await form.submit()
    assert form.saved == first
    form = await OpenForm.open(house, "Car")
    await form.submit(phases="1", leaves_sat=None)
    assert form.saved == replace(
        first, phases=1, phase=None, power=3680, departures={"mon": 450}
    )


async def test_debts_pass_only_to_settings_that_would_settle_them(form):
    await form.submit(**PLAIN)
    plain = form.saved
    by_actions = replace(plain, start_actions=ACTIONS, current_actions=LIMIT)
    assert replace(plain, max_current=10, capacity=40).keeps_debts_of(plain)
    assert replace(by_actions, wake_actions=ACTIONS).keeps_debts_of(by_actions)
    assert by_actions.keeps_debts_of(plain)
    assert not replace(by_actions, start_actions=LIMIT).keeps_debts_of(by_actions)
    assert not replace(by_actions, current_actions=[]).keeps_debts_of(by_actions)


async def test_every_field_and_error_has_a_text(form):
    needed = texts_of("config_subentries.car", form.result)
    source = "".join(f.read_text() for f in SOURCE.glob("kinds/car/*checks.py"))
    keys = re.findall(r'(?:InputError\(\s*|form\.require\(.*, )"(\w+)"', source)
    keys += [doubt for make in MAKES.values() for doubt in make.traps.values()]
    needed |= {f"config_subentries.car.error.{key}" for key in keys}
    assert needed - set(ENGLISH) == set()


async def test_the_volts_are_the_homes(house):
    house.hass.states.async_set("binary_sensor.cable", "off")
    await house.create(contracted_power="1x63 A 240 V")
    form = await OpenForm.open(house)
    await form.submit(name="Car", plugged_in="binary_sensor.cable", max_current=32)
    assert (form.saved.volts, form.saved.power) == (240, 7680)
