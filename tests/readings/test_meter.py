"""The whole-home meter: its sign, its unit, and when it is frozen."""

import math

import pytest

from custom_components.appliance_planner.notation.wallclock import epoch_minute
from tests.household import METER, at, daily
from tests.readings.watched import SENSOR, SWITCH, repairs, wait

NIGHT_LOAD = [("00:00", 300), ("02:00", 2500), ("04:00", 300)]


async def supply_of(house, **home):
    await house.create(power_sensor=METER, capacity_price=4, **home)
    await house.call("learn")
    return house.entry.runtime_data.supply


def forecast_at(supply, time):
    """Return the base load and the month's peak, in W."""
    forecast = supply.forecast(epoch_minute(at(time)), 1)
    return pytest.approx([forecast.base_load[0], forecast.paid_peak[0]], abs=1)


async def hold(house, watts, minutes):
    for _ in range(minutes):
        wait(house, 60)
        house.meter(watts)
        await house.settle()


@pytest.mark.parametrize("sign", [1, -1])
async def test_import_and_export_are_told_apart_either_way_round(house, sign):
    day = daily(7, *NIGHT_LOAD, ("09:00", -3000), ("17:00", 300))
    readings = [(time, watts * sign) for time, watts in day]
    await house.record(METER, readings, unit_of_measurement="W")
    supply = await supply_of(house)
    assert forecast_at(supply, "2027-01-16 03:00") == [2500, 2500]
    assert forecast_at(supply, "2027-01-16 12:00") == [-3000, 2500]
    house.meter(4000 * sign)
    assert supply.meter.power(house.now) == 4000


async def test_negative_night_of_unclear_sign_is_no_free_sun(house):
    readings = daily(7, ("00:00", 300), ("02:00", -2500), ("04:00", 300))
    await house.record(METER, readings, unit_of_measurement="W")
    assert forecast_at(await supply_of(house), "+03:00") == [300, 300]
    assert repairs(house) == [("meter_sign", METER)]


async def test_days_before_a_meter_was_turned_round_are_left_out(house):
    readings = [(at("2027-01-02 18:00"), -900), (at("2027-01-06 18:00"), 900)]
    await house.record(METER, readings, unit_of_measurement="W")
    assert forecast_at(await supply_of(house), "+12:00") == [900, 900]


async def test_new_meter_is_believed_to_export_only_by_day(house):
    house.meter(-2000)
    meter = (await supply_of(house)).meter
    assert math.isnan(meter.power(house.now))
    house.jump(at("+12:00"))
    house.meter(-2001)
    assert meter.power(house.now) == -2001


@pytest.mark.parametrize("units", [("W", "kW"), ("kW", "W")])
async def test_months_peak_is_read_in_the_unit_of_its_time(house, units):
    for unit, day in zip(units, ("2027-01-02", "2027-01-08"), strict=True):
        reading = at(f"{day} 00:00"), 900 if unit == "W" else 0.9
        await house.record(METER, [reading], unit_of_measurement=unit)
    assert forecast_at(await supply_of(house), "+03:00") == [900, 900]


async def test_solar_is_added_back_in_the_unit_of_its_time(house):
    meter = daily(6, ("00:00", 300), ("10:00", -1700), ("14:00", 300))
    await house.record(METER, meter, unit_of_measurement="W")
    for unit, watts, part in (("W", 2000, slice(6)), ("kW", 2, slice(6, None))):
        solar = daily(6, ("10:00", watts), ("14:00", 0))[part]
        await house.record("sensor.solar", solar, unit_of_measurement=unit)
    supply = await supply_of(house, solar_sensor="sensor.solar")
    noon = supply.forecast(epoch_minute(at("+12:00")), 1)
    assert noon.solar[0] == pytest.approx(2000, rel=0.02)
    assert forecast_at(supply, "+12:00") == [300 - noon.solar[0], 300]


async def test_base_load_ignores_what_a_plug_that_is_off_still_shows(house):
    await house.record(METER, daily(7, *NIGHT_LOAD), unit_of_measurement="W")
    await house.record(SWITCH, daily(7, ("02:00", "on"), ("04:00", "off")))
    readings = daily(7, ("02:00", 2199), ("02:01", 2200))
    await house.record(SENSOR, readings, unit_of_measurement="W")
    await house.create(power_sensor=METER)
    await house.add("Heater", "water_heater", power_sensor=SENSOR, switch=SWITCH)
    await house.call("learn")
    for time in ("+03:00", "+12:00"):
        assert forecast_at(house.entry.runtime_data.supply, time) == [300, 0]


async def test_overload_counts_at_once_and_an_impossible_value_never(house):
    house.meter(300)
    meter = (await supply_of(house)).meter
    house.meter(9500)
    assert meter.power(house.now) == 9500
    house.meter(655_350)
    assert math.isnan(meter.power(house.now))


async def test_meter_that_repeats_one_value_for_hours_is_frozen(house):
    house.meter(300)
    meter = (await supply_of(house)).meter
    for watts in range(301, 320):
        await hold(house, watts, 1)
    await hold(house, 900, 90)
    assert (meter.power(house.now), repairs(house)) == (900, [])
    await hold(house, 900, 40)
    assert math.isnan(meter.power(house.now))
    assert repairs(house) == [("meter_frozen", METER)]
    await hold(house, 901, 1)
    assert (meter.power(house.now), repairs(house)) == (901, [])


async def test_meter_that_is_known_to_stand_still_may_do_so_again(house):
    house.meter(300)
    meter = (await supply_of(house)).meter
    await hold(house, 300, 70)
    for watts in range(301, 320):
        await hold(house, watts, 1)
    await hold(house, 300, 150)
    assert (meter.power(house.now), repairs(house)) == (300, [])
