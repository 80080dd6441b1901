"""How a car stands, in the words of its entities, its notices and the cards."""

from collections.abc import Iterator
from datetime import datetime, time
from enum import StrEnum, auto
from typing import Any

import numpy as np
from homeassistant.const import Platform

from ...learning.departures import departures_by_hour
from ...loads.face import Dial, Face, Figure, Lessons, Phrase, Quantity
from ...loads.step import Notice
from ...notation.wallclock import epoch_minute, from_epoch_minute
from ...sources.observation import NEVER
from .charger import Cable
from .facts import FULL, CarFacts, Haste
from .memory import ChargeMode, Ending

TELLING_STAYS = 5
WORKING_DAYS = 5
HASTE_PHRASES = {
    Haste.BY_HAND: Phrase("car_on_by_hand"),
    Haste.SENSOR_FAILED: Phrase("car_without_sensor"),
    Haste.NOW: Phrase("car_at_once"),
    Haste.OVERDUE: Phrase("car_overdue"),
    Haste.RESUMED: Phrase("car_resumed"),
    Haste.UNDER_MINIMUM: Phrase("car_under_minimum"),
}


class CarStatus(StrEnum):
    """The states of its status sensor."""

    UNPLUGGED = auto()
    NO_READING = auto()
    PLANNED = auto()
    UNPLANNED = auto()
    WAITING_FOR_SUN = auto()
    STARTING = auto()
    CHARGING = auto()
    PAUSED = auto()
    CHARGED = auto()
    NOT_CHARGING = auto()
    STOPPED_BY_HAND = auto()


def status_of(car: CarFacts, *, is_limited: bool) -> CarStatus:
    """Return how it stands. `is_limited` says that the supply keeps it back."""
    if not car.is_here:
        is_known = car.cable is Cable.UNPLUGGED or car.memory.stay
        return CarStatus.UNPLUGGED if is_known else CarStatus.NO_READING
    stay, memory = car.stay, car.memory
    is_offered = stay.offer and memory.wished_amps != 0
    holding = {
        CarStatus.NOT_CHARGING: stay.ending is Ending.ASLEEP,
        CarStatus.CHARGED: stay.ending,
        CarStatus.STOPPED_BY_HAND: stay.switched_by_hand is False,
        CarStatus.CHARGING: is_offered and car.is_drawing is not False,
        CarStatus.STARTING: memory.wished_amps,
        CarStatus.PAUSED: is_limited,
        CarStatus.WAITING_FOR_SUN: memory.mode is ChargeMode.SUN_ONLY,
        CarStatus.PLANNED: memory.schedule.blocks,
    }
    return next((key for key, holds in holding.items() if holds), CarStatus.UNPLANNED)


def shown_level(car: CarFacts) -> int | None:
    """Return its level in whole %."""
    return None if car.level is None else round(min(car.level, FULL))


def likely_departure(car: CarFacts) -> datetime | None:
    """Return by when it is as likely gone as not."""
    came, now = epoch_minute(car.stay.came_at), epoch_minute(car.now)
    minute = car.habits.departures.likely_minute(came, now, car.habits.zone)
    return None if minute is None else from_epoch_minute(minute)


def attributes_of(car: CarFacts) -> dict[str, Any]:
    """Return what its status says beside its state. Each change is a recorded row."""
    if not (car.is_here and car.wants_energy) or car.now == NEVER:
        return {}
    departure = car.deadline or likely_departure(car)
    return {
        "departure": departure and departure.astimezone(car.habits.zone).isoformat(),
        "departure_is_set": car.deadline is not None,
        "energy_needed": round(car.need),
        "at_once": car.haste and car.haste.value,
    }


def troubles_of(car: CarFacts) -> dict[str, Notice]:
    """Return what the household has to know, by topic."""
    if not car.is_here:
        return {}
    troubles = {}
    # The power sensor has a repair of its own.
    if car.failed_sensor == "status":
        troubles["sensor"] = Notice("car_status_failed")
    elif car.failed_sensor == "level" and car.wants_energy:
        troubles["sensor"] = Notice("car_level_failed")
    if car.ending is Ending.ASLEEP:
        troubles["charge"] = Notice("car_asleep")
    elif _has_no_room(car):
        troubles["charge"] = Notice("car_no_room")
    elif (level := car.stay.charge.late_level) is not None and car.deadline:
        figures = {
            "level": f"{level:.0f}",
            "target": f"{car.goal:.0f}",
            "time": f"{car.deadline.astimezone(car.habits.zone):%H:%M}",
        }
        troubles["charge"] = Notice("car_late", figures)
    return troubles


def _has_no_room(car: CarFacts) -> bool:
    schedule = car.memory.schedule
    is_due = car.memory.mode is not ChargeMode.SUN_ONLY or car.haste
    is_left_out = schedule.course and schedule.shortfall and not schedule.blocks
    return bool(car.wants_energy and is_due and is_left_out and not car.is_drawing)


def face_of(car: CarFacts, status: CarStatus) -> Face:
    """Return what the appliance card shows."""
    has_level = car.settings.level_sensor is not None
    levels = ((Platform.NUMBER, "target_level"), (Platform.NUMBER, "minimum_level"))
    return Face(
        icon="mdi:car-electric",
        summary=_summary(car, status),
        detail=_detail(car) if car.is_here and car.wants_energy else None,
        warning=_warning(car) if car.is_here else None,
        dial=_dial(car),
        controls=(
            (Platform.SELECT, "charge_mode"),
            (Platform.DATETIME, "departure"),
            *(levels if has_level else ()),
        ),
        withdrawals={"departure": "clear_departure"},
    )


def _summary(car: CarFacts, status: CarStatus) -> Phrase:
    if status is CarStatus.PLANNED:
        starts = car.memory.schedule.starts
        start = next((each for each in starts if each > car.now), starts[-1])
        return Phrase("car_charges_from", {"time": start})
    if status is CarStatus.CHARGING:
        watts = min(car.watts_at(car.offered_amps), car.top_watts)
        return Phrase("car_charging", {"power": Figure(watts, Quantity.WATT)})
    return {
        CarStatus.UNPLUGGED: Phrase("car_unplugged"),
        CarStatus.NO_READING: Phrase("car_no_reading"),
        CarStatus.UNPLANNED: Phrase("car_unplanned"),
        CarStatus.WAITING_FOR_SUN: Phrase("car_waits_for_sun"),
        CarStatus.STARTING: Phrase("car_starting"),
        CarStatus.PAUSED: Phrase("car_paused"),
        CarStatus.CHARGED: Phrase("car_charged"),
        CarStatus.NOT_CHARGING: Phrase("car_not_charging"),
        CarStatus.STOPPED_BY_HAND: Phrase("car_off_by_hand"),
    }[status]


def _detail(car: CarFacts) -> Phrase | None:
    if car.haste in HASTE_PHRASES:
        return HASTE_PHRASES[car.haste]
    if car.memory.mode is ChargeMode.SUN_ONLY:
        return None
    energy = Figure(round(car.need, 1), Quantity.KWH)
    if car.deadline:
        return Phrase("car_due", {"energy": energy, "time": car.deadline})
    likely = likely_departure(car)
    if likely and len(car.habits.known.stays) >= TELLING_STAYS:
        return Phrase("car_likely_leaves", {"energy": energy, "time": likely})
    return Phrase("car_needs", {"energy": energy})


def _warning(car: CarFacts) -> Phrase | None:
    if car.ending is Ending.ASLEEP:
        return Phrase("car_asleep")
    if _has_no_room(car):
        return Phrase("car_no_room")
    if (level := car.stay.charge.late_level) is not None:
        return Phrase("car_late", {"level": Figure(level, Quantity.PERCENT)})
    return None


def _dial(car: CarFacts) -> Dial:
    stay = car.memory.stay
    if car.level is not None or (car.settings.level_sensor and not stay):
        level = shown_level(car)
        return Dial(
            quantity=Quantity.PERCENT, low=0, high=FULL, value=level, goal=car.goal
        )
    taken = stay.taken if stay else 0.0
    goal = round(taken + car.need, 1) if car.wants_energy else None
    return Dial(
        quantity=Quantity.KWH,
        low=0,
        high=max(goal or car.usual_energy(), taken),
        value=round(taken, 1) if stay else None,
        goal=goal,
    )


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
