"""Dynamic prices, fees, limits by period, solar and capacity tariffs in a home."""

from datetime import date, datetime, timedelta
from unittest.mock import AsyncMock, Mock

import pytest
from homeassistant.components.calendar import CalendarEntity, CalendarEvent
from homeassistant.components.energy import async_get_manager
from homeassistant.config_entries import ConfigEntryState
from homeassistant.setup import async_setup_component
from pytest_homeassistant_custom_component.common import (
    MockConfigEntry,
    MockModule,
    mock_integration,
    mock_platform,
)

from tests.household import DOMAIN, NIGHT_TARIFF, PRICES, at, spans

BOTH = ["sensor.a_status", "sensor.b_status"]


async def price_at(house, text):
    rows = (await house.call("get_prices"))["prices"]
    return next(row for row in rows if datetime.fromisoformat(row["end"]) > at(text))


@pytest.fixture
async def forecast(house, hass):
    """A forecast of 2 kW from 11:00 to 15:00 tomorrow, which the dashboard knows."""
    energy = {at(f"+{hour}:00").isoformat(): 2000 for hour in range(11, 15)}
    getter = AsyncMock(return_value={"wh_hours": energy})
    mock_integration(hass, MockModule("roof"))
    mock_platform(hass, "roof.energy", Mock(async_get_solar_forecast=getter))
    entry = MockConfigEntry(domain="roof", title="Roof", state=ConfigEntryState.LOADED)
    entry.add_to_hass(hass)
    for name in ("grid_power", "pv_power"):
        hass.states.async_set(f"sensor.{name}", 0, {"unit_of_measurement": "kW"})
    assert await async_setup_component(hass, "energy", {})
    grid = {
        "type": "grid",
        "stat_energy_from": None,
        "stat_energy_to": None,
        "entity_energy_price": PRICES,
        "number_energy_price_export": 0.02,
        "stat_rate": "sensor.grid_power",
    }
    solar = {
        "type": "solar",
        "stat_energy_from": "sensor.pv",
        "stat_rate": "sensor.pv_power",
        "config_entry_solar_forecast": [entry.entry_id] * 2,
    }
    await (await async_get_manager(hass)).async_update(
        {"energy_sources": [grid, solar]}
    )
    yield getter
    entry.mock_state(hass, ConfigEntryState.NOT_LOADED)


async def test_set_up_is_prefilled_from_the_energy_dashboard(house, hass, forecast):
    house.publish("18:00", [0.1234, 0.2])
    flows = hass.config_entries.flow
    step = await flows.async_init(DOMAIN, context={"source": "user"})
    shown = {str(key): key.description for key in step["data_schema"].schema}
    assert shown["power_sensor"] == {"suggested_value": "sensor.grid_power"}
    for answer in ({"contracted_power": 4000}, {}):
        step = await flows.async_configure(step["flow_id"], answer)
    assert "2027-01-11 18:00: **0.1234**" in step["description_placeholders"]["prices"]
    step = await flows.async_configure(step["flow_id"], {"next_step_id": "save"})
    assert step["data"]["price_entity"] == PRICES
    assert step["data"]["solar_sensor"] == "sensor.pv_power"
    assert step["data"]["export_price"] == 0.02


async def test_two_appliances_never_count_on_the_same_surplus(house, forecast):
    await house.create(contracted_power=9000)
    for name in "AB":
        await house.machine(name)
    plan = await house.call("request_run", entity_id=BOTH, finish_by="17:00")
    assert spans(plan) == [(at("+11:00"), at("+13:00")), (at("+13:00"), at("+15:00"))]
    assert plan["cost"] == pytest.approx(8 * 0.02)
    forecast.side_effect = AttributeError
    assert spans(await house.call("plan")) == spans(plan)


async def test_surplus_is_sold_when_the_dynamic_export_price_is_high(house, forecast):
    house.publish("18:00", [0.25] * 24)
    await house.create(export_entity=PRICES)
    await house.machine("A")
    plan = await house.call("request_run", "a", finish_by="17:00")
    assert spans(plan) == [(at("+02:00"), at("+04:00"))]


async def test_fee_grid_fee_and_vat_go_on_top_of_the_spot_price(house):
    house.publish("18:00", [0.1] * 6)
    grid = [{"start": "17:00", "end": "20:10", "price": 0.05}]
    await house.create("entity", {"fee": 0.02, "vat": 25, "periods": grid})
    assert (await price_at(house, "20:09"))["price"] == pytest.approx(0.17 * 1.25)
    assert (await price_at(house, "20:10"))["price"] == pytest.approx(0.12 * 1.25)


async def test_ambiguous_unit_is_asked_for(house, hass):
    house.publish("18:00", [25, 30])
    hass.states.async_set(
        PRICES, 25, {"raw_today": house.attributes(PRICES)["raw_today"]}
    )
    flows = hass.config_entries.flow
    step = await flows.async_init(DOMAIN, context={"source": "user"})
    for answer in (
        {"contracted_power": 4000, "tariff": "entity"},
        {"price_entity": PRICES},
    ):
        step = await flows.async_configure(step["flow_id"], answer)
    assert step["errors"] == {"price_entity": "price_unit_unknown"}
    step = await flows.async_configure(step["flow_id"], {"price_unit": "cents_per_kwh"})
    assert "**0.2500**" in step["description_placeholders"]["prices"]
    await flows.async_configure(step["flow_id"], {"next_step_id": "save"})
    found = await house.call("get_prices", source=PRICES, unit="cents_per_kwh")
    assert found["prices"][1] == {
        "start": "2027-01-11T19:00:00+01:00",
        "end": "2027-01-11T20:00:00+01:00",
        "price": pytest.approx(0.3),
        "estimated": False,
    }


async def test_plan_on_estimates_is_provisional_until_real_prices_replace_them(house):
    house.jump(at("08:00"))
    today = [0.3, 0.1, 0.1] + [0.3] * 21
    house.publish("00:00", today)
    await house.create("entity")
    plug = await house.machine("Dishwasher")
    plan = await house.call("request_run", "dishwasher")
    assert plan["provisional"]
    assert spans(plan) == [(at("+01:00"), at("+03:00"))]
    assert plan["cost"] > 0.3
    assert (await price_at(house, "+01:00"))["estimated"]
    await house.advance("22:00", step=60)
    house.publish("00:00", today + [0.3] * 4 + [0.05] * 2 + [0.3] * 18)
    await house.settle()
    plan = await house.call("get_plan")
    assert not plan["provisional"]
    assert not (await price_at(house, "+01:00"))["estimated"]
    await house.advance("+07:00", step=15)
    assert plug.commands == [("on", at("+04:00"))]


async def test_known_prices_outlast_a_restart_and_their_source(house, hass):
    house.publish("18:00", [0.3] * 9 + [0.1] * 2 + [0.3] * 13)
    await house.create("entity")
    await house.machine("Dishwasher")
    hass.states.async_set(PRICES, "unavailable")
    await house.restart()
    plan = await house.call("request_run", "dishwasher")
    assert (spans(plan), plan["provisional"]) == ([(at("+03:00"), at("+05:00"))], False)


async def test_mixed_resolutions_are_weighted_by_duration(house, hass):
    house.publish("+00:00", [0.1, 0.2, 0.3, 0.4] + [0.5] * 92, minutes=15)
    tomorrow = house.attributes(PRICES)["raw_today"]
    house.publish("00:00", [0.5] * 23 + [0.15])
    hass.states.async_set(
        PRICES, 0.5, {**house.attributes(PRICES), "raw_tomorrow": tomorrow}
    )
    await house.create("entity")
    await house.machine("Dishwasher", power=1000)
    plan = await house.call("request_run", "dishwasher")
    assert spans(plan) == [(at("23:00"), at("+01:00"))]
    assert plan["cost"] == pytest.approx(0.15 + 0.25)


async def test_contracted_power_of_a_period_holds_in_that_period(house):
    await house.create("spain_2_0td", {"valley_power": 5000}, contracted_power=2500)
    await house.machine("Car", power=4000)
    plan = await house.call("request_run", "car", finish_by="23:59")
    assert plan["unplanned"][0]["reason"] == "no_room_under_limit"
    plan = await house.call("request_run", "car", finish_by="07:00")
    assert spans(plan) == [(at("+00:00"), at("+02:00"))]


async def test_holidays_come_from_a_calendar(house, hass):
    class Feasts(CalendarEntity):
        entity_id = "calendar.feasts"
        event = None

        async def async_get_events(self, hass, start_date, end_date):
            return [CalendarEvent(date(2027, 1, 12), date(2027, 1, 13), "Feast")]

    assert await async_setup_component(hass, "calendar", {})
    await hass.data["calendar"].async_add_entities([Feasts()])
    week = ["mon", "tue", "wed", "thu", "fri", "sat", "sun"]
    periods = [period | {"days": week} for period in NIGHT_TARIFF]
    periods.append(
        {"start": "0:00", "end": "24:00", "price": 0.05, "days": ["holiday"]}
    )
    await house.create(
        details={"periods": periods, "holiday_calendar": "calendar.feasts"}
    )
    assert (await price_at(house, "23:00"))["price"] == 0.3
    assert (await price_at(house, "+12:00"))["price"] == 0.05


@pytest.mark.parametrize(("kilowatts", "together"), [(4.5, True), (2.5, False)])
async def test_capacity_tariff_keeps_under_the_peak_that_the_month_has_reached(
    house, kilowatts, together
):
    spike = at("2027-01-05 12:00")
    readings = [
        (at("2027-01-01 00:00"), 0),
        (spike, kilowatts),
        (spike + timedelta(minutes=15), 0),
    ]
    await house.record("sensor.meter", readings, unit_of_measurement="kW")
    await house.create(
        contracted_power=9000, power_sensor="sensor.meter", capacity_price=4
    )
    for name in "AB":
        await house.machine(name)
    plan = await house.call("request_run", entity_id=BOTH, finish_by="04:00")
    assert (len(set(spans(plan))) == 1) is together
