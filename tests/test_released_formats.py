"""What each release stored opens whole. A sample is never edited or removed."""

import json
from pathlib import Path
from typing import get_args

import pytest
from pytest_homeassistant_custom_component.common import MockConfigEntry

from custom_components.appliance_planner.flows.home import HomeFlow
from custom_components.appliance_planner.home.learned_store import learned_store
from custom_components.appliance_planner.home.state import STATE_VERSION, StateFile
from custom_components.appliance_planner.home.supply import supply_store
from custom_components.appliance_planner.kinds.runs.states import RunState
from custom_components.appliance_planner.storage.codec import decode, encode
from tests.household import DOMAIN, at

SAMPLES = sorted((Path(__file__).parent / "released_formats").iterdir())
STORES = {"supply": supply_store, "learned": learned_store}
ENTRY_KEYS = ("data", "options", "title", "entry_id", "version", "minor_version")


def read(sample, name):
    """Return a file of a sample. One that did not change is in an earlier sample."""
    paths = [each / f"{name}.json" for each in SAMPLES if each <= sample]
    return json.loads([path for path in paths if path.exists()][-1].read_text())


def kept_of(new, old):
    """Return the new data without the fields that were added since the old."""
    if isinstance(old, dict):
        return {key: kept_of(new[key], old[key]) for key in old}
    return list(map(kept_of, new, old, strict=True)) if isinstance(old, list) else new


def mock_entry(sample):
    stored = read(sample, "entry")
    return MockConfigEntry(
        domain=DOMAIN,
        subentries_data=stored["subentries"],
        **{key: stored[key] for key in ENTRY_KEYS},
    )


@pytest.fixture(params=SAMPLES, ids=lambda path: path.name)
def sample(request, hass_storage):
    for name in ("state", *STORES):
        stored = read(request.param, name)
        hass_storage[stored["key"]] = stored
    return request.param


def test_the_present_versions_have_a_sample():
    entry = read(SAMPLES[-1], "entry")
    assert read(SAMPLES[-1], "state")["version"] == STATE_VERSION
    assert entry["version"] == HomeFlow.VERSION
    assert entry["minor_version"] == HomeFlow.MINOR_VERSION


def test_every_state_of_a_run_opens_under_its_stored_name():
    stored = read(SAMPLES[-1], "run_states")
    states = decode(list[RunState], stored)
    assert kept_of(encode(states), stored) == stored
    assert {type(state) for state in states} == set(get_args(RunState.__value__))


async def test_no_value_of_the_state_is_lost(house, sample):
    old, entry = read(sample, "state")["data"], mock_entry(sample)
    file = StateFile(house.hass, entry)
    new = (await file.async_read()).encoded()
    if sample.name == "1":
        # Its flags became states, which tests/test_released_runs.py follows.
        for key, appliance in old["appliances"].items():
            run = new["appliances"][key]["run"]
            kept = {k: v for k, v in appliance["run"].items() if k in run}
            assert len(kept) == 13
            own = {k: appliance[k] for k in appliance.keys() & new["appliances"][key]}
            old["appliances"][key] = own | {"run": kept}
    assert kept_of(new, old) == old


@pytest.mark.parametrize("name", STORES)
async def test_no_stored_value_is_lost(house, sample, name):
    store = STORES[name](house.hass, read(sample, "entry")["entry_id"])
    old = read(sample, name)["data"]
    assert kept_of(encode(await store.async_read()), old) == old


async def test_the_home_carries_on_where_it_was(house, sample):
    house.jump(at("18:30"))
    washer, dryer = [await house.plug(key, minutes=60) for key in ("washer", "dryer")]
    heater = await house.plug("heater")
    for plug in house.plugs:
        plug.press(on=plug is heater)
    stored, entry = read(sample, "entry"), mock_entry(sample)
    entry.add_to_hass(house.hass)
    assert await house.hass.config_entries.async_setup(entry.entry_id)
    await house.settle()

    home = entry.runtime_data
    assert encode(home.settings).items() >= {"slot_minutes": 30, "vat": 21}.items()
    assert (
        stored["data"].keys() | stored["options"].keys() <= encode(home.settings).keys()
    )
    for each in stored["subentries"]:
        settings = encode(home.control.loads[each["subentry_id"]].settings)
        assert kept_of(settings, each["data"]) == each["data"]
    assert house.state("sensor.washer_learned_runs") == "5"
    assert house.state("time.dryer_ready_by") == "09:30:00"
    assert float(house.state("sensor.home_price_now")) == pytest.approx(0.32 * 1.21)
    await house.advance("+02:30", step=30)
    await house.advance("+07:00", step=10)
    assert heater.commands[0] == ("off", at("20:00"))
    assert washer.commands == [("on", at("+03:00"))]
    assert [command for command, _ in dryer.commands] == ["on"]
