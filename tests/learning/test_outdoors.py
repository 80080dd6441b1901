"""The outdoor temperature that a room plans on."""

from dataclasses import fields

import numpy as np
import pytest

from custom_components.appliance_planner.kinds.room.learning import (
    Outdoors,
    RoomKnowledge,
)
from custom_components.appliance_planner.learning.thermal.log import RoomLog, RoomSeries
from custom_components.appliance_planner.learning.thermal.outdoors import (
    TemperatureForecast,
    expected_outdoors,
)

DAY = 1440
NOW = 20_000 * DAY
AHEAD = NOW + np.arange(2 * DAY)
NONE = TemperatureForecast()


def usual(minutes):
    return 5 + 4 * np.sin((minutes - 540) * 2 * np.pi / DAY)


def log_of(days, trend=0.0):
    past = NOW + np.arange(-days * DAY, 0)
    values = {each.name: np.full(len(past), np.nan) for each in fields(RoomSeries)}
    values["outdoor"] = usual(past) + trend * (past - NOW) / DAY
    return RoomLog().with_minutes(past[0], RoomSeries(**values))


def hourly(hours, celsius):
    return TemperatureForecast(
        tuple(range(NOW, NOW + hours * 60 + 1, 60)), (celsius,) * (hours + 1)
    )


@pytest.mark.parametrize("days", [1, 2, 9])
def test_recent_days_repeat(days):
    found = expected_outdoors(log_of(days), NONE, (NOW, usual(NOW)), AHEAD)
    assert found == pytest.approx(usual(AHEAD), abs=0.15)


def test_a_week_that_grew_warmer_is_no_daily_swing():
    found = expected_outdoors(log_of(7, trend=2), NONE, (NOW, usual(NOW)), AHEAD)
    assert found == pytest.approx(usual(AHEAD), abs=1)


def test_recent_days_start_from_the_present_reading():
    gap = expected_outdoors(log_of(5), NONE, (NOW, usual(NOW) - 6), AHEAD) - usual(
        AHEAD
    )
    assert gap[0] == pytest.approx(-6)
    assert -3 < gap[DAY] < -1


def test_a_forecast_starts_from_the_reading_and_recent_days_follow_it():
    found = expected_outdoors(log_of(5), hourly(24, 0.0), (NOW, 2.0), AHEAD)
    assert found[[0, 20 * 60]] == pytest.approx([2, 0], abs=0.05)
    assert found[DAY + 900] > 5
    assert abs(np.diff(found)).max() < 0.05


def test_without_history_the_reading_holds():
    assert set(expected_outdoors(RoomLog(), NONE, (NOW, 3.0), AHEAD)) == {3.0}


def test_the_log_stands_in_for_a_reading_for_a_day():
    log = log_of(3)
    found = expected_outdoors(log, NONE, None, AHEAD)
    assert found == pytest.approx(usual(AHEAD), abs=0.15)
    assert expected_outdoors(log, hourly(3, 0.0), None, AHEAD + 2 * DAY) is None
    assert expected_outdoors(RoomLog(), NONE, None, AHEAD) is None


def test_only_unexpected_weather_is_news():
    known, noon = RoomKnowledge(log=log_of(5)), NOW + 720
    planned = Outdoors(reading=(NOW, usual(NOW)))
    assert not Outdoors(reading=(noon, usual(noon))).is_news(planned, known)
    assert Outdoors(reading=(noon, usual(noon) - 5)).is_news(planned, known)
    frost = Outdoors(reading=planned.reading, forecast=hourly(48, -5.0))
    assert frost.is_news(planned, known)
    assert planned.is_news(Outdoors(), known)
