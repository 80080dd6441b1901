"""What was learned of an appliance, as sensors, actions and cards show it."""

from typing import Any

import numpy as np

from ...notation.wallclock import DAY, WEEKDAYS, format_clock
from .load import RunLoad


def describe_learning(appliance: RunLoad) -> dict[str, Any]:
    """Return what was learned of an appliance, in figures."""
    learned, profile = appliance.learned, appliance.profile()
    typical = None if appliance.is_interruptible else learned.typical
    return {
        "cycles": learned.runs,
        "history_days": round(learned.memory.observed_days, 1),
        "on_defaults": learned.typical is None,
        "duration_minutes": typical.median_minutes if typical else profile.minutes,
        "planned_minutes": profile.minutes,
        "energy": round(profile.energy, 4),
        "peak_power": float(profile.peak.max()),
        "usual_start": None
        if learned.usual_start is None
        else format_clock(learned.usual_start),
    }


def describe_shapes(appliance: RunLoad) -> dict[str, Any]:
    """Return its power profile, and its preference by weekday and quarter hour."""
    profile = appliance.profile()
    monday = 4 * DAY
    week = appliance.preference(monday + np.arange(0, 7 * DAY, 15, dtype=np.int64))
    return {
        "profile": {
            "step_minutes": profile.step_minutes,
            "mean": profile.mean.round(1).tolist(),
            "peak": profile.peak.round(1).tolist(),
        },
        "preference": None
        if week is None
        else dict(zip(WEEKDAYS, week.reshape(7, -1).round(3).tolist(), strict=True)),
    }
