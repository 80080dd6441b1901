"""A home as the cards show it. Times are milliseconds since the epoch."""

from collections.abc import Collection
from datetime import datetime
from typing import Any

import numpy as np
from homeassistant.auth.models import User
from homeassistant.auth.permissions.const import POLICY_CONTROL, POLICY_READ
from homeassistant.util import dt as dt_util

from ...coordinator import HomeCoordinator
from ...home.savings import expected_saving
from ...kinds.runs.learning_report import describe_learning, describe_shapes
from ...kinds.runs.load import RunLoad
from ...kinds.runs.memory import Run
from ...loads.schedule import Schedule
from ...notation.wallclock import next_occurrence
from ..selection import entity_id_of
from .timeline import Timeline

PARTS = ("timeline", "habits")


def describe_home(
    home: HomeCoordinator, user: User, parts: Collection[str], only: str | None
) -> dict[str, Any]:
    """Return what a user may see of a home, or of only one of its appliances."""
    now, hass = dt_util.utcnow(), home.hass
    may = user.permissions.check_entity
    timeline = Timeline(home.supply, home.appliances.values(), now)
    appliances = []
    for index, (key, appliance) in enumerate(home.appliances.items()):
        status = entity_id_of(hass, "sensor", key, "status")
        if only not in (None, key) or not status or not may(status, POLICY_READ):
            continue
        described = _describe_appliance(home, appliance, now) | {
            "index": index,
            "entity_id": status,
            "ready_by_entity_id": entity_id_of(hass, "time", key, "ready_by"),
            "may_control": may(status, POLICY_CONTROL),
        }
        if "timeline" in parts:
            described["lane"] = timeline.describe_lane(appliance)
        if "habits" in parts:
            described["habits"] = _describe_habits(appliance)
        appliances.append(described)
    snapshot: dict[str, Any] = {
        "id": home.config_entry.entry_id,
        "slot": home.settings.slot_minutes * 60_000,
        "appliances": appliances,
    }
    if only is None:
        snapshot |= {
            "savings": home.state.savings,
            "provisional": home.state.summary.provisional,
            "automatic": home.state.automatic,
        }
        if "timeline" in parts:
            snapshot["timeline"] = timeline.describe_supply()
    return snapshot


def _describe_appliance(
    home: HomeCoordinator, appliance: RunLoad, now: datetime
) -> dict[str, Any]:
    settings, run = appliance.settings, appliance.run
    usual = next_occurrence(
        appliance.memory.ready_by, now, dt_util.get_default_time_zone()
    )
    return {
        "name": settings.name,
        "type": settings.type,
        "is_cycle": not appliance.is_interruptible,
        "status": appliance.status.value,
        "control_off": settings.can_be_started
        and not home.control.runners[settings.id].may_command,
        "ready_by": _milliseconds(run.finish_by if run and run.requested else usual),
        "run": run and _describe_run(home, appliance, run),
        "recommendations": [
            _describe_schedule(each.schedule)
            | {"date": each.day.isoformat(), "chance": round(each.chance, 2)}
            for each in appliance.recommendations
        ],
    }


def _describe_run(
    home: HomeCoordinator, appliance: RunLoad, run: Run
) -> dict[str, Any]:
    schedule = run.schedule
    return _describe_schedule(schedule) | {
        "requested": run.requested,
        "under_way": run.under_way,
        "reason": schedule.reason and schedule.reason.value,
        "obstacle": schedule.obstacle and schedule.obstacle.value,
        "shortfall": schedule.shortfall,
        "saving": expected_saving(home.supply, appliance, run),
        "minutes": appliance.profile(run).minutes,
        "earlier_minutes": run.minutes_before_block,
    }


def _describe_schedule(schedule: Schedule) -> dict[str, Any]:
    return {
        "blocks": [
            {"start": _milliseconds(block.start), "end": _milliseconds(block.end)}
            for block in schedule.blocks
        ],
        "cost": schedule.cost,
        "energy": sum(block.energy for block in schedule.blocks),
    }


def _describe_habits(appliance: RunLoad) -> dict[str, Any]:
    shapes = describe_shapes(appliance)
    week = shapes["preference"]
    return describe_learning(appliance) | {
        "profile": shapes["profile"],
        "hours_are_typed": bool(appliance.settings.preferred_hours),
        "week": week
        and np.reshape(list(week.values()), (7, 24, 4)).mean(axis=2).round(3).tolist(),
    }


def _milliseconds(moment: datetime) -> int:
    return round(moment.timestamp() * 1000)
