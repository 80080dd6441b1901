"""What was done is stored, and one value that cannot be read costs no other."""

from pathlib import Path

import pytest

from tests.field_cases.devices import sent
from tests.field_cases.happenings import set_control, shut_down, skip_to
from tests.household import DOMAIN


@pytest.mark.parametrize("how", ["shutdown", "unload"])
async def test_minutes_of_a_block_are_stored_when_home_assistant_stops(
    house, hass, how
):
    await house.create("flat")
    plug = await house.machine("Heater", "water_heater", sensor=False)
    await house.call("request_run", "heater")
    await house.advance("18:14")
    if how == "shutdown":
        await shut_down(house)
    else:
        await hass.config_entries.async_unload(house.entry.entry_id)
    plug.press(on=False)
    await house.come_back("19:00")
    assert house.attributes("sensor.heater_status")["done_minutes"] == 14


async def test_kill_loses_a_quarter_of_an_hour_of_a_block_at_most(house):
    await house.create("flat")
    plug = await house.machine("Heater", "water_heater", sensor=False)
    await house.call("request_run", "heater")
    await house.advance("19:14")
    await house.die()
    plug.press(on=False)
    await house.come_back("20:00")
    assert 59 <= house.attributes("sensor.heater_status")["done_minutes"] <= 74


@pytest.fixture
async def stored(house, hass, hass_storage, tmp_path):
    """What is on disk of two requests, with the home's control off."""
    hass.config.config_dir = str(tmp_path)
    await house.create(contracted_power=9000)
    for name in ("Washer", "Dryer"):
        await house.machine(name)
        await house.call("request_run", name.lower())
    await set_control(house, False)
    await house.die()
    key = f"{DOMAIN}.{house.entry.entry_id}.state"
    path = Path(hass.config.path(".storage", key))
    path.parent.mkdir(exist_ok=True)
    await hass.async_add_executor_job(path.touch)
    return hass_storage[key]["data"]


@pytest.mark.parametrize("field", ["reason", "obstacle", "field_of_the_future"])
async def test_word_that_is_not_known_is_all_that_is_dropped(house, stored, field):
    stored["appliances"][house.subentry_id("Washer")]["run"]["schedule"][field] = "new"
    await house.come_back()
    assert (house.state("switch.home_automatic_control"), house.repairs()) == (
        "off",
        [],
    )
    await set_control(house, True)
    await skip_to(house, "+03:00")
    assert [sent(plug) for plug in house.plugs] == [["on +02:00"]] * 2


async def test_run_that_cannot_be_read_is_reported_and_costs_no_other(house, stored):
    stored["appliances"][house.subentry_id("Washer")]["run"] = "nonsense"
    await house.come_back()
    assert house.state("switch.home_automatic_control") == "off"
    assert (house.status("washer"), house.status("dryer")) == ("idle", "planned")
    assert house.notices() + house.repairs()


async def test_damaged_store_does_not_turn_control_on(house, stored):
    stored["appliances"] = ["nonsense"]
    await house.come_back()
    assert house.state("switch.home_automatic_control") == "off"
