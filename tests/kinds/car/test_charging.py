"""A car from plugging in to leaving. It is cheap from 02:00 to 08:00."""

import pytest
from homeassistant.exceptions import ServiceValidationError

from tests.household import METER, at
from tests.kinds.car.garage import DEPARTURE, LEVEL, MODE, Garage


@pytest.fixture
def garage(house):
    return Garage(house)


async def test_it_charges_to_its_target_at_night_and_books_the_saving(house, garage):
    await garage.build()
    assert (garage.status, house.state("number.car_target")) == ("unplugged", "80.0")
    await garage.plug_in(60)
    assert garage.status == "planned"
    assert house.state("sensor.car_next_start") == at("+02:00").isoformat()
    await garage.run("+01:55", 30)
    await garage.run("+06:00")

    assert garage.energy("18:00", "+02:00") == 0
    assert 80 <= garage.level < 81
    assert (garage.status, house.state("sensor.car_level")) == ("charged", "80")
    assert garage.sent[:2] == ["off", "on"]
    assert len(garage.sent) <= 4
    assert [a["event_type"] for _, a in house.events] == [
        "planned",
        "started",
        "finished",
    ]
    (finished,) = house.happened("car", "finished")
    assert finished["energy"] == pytest.approx(garage.energy(), abs=0.05)
    saved = float(house.state("sensor.car_savings"))
    assert saved == pytest.approx(garage.energy() * 0.2, abs=0.02)
    assert not house.notices()

    await garage.unplug()
    await garage.run("+06:10")
    assert (garage.is_on, garage.amps, garage.status) == (True, 16, "unplugged")


async def test_a_car_that_will_be_late_says_so_and_goes_on(house, garage):
    await garage.build(leaves_tue="08:00")
    await garage.skip("+07:50")
    await garage.plug_in(55)
    (notice,) = house.notices()
    assert "56 % at 08:00, not 80 %" in notice
    await garage.run("+12:00")
    assert garage.energy("+07:50", "+09:00") == pytest.approx(3.68 * 7 / 6, abs=0.01)
    assert (int(garage.level), garage.status) == (80, "charged")
    assert not house.notices()


async def test_energy_that_a_pause_has_cost_is_planned_again(house, garage):
    garage.house_watts = 200
    await garage.build(home={"contracted_power": 4600, "power_sensor": METER})
    await garage.skip("+01:50")
    await garage.leave_at("+08:00")
    await garage.plug_in(60)
    await garage.run("+02:30")
    garage.house_watts = 4200
    await garage.run("+04:30")
    assert garage.status == "paused"
    assert garage.energy("+02:40", "+04:30") == 0
    garage.house_watts = 200
    await garage.run("+08:00")
    assert (int(garage.level), garage.status) == (80, "charged")


async def test_a_level_that_sinks_a_little_after_the_charge_stays_done(house, garage):
    await garage.build()
    await garage.set("target", 100)
    await garage.skip("+02:00")
    await garage.plug_in(96)
    await garage.run("+03:00")
    assert (garage.level, garage.status) == (100, "charged")
    garage.commands.clear()
    garage.own_limit = garage.level = 98
    await garage.run("+05:00", 15)
    assert (garage.status, garage.sent) == ("charged", [])
    assert len(house.happened("car", "finished")) == 1


async def test_a_car_that_stops_at_its_own_limit_is_done(house, garage):
    garage.own_limit = 80
    await garage.build()
    await garage.set("target", 95)
    await garage.skip("+02:00")
    await garage.plug_in(75)
    await garage.run("+07:00")
    assert (garage.status, garage.sent, house.notices()) == ("charged", [], [])


async def test_a_car_that_draws_past_our_estimate_is_left_on(house, garage):
    await garage.build()
    await garage.set("target", 100)
    await garage.skip("+02:00")
    await garage.plug_in(95)
    garage.silent.add(LEVEL)
    garage.efficiency, garage.most_watts = 0.4, 2000
    await garage.run("+04:30")
    assert (house.state("sensor.car_level"), garage.status) == ("100", "charging")
    await garage.run("+05:30")
    assert (garage.level, garage.status) == (100, "charged")
    assert "off" not in garage.sent


async def test_a_sleeping_car_is_woken_a_few_times_and_then_reported(house, garage):
    woken = []
    house.hass.bus.async_listen("wake", woken.append)
    garage.is_asleep = True
    await garage.build(wake_actions=[{"event": "wake"}])
    await garage.skip("+01:55")
    await garage.plug_in(60)
    await garage.run("+02:12", 1)
    assert (len(woken), garage.status) == (2, "not_charging")
    assert "could not be woken" in house.notices()[0]
    assert house.happened("car", "failed")[0]["reason"] == "not_started"
    await garage.run("+04:00", 15)
    assert (len(woken), garage.is_on) == (2, True)

    garage.is_asleep = False
    await garage.run("+08:00")
    assert (int(garage.level), house.notices()) == (80, [])


async def test_without_wake_actions_the_charger_is_switched_to_wake_it(house, garage):
    garage.is_asleep = True
    await garage.build()
    await garage.skip("+01:55")
    await garage.plug_in(60)
    await garage.run("+02:15", 1)
    assert "could not be woken" in house.notices()[0]
    await garage.run("+04:00", 15)
    assert garage.sent == ["off", "on"] * 3


async def test_a_car_that_was_last_seen_unplugged_is_never_woken(house, garage):
    woken = []
    house.hass.bus.async_listen("wake", woken.append)
    await garage.build(wake_actions=[{"event": "wake"}])
    await garage.choose("now")
    await garage.lose("binary_sensor.cable")
    await garage.run("+04:00", 60)
    assert (woken, garage.sent, garage.status) == ([], [], "no_reading")


async def test_the_current_is_never_more_than_the_chargers_own_most(garage):
    await garage.build(amps=10, max_current=32)
    await garage.choose("now")
    await garage.plug_in(40)
    await garage.run("18:30")
    assert garage.sent == [16]


async def test_a_car_on_two_of_three_phases_is_planned_with_that(house, garage):
    garage.phases, garage.most_watts = 3, 7070
    await garage.build()
    await garage.skip("+01:45")
    await garage.leave_at("+07:00")
    await garage.plug_in(25)
    await garage.run("+02:10", 1)
    # 55 points take 30.6 kWh, which is 4 h 19 min at 7.07 kW.
    end = house.state("sensor.car_next_end")
    assert at("+06:15").isoformat() <= end <= at("+06:30").isoformat()
    await garage.run("+07:00")
    assert int(garage.level) == 80


async def test_a_surplus_under_its_least_power_leaves_it_off(garage):
    garage.phases, garage.house_watts = 3, -4300
    await garage.build(min_current=8, home=garage.with_panels())
    await garage.choose("sun_only")
    await garage.plug_in(50)
    await garage.run("18:20", 1)
    assert (garage.status, garage.energy("18:02")) == ("waiting_for_sun", 0)
    garage.house_watts = -6400
    await garage.run("18:40", 1)
    assert (garage.status, garage.amps) == ("charging", 9)
    assert garage.sent[-2:] == [9, "on"]


@pytest.mark.parametrize(("export", "takes"), [(0.05, True), (0.15, False)])
async def test_a_planned_car_takes_surplus_that_is_cheaper(garage, export, takes):
    garage.house_watts = 100
    await garage.build(home=garage.with_panels() | {"export_price": export})
    await garage.plug_in(60)
    await garage.run("18:10", 1)
    assert garage.sent == ["off"]
    garage.house_watts = -2500
    await garage.run("18:20", 1)
    assert garage.is_on is takes


@pytest.mark.parametrize("mode", ["planned", "sun_only"])
async def test_under_its_minimum_it_charges_at_once_and_no_further(garage, mode):
    await garage.build()
    await garage.choose(mode)
    await garage.set("target", 35)
    await garage.plug_in(15)
    await garage.run("19:30", 1)
    assert 20 <= garage.level < 21
    assert garage.energy("18:50") == 0


async def test_now_and_a_typed_departure_last_for_one_stay(house, garage):
    await garage.build()
    await garage.choose("sun_only")
    await garage.plug_in(60)
    await garage.choose("now")
    await garage.leave_at("+07:00")
    await garage.run("18:30")
    assert garage.status == "charging"
    await garage.unplug()
    assert house.state(DEPARTURE) == "unknown"
    await garage.run("18:35")
    assert (house.state(MODE), house.state(DEPARTURE)) == ("sun_only", "unknown")
    assert house.happened("car", "finished")[0]["complete"] is False


async def test_a_typed_departure_wins_until_it_is_withdrawn(house, garage):
    await garage.build(leaves_tue="07:00")
    await garage.plug_in(70)
    await garage.leave_at("23:00")
    assert house.state("sensor.car_next_end") < at("23:00").isoformat()
    await house.use("button.car_clear_departure", "press")
    assert house.state("sensor.car_next_start") == at("+02:00").isoformat()
    departure = house.attributes("sensor.car_status")["departure"]
    assert departure == "2027-01-12T07:00:00+01:00"


async def test_choices_that_make_no_sense_are_refused(house, garage):
    await garage.build()
    for time, key in (("17:00", "in_past"), ("2027-03-01 07:00", "too_far")):
        with pytest.raises(ServiceValidationError) as error:
            await garage.leave_at(time)
        assert error.value.translation_key == f"departure_{key}"
    with pytest.raises(ServiceValidationError):
        await garage.set("target", "nan")
    assert house.state("number.car_target") == "80.0"


async def test_a_higher_target_or_a_late_reading_opens_the_charge_again(garage):
    await garage.build()
    await garage.plug_in(85)
    assert (garage.status, garage.is_on) == ("charged", False)
    await garage.set("target", 90)
    assert garage.status == "planned"
    await garage.set("target", 80)
    assert garage.status == "charged"
    garage.level = 65
    await garage.settle()
    assert garage.status == "planned"


async def test_without_a_meter_it_keeps_under_the_contracted_power(house, garage):
    await garage.build(home={"contracted_power": 3000})
    await garage.choose("now")
    await garage.plug_in(60)
    await garage.run("18:30")
    assert 10 <= garage.amps <= 13


async def test_a_car_that_cannot_fit_under_the_limit_is_reported(house, garage):
    garage.phases = 3
    await garage.build(home={"contracted_power": 3500})
    await garage.plug_in(60)
    await garage.run("18:30")
    assert (garage.status, garage.is_on) == ("unplanned", False)
    assert "does not fit" in house.notices()[0]


async def test_with_only_a_switch_it_is_left_on_after_its_hours(house, garage):
    await garage.build(without=("current", "power_sensor", "level_sensor"), capacity=25)
    await garage.plug_in(10)
    await garage.run("+01:55", 30)
    await garage.run("+09:00", 15)
    assert garage.energy("18:00", "+01:55") == 0
    assert (garage.sent, garage.status) == (["off", "on"], "charged")


async def test_it_is_not_started_for_a_few_seconds_of_a_dear_slot(house, garage):
    await garage.build()
    await garage.skip("+01:00")
    await garage.set("target", 73)
    # 02:00 to 04:00 holds all but 0.01 kWh of the 13.27 points that it lacks.
    await garage.leave_at("+04:15")
    garage.silent.add(LEVEL)
    house.hass.states.async_set(LEVEL, 59.73, {"unit_of_measurement": "%"})
    await garage.plug_in(59.73)
    assert house.state("sensor.car_next_start") < at("+02:00").isoformat()
    await garage.run("+01:55")
    assert garage.sent == ["off"]
