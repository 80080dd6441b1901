"""What was learned of a car, for its sensor and the habits card."""

from collections.abc import Iterator
from datetime import time
from typing import Any

import numpy as np

from ...learning.departures import departures_by_hour
from ...loads.face import Figure, Lessons, Phrase, Quantity
from .facts import FULL, CarFacts

TELLING_STAYS = 5
WORKING_DAYS = 5


def learning_of(car: CarFacts) -> dict[str, Any]:
    """Return what was learned, in figures. None stands for what was not."""
    habits, settings = car.habits, car.settings
    filled = [each.energy for each in habits.known.stays if each.was_filled]
    per_amp, per_point = habits.watts_per_amp, habits.kwh_per_point
    efficiency = settings.capacity and per_point and settings.capacity / per_point
    return {
        "stays": len(habits.known.stays),
        "usual_energy": round(float(np.median(filled)), 1) if filled else None,
        "power": habits.top_watts,
        "phases": per_amp and round(per_amp / settings.volts),
        "efficiency": efficiency and round(efficiency / FULL, 2),
        "own_limit": habits.own_limit,
    }


def lessons_of(car: CarFacts) -> Lessons:
    """Return what the habits card shows."""
    stays = car.habits.known.stays
    week = departures_by_hour(stays, car.habits.zone)
    facts = list(_lessons(learning_of(car)))
    if len(stays) >= TELLING_STAYS and week[:WORKING_DAYS].any():
        hour = int(week[:WORKING_DAYS].sum(axis=0).argmax())
        hours = {"from": time(hour), "to": time((hour + 1) % 24)}
        facts.insert(1, Phrase("car_usually_leaves", hours))
    return Lessons(
        history_days=car.habits.days,
        on_defaults=len(stays) < TELLING_STAYS,
        facts=tuple(facts),
        week=week.round(2).tolist() if week.any() else None,
        week_title="car_departures",
    )


def _lessons(learned: dict[str, Any]) -> Iterator[Phrase]:
    if count := learned["stays"]:
        yield Phrase("car_stays", {"count": Figure(count)})
    if energy := learned["usual_energy"]:
        yield Phrase("car_usual_energy", {"energy": Figure(energy, Quantity.KWH)})
    if watts := learned["power"]:
        yield Phrase("car_power", {"power": Figure(watts, Quantity.WATT)})
    if phases := learned["phases"]:
        yield Phrase("car_phases", {"count": Figure(phases)})
    if share := learned["efficiency"]:
        percent = Figure(share * FULL, Quantity.PERCENT)
        yield Phrase("car_efficiency", {"share": percent})
    if limit := learned["own_limit"]:
        yield Phrase("car_own_limit", {"level": Figure(limit, Quantity.PERCENT)})
