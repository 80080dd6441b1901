"""Reading a status, and turning a current into writes."""

import ast
import json
from pathlib import Path

import homeassistant.components
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from custom_components.appliance_planner.kinds.car.charger import (
    Cable,
    cable_now,
    cable_of,
    current_range,
    writes_for,
)
from custom_components.appliance_planner.kinds.car.makes import MAKES
from custom_components.appliance_planner.kinds.car.settings import CarSettings
from custom_components.appliance_planner.kinds.car.statuses import is_listed
from custom_components.appliance_planner.loads.writes import (
    Perform,
    SetMode,
    SetNumber,
    SetSwitch,
)
from custom_components.appliance_planner.sources.observation import Observation

CORE = Path(homeassistant.components.__file__).parent
START, STOP, LIMIT = ([{"action": f"script.{n}"}] for n in ("start", "stop", "limit"))


def car(**fields):
    return CarSettings(id="car", name="Car", plugged_in="sensor.status", **fields)


def read(state, platform="", **fields):
    return cable_of(car(status_platform=platform, **fields), Observation(state=state))


def showing(state="16", **attributes):
    return lambda _: Observation(state=state, attributes=attributes)


def installed_states(platform, key):
    if platform == "wallbox":
        from homeassistant.components.wallbox.const import ChargerStatus

        return list(ChargerStatus)
    texts = json.loads((CORE / platform / "translations/en.json").read_text())
    return list(texts["entity"]["sensor"][key]["state"])


@pytest.mark.parametrize(
    ("platform", "key", "unplugged"),
    [
        ("nrgkick", "status", {"standby"}),
        ("ohme", "status", {"unplugged"}),
        ("openevse", "status", {"not_connected"}),
        ("peblar", "cp_state", {"no_ev_connected"}),
        ("tesla_fleet", "charge_state_charging_state", {"disconnected"}),
        ("teslemetry", "charge_state_charging_state", {"disconnected"}),
        ("tessie", "charge_state_charging_state", {"disconnected"}),
        ("wallbox", None, {"Disconnected", "Ready", "Locked"}),
    ],
)
def test_every_state_of_an_installed_integration_is_known(platform, key, unplugged):
    states = installed_states(platform, key)
    assert [state for state in states if not is_listed(state, platform)] == []
    meaning = {state: read(state, platform) for state in states}
    assert {s for s in states if meaning[s] is Cable.UNPLUGGED} == unplugged
    assert [s.lower() for s in states if meaning[s] is Cable.CHARGING] == ["charging"]


@pytest.mark.parametrize("platform", [p for p in MAKES if (CORE / p).exists()])
def test_every_key_of_a_core_make_is_in_its_installed_source(platform):
    make = MAKES[platform]
    keys = {*make.entities.values(), *make.traps, *(m.key for m in make.own_modes)}
    for domain, key in (each.split(".") for each in keys):
        files = (CORE / platform).glob("*.py")
        trees = [ast.parse(f.read_text()) for f in files if f.stem in (domain, "const")]
        nodes = (node for tree in trees for node in ast.walk(tree))
        assert key in {n.value for n in nodes if isinstance(n, ast.Constant)}


@pytest.mark.parametrize(
    ("platform", "unplugged", "plugged", "charging"),
    [
        ("", "off", "on", "Charging"),
        ("", "Not plugged in", "Plugged in", "C"),
        ("easee", "disconnected", "awaiting_start,ready_to_charge", "charging"),
        (
            "zaptec",
            "Disconnected",
            "Connected_Requesting,connected_finished",
            "connected_charging",
        ),
        ("goecharger_api2", "1", "3,4,Complete", "2"),
        ("ocpp", "Available", "Preparing,SuspendedEV,SuspendedEVSE", "Charging"),
        ("myenergi", "EV Disconnected", "EV Connected,Waiting for EV", "Charging"),
    ],
)
def test_the_words_of_other_chargers(platform, unplugged, plugged, charging):
    assert read(unplugged, platform) is Cable.UNPLUGGED
    assert {read(each, platform) for each in plugged.split(",")} == {Cable.PLUGGED}
    assert read(charging, platform) is Cable.CHARGING


@pytest.mark.parametrize("platform", ["", *MAKES])
def test_trouble_and_strange_words_say_nothing(platform):
    states = (None, "unavailable", "offline", "Faulted", "error_new", "0", "-1", "?")
    assert {read(state, platform) for state in states} == {None}


def test_a_word_that_differs_by_make_counts_only_if_the_user_names_it():
    assert {read(state) for state in ("Ready", "standby", "1")} == {None}
    assert read("Ready", unplugged_states=["ready"]) is Cable.UNPLUGGED
    assert read("Ready", "wallbox", plugged_states=["Ready"]) is Cable.PLUGGED
    assert read("charging", plugged_states=["charging"]) is Cable.CHARGING


@pytest.mark.parametrize(
    ("place", "cable"),
    [
        ("home", Cable.CHARGING),
        ("not_home", Cable.UNPLUGGED),
        ("Work", Cable.UNPLUGGED),
        (None, None),
    ],
)
def test_a_car_is_commanded_only_at_home(place, cable):
    tesla = car(switch="switch.charge", home_entity="device_tracker.car")
    states = {"sensor.status": "charging", "device_tracker.car": place}

    def seen(entity_id):
        return Observation(state=states.get(entity_id))

    assert cable_now(tesla, seen) is cable
    for amps in (0, 16):
        assert bool(writes_for(tesla, seen, amps)) is (place == "home")


@pytest.mark.parametrize(
    ("fields", "number", "expected"),
    [
        ({"max_current": 32}, showing(min=6, max=16, step=1), (6, 16, 1)),
        ({"max_current": 32}, showing(None, min=6, max=16, step=1), (6, 16, 1)),
        ({}, showing(min=8, max=32, step=1), (8, 16, 1)),
        ({"min_current": 7, "max_current": 15}, showing(min=6, step=2), (8, 14, 2)),
        ({}, showing(min=6, max=32, step=0.1), (6, 16, 0.1)),
        ({}, showing(min=0, max=0, step=1), (6, 16, 1)),
        ({}, showing(min=0, max=5, step=1), (5, 5, 1)),
        ({}, showing(max=10000, step=500, unit_of_measurement="mA"), (6, 10, 0.5)),
    ],
)
def test_the_range_is_what_both_the_user_and_the_number_allow(fields, number, expected):
    assert current_range(car(current="number.amps", **fields), number) == expected


@pytest.mark.parametrize(
    ("fields", "charging", "paused"),
    [
        (
            {"switch": "switch.a", "current": "number.a"},
            [SetNumber("number.a", 10), SetSwitch("switch.a", True)],
            [SetSwitch("switch.a", False)],
        ),
        (
            {"switch": "select.a", "on_option": "Fast", "off_option": "Stopped"},
            [SetMode("select.a", "Fast")],
            [SetMode("select.a", "Stopped")],
        ),
        (
            {"current": "number.a"},
            [SetNumber("number.a", 10)],
            [SetNumber("number.a", 0)],
        ),
        (
            {"current_actions": LIMIT},
            [Perform(LIMIT, {"current": 10})],
            [Perform(LIMIT, {"current": 0})],
        ),
        (
            {"current_actions": LIMIT, "start_actions": START, "stop_actions": STOP},
            [Perform(LIMIT, {"current": 10}), Perform(START)],
            [Perform(STOP)],
        ),
        ({}, [], []),
    ],
)
def test_each_way_to_command_a_charger(fields, charging, paused):
    assert list(writes_for(car(**fields), showing(), 10.7)) == charging
    assert list(writes_for(car(**fields), showing(), 0)) == paused


@settings(derandomize=True, database=None)
@given(
    low=st.integers(0, 8),
    high=st.integers(10, 48),
    step=st.sampled_from([0.1, 0.5, 1, 2]),
    most=st.floats(8, 40),
    amps=st.floats(0.1, 60),
    scale=st.sampled_from([("A", 1), ("mA", 1000)]),
)
def test_a_written_current_is_one_that_the_number_takes(
    low, high, step, most, amps, scale
):
    unit, factor = scale
    bounds = {"min": low * factor, "max": high * factor, "step": step * factor}
    seen = showing(**bounds, unit_of_measurement=unit)
    charger = car(current="number.a", max_current=most)
    written = writes_for(charger, seen, amps)[0].value / factor
    least, highest, _ = current_range(charger, seen)
    assert low <= least <= written <= highest <= min(high, most + 1e-5)
    assert min(amps, highest) - step < written <= max(amps, least) + 1e-5
    assert (written - low) / step == pytest.approx(round((written - low) / step))
