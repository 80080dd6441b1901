"""A room learns from the real recorder, and plans on a real weather entity."""

from datetime import timedelta
from unittest.mock import patch

import pytest
from homeassistant.util.unit_system import US_CUSTOMARY_SYSTEM

from custom_components.appliance_planner.kinds.room.learning import Outdoors
from tests.kinds.room.parlour import OUTDOOR, Parlour
from tests.learning.houses import House
from tests.sources.test_weather import Sky

HOME = House(
    seed=1,
    loss=60,
    air=400,
    floor=4000,
    coupling=400,
    cop=1,
    cop_per_kelvin=0,
    sun=200,
    modulates=False,
    cools=False,
)
DAYS = 6


async def record(house, room, shown, unit):
    minutes, states = HOME.live(DAYS, "planned"), house.hass.states
    last = {}
    for minute in range(0, len(minutes), 5):
        second = (house.now - timedelta(minutes=len(minutes) - minute)).timestamp()
        watts = round(minutes.heating[minute])
        dial = {
            "current_temperature": shown(minutes.indoor[minute // 15 * 15]),
            "temperature": shown(minutes.set_point[minute]),
            "hvac_action": "heating" if watts else "idle",
        }
        outdoor = shown(minutes.outdoor[minute // 60 * 60])
        for entity_id, *state in (
            (room.dial.entity_id, "heat", dial),
            (room.sensor, watts, {"unit_of_measurement": "W"}),
            (OUTDOOR, outdoor, {"unit_of_measurement": unit}),
        ):
            if last.get(entity_id) != state:
                last[entity_id] = state
                states.async_set(entity_id, *state, timestamp=second)
    await house.record(OUTDOOR, [])
    states.async_remove(room.dial.entity_id)


@pytest.mark.parametrize(("unit", "metered"), [("°C", True), ("°F", False)])
async def test_the_recorder_shows_loss_and_mass(house, hass_storage, unit, metered):
    scale, zero = (1.8, 32) if unit == "°F" else (1, 0)
    if unit == "°F":
        house.hass.config.units = US_CUSTOMARY_SYSTEM
    room = Parlour(house, unit=unit, build={"watts": HOME.power})
    await record(house, room, lambda c: round(float(c) * scale + zero, 1), unit)
    await house.create()
    await room.add(**{} if metered else {"power_sensor": None})
    await house.hass.async_block_till_done(wait_background_tasks=True)
    stored = hass_storage[f"appliance_planner.{house.entry.entry_id}.learned"]
    model = stored["data"]["uses"][house.subentry_id("Room")]["known"]["heating"]
    assert model["is_trusted"]
    assert model["mass"] == pytest.approx(HOME.mass, rel=0.25)
    assert model["loss"] == pytest.approx(HOME.loss, rel=0.35)


async def test_a_forecast_of_frost_reaches_the_plan(house):
    sky = await Sky().install(house.hass)
    frost, sky.hours = sky.hours, [h | {"native_temperature": 4} for h in sky.hours]
    await house.create("flat")
    planned_on, on_grid = [], Outdoors.on_grid

    def spy(*args):
        planned_on.append(on_grid(*args))
        return planned_on[-1]

    with patch.object(Outdoors, "on_grid", spy):
        await Parlour(house, outdoor=4).add(outdoor=sky.entity_id)
        await house.advance("18:55")
        assert planned_on[-1][: 20 * 60] == pytest.approx(4)
        sky.hours = frost
        await house.advance("19:10")
    assert planned_on[-1][20 * 60] == pytest.approx(-6.5, abs=0.3)
