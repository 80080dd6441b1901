"""What a tank makes of a low probe, and what it shows of its plan."""

from dataclasses import replace
from datetime import UTC, datetime, timedelta

import pytest
from homeassistant.components.climate import ClimateEntity, ClimateEntityFeature
from homeassistant.util import dt as dt_util

from custom_components.appliance_planner.kinds.tank.aims import is_lukewarm
from custom_components.appliance_planner.kinds.tank.estimating import (
    TankSigns,
    advanced,
)
from custom_components.appliance_planner.kinds.tank.expecting import expected
from custom_components.appliance_planner.kinds.tank.memory import HeatEstimate
from custom_components.appliance_planner.learning.tanks.knowledge import TankKnowledge
from custom_components.appliance_planner.learning.tanks.model import (
    TankRating,
    model_of,
)
from custom_components.appliance_planner.learning.tanks.probe import ProbeCurve
from custom_components.appliance_planner.loads.schedule import (
    Block,
    Schedule,
    StoreCourse,
)
from tests.kinds.tank.boiler import Boiler, Relay, Water

NOW = datetime(2027, 1, 4, tzinfo=UTC)
LOW_PROBE = ProbeCurve(blind=0.1, onset=0.14, depth=0.47, is_known=True)
MODEL = replace(
    model_of(TankRating(litres=100, watts=1500), TankKnowledge()), curve=LOW_PROBE
)


def heated(litres, believed, minutes):
    """Return the estimate and the water, after a draw and some heating."""
    water = Water(100, 1500, 60, height=0.25, loss=0)
    water.draw(litres)
    heat = HeatEstimate(at=NOW, full_at=NOW, deficit=believed)
    for minute in range(minutes):
        water.pass_minutes(1, True)
        signs = TankSigns(
            now=NOW + timedelta(minutes=minute + 1),
            is_released=True,
            watts=1500,
            celsius=water.probe,
            draw=0,
            lag=timedelta(),
        )
        heat = advanced(heat, MODEL, signs)
    return heat, water


@pytest.mark.parametrize(("litres", "believed"), [(170, 2), (130, 2), (60, 4)])
def test_heating_shows_how_much_was_missing_above_a_low_probe(litres, believed):
    heat, water = heated(litres, believed, 60)
    missing = (60 - water.layers.mean()) * MODEL.rating.kwh_per_kelvin
    assert heat.deficit == pytest.approx(missing, abs=0.1 * MODEL.capacity)


@pytest.mark.parametrize(("minutes", "is_so"), [(50, True), (150, False)])
def test_an_emptied_tank_is_lukewarm_until_it_is_fit_for_the_tap(minutes, is_so):
    heat, water = heated(170, 2, minutes)
    assert is_lukewarm(MODEL, heat, water.probe) is is_so


def test_blocks_leave_out_the_topping_up_and_keep_its_cost():
    def at(minutes):
        return NOW + timedelta(minutes=minutes)

    power = (2000, 1000, 60, 60, 60, 1000, 60, 0)
    course = StoreCourse(
        start=NOW, made_at=NOW, slot=30, power=power, level=(0,) * 8, least=2000
    )
    whole = Block(start=NOW, end=course.charging_in(6)[1], energy=2.12, cost=0.4)
    plan = expected(Schedule(blocks=(whole,), course=course))
    spans = [(block.start, block.end) for block in plan.blocks]
    assert spans == [(at(0), at(45)), (at(150), at(165))]
    assert (plan.cost, plan.course) == (pytest.approx(0.4), course)


class Climate(ClimateEntity):
    _attr_should_poll = False
    _attr_temperature_unit = "°C"
    _attr_hvac_mode = "heat"
    _attr_hvac_modes = ("off", "heat")
    _attr_supported_features = ClimateEntityFeature.TARGET_TEMPERATURE
    _attr_current_temperature = _attr_target_temperature = 62
    _attr_min_temp, _attr_max_temp = 7, 75
    entity_id = "climate.boiler"
    set = Relay.set

    def __init__(self):
        self.commands = []

    async def async_set_temperature(self, **kwargs):
        self.commands.append((kwargs["temperature"], dt_util.utcnow()))
        self.set(target_temperature=kwargs["temperature"])

    def follow(self, water):
        water.top = self.target_temperature
        water.is_calling &= bool(water.layers[1] < water.top)
        self.set(current_temperature=water.probe)
        return self.target_temperature > 20


async def test_a_climate_entity_is_steered_through_a_day(house):
    await house.create()
    boiler = await Boiler(house, Climate(), height=0.25).install(history_days=7)
    await boiler.add()
    await boiler.run("+18:00")
    assert boiler.sent[:3] == [20, 62, 20]
    assert set(boiler.sent) == {20, 62}
    assert boiler.minutes_heated("21:00", "+01:30") == 0
    assert boiler.minutes_heated("+02:00", "+08:00") > 60
    assert boiler.water.cold == 0
    assert house.notices() == []


async def test_a_tank_that_has_long_been_on_and_idle_is_full_at_once(house):
    await house.create()
    boiler = await Boiler(house).install(history_days=7)
    await boiler.run(house.now + timedelta(minutes=30))
    await boiler.add()
    # Its thermostat lets it cool by up to 4 K.
    assert float(house.state("sensor.tank_hot_water")) >= 90
