"""The phases' sensors of a home, and the phase of an appliance."""

import pytest

from tests.household import DOMAIN, METER, folded

SENSORS = {f"l{n}_sensor": f"sensor.l{n}" for n in (1, 2, 3)}


@pytest.fixture(autouse=True)
def sensors(house):
    house.meter(300)
    for name, unit in {"l1": "A", "l2": "W", "l3": "kW", "volts": "V"}.items():
        house.hass.states.async_set(f"sensor.{name}", 1, {"unit_of_measurement": unit})


@pytest.mark.parametrize(
    ("entered", "error"),
    [
        ({"l2_sensor": None}, "phase_sensor_missing"),
        ({"l2_sensor": "sensor.volts"}, "not_a_phase_sensor"),
        ({"l2_sensor": "sensor.gone"}, "entity_not_found"),
        ({"l2_sensor": "sensor.l1"}, "phase_sensor_repeated"),
        ({"l2_sensor": METER}, "phase_sensor_repeated"),
        ({"contracted_power": "9 kW"}, "phase_sensors_need_three"),
        ({"contracted_power": "1 x 40 A"}, "phase_sensors_need_three"),
    ],
)
async def test_sensors_that_cannot_work_are_refused(house, entered, error):
    flows = house.hass.config_entries.flow
    form = await flows.async_init(DOMAIN, context={"source": "user"})
    home = {"name": "Home", "contracted_power": "3 x 25 A", "tariff": "flat"}
    values = home | {"power_sensor": METER} | SENSORS | entered
    values = {name: value for name, value in values.items() if value}
    result = await flows.async_configure(form["flow_id"], folded(form, values))
    assert list(result["errors"].values()) == [error]


async def test_the_cog_adds_keeps_and_removes_them(house):
    entry = await house.create("flat", contracted_power="3 x 25 A")
    await house.configure(**SENSORS)
    await house.configure(guard=False)
    assert SENSORS.items() <= entry.data.items()
    await house.configure(fuses={})
    assert not SENSORS.keys() & entry.data.keys()


async def test_a_sensor_that_is_gone_raises_a_repair(house):
    await house.create("flat", contracted_power="3 x 25 A", **SENSORS)
    house.hass.states.async_remove("sensor.l2")
    await house.settle()
    assert house.repairs() == ["missing_entity"]


@pytest.mark.parametrize(("supply", "is_asked"), [("3 x 25 A", True), ("5 kW", False)])
async def test_only_a_home_with_three_phases_asks_for_one(house, supply, is_asked):
    entry = await house.create("flat", contracted_power=supply)
    flows = house.hass.config_entries.subentries
    menu = await flows.async_init(
        (entry.entry_id, "appliance"), context={"source": "user"}
    )
    form = await flows.async_configure(menu["flow_id"], {"next_step_id": "dishwasher"})
    assert ("control" in folded(form, {"phase": "l2"})) == is_asked
