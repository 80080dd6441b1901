"""The form for a battery, and the docs' recipes in it."""

import pytest
from homeassistant.components.energy.data import async_get_manager
from homeassistant.const import EVENT_CALL_SERVICE
from pytest_homeassistant_custom_component.common import (
    async_capture_events,
    async_mock_service,
    get_schema_suggested_value,
)

from tests.examples import examples
from tests.household import folded
from tests.kinds.battery.cellar import (
    FIELDS,
    LEVEL,
    POWER,
    Cellar,
    actions,
    cellar_at,
)

REFUSED = [
    ({"level_sensor": ""}, "level_missing"),
    ({"level_sensor": POWER}, "not_a_percentage"),
    ({"power_sensor": ""}, "flow_missing"),
    ({"power_sensor": LEVEL}, "not_a_power_sensor"),
    ({"capacity": ""}, "capacity_missing"),
    ({"capacity": "10000"}, "capacity_in_wh"),
    ({"charge_power": "5"}, "power_in_kw"),
    ({"charge_power": "50 kW"}, "doubt_battery_power"),
    ({"normal_actions": None}, "normal_actions_missing"),
    ({"hold_actions": actions("normal")}, "same_actions"),
    ({"hold_actions": [{"nonsense": 1}]}, "invalid_actions"),
    ({"export": True}, "export_actions_missing"),
    ({"reserve": "80", "maximum": "80"}, "reserve_over_maximum"),
    ({"efficiency": "0.9"}, "number_out_of_range"),
    ({"wear": "5"}, "doubt_wear"),
]


async def opened(house):
    return await house.hass.config_entries.subentries.async_init(
        (house.entry.entry_id, "battery"), context={"source": "user"}
    )


async def submitted(house, changes):
    form, values = await opened(house), {"name": "Other"} | FIELDS | changes
    entered = folded(form, {k: v for k, v in values.items() if v is not None})
    flows = house.hass.config_entries.subentries
    return await flows.async_configure(form["flow_id"], entered)


async def test_what_cannot_work_is_refused_with_its_cause(house):
    Cellar(house).show()
    await house.create()
    for changes, key in REFUSED:
        assert list((await submitted(house, changes))["errors"].values()) == [key]


async def test_figures_are_read_as_people_type_them(house):
    typed = {"capacity": "9600 Wh", "charge_power": "2,5 kW", "reserve": "15 %"}
    cellar = await cellar_at(house, "18:00", without=["discharge_power"], **typed)
    settings = cellar.load.settings
    assert (settings.capacity, settings.discharge_power, settings.reserve) == (
        9.6,
        2500,
        15,
    )
    assert (await submitted(house, {}))["errors"] == {"power_sensor": "flow_taken"}


async def test_the_energy_dashboard_fills_in_each_battery_in_turn(house, hass):
    Cellar(house).show()
    await house.create()
    hass.config.components.add("energy")
    sources = [
        {"stat_rate": POWER, "stat_soc": LEVEL, "capacity": 9.6, "name": "Luna"},
        {"stat_rate": "sensor.second", "stat_soc": "cloud:level"},
    ]
    (await async_get_manager(hass)).data = {
        "energy_sources": [{"type": "battery", **each} for each in sources]
    }

    async def suggested():
        schema = (await opened(house))["data_schema"].schema
        names = "name", "power_sensor", "level_sensor", "capacity"
        return [get_schema_suggested_value(schema, name) for name in names]

    assert await suggested() == ["Luna", POWER, LEVEL, 9.6]
    await house.add_store("battery", "Luna", **FIELDS)
    assert await suggested() == [None, "sensor.second", None, None]


@pytest.mark.parametrize("recipe", examples("battery"))
async def test_a_recipe_is_sent_and_its_return_undoes_all_that_it_set(house, recipe):
    names = {step["action"] for steps in recipe.values() for step in steps}
    for name in names:
        async_mock_service(house.hass, *name.split("."))
    calls = async_capture_events(house.hass, EVENT_CALL_SERVICE)
    cellar = await cellar_at(house, "+07:00", 20, maximum=60, **recipe)
    cellar.level = 60
    await cellar.run("+07:01")
    assert cellar.status == "holding"
    await cellar.run("+08:01", step=60)
    steps = sum(len(recipe[f"{mode}_actions"]) for mode in ("charge", "hold", "normal"))
    sent = [call.data["service_data"] for call in calls]
    assert (len(sent), "{{" in str(sent)) == (steps, False)
    assert all(
        isinstance(data.get(key, 0), int | float)
        for data in sent
        for key in ("value", "power", "duration")
    )

    def limits(steps):
        entities = (step.get("target", {}).get("entity_id", "") for step in steps)
        return {each for each in entities if "charg" in each or "select" in each}

    undone = limits(recipe["normal_actions"])
    assert all(limits(steps) <= undone for steps in recipe.values())
