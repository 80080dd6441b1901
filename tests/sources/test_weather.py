"""A real weather entity's forecast, as it reaches a load's readings."""

import asyncio
from datetime import timedelta

import pytest
from homeassistant.components.weather import WeatherEntity, WeatherEntityFeature
from homeassistant.exceptions import HomeAssistantError
from homeassistant.setup import async_setup_component
from homeassistant.util.unit_system import US_CUSTOMARY_SYSTEM

from custom_components.appliance_planner.control.monitor import Monitor
from custom_components.appliance_planner.kinds.room.settings import RoomSettings
from custom_components.appliance_planner.notation.wallclock import epoch_minute
from tests.household import at

BOTH = WeatherEntityFeature.FORECAST_HOURLY | WeatherEntityFeature.FORECAST_DAILY


class Sky(WeatherEntity):
    """It is 4 °C, and each hour from 18:00 is forecast to be half a K colder."""

    entity_id = "weather.home"
    _attr_should_poll = False
    _attr_condition = "cloudy"
    _attr_native_temperature = 4.0
    _attr_native_temperature_unit = "°C"

    def __init__(self, features=BOTH):
        self._attr_supported_features = features
        self.asked, self.broken, self.hangs, self.cancelled = [], set(), False, 0
        self.hours = [
            {
                "datetime": (at("18:00") + timedelta(hours=hour)).isoformat(),
                "native_temperature": 4 - hour / 2,
            }
            for hour in range(48)
        ]
        self.day = at("+12:00").isoformat()

    async def install(self, hass):
        assert await async_setup_component(hass, "weather", {})
        await hass.data["weather"].async_add_entities([self])
        return self

    async def async_forecast_hourly(self):
        return await self._answer("hourly", self.hours)

    async def async_forecast_daily(self):
        row = {"datetime": self.day, "native_temperature": 9, "native_templow": -1}
        return await self._answer("daily", [row])

    async def _answer(self, kind, rows):
        self.asked.append(kind)
        if kind in self.broken:
            raise HomeAssistantError("no answer")
        if self.hangs and kind == "hourly":
            try:
                await asyncio.sleep(3600)
            finally:
                self.cancelled += 1
        return rows


class Watcher:
    def __init__(self, house):
        settings = RoomSettings(
            id="room", name="Room", climate="climate.room", outdoor=Sky.entity_id
        )
        self.house, self.calls = house, []
        self.monitor = Monitor(house.hass, settings)
        self.stop = self.monitor.async_watch(lambda: self.calls.append(house.now))

    @property
    def points(self):
        found = self.monitor.readings(self.house.now).forecasts[Sky.entity_id]
        return dict(zip(found.minutes, found.celsius, strict=True))


@pytest.fixture
async def watch(house):
    watchers = []

    async def start():
        watchers.append(Watcher(house))
        # Settling would wait for an entity that hangs.
        for _ in range(10):
            await asyncio.sleep(0)
        return watchers[-1]

    yield start
    for each in watchers:
        if each.stop:
            each.stop()


def minute(text):
    return epoch_minute(at(text))


@pytest.mark.parametrize("fahrenheit", [False, True])
async def test_the_forecast_is_read_hourly_in_celsius(house, watch, fahrenheit):
    if fahrenheit:
        house.hass.config.units = US_CUSTOMARY_SYSTEM
    sky = await Sky().install(house.hass)
    watcher = await watch()
    assert watcher.points[minute("+02:00")] == pytest.approx(0, abs=0.3)
    await house.advance("20:30", step=30)
    assert (sky.asked, watcher.calls) == (["hourly"] * 3, [])
    sky.hours[8]["native_temperature"] = -10
    await house.advance("21:00", step=30)
    assert watcher.points[minute("+02:00")] == pytest.approx(-10, abs=0.3)
    assert watcher.calls == [at("21:00")]


@pytest.mark.parametrize("why", ["not offered", "fails", "empty", "old", "hangs"])
async def test_the_daily_forecast_stands_in(house, watch, why):
    sky = Sky(WeatherEntityFeature.FORECAST_DAILY if why == "not offered" else BOTH)
    sky.broken, sky.hangs = {"hourly"} if why == "fails" else set(), why == "hangs"
    sky.hours = {"empty": [], "old": sky.hours[:1]}.get(why, sky.hours)
    await sky.install(house.hass)
    watcher = await watch()
    house.leap(at("18:01"))
    await house.settle()
    assert watcher.points == {minute("+06:00"): -1, minute("+15:00"): 9}


async def test_a_day_named_by_midnight_in_utc_is_that_day_in_the_west(house, watch):
    await house.hass.config.async_update(time_zone="America/Chicago")
    sky = await Sky(WeatherEntityFeature.FORECAST_DAILY).install(house.hass)
    sky.day = "2027-01-12T00:00:00+00:00"
    assert (await watch()).points == {minute("+06:00"): -1, minute("+15:00"): 9}


async def test_bad_rows_are_left_out(house, watch):
    sky = await Sky().install(house.hass)
    sky.hours = sky.hours[5::-1]
    sky.hours[0]["native_temperature"] = None
    sky.hours[1]["native_temperature"] = 999
    sky.hours[2]["datetime"] = "soon"
    sky.hours[3]["datetime"] = "2027-13-45T00:00:00+00:00"
    points = (await watch()).points
    assert list(points.items()) == [(minute("18:00"), 4), (minute("19:00"), 3.5)]


async def test_a_failing_forecast_is_kept_for_six_hours(house, watch):
    sky = await Sky().install(house.hass)
    watcher = await watch()
    sky.broken = {"hourly", "daily"}
    await house.advance("23:45", step=15)
    assert watcher.points
    await house.advance("+00:00", step=15)
    assert not watcher.points
    sky.broken = set()
    await house.advance("+00:15", step=15)
    assert watcher.points


async def test_an_entity_that_comes_late_is_asked_at_once(house, watch):
    watcher = await watch()
    assert not watcher.points
    await Sky().install(house.hass)
    await house.settle()
    assert watcher.points


@pytest.mark.parametrize("hangs", [False, True])
async def test_nothing_outlasts_a_stop(house, watch, hangs):
    sky = await Sky().install(house.hass)
    sky.hangs = hangs
    watcher = await watch()
    watcher.stop()
    watcher.stop = None
    await house.advance("21:00", step=60)
    assert (sky.asked, sky.cancelled) == (["hourly"], hangs)
