"""Adding, changing and removing an appliance."""

import pytest
from homeassistant.components.energy import async_get_manager
from homeassistant.const import EntityCategory
from homeassistant.helpers import device_registry as dr
from homeassistant.helpers import entity_registry as er
from homeassistant.setup import async_setup_component
from pytest_homeassistant_custom_component.common import MockConfigEntry

from tests.every_store import add_every_store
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
        ({"timing": {"when": "weekdays"}}, {"base": "weekdays_missing"}),
        ({"control": {"catch_start": True}}, {"base": "catch_needs_plug"}),
        ({"control": {"hand_over": True}}, {"base": "hand_over_needs_actions"}),
        (
            {"control": {"start_actions": [{"nonsense": 1}]}},
            {"base": "invalid_actions"},
        ),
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


async def test_device_of_the_energy_dashboard_brings_its_sensor_and_switch(house, hass):
    entry = await house.create()
    plugs = MockConfigEntry(domain="plugs")
    plugs.add_to_hass(hass)
    device = dr.async_get(hass).async_get_or_create(
        config_entry_id=plugs.entry_id, identifiers={("plugs", "1")}, name="Washer"
    )
    entities = {
        "sensor.e": "kWh",
        "sensor.p": "W",
        "switch.relay": None,
        "switch.lock": None,
    }
    for entity_id, unit in entities.items():
        domain, name = entity_id.split(".")
        category = EntityCategory.CONFIG if name == "lock" else None
        er.async_get(hass).async_get_or_create(
            domain,
            "plugs",
            name,
            device_id=device.id,
            suggested_object_id=name,
            entity_category=category,
        )
        hass.states.async_set(
            entity_id, 0 if unit else "off", {"unit_of_measurement": unit}
        )
    hass.states.async_set("sensor.circuit", 0, {"unit_of_measurement": "kWh"})
    assert await async_setup_component(hass, "energy", {})
    devices = [
        {"stat_consumption": "sensor.circuit"},
        {"stat_consumption": "sensor.e", "included_in_stat": "sensor.circuit"},
        {"stat_consumption": "vendor:boiler"},
    ]
    await (await async_get_manager(hass)).async_update({"device_consumption": devices})
    flows = hass.config_entries.subentries
    step = await flows.async_init(
        (entry.entry_id, "appliance"), context={"source": "user"}
    )
    step = await flows.async_configure(step["flow_id"], {"next_step_id": "candidate"})
    offered = step["data_schema"].schema["device"].config["options"]
    assert offered == [{"value": "sensor.p", "label": "Washer"}]
    answer = {"device": "sensor.p", "type": "washing_machine"}
    step = await flows.async_configure(step["flow_id"], answer)
    shown = {
        str(k): (k.description or {}).get("suggested_value")
        for k in step["data_schema"].schema
    }
    assert (shown["name"], shown["power_sensor"], shown["switch"]) == (
        "Washer",
        "sensor.p",
        "switch.relay",
    )
    step = await flows.async_configure(step["flow_id"], {"switch": "switch.relay"})
    assert step["data"]["power_sensor"] == "sensor.p"


async def test_order_cannot_go_round_in_a_circle(house, hass):
    entry = await house.create()
    await house.add("Washer")
    await house.add("Dryer", after=house.subentry_id("Washer"))
    flows = hass.config_entries.subentries
    context = {"source": "reconfigure", "subentry_id": house.subentry_id("Washer")}
    form = await flows.async_init((entry.entry_id, "appliance"), context=context)
    form = await flows.async_configure(
        form["flow_id"], {"rules": {"after": house.subentry_id("Dryer")}}
    )
    assert form["errors"] == {"base": "circular_after"}


async def test_a_sensor_that_shows_no_work_is_refused(house):
    await house.create()
    house.hass.states.async_set("sensor.warm", 21, {"unit_of_measurement": "°C"})
    result = await house.try_add("dryer", {"power_sensor": "sensor.warm"})
    assert result["errors"] == {"power_sensor": "not_an_appliance_sensor"}


async def test_a_rooms_thermostat_is_refused_as_an_appliances_switch(house):
    await house.create()
    await add_every_store(house)
    entered = {"name": "Cooler", "switch": "climate.lounge"}
    result = await house.try_add("air_conditioner", entered, fold=True)
    assert list(result["errors"].values()) == ["switch_taken"]
