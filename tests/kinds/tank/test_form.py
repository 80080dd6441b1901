import pytest

from tests.household import folded
from tests.kinds.tank.boiler import POWER, PROBE, Boiler, Thermostat
from tests.test_translations import ENGLISH, texts_of

USUAL = {"name": "Tank", "switch": "switch.boiler", "power_sensor": POWER}
HEATER = {"switch": "water_heater.boiler"}
ACTIONS = [{"action": "switch.turn_on", "target": {"entity_id": "switch.boiler"}}]


async def submit(house, **fields):
    flows = house.hass.config_entries.subentries
    form = await flows.async_init(
        (house.entry.entry_id, "tank"), context={"source": "user"}
    )
    assert texts_of("config_subentries.tank", form) <= set(ENGLISH)
    values = {k: v for k, v in (USUAL | fields).items() if v is not None}
    result = await flows.async_configure(form["flow_id"], folded(form, values))
    await house.settle()
    return result


@pytest.mark.parametrize(
    ("fields", "error"),
    [
        ({"power_sensor": None}, "tank_sensor_missing"),
        ({"switch": None}, "tank_control_missing"),
        ({"switch": None, "start_actions": ACTIONS}, "tank_control_missing"),
        ({"stop_actions": ACTIONS}, "switch_and_actions"),
        ({"switch": "switch.gone"}, "entity_not_found"),
        ({"temperature_sensor": POWER}, "not_a_temperature_sensor"),
        ({"power_sensor": PROBE}, "not_a_power_sensor"),
        ({"power": "2,2"}, "doubt_watts"),
        ({"power": "6 kW"}, "doubt_over_supply"),
        ({"volume": 2}, "doubt_litres"),
        ({"volume": "nan"}, "invalid_number"),
        ({"volume": 0}, "number_out_of_range"),
        (HEATER | {"hold_by": "switch"}, "tank_cannot_be_held"),
        (HEATER | {"hold_mode": "away"}, "tank_unknown_mode"),
    ],
)
async def test_what_cannot_work_is_refused_with_its_cause(house, fields, error):
    await house.create()
    await Boiler(house).install()
    await Boiler(house, Thermostat()).install()
    assert list((await submit(house, **fields))["errors"].values()) == [error]
    assert f"config_subentries.tank.error.{error}" in ENGLISH


async def test_a_switch_that_another_load_has_is_refused(house):
    await house.create()
    await (await Boiler(house).install()).add()
    assert (await submit(house, name="Other"))["errors"] == {"switch": "switch_taken"}


@pytest.mark.parametrize(
    ("device", "way"),
    [
        ({}, "set_point"),
        ({"lowest": 50}, "mode"),
        ({"features": 2}, "mode"),
        ({"features": 8}, "switch"),
        ({"lowest": 50, "modes": ["eco"]}, "set_point"),
        ({"lowest": 53, "modes": ["eco"]}, None),
    ],
)
async def test_a_thermostat_is_held_off_in_the_best_way_that_it_has(house, device, way):
    await house.create()
    await Boiler(house, Thermostat(**device)).install()
    result = await submit(house, power_sensor=None, **HEATER)
    assert result.get("data", {}).get("hold_by") == way
    assert way or result["errors"] == {"base": "tank_cannot_be_held"}


async def test_a_climate_entity_is_held_off_by_its_set_point(house):
    await house.create()
    attributes = {"supported_features": 1, "temperature": 60, "min_temp": 7}
    attributes |= {"current_temperature": 58, "hvac_modes": ["off", "heat"]}
    house.hass.states.async_set("climate.boiler", "heat", attributes)
    data = (await submit(house, switch="climate.boiler", power_sensor=None))["data"]
    assert (data["hold_by"], data["disinfect"]) == ("set_point", True)
