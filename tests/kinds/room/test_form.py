import pytest
from homeassistant.components.climate import ClimateEntityFeature

from tests.household import folded
from tests.kinds.room.parlour import OUTDOOR, Parlour
from tests.test_translations import ENGLISH, texts_of

SPARE = "climate.spare"
USUAL = {"name": "Hall", "climate": SPARE, "power": 1500}


async def submit(house, **fields):
    flows = house.hass.config_entries.subentries
    form = await flows.async_init(
        (house.entry.entry_id, "room"), context={"source": "user"}
    )
    assert texts_of("config_subentries.room", form) <= set(ENGLISH)
    result = await flows.async_configure(form["flow_id"], folded(form, USUAL | fields))
    await house.settle()
    return result


async def test_what_cannot_work_is_refused_with_its_cause(evening):
    room, states = await Parlour(evening).add(), evening.hass.states
    states.async_set(SPARE, "heat", {"temperature": 20})
    features = {"supported_features": ClimateEntityFeature.FAN_MODE}
    states.async_set("climate.fan", "fan_only", features)
    for fields, error in [
        ({"climate": ""}, "room_climate_missing"),
        ({"climate": "climate.gone"}, "entity_not_found"),
        ({"climate": OUTDOOR}, "wrong_domain"),
        ({"climate": "climate.fan"}, "room_no_set_point"),
        ({"climate": "climate.room"}, "switch_taken"),
        ({"outdoor": room.sensor}, "not_a_temperature_sensor"),
        ({"power_sensor": OUTDOOR}, "not_a_power_sensor"),
        ({"power": "2,2"}, "doubt_watts"),
        ({"power": "6 kW"}, "doubt_over_supply"),
        ({"power": "nan"}, "invalid_number"),
        ({"shared_writes": 0}, "number_out_of_range"),
    ]:
        assert list((await submit(evening, **fields))["errors"].values()) == [error]
        assert f"config_subentries.room.error.{error}" in ENGLISH


@pytest.mark.parametrize("power", ["1500", " 1,5 kW", "1.5kW"])
async def test_a_thermostat_alone_is_enough(evening, power):
    attributes = {"temperature": 20, "current_temperature": 20}
    evening.hass.states.async_set(SPARE, "heat", attributes)
    result = await submit(evening, power=power)
    assert result["data"]["power"] == 1500
    assert float(evening.state("number.hall_wish")) == 20
    assert float(evening.state("number.hall_band")) == 1
    assert float(evening.state("sensor.hall_cost")) > 0
