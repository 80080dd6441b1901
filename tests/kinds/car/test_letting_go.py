"""People, outages and failures, and what a charger is owed."""

import pytest

from tests.household import METER, at
from tests.kinds.car.garage import CURRENT, LEVEL, PLUG, POWER, SWITCH, Garage

NARROW = {"contracted_power": 3000}


@pytest.fixture
def garage(house):
    return Garage(house)


async def test_a_charger_that_turns_itself_on_at_plug_in_is_no_person(house, garage):
    await garage.build()
    await garage.by_itself(SWITCH, "turn_off")
    await garage.plug_in(70)
    await garage.run("18:01", 1)
    await garage.by_itself(SWITCH, "turn_on")
    await garage.run("18:05", 1)
    assert (garage.is_on, garage.status) == (False, "planned")
    await garage.skip("+01:55")
    await garage.run("+04:00")
    assert int(garage.level) == 80


async def test_a_person_who_switches_it_on_wins_for_the_stay(house, garage):
    await garage.build()
    await garage.plug_in(75)
    await garage.run("19:00", 15)
    await garage.by_itself(SWITCH, "turn_on")
    await garage.run("21:00", 15)
    assert (garage.level > 85, garage.sent) == (True, ["off"])
    assert house.happened("car", "started")[0]["by_hand"]
    await garage.unplug()
    await garage.run("21:10")
    await garage.leave_at("+07:00")
    await garage.plug_in(60)
    assert not garage.is_on


async def test_a_person_who_switches_it_off_wins_until_a_mode_is_chosen(garage):
    await garage.build(home=NARROW)
    await garage.skip("+02:00")
    await garage.plug_in(50)
    await garage.run("+02:30")
    await garage.by_itself(SWITCH, "turn_off")
    await garage.run("+03:30")
    assert (garage.status, garage.is_on, garage.amps) == ("stopped_by_hand", False, 16)
    await garage.choose("planned")
    await garage.run("+03:40")
    assert garage.status == "charging"


async def test_a_current_that_a_person_sets_is_kept(garage):
    await garage.build()
    await garage.choose("now")
    await garage.plug_in(50)
    await garage.run("18:30")
    await garage.by_itself(CURRENT, "set_value", value=10)
    await garage.run("19:30")
    await garage.unplug()
    await garage.run("19:40")
    assert (garage.amps, garage.sent) == (10, [])


async def test_a_charger_that_comes_back_on_after_an_outage_is_no_person(house, garage):
    await garage.build()
    await garage.plug_in(60)
    await garage.run("19:00", 15)
    await garage.lose(SWITCH)
    await garage.run("19:10")
    await garage.by_itself(SWITCH, "turn_on")
    await garage.run("19:15")
    assert (garage.is_on, garage.status) == (False, "planned")


async def test_a_blink_or_an_outage_of_the_status_is_no_departure(house, garage):
    await garage.build()
    await garage.plug_in(60)
    await garage.leave_at("+07:00")
    await garage.unplug()
    await garage.run("18:01", 1)
    await garage.plug_in()
    await garage.lose(PLUG)
    await garage.run("18:20")
    assert house.state("datetime.car_departure") == at("+07:00").isoformat()
    assert (garage.sent, garage.status) == (["off"], "planned")


@pytest.mark.parametrize("sensor", [PLUG, LEVEL])
async def test_when_a_sensor_fails_it_charges_until_that_is_back(house, garage, sensor):
    await garage.build()
    await garage.plug_in(50)
    await garage.lose(sensor)
    await garage.run("18:40")
    assert (garage.is_on, garage.amps, len(house.notices())) == (True, 16, 1)
    garage.silent.clear()
    await garage.run("18:50")
    assert (garage.is_on, house.notices()) == (False, [])


async def test_without_level_and_power_it_is_left_to_charge(house, garage):
    await garage.build(without=["level_sensor"])
    await garage.skip("+02:00")
    await garage.plug_in(10)
    await garage.lose(POWER)
    await garage.run("+16:00", 30)
    assert garage.level == 100


async def test_a_level_from_before_the_trip_is_not_believed(house, garage):
    await garage.build()
    await garage.plug_in(80)
    await garage.unplug()
    garage.silent.add(LEVEL)
    await garage.run("20:00", 30)
    await garage.plug_in(50)
    assert house.state("sensor.car_level") == "unknown"
    assert house.attributes("sensor.car_status")["energy_needed"] == 20


@pytest.mark.parametrize("how", ["removed", "unloaded"])
async def test_letting_go_puts_the_current_back(house, garage, how):
    await garage.build(amps=14, home=NARROW)
    await garage.choose("now")
    await garage.plug_in(70)
    await garage.run("18:10")
    await garage.choose("planned")
    await garage.run("18:20")
    assert (garage.is_on, garage.amps < 14) == (False, True)
    entries = house.hass.config_entries
    if how == "removed":
        entries.async_remove_subentry(house.entry, house.subentry_id("Car"))
    else:
        await entries.async_unload(house.entry.entry_id)
    await garage.run("18:25")
    assert (garage.is_on, garage.amps) == (True, 14)


async def test_nothing_is_sent_while_control_is_off(house, garage):
    await garage.build()
    await house.use("switch.home_automatic_control", "turn_off")
    await garage.plug_in(90)
    await garage.run("20:00")
    assert (garage.sent, garage.level, house.notices()) == ([], 100, [])
    assert float(house.state("sensor.car_savings")) == 0


@pytest.mark.parametrize("how", ["restart", "kill"])
async def test_a_charge_goes_on_across_a_restart(house, garage, how):
    await garage.build()
    await garage.set("target", 70)
    await garage.skip("+01:30")
    await garage.plug_in(60)
    await garage.run("+02:40")
    garage.commands.clear()
    await getattr(house, how)()
    await garage.run("+03:15")
    assert garage.sent == []
    await garage.run("+04:00")
    (finished,) = house.happened("car", "finished")
    assert int(garage.level) == 70
    assert finished["energy"] == pytest.approx(garage.energy(), abs=0.1)


async def test_the_current_is_set_before_the_charger_is_enabled(garage):
    garage.house_watts = 3.2 * 230
    await garage.build(home={"contracted_power": 2300, "power_sensor": METER})
    await garage.plug_in(75)
    await garage.run("18:10", 1)
    await garage.by_itself(CURRENT, "set_value", value=16)
    garage.commands.clear()
    await garage.choose("now")
    await garage.run("18:20", 1)
    assert garage.sent == [6, "on"]


async def test_a_cut_for_the_supply_does_not_wait_for_the_pace(house, garage):
    garage.house_watts = 200
    home = {"contracted_power": 4600, "power_sensor": METER}
    await garage.build(amps=10, write_seconds=900, home=home)
    await garage.choose("now")
    await garage.plug_in(50)
    await garage.run("18:05", 1)
    assert garage.amps == 16
    garage.house_watts = 2500
    await garage.run("18:06", 1)
    assert garage.amps <= 9


async def test_a_charger_on_actions_is_told_again_at_each_plug_in(house, garage):
    def action(name):
        return [{"action": f"input_boolean.{name}", "data": {"entity_id": SWITCH}}]

    await garage.build(
        without=("switch", "current"),
        start_actions=action("turn_on"),
        stop_actions=action("turn_off"),
    )
    await garage.plug_in(60)
    await garage.run("18:01", 1)
    await garage.by_itself(SWITCH, "turn_on")
    await garage.run("18:15", 1)
    assert (garage.sent, garage.status) == (["off", "off"], "planned")
    await garage.unplug()
    await garage.run("18:30")
    await garage.leave_at("+07:00")
    await garage.plug_in(60)
    assert garage.sent[2:] == ["on", "off"]


async def test_a_car_that_charges_elsewhere_is_left_alone(house, garage):
    house.hass.states.async_set("device_tracker.car", "home")
    await garage.build(home_entity="device_tracker.car")
    await garage.plug_in(60)
    house.hass.states.async_set("device_tracker.car", "work")
    await garage.run("+03:00", 60)
    assert (garage.sent, garage.status) == (["off"], "unplugged")
