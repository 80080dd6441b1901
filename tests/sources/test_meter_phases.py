"""What the phases' sensors are taken to say."""

import math
from datetime import timedelta

import pytest
from homeassistant.core import State
from homeassistant.util import dt as dt_util

from custom_components.appliance_planner.sources.meter_phases import (
    as_imports,
    phase_watts,
)


@pytest.mark.parametrize(
    ("state", "unit", "minutes", "watts"),
    [
        ("10", "A", 0, 2300),
        ("500", "mA", 0, 115),
        ("-1.5", "kW", 4, -1500),
        ("10", "A", 6, math.nan),
        ("unavailable", "A", 0, math.nan),
        ("inf", "A", 0, math.nan),
        ("10", "kWh", 0, math.nan),
        ("10", None, 0, math.nan),
    ],
)
def test_a_reading_is_in_watts_or_unknown(state, unit, minutes, watts):
    shown = State("sensor.l1", state, {"unit_of_measurement": unit})
    now = dt_util.utcnow() + timedelta(minutes=minutes)
    assert phase_watts(shown, 230, now) == pytest.approx(watts, nan_ok=True)


@pytest.mark.parametrize(
    ("shown", "total", "imports"),
    [
        ((2300, 2300, 2300), -6900, (-2300, -2300, -2300)),  # currents without a sign
        ((700, 3000, 3000), -5300, (700, -3000, -3000)),  # a car on the first
        ((2300, 2300, 2300), -2300, (2300, 2300, 2300)),  # any of them may import
        ((2300, 2300, 2300), math.nan, (2300, 2300, 2300)),
        ((-3000, 2000, 500), -500, (-3000, 2000, 500)),
        ((-3000, 2000, 500), 5500, (3000, 2000, 500)),  # a clamp the wrong way round
        ((5000, 200, 200), 600, (5000, 200, 200)),  # the total is late
    ],
)
def test_a_phase_exports_only_if_the_total_says_so(shown, total, imports):
    assert as_imports(shown, total, may_export=True) == list(imports)


def test_without_panels_a_late_total_turns_no_phase_round():
    assert as_imports((4600, 4000, 400), 1000, may_export=False) == [4600, 4000, 400]
