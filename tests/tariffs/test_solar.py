"""Solar forecasts, in the shapes that integrations give them."""

from datetime import UTC, datetime

import pytest

from custom_components.appliance_planner.notation.wallclock import (
    epoch_minute,
    parse_clock,
)
from custom_components.appliance_planner.tariffs.solar import (
    SolarForecast,
    is_labelled_by_end,
)


def watts_at(energy, *times, **options):
    wh_hours = {f"2026-12-21T{time}:00+00:00": wh for time, wh in energy.items()}
    first = epoch_minute(datetime(2026, 12, 21, tzinfo=UTC))
    day = SolarForecast.of(wh_hours, UTC, **options).watts(first, 1440)
    return pytest.approx([day[parse_clock(time)] for time in times])


def test_uneven_periods_run_to_the_next_key():
    energy = {"08:40": 30, "09:00": 420, "10:00": 900}
    assert watts_at(energy, "8:39", "8:40", "9:59", "10:59", "11:00") == [
        0,
        90,
        420,
        900,
        0,
    ]


def test_periods_labelled_by_their_end_give_the_same():
    energy = {"08:40": 0, "09:00": 30, "10:00": 420, "11:00": 900}
    found = watts_at(energy, "8:39", "8:40", "9:59", "10:59", "11:00", by_end=True)
    assert found == [0, 90, 420, 900, 0]


def test_gap_between_half_hours_is_darkness():
    energy = {"00:00": 1500, "00:30": 1700, "01:00": 1850, "20:00": 5}
    assert watts_at(energy, "0:00", "1:29", "1:30") == [3000, 3700, 0]


@pytest.mark.parametrize(("last", "by_end"), [("16:41", True), ("16:00", False)])
def test_old_forecast_solar_is_recognised_by_its_sunset(last, by_end):
    energy = {"2026-12-21T08:58:00+01:00": 0, f"2026-12-21T{last}:00+01:00": 20}
    assert is_labelled_by_end(energy) is by_end
