"""Times of day as people write them, and across clock changes."""

from datetime import UTC, datetime, timedelta
from zoneinfo import ZoneInfo

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from custom_components.appliance_planner.notation.errors import InputError
from custom_components.appliance_planner.notation.wallclock import (
    epoch_minute,
    last_occurrence,
    local_span,
    next_occurrence,
    parse_clock,
    parse_hours,
)

ZONES = ["Europe/Madrid", "America/Montevideo", "Australia/Lord_Howe", "Asia/Kathmandu"]


@pytest.mark.parametrize(
    "text", ["19:30", " 19:30:00", "19.30", "19h30", "7:30pm", "7:30 PM", "19:30h"]
)
def test_one_time_can_be_written_in_many_ways(text):
    assert parse_clock(text) == 19 * 60 + 30


@pytest.mark.parametrize("text", ["", "24:01", "7:60", "13pm", "7.5", "noon", "-1"])
def test_what_is_no_time_is_refused(text):
    with pytest.raises(InputError, match="invalid_time"):
        parse_clock(text)


def test_hours_take_any_dash_and_separator():
    assert parse_hours("22:00\N{EN DASH}6; 7 to 24:00,") == [(1320, 360), (420, 1440)]


@settings(derandomize=True, max_examples=200, deadline=None)
@given(st.integers(0, 365 * 1440), st.integers(0, 1439), st.sampled_from(ZONES))
def test_occurrences_are_the_nearest_on_either_side(offset, minute, name):
    zone = ZoneInfo(name)
    now = datetime(2027, 1, 1, tzinfo=UTC) + timedelta(minutes=offset)
    last, upcoming = (
        last_occurrence(minute, now, zone),
        next_occurrence(minute, now, zone),
    )
    assert last < now <= upcoming
    assert timedelta(hours=23) <= upcoming - last <= timedelta(hours=25)
    wall = now.astimezone(zone).replace(tzinfo=UTC)
    assert local_span(epoch_minute(now), 1, zone)[0] == epoch_minute(wall)
