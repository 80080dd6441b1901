"""The meter, the base load and the sun in a home with a battery or panels."""

import math
from datetime import timedelta

import pytest

from custom_components.appliance_planner.notation.wallclock import epoch_minute
from tests.home.test_supply import forecast  # noqa: F401
from tests.household import METER, at, daily
from tests.kinds.battery.cellar import (
    ACTIONS,
    FIELDS,
    LEVEL,
    PERCENT,
    POWER,
    WATTS,
    Cellar,
)
from tests.kinds.car.garage import Garage

SOLAR = "sensor.solar"
# Beside a house of 400 W it exports for most of the night, charges, and then follows.
FLOWS = [("00:00", 2400), ("04:00", -3000), ("06:00", 400), ("22:00", 2400)]


def expected(house, time):
    return house.entry.runtime_data.supply.forecast(epoch_minute(at(time)), 1)


async def with_nights(house, flows=FLOWS, *, shown=None, meter_sign=1, **fields):
    meter = [(time, (400 - watts) * meter_sign) for time, watts in flows]
    await house.record(METER, daily(4, *meter)[:-1], **WATTS)
    await house.record(POWER, daily(4, *(shown or flows))[:-1], **WATTS)
    cellar = Cellar(house)
    cellar.house_watts, cellar.silent = 400, {POWER, METER}
    await cellar.build(without=ACTIONS, **fields)
    await house.call("learn")
    return cellar


@pytest.mark.parametrize("sign", [1, -1])
async def test_a_battery_is_no_base_load_and_reverses_no_meter(house, sign):
    await with_nights(house, meter_sign=sign)
    for time in ("+01:00", "+05:00", "+12:00"):
        found = expected(house, time)
        assert (found.base_load[0], found.base_peak[0]) == (400, 400)
    meter = house.entry.runtime_data.supply.meter
    assert (meter.sign, house.repairs()) == (sign, [])


async def test_a_corrected_sign_relearns_the_base_load(house, hass):
    await with_nights(house, shown=[(time, -watts) for time, watts in FLOWS])
    assert expected(house, "+05:00").base_peak[0] > 6000
    subentry = house.entry.subentries[house.subentry_id("Battery")]
    hass.config_entries.async_update_subentry(
        house.entry, subentry, data={**subentry.data, "positive_is_charging": True}
    )
    await house.settle()
    assert expected(house, "+05:00").base_peak[0] == 400


async def test_a_gap_in_its_sensor_is_unknown(house):
    lost = [(time, "unavailable" if watts < 0 else watts) for time, watts in FLOWS]
    await with_nights(house, shown=lost)
    assert expected(house, "+05:00").base_load[0] == 400


async def test_a_meter_that_it_holds_still_is_neither_frozen_nor_lost(house, hass):
    await with_nights(house)
    meter = house.entry.runtime_data.supply.meter
    for watts in [*range(100, 3000, 100), 30]:
        house.jump(house.now + timedelta(seconds=10))
        house.meter(watts)
        await house.settle()
    house.jump(house.now + timedelta(hours=3))
    hass.states.async_set(POWER, 500, WATTS)
    assert meter.power(house.now) == 30
    hass.states.async_set(POWER, 0, WATTS)
    assert math.isnan(meter.power(house.now))


async def test_without_a_forecast_it_plans_on_the_last_days_sun(house):
    await house.record(SOLAR, daily(5, ("11:00", 3000), ("14:00", 0)), **WATTS)
    await house.create(solar_sensor=SOLAR)
    await house.machine("A")
    plan = await house.call("request_run", "a", finish_by="17:00")
    assert plan["cost"] == 0
    assert expected(house, "+12:00").solar[0] == pytest.approx(3000, rel=0.02)


async def test_a_solar_sensor_that_is_lost_by_day_lowers_no_base_load(house):
    sun = daily(5, ("11:00", 3000), ("14:00", 0))
    sun[4] = sun[4][0], "unavailable"
    await house.record(SOLAR, sun, **WATTS)
    await house.record(METER, daily(5, ("11:00", -2600), ("14:00", 400)), **WATTS)
    await house.create(solar_sensor=SOLAR, power_sensor=METER)
    found = expected(house, "2027-01-16 12:00")
    assert found.base_load[0] + found.solar[0] == pytest.approx(400)


async def test_a_forecast_is_kept_as_issued_and_corrected(house, hass, forecast):  # noqa: F811
    hass.states.async_set(SOLAR, 0, WATTS)
    await house.create(solar_sensor=SOLAR, solar_forecasts=["energy_dashboard"])
    assert expected(house, "+13:00").solar[0] == 2000
    await hass.config_entries.async_unload(house.entry.entry_id)
    house.jump(at("+12:30"))
    readings = [(at("+11:00") + timedelta(minutes=n), 800 + n % 2) for n in range(90)]
    await house.record(SOLAR, readings, **WATTS)
    # The service now says that it knew all along.
    forecast.return_value["wh_hours"][at("+11:00").isoformat()] = 800
    await house.come_back()
    assert 800 < expected(house, "+13:00").solar[0] < 1100


@pytest.mark.parametrize(("meter", "is_held"), [(0, True), (-900, False)])
async def test_a_meter_at_zero_in_the_sun_is_taken_for_curtailment(
    house, hass, meter, is_held
):
    house.jump(at("12:05"))
    hass.states.async_set(SOLAR, 1300, WATTS)
    house.meter(meter)
    await house.create(solar_sensor=SOLAR, power_sensor=METER)
    curtailed = house.entry.runtime_data.supply.panels.memory.curtailed
    assert curtailed == [epoch_minute(at("12:00"))] * is_held


class GarageWithBattery(Garage):
    """Its battery keeps the meter at 0, and takes up to 2 kW."""

    balance = 0  # the house less the sun

    def show(self):
        super().show()
        flow = max(self.balance + self._watts, -2000)
        self.hass.states.async_set(POWER, flow, WATTS)
        self.house.meter(self.balance + self._watts - flow)


async def test_a_sun_only_car_gets_what_the_battery_leaves_and_none_of_it(house, hass):
    house.jump(at("12:00"))
    garage = GarageWithBattery(house)
    hass.states.async_set(LEVEL, 50, PERCENT)
    await garage.build(home=garage.with_panels())
    fields = {key: value for key, value in FIELDS.items() if key not in ACTIONS}
    await house.add_store("battery", "Store", **fields)
    await garage.choose("sun_only")
    garage.balance = -4400
    await garage.plug_in(50)
    await garage.run("12:12", 1)
    assert (garage.is_on, garage.amps) == (True, 10)
    garage.balance = 300
    await garage.run("12:18", 1)
    assert not garage.is_on
