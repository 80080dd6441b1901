"""Faults that users of other controllers report."""

from datetime import timedelta

import pytest
from homeassistant.core import Context
from homeassistant.util.unit_system import US_CUSTOMARY_SYSTEM

from custom_components.appliance_planner.kinds.tank.memory import Hygiene
from tests.household import METER, at
from tests.kinds.tank.boiler import POWER, PROBE, Boiler, Thermostat


async def sunny_home(house, export_price=0.02, begins="18:00"):
    house.jump(at(begins))
    house.meter(300)
    await house.create(export_price=export_price, power_sensor=METER)


def shine(house, boiler, sun, others=lambda: 0):
    """Let the meter show the boiler, a base load and that many W of sun."""
    boiler.on_tick = lambda: house.meter(
        300 + boiler.water.power(boiler.device.follow(boiler.water)) + others() - sun
    )


def last_disinfected(house, days):
    """Stand in for the days before, which would take minutes to live through."""
    runner = house.entry.runtime_data.control.runners[house.subentry_id("Tank")]
    since = house.now - timedelta(days=days)
    runner.load = runner.load.with_memory(
        hygiene=Hygiene(counted_from=since, lows=(0.1,) * int(days))
    )


async def thermostat(house, device=None, **fields):
    boiler = Boiler(house, device or Thermostat(), top=55, height=0.25)
    await boiler.install(history_days=7)
    await boiler.add(**{"temperature_sensor": None} | fields)
    await boiler.run("19:00")
    return boiler


async def test_a_probe_that_flickers_at_the_limit_gives_one_stop_and_no_restart(house):
    await sunny_home(house, begins="11:00")
    boiler = await Boiler(house, top=60, height=0.15).install(history_days=7)
    await boiler.add()
    await boiler.run("11:30")
    boiler.draws = {}
    boiler.water.draw(40)
    shine(house, boiler, 3000)
    await boiler.run("13:00")
    for minute in range(40):
        boiler.forced[PROBE] = (59.9, 60.0)[minute % 2]
        await boiler.run(house.now + timedelta(minutes=2), step=2)
    assert boiler.sent == ["off", "on", "off"]


async def test_on_at_no_power_it_is_full_and_its_power_is_free_for_others(house):
    house.meter(300)
    await house.create(power_sensor=METER)
    boiler = await (await Boiler(house, draws={}).install()).add(
        temperature_sensor=None
    )
    washer = await house.machine("Washer")
    shine(house, boiler, 0, lambda: washer.drawn)
    await boiler.run("18:15", step=1)
    assert house.status("tank") == "full"
    await house.use("button.washer_start_now", "press")
    await boiler.run("18:20", step=1)
    assert (house.status("washer"), boiler.sent) == ("running", [])


async def test_its_own_thermostat_heating_is_no_start_by_hand(house):
    await house.create()
    boiler = await (await Boiler(house).install()).add(temperature_sensor=None)
    await boiler.run("20:10")
    assert float(house.state(POWER)) == 2000
    assert (house.status("tank"), boiler.sent) == ("heating", [])


async def test_disinfection_takes_a_sunny_day_of_its_window(house):
    await sunny_home(house)
    # This probe has a history, so that it is known to sit low.
    boiler = await thermostat(house, temperature_sensor=PROBE)
    last_disinfected(house, days=7.5)
    await boiler.run("+11:00", step=15)
    assert 62 not in boiler.sent
    boiler.water.draw(50)
    shine(house, boiler, 3000)
    await boiler.run("+15:00")
    assert boiler.sent.count(62) == 1
    assert house.attributes("sensor.tank_status")["disinfected_at"] > "2027-01-12T11"
    assert boiler.device.target_temperature <= 55


async def test_with_no_good_day_disinfection_takes_the_best_hour_of_day_14(house):
    await house.create()
    boiler = await thermostat(house)
    last_disinfected(house, days=13.2)
    await boiler.run("+12:00", step=15)
    (when,) = (moment for value, moment in boiler.device.commands if value == 62)
    assert at("+01:30") <= when <= at("+07:00")
    assert house.attributes("sensor.tank_status")["disinfected_at"]


async def test_an_overdue_disinfection_is_made_at_any_price(house):
    await house.create()
    boiler = await thermostat(house)
    last_disinfected(house, days=14)
    await boiler.run("19:10")
    assert (boiler.sent, house.status("tank")) == ([30, 62], "disinfecting")


async def test_heat_from_elsewhere_starts_the_count_again(house):
    await house.create()
    boiler = await thermostat(house)
    last_disinfected(house, days=13.9)
    boiler.draws, boiler.water.layers[:] = {}, 66
    await boiler.run("23:00")
    assert house.attributes("sensor.tank_status")["disinfected_at"]
    assert 62 not in boiler.sent


@pytest.mark.parametrize(
    ("fields", "told"),
    [({}, "did not reach 60"), ({"temperature_sensor": None}, "cannot be confirmed")],
)
async def test_only_the_probe_confirms_a_disinfection(house, fields, told):
    await house.create()
    boiler = await Boiler(house, top=52, draws={}).install(history_days=7)
    await boiler.add(**fields)
    await boiler.run("19:00")
    last_disinfected(house, days=14)
    await boiler.run("+01:00")
    assert boiler.sent == ["off", "on", "off"]
    assert house.attributes("sensor.tank_status")["disinfected_at"] is None
    assert [told in notice for notice in house.notices()] == [True]


async def test_its_own_disinfection_is_neither_fought_nor_taken_as_the_wish(house):
    await house.create()
    boiler = await thermostat(house)
    boiler.device.set(target_temperature=60)
    await boiler.run("22:00")
    assert boiler.sent == [30]
    boiler.device.set(target_temperature=30)
    await boiler.run("22:10")
    await house.use("button.tank_boost", "press")
    assert boiler.sent == [30, 55]


async def test_a_set_point_that_a_user_chooses_is_the_wish(house, hass_admin_user):
    await house.create()
    boiler = await thermostat(house)
    data = {"entity_id": "water_heater.boiler", "temperature": 58}
    await house.hass.services.async_call(
        "water_heater", "set_temperature", data, True, Context(hass_admin_user.id)
    )
    await boiler.run("21:25")
    await house.kill()
    await house.use("button.tank_boost", "press")
    assert boiler.sent == [30, 58, 30, 58]


async def test_a_home_in_fahrenheit_gets_the_same_commands(house):
    house.hass.config.units = US_CUSTOMARY_SYSTEM
    await house.create()
    boiler = await thermostat(house)
    await house.use("button.tank_boost", "press")
    await boiler.run("19:10")
    assert (boiler.sent, house.notices()) == ([30, 55], [])


async def test_a_set_point_that_cannot_go_low_gives_way_to_the_mode(house):
    await house.create()
    boiler = await thermostat(house, Thermostat(lowest=50))
    await house.use("button.tank_boost", "press")
    assert boiler.sent == ["off", "eco"]


async def test_heating_for_a_need_goes_on_when_the_sun_goes(house):
    await sunny_home(house, begins="13:30")
    boiler = await Boiler(house, height=0.75).install(history_days=7)
    await boiler.add()
    await boiler.run("14:30")
    boiler.water.draw(280)
    shine(house, boiler, 3000)
    await boiler.run("14:40", step=1)
    shine(house, boiler, 0)
    await boiler.run("15:00", step=1)
    assert boiler.sent == ["off", "on"]


@pytest.mark.parametrize(
    ("export_price", "sent"),
    [(-0.05, ["off", "on", "off"]), (0.02, ["off", "on", "off"]), (0.2, ["off"])],
)
async def test_surplus_is_used_if_export_pays_less_than_the_night_costs(
    house, export_price, sent
):
    await sunny_home(house, export_price, begins="11:00")
    boiler = await Boiler(house, height=0.15).install(history_days=7)
    await boiler.add()
    await boiler.run("11:45")
    boiler.water.draw(60)
    shine(house, boiler, 3000)
    await boiler.run("12:05", step=1)
    shine(house, boiler, 0)
    await boiler.run("12:20", step=1)
    assert boiler.sent == sent


async def test_nothing_is_booked_for_a_relay_that_does_not_answer(house, held):
    held.device.is_deaf = True
    await house.use("button.tank_boost", "press")
    await held.run("19:15", step=1)
    load = house.entry.runtime_data.control.loads[house.subentry_id("Tank")]
    assert load.flexibility(house.now).claim is None
    assert house.status("tank") == "unreachable"
    assert house.state("sensor.tank_next_start") == "unknown"
    assert "could not be put back" in house.notices()[0]
    held.device.is_deaf = False
    await held.run("19:45")
    assert (held.device.is_on, house.notices()) == (True, [])


async def test_an_overload_holds_it_off_until_there_is_room(house):
    await sunny_home(house)
    boiler = await Boiler(house, height=0.25).install(history_days=7)
    await boiler.add()
    await boiler.run("19:00")
    boiler.water.draw(120)
    await house.use("button.tank_boost", "press")
    shine(house, boiler, -2500)
    await boiler.run("19:05", step=1)
    assert (boiler.sent, house.status("tank")) == (["off", "on", "off"], "paused")
    shine(house, boiler, 0)
    await boiler.run("19:20", step=1)
    assert boiler.sent == ["off", "on", "off", "on"]
