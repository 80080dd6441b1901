"""A stored home with a store of each kind opens whole. A sample is never edited."""

import json
from pathlib import Path

import pytest
from pytest_homeassistant_custom_component.common import MockConfigEntry

from custom_components.appliance_planner.home.learned_store import learned_store
from custom_components.appliance_planner.home.state import StateFile
from custom_components.appliance_planner.home.supply import supply_store
from custom_components.appliance_planner.kinds import KINDS
from custom_components.appliance_planner.storage.codec import decode, encode
from tests.every_store import show_their_entities
from tests.household import DOMAIN, at
from tests.test_released_formats import ENTRY_KEYS, kept_of

SAMPLES = sorted((Path(__file__).parent / "released_formats").glob("*/stores.json"))


@pytest.fixture(params=SAMPLES, ids=lambda path: path.parent.name)
async def stored(request, house, hass_storage):
    """The sample's entry, added but not set up, and the data of its files."""
    sample = json.loads(request.param.read_text())
    hass_storage.update(json.loads(json.dumps(sample["files"])))
    house.entry = MockConfigEntry(
        domain=DOMAIN,
        subentries_data=sample["entry"]["subentries"],
        **{key: sample["entry"][key] for key in ENTRY_KEYS},
    )
    house.entry.add_to_hass(house.hass)
    house.jump(at("19:01"))
    await show_their_entities(house.hass)
    return {key.split(".")[-1]: file["data"] for key, file in sample["files"].items()}


async def test_no_value_is_lost(house, stored):
    hass, entry = house.hass, house.entry
    assert {each.subentry_type for each in entry.subentries.values()} == {
        kind.subentry_type for kind in KINDS
    } - {"appliance"}
    state = (await StateFile(hass, entry).async_read()).encoded()
    assert kept_of(state, stored["state"]) == stored["state"]
    for name, store in (("supply", supply_store), ("learned", learned_store)):
        new = encode(await store(hass, entry.entry_id).async_read())
        assert kept_of(new, stored[name]) == stored[name]

    assert await hass.config_entries.async_setup(entry.entry_id)
    await house.settle()
    loads = entry.runtime_data.control.loads
    assert stored["learned"]["uses"].keys() == loads.keys()
    for key, load in loads.items():
        known = stored["learned"]["uses"][key]["known"]
        assert kept_of(encode(decode(load.knowledge_type, known)), known) == known
        typed = dict(entry.subentries[key].data)
        # Only the form reads which figures it worked out itself.
        assert typed.keys() - {"derived"} <= encode(load.settings).keys()
    assert house.state("number.car_target") == "70.0"
    assert house.repairs() == []


async def test_what_was_owed_is_settled_on_removal(house, stored):
    await house.use("input_boolean.charger", "turn_off")
    await house.hass.config_entries.async_remove(house.entry.entry_id)
    await house.settle()
    assert house.state("input_boolean.charger") == "on"
