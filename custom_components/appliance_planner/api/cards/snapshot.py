"""A home as the cards show it. Times are milliseconds since the epoch."""

from collections.abc import Collection
from datetime import datetime
from typing import Any

import numpy as np
from homeassistant.auth.models import User
from homeassistant.auth.permissions.const import POLICY_CONTROL, POLICY_READ
from homeassistant.util import dt as dt_util

from ...coordinator import HomeCoordinator
from ...home.entity_ids import entity_id_of
from ...loads.capabilities import HasLevel, LearnsRuns, LearnsUse
from ...loads.load import CardContext, Load
from ...notation.units import MILLISECONDS_PER_MINUTE
from .stores import describe_controls, describe_lessons, describe_store
from .timeline import CardAxis

PARTS = ("timeline", "habits")


def describe_home(
    home: HomeCoordinator, user: User, parts: Collection[str], only: str | None
) -> dict[str, Any]:
    """Return what a user may see of a home, or of only one of its appliances."""
    now, hass = dt_util.utcnow(), home.hass
    may = user.permissions.check_entity
    timeline = CardAxis(home.supply, home.data.loads.values(), now)
    appliances = []
    for index, (key, appliance) in enumerate(home.data.loads.items()):
        status = entity_id_of(hass, "sensor", key, "status")
        if only not in (None, key) or not status or not may(status, POLICY_READ):
            continue
        described = _describe_load(home, appliance, user, now) | {
            "index": index,
            "entity_id": status,
            "ready_by_entity_id": entity_id_of(hass, "time", key, "ready_by"),
            "may_control": may(status, POLICY_CONTROL),
        }
        if "store" in described and (state := hass.states.get(status)):
            described["status"] = state.state
        if "timeline" in parts:
            described["lane"] = timeline.describe_lane(appliance)
        are_typed = {"hours_are_typed": described.pop("hours_are_typed", False)}
        if "habits" in parts and isinstance(appliance, LearnsRuns):
            described["habits"] = _describe_habits(appliance) | are_typed
        if "habits" in parts and isinstance(appliance, LearnsUse):
            described["lessons"] = describe_lessons(appliance.lessons())
        appliances.append(described)
    snapshot: dict[str, Any] = {
        "id": home.config_entry.entry_id,
        "slot": home.settings.slot_minutes * MILLISECONDS_PER_MINUTE,
        "appliances": appliances,
    }
    if only is None:
        snapshot |= {
            "savings": home.data.savings,
            "provisional": home.data.summary.rests_on_estimates,
            "automatic": home.data.automatic,
        }
        if "timeline" in parts:
            snapshot["timeline"] = timeline.describe_supply()
    return snapshot


def _describe_load(
    home: HomeCoordinator, load: Load, user: User, now: datetime
) -> dict[str, Any]:
    data, settings = home.data, load.settings
    is_automatic = data.automatic and load.id in data.automatic_loads
    context = CardContext(now, dt_util.get_default_time_zone(), home.supply.cost_of_run)
    described = {
        "name": settings.name,
        "type": settings.type,
        "control_off": settings.can_be_started and not is_automatic,
        "status": "idle",
        "run": None,
        "recommendations": [],
    } | load.describe(context)
    if isinstance(load, HasLevel):
        face = load.face(context)
        described["store"] = describe_store(load, face, now) | {
            "controls": describe_controls(home.hass, user, load.id, face),
            "savings": _savings_of(home, load, user),
        }
    return described


def _savings_of(home: HomeCoordinator, load: Load, user: User) -> float | None:
    sensor = entity_id_of(home.hass, "sensor", load.id, "savings")
    if sensor and user.permissions.check_entity(sensor, POLICY_READ):
        return home.data.savings_by_load.get(load.id, 0.0)
    return None


def _describe_habits(load: LearnsRuns) -> dict[str, Any]:
    shapes = load.describe_shapes()
    week = shapes["preference"]
    return load.describe_learning() | {
        "profile": shapes["profile"],
        "week": week
        and np.reshape(list(week.values()), (7, 24, 4)).mean(axis=2).round(3).tolist(),
    }
