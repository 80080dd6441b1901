"""Adding, changing and removing an appliance."""

import pytest

from tests.household import at, spans


async def test_power_and_duration_are_prefilled_by_type(house, hass):
    entry = await house.create()
    flows = hass.config_entries.subentries
    menu = await flows.async_init(
        (entry.entry_id, "appliance"), context={"source": "user"}
    )
    form = await flows.async_configure(
        menu["flow_id"], {"next_step_id": "water_heater"}
    )
    assert form["data_schema"]({"name": "Boiler"}) == {
        "name": "Boiler",
        "power": 1500,
        "duration": 180,
    }


@pytest.mark.parametrize(
    ("wrong", "errors"),
    [
        ({"name": "DISHWASHER"}, {"name": "name_taken"}),
        ({"name": ""}, {"name": "name_missing"}),
        ({"switch": "switch.dishwasher_plug"}, {"switch": "switch_taken"}),
        ({"switch": "switch.dishwasher_run_requested"}, {"switch": "own_entity"}),
        ({"power_sensor": "sensor.gone"}, {"power_sensor": "entity_not_found"}),
        ({"timing": {"preferred_hours": "evenings"}}, {"base": "invalid_hours"}),
        ({"timing": {"preferred_hours": "7-25"}}, {"base": "invalid_time"}),
    ],
)
async def test_wrong_field_is_named(house, wrong, errors):
    await house.create()
    await house.machine("Dishwasher")
    assert (await house.try_add("dryer", {"name": "Dryer"} | wrong))["errors"] == errors


async def test_changed_appliance_keeps_its_request(house, hass):
    entry = await house.create()
    await house.machine("Dishwasher")
    await house.call("request_run", "dishwasher")
    flows = hass.config_entries.subentries
    context = {"source": "reconfigure", "subentry_id": house.subentry_id("Dishwasher")}
    form = await flows.async_init((entry.entry_id, "appliance"), context=context)
    await flows.async_configure(form["flow_id"], {"name": "Dishes", "duration": 60})
    await house.settle()
    assert spans(await house.call("get_plan"), "Dishes") == [
        (at("+02:00"), at("+03:00"))
    ]


async def test_removed_appliance_is_not_started(house, hass):
    entry = await house.create()
    plug = await house.machine("Dishwasher")
    await house.call("request_run", "dishwasher")
    hass.config_entries.async_remove_subentry(entry, house.subentry_id("Dishwasher"))
    await house.advance("+08:00", step=15)
    assert plug.commands == []
    assert hass.states.get("sensor.dishwasher_status") is None
