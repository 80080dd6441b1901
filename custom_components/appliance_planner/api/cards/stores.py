"""A store of any kind as the cards show it. Times are milliseconds since the epoch."""

from collections.abc import Iterable, Iterator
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
from ...loads.schedule import StoreCourse, Stretch, minutes_between
from ...notation.units import WATT_MINUTES_PER_KWH, epoch_milliseconds


def describe_store(load: Load, face: Face, now: datetime) -> dict[str, Any]:
    """Return how a store stands, and what is planned for it."""
    schedule, claim = load.schedule, load.flexibility(now).claim
    course = schedule.course
    return {
        "icon": face.icon,
        "summary": _describe_phrase(face.summary),
        "detail": face.detail and _describe_phrase(face.detail),
        "warning": face.warning and _describe_phrase(face.warning),
        "dial": face.dial and asdict(face.dial),
        "drawing": bool(claim and claim.commanded and claim.drawn),
        "blocks": _describe_stretches((b.start, b.end) for b in schedule.blocks),
        "discharges": _describe_stretches(_discharges(course) if course else ()),
        "modes": _describe_modes(course) if course and course.modes else None,
        "given": _kwh(course, sign=-1) if course else 0.0,
        "cost": schedule.cost,
        # An inverter also charges outside its blocks, from the sun.
        "energy": _kwh(course, sign=1)
        if course and course.modes
        else sum(block.energy for block in schedule.blocks),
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


def _stretches_of[T](
    course: StoreCourse, values: Iterable[T]
) -> Iterator[tuple[T, Stretch]]:
    """Yield each row of slots that have the same value, after that value."""
    first = 0
    for value, group in groupby(values):
        stop = first + len(list(group))
        yield value, (course.stretch_of(first)[0], course.stretch_of(stop - 1)[1])
        first = stop


def _discharges(course: StoreCourse) -> Iterable[Stretch]:
    rows = _stretches_of(course, (watts < 0 for watts in course.power))
    return (stretch for discharges, stretch in rows if discharges)


def _kwh(course: StoreCourse, sign: int) -> float:
    """Return what it charges, or with a sign of -1 what it discharges."""
    watt_minutes = sum(
        max(sign * watts, 0) * minutes_between(*course.stretch_of(at))
        for at, watts in enumerate(course.power)
    )
    return watt_minutes / WATT_MINUTES_PER_KWH


def _describe_modes(course: StoreCourse) -> list[dict[str, Any]]:
    return [
        _describe_stretches([stretch])[0] | {"mode": mode.value}
        for mode, stretch in _stretches_of(course, course.modes)
    ]


def _describe_stretches(stretches: Iterable[Stretch]) -> list[dict[str, float]]:
    return [
        {"start": epoch_milliseconds(start), "end": epoch_milliseconds(end)}
        for start, end in stretches
    ]
