"""An appliance and what was learned of it, as sensors, actions and cards show it."""

from datetime import timedelta
from typing import TYPE_CHECKING, Any

import numpy as np

from ...loads.load import CardContext
from ...loads.schedule import Schedule
from ...notation.units import epoch_milliseconds
from ...notation.wallclock import DAY, WEEKDAYS, format_clock, next_occurrence
from .memory import Run

if TYPE_CHECKING:
    from .load import RunLoad


def describe_for_cards(appliance: RunLoad, context: CardContext) -> dict[str, Any]:
    """Return an appliance's run and recommendations. Times are epoch milliseconds."""
    run = appliance.run
    usual = next_occurrence(appliance.memory.ready_by, context.now, context.zone)
    return {
        "is_cycle": not appliance.is_interruptible,
        "status": appliance.status.value,
        "ready_by": epoch_milliseconds(
            run.finish_by if run and run.requested else usual
        ),
        "run": run and _describe_run(appliance, run, context),
        "hours_are_typed": bool(appliance.settings.preferred_hours),
        "recommendations": [
            _describe_schedule(each.schedule)
            | {"date": each.day.isoformat(), "chance": round(each.chance, 2)}
            for each in appliance.recommendations
        ],
    }


def _describe_run(appliance: RunLoad, run: Run, context: CardContext) -> dict[str, Any]:
    schedule, profile, saving = run.schedule, appliance.profile(run), 0.0
    if run.requested and schedule.blocks:
        start = run.baseline + timedelta(minutes=run.minutes_before_block)
        usual = context.cost_of_run(profile.stretched(schedule.minutes or 1), start)
        saving = usual - schedule.cost
    return _describe_schedule(schedule) | {
        "requested": run.requested,
        "under_way": run.under_way,
        "locked": run.under_way and not appliance.is_interruptible,
        "reason": schedule.reason and schedule.reason.value,
        "obstacle": schedule.obstacle and schedule.obstacle.value,
        "shortfall": schedule.shortfall,
        "saving": saving,
        "minutes": profile.minutes,
        "earlier_minutes": run.minutes_before_block,
    }


def _describe_schedule(schedule: Schedule) -> dict[str, Any]:
    return {
        "blocks": [
            {
                "start": epoch_milliseconds(block.start),
                "end": epoch_milliseconds(block.end),
            }
            for block in schedule.blocks
        ],
        "cost": schedule.cost,
        "energy": sum(block.energy for block in schedule.blocks),
    }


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
