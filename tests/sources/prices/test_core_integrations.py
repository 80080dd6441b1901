"""Nord Pool, Tibber and EnergyZero themselves, with only the network replaced."""

import re
from datetime import date, datetime, timedelta

import pytest
from homeassistant.components.application_credentials import (
    ClientCredential,
    async_import_client_credential,
)
from homeassistant.helpers import entity_registry as er
from homeassistant.helpers.aiohttp_client import async_get_clientsession
from homeassistant.setup import async_setup_component
from pytest_homeassistant_custom_component.common import MockConfigEntry
from pytest_homeassistant_custom_component.test_util.aiohttp import (
    AiohttpClientMockResponse,
)

from custom_components.appliance_planner.sources.prices import async_read_prices
from tests.sources.prices.market import (
    TODAY,
    TOMORROW,
    assert_prices,
    each_kind_of_day,
    slots,
    utc,
)


@pytest.fixture
def mock_recorder_before_hass(async_test_recorder):
    """Let Tibber have its recorder."""


class Response(AiohttpClientMockResponse):
    closed = True  # Tibber's library asks


def zulu(moment):
    return f"{utc(moment):%Y-%m-%dT%H:%M:%SZ}"


def serve(network, method, host, answer, missing=404):
    async def respond(method, url, data):
        body = answer(url, data)
        return Response(
            method,
            url,
            status=missing if body is None else 200,
            json=body or {},
            headers={"Content-Type": "application/json"},
        )

    network.request(method, re.compile(host), side_effect=respond)


async def set_up(hass, domain, unique_id, **settings):
    entry = MockConfigEntry(domain=domain, **settings)
    entry.add_to_hass(hass)
    assert await hass.config_entries.async_setup(entry.entry_id)
    await hass.async_block_till_done()
    entities = er.async_entries_for_config_entry(er.async_get(hass), entry.entry_id)
    return next(e.entity_id for e in entities if e.unique_id.endswith(unique_id))


async def nordpool(hass, network, days):
    def answer(url, _):
        if (day := date.fromisoformat(url.query["date"])) not in days:
            return None
        entries = [
            {
                "deliveryStart": zulu(start),
                "deliveryEnd": zulu(end),
                "entryPerArea": {"SE3": 999, "FI": price * 1000},
            }
            for start, end, price in slots([day])
        ]
        return {
            "deliveryDateCET": str(day),
            "updatedAt": "2026-01-01T12:00:00Z",
            "multiAreaEntries": entries,
            "blockPriceAggregates": [],
            "currency": "EUR",
            "exchangeRate": 1,
            "areaStates": [{"state": "Final", "areas": ["SE3", "FI"]}],
            "areaAverages": [{"areaCode": a, "price": 1} for a in ("SE3", "FI")],
        }

    serve(network, "get", "nordpoolgroup", answer, missing=204)
    data = {"areas": ["SE3", "FI"], "currency": "EUR"}
    return await set_up(hass, "nordpool", "FI-current_price", data=data)


@each_kind_of_day
async def test_nord_pool_gives_the_picked_area(hass, market, aioclient_mock, days):
    market.set_clock(days[0])
    yesterday = days[0] - timedelta(1)  # the integration needs it to start
    picked = await nordpool(hass, aioclient_mock, [yesterday, *days])
    assert_prices(await async_read_prices(hass, picked), slots(days))


async def test_helsinkis_first_hour_of_tomorrow_is_not_all_of_it(
    hass, market, aioclient_mock
):
    await hass.config.async_set_time_zone("Europe/Helsinki")
    market.set_clock(TODAY, 12)
    days = [TODAY - timedelta(1), TODAY]
    feed = await market.follow(await nordpool(hass, aioclient_mock, days))
    assert_prices(feed.series, slots(days))
    days.append(TOMORROW)
    await market.wait(65)
    assert_prices(feed.series, slots(days))


@each_kind_of_day
@pytest.mark.parametrize(
    ("sensor", "interval", "minutes", "scale"),
    [
        ("energy_current_hour_price", "hourly", 60, 1),
        ("all_in_current_price", "quarter_hourly", 15, 2),
    ],
)
async def test_energyzero_gives_what_the_picked_sensor_shows(
    hass, market, aioclient_mock, days, sensor, interval, minutes, scale
):
    def answer(url, _):
        day = date(*map(int, reversed(url.query["date"].split("-"))))
        if day not in days or "GAS" in url.query["energyType"]:
            return None
        own = slots([day], 15 if "QUARTER" in url.query["interval"] else 60)
        streams = {"base": 0.5, "base_with_vat": 1, "all_in": 1.5, "all_in_with_vat": 2}
        return {
            name: [
                {"start": zulu(a), "end": zulu(b), "price": {"value": str(p * factor)}}
                for a, b, p in own
            ]
            for name, factor in streams.items()
        }

    market.set_clock(days[0])
    serve(aioclient_mock, "get", "energyzero", answer)
    options = {"electricity_price_interval": interval}
    picked = await set_up(hass, "energyzero", sensor, options=options)
    expected = [(a, b, price * scale) for a, b, price in slots(days, minutes)]
    assert_prices(await async_read_prices(hass, picked), expected)


def tibber_home(name, days, scale):
    prices = [
        {"startsAt": start.isoformat(timespec="milliseconds"), "total": price * scale}
        for start, _, price in slots(days)
    ]
    info = {"current": {"currency": "NOK"}, "today": prices, "tomorrow": []}
    return {
        "appNickname": name,
        "address": {"address1": f"{name} street"},
        "features": {"realTimeConsumptionEnabled": False},
        "meteringPointData": {
            "consumptionEan": name,
            "gridCompany": "Grid",
            "estimatedAnnualConsumption": 1,
        },
        "currentSubscription": {"status": "running", "priceInfo": info},
        "consumption": None,
    }


@each_kind_of_day
async def test_tibber_gives_the_picked_home(
    recorder_mock, hass, market, aioclient_mock, days
):
    def answer(_, data):
        for name, scale in (("Flat", 2), ("Cabin", 1)):
            if f"id-{name}" in data["query"]:
                return {"data": {"viewer": {"home": tibber_home(name, days, scale)}}}
        running = [{"status": "running"}]
        homes = [{"id": f"id-{n}", "subscriptions": running} for n in ("Flat", "Cabin")]
        return {"data": {"viewer": {"name": "Kari", "userId": "1", "homes": homes}}}

    market.set_clock(days[0])
    async_get_clientsession(hass).headers["User-Agent"] = "Tests"
    serve(aioclient_mock, "post", "api.tibber.com", answer)
    serve(aioclient_mock, "get", "data-api.tibber.com", lambda *_: {"homes": []})
    assert await async_setup_component(hass, "application_credentials", {})
    await async_import_client_credential(hass, "tibber", ClientCredential("a", "b"))
    expiry = datetime.fromisoformat("2030-01-01T00:00Z").timestamp()
    token = {"access_token": "made-up", "expires_at": expiry}
    data = {"auth_implementation": "tibber", "token": token}
    picked = await set_up(hass, "tibber", "id-Cabin", data=data)
    assert_prices(await async_read_prices(hass, picked), slots(days))
