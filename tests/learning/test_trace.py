"""Readings reduced to minutes."""

import numpy as np
import pytest

from custom_components.appliance_planner.learning.trace import Trace


@pytest.mark.parametrize("seed", range(20))
def test_minutes_agree_with_a_second_by_second_count(seed):
    random = np.random.default_rng(seed)
    seconds = np.unique(random.integers(-100, 1300, 30)).astype(float)
    watts = random.choice([0, 5, 2000, np.nan], len(seconds))
    each = np.full(1200, np.nan)
    for second, value in zip(seconds, watts, strict=True):
        each[max(int(second), 0) :] = value
    trace = Trace.from_readings(seconds, watts, 0, 20)
    for minute, row in enumerate(each.reshape(20, 60)):
        known = row[~np.isnan(row)]
        expected = (known.mean(), known.max()) if len(known) else (np.nan, np.nan)
        found = (trace.mean[minute], trace.peak[minute])
        assert found == pytest.approx(expected, nan_ok=True)
