"""A store of any kind as the cards show it. Times are milliseconds since the epoch."""

from collections.abc import Iterable
from dataclasses import asdict
from datetime import datetime, time
from itertools import groupby
from typing import Any

import numpy as np
from homeassistant.auth.models import User
from homeassistant.auth.permissions.const import POLICY_CONTROL
from homeassistant.const import Platform
from homeassistant.core import HomeAssistant

from ...home.entity_ids import entity_id_of
from ...loads.face import Face, Figure, Lessons, Phrase
from ...loads.load import Load
from ...loads.schedule import StoreCourse, Stretch
from ...notation.units import epoch_milliseconds


def describe_store(load: Load, face: Face, now: datetime) -> dict[str, Any]:
    """Return how a store stands, and what is planned for it."""
    schedule, claim = load.schedule, load.flexibility(now).claim
    return {
        "icon": face.icon,
        "summary": _describe_phrase(face.summary),
        "detail": face.detail and _describe_phrase(face.detail),
        "warning": face.warning and _describe_phrase(face.warning),
        "dial": face.dial and asdict(face.dial),
        "drawing": bool(claim and claim.commanded and claim.drawn),
        "blocks": _describe_stretches((b.start, b.end) for b in schedule.blocks),
        "discharges": _describe_stretches(
            _discharges(schedule.course) if schedule.course else ()
        ),
        "cost": schedule.cost,
        "energy": sum(block.energy for block in schedule.blocks),
    }


def describe_controls(
    hass: HomeAssistant, user: User, load_id: str, face: Face
) -> list[dict[str, str | None]]:
    """Return those of a face's controls that a user may use."""

    def usable(platform: Platform, key: str | None) -> str | None:
        entity_id = key and entity_id_of(hass, platform, load_id, key)
        may = entity_id and user.permissions.check_entity(entity_id, POLICY_CONTROL)
        return entity_id if may else None

    return [
        {
            "entity_id": entity_id,
            "key": key,
            "withdraw": usable(Platform.BUTTON, face.withdrawals.get(key)),
        }
        for platform, key in face.controls
        if (entity_id := usable(platform, key))
    ]


def describe_lessons(lessons: Lessons) -> dict[str, Any]:
    """Return what was learned of a store."""
    week = lessons.week
    return {
        "history_days": round(lessons.history_days, 1),
        "on_defaults": lessons.on_defaults,
        "facts": [_describe_phrase(each) for each in lessons.facts],
        "week": None if week is None else np.round(week, 3).tolist(),
        "week_title": lessons.week_title,
    }


def _describe_phrase(phrase: Phrase) -> dict[str, Any]:
    values = {name: _describe_value(each) for name, each in phrase.values.items()}
    return {"key": phrase.key, "values": values}


def _describe_value(value: Figure | datetime | time) -> dict[str, Any]:
    match value:
        case datetime():
            return {"quantity": "moment", "value": epoch_milliseconds(value)}
        case time():
            return {"quantity": "clock", "value": value.hour * 60 + value.minute}
        case Figure():
            return {"quantity": value.quantity, "value": float(value.value)}


def _discharges(course: StoreCourse) -> Iterable[Stretch]:
    slots = range(len(course.power))
    for discharges, group in groupby(slots, lambda at: course.power[at] < 0):
        if discharges:
            own = list(group)
            yield course.stretch_of(own[0])[0], course.stretch_of(own[-1])[1]


def _describe_stretches(stretches: Iterable[Stretch]) -> list[dict[str, float]]:
    return [
        {"start": epoch_milliseconds(start), "end": epoch_milliseconds(end)}
        for start, end in stretches
    ]
