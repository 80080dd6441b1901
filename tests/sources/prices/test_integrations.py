import pytest
from homeassistant.helpers.entity_registry import RegistryEntryDisabler

from custom_components.appliance_planner.notation.errors import InputError
from custom_components.appliance_planner.sources.prices import async_read_prices
from tests.sources.prices.market import (
    TODAY,
    TOMORROW,
    assert_prices,
    each_kind_of_day,
    slots,
)
from tests.sources.prices.samples import SAMPLES, iso, rows, unit


@each_kind_of_day
@pytest.mark.parametrize("name", SAMPLES)
async def test_every_format_is_read_from_any_of_its_entities(hass, market, name, days):
    build, minutes, estimated = SAMPLES[name]
    market.set_clock(days[0])
    series = await async_read_prices(hass, build(market, days))
    assert_prices(series, slots(days, minutes), estimated)


@pytest.mark.parametrize(
    "name",
    ["pvpc", "nordpool_custom", "energi_data_service", "zonneplan_one", "epex_spot_2"],
)
async def test_a_state_with_no_registry_entry_is_read_alike(hass, market, name):
    registered = SAMPLES[name][0](market, [TODAY, TOMORROW])
    hass.states.async_set("sensor.bare", "1", hass.states.get(registered).attributes)
    series = await async_read_prices(hass, "sensor.bare")
    assert_prices(series, slots([TODAY, TOMORROW], SAMPLES[name][1]))


async def test_siblings_are_found_by_entity_id_without_a_registry(hass, market):
    for name, day in (("current", TODAY), ("next", TOMORROW)):
        rates = {"rates": rows([day], 30, "start end value_inc_vat")}
        hass.states.async_set(f"event.octopus_1_{name}_day_rates", "x", rates)
    series = await async_read_prices(hass, "event.octopus_1_next_day_rates")
    assert_prices(series, slots([TODAY, TOMORROW], 30))


@pytest.mark.parametrize("name", ["amber", "octopus"])
async def test_export_prices_come_from_the_export_list(hass, market, name):
    build, minutes, estimated = SAMPLES[name]
    series = await async_read_prices(hass, build(market, [TODAY]), export=True)
    tripled = [(a, b, 3 * price) for a, b, price in slots([TODAY], minutes)]
    assert_prices(series, tripled, estimated)


async def test_a_retail_price_is_not_taken_for_a_missing_export_price(hass, market):
    with pytest.raises(InputError, match="no_export_prices"):
        await async_read_prices(hass, SAMPLES["pvpc"][0](market, [TODAY]), export=True)


async def test_ambers_present_slot_is_real_and_the_rest_predicted(hass, market):
    now, *later = rows([TODAY], 30, "start_time end_time per_kwh", 1, iso)
    market.entity("amberelectric", "s-forecasts-general", {"forecasts": later})
    picked = market.entity("amberelectric", "s-current-general", now)
    series = await async_read_prices(hass, picked)
    assert [row.estimated for row in series.rows] == [False] + [True] * 47


async def test_a_disabled_holder_is_named(hass, market):
    disabled = RegistryEntryDisabler.INTEGRATION
    holder = market.entity("entsoe", "avg_price", disabled_by=disabled)
    with pytest.raises(InputError, match=f"price_entity_disabled.*{holder}"):
        await async_read_prices(hass, market.entity("entsoe", "current_price"))


async def test_the_users_unit_counts_only_when_the_source_names_none(hass, market):
    prices = {"prices": rows([TODAY], 60, "start end price", 100)}
    hass.states.async_set("sensor.a", "1", prices)
    hass.states.async_set("sensor.b", "1", prices | unit("ct/kWh"))
    with pytest.raises(InputError, match="price_unit_unknown"):
        await async_read_prices(hass, "sensor.a")
    for entity_id, answer in (("sensor.a", "cents_per_kwh"), ("sensor.b", "per_mwh")):
        series = await async_read_prices(hass, entity_id, answer)
        assert_prices(series, slots([TODAY], 60))


async def test_an_entity_without_prices_is_refused_with_what_it_has(hass, market):
    hass.states.async_set("sensor.a", "1", {"days": [{"when": 1, "rain": 2}]})
    with pytest.raises(InputError, match=r"no_prices_found.*days \[when, rain\]"):
        await async_read_prices(hass, "sensor.a")
    with pytest.raises(InputError, match="entity_not_found"):
        await async_read_prices(hass, "sensor.b")
