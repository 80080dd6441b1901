"""What the household is told of a battery: status, notices, face and lessons."""

from collections.abc import Iterator
from datetime import datetime, timedelta
from enum import StrEnum, auto
from typing import Any

from ...loads.face import Dial, Face, Figure, Lessons, Phrase, Quantity
from ...loads.schedule import Schedule
from ...loads.step import Notice
from ...planning.problem import StoreMode
from .facts import BatteryFacts
from .planning import Cause, Intent
from .settings import FULL

LONG_LOST = timedelta(minutes=15)


class BatteryStatus(StrEnum):
    """The states of its status sensor."""

    FOLLOWING_HOUSE = auto()
    HOLDING = auto()
    CHARGING = auto()
    EXPORTING = auto()
    NO_READING = auto()


STATUSES = {
    StoreMode.NORMAL: BatteryStatus.FOLLOWING_HOUSE,
    StoreMode.HOLD: BatteryStatus.HOLDING,
    StoreMode.CHARGE: BatteryStatus.CHARGING,
    StoreMode.EXPORT: BatteryStatus.EXPORTING,
}
DETAILS = {
    Cause.WATCHED: Phrase("battery_watched"),
    Cause.NO_PLAN: Phrase("battery_no_plan"),
    Cause.CAR: Phrase("battery_spares_car"),
    Cause.RESERVE: Phrase("battery_keeps_reserve"),
    Cause.PEAK: Phrase("battery_avoids_peak"),
    Cause.LIMIT: Phrase("battery_gives_way"),
    Cause.WRITES: Phrase("battery_out_of_writes"),
}
DEFIANCES = {
    StoreMode.NORMAL: Notice("battery_not_returned"),
    StoreMode.HOLD: Notice("battery_not_holding"),
    StoreMode.CHARGE: Notice("battery_not_charging"),
    StoreMode.EXPORT: Notice("battery_not_exporting"),
}


def status_of(battery: BatteryFacts) -> BatteryStatus:
    """Return the mode that it was told to be in, unless it cannot be read."""
    is_trusted = battery.sensed.is_trusted
    return STATUSES[battery.memory.mode] if is_trusted else BatteryStatus.NO_READING


def shown_level(battery: BatteryFacts) -> int | None:
    """Return its level in whole %."""
    return round(battery.level) if battery.sensed.is_trusted else None


def troubles_of(battery: BatteryFacts) -> dict[str, Notice]:
    """Return what is wrong with it, by topic."""
    sensed, troubles = battery.sensed, {}
    if sensed.is_stuck:
        troubles["readings"] = Notice("battery_stuck")
    elif sensed.lost_at and battery.now >= sensed.lost_at + LONG_LOST:
        troubles["readings"] = Notice("battery_unread")
    if battery.is_reversed:
        sensor = {"entity": battery.settings.flow_sensor}
        troubles["sign"] = Notice("battery_sign_reversed", sensor)
    if battery.memory.defiance:
        troubles["conduct"] = DEFIANCES[battery.memory.defiance.mode]
    return troubles


def face_of(battery: BatteryFacts, intent: Intent, schedule: Schedule) -> Face:
    """Return what the appliance card shows."""
    start = next((each for each in _grid_charges(schedule) if each > battery.now), None)
    upcoming = Phrase("battery_charges_from", {"time": start}) if start else None
    until = intent.until if battery.memory.order else None
    planned = Phrase("battery_until", {"time": until}) if until else upcoming
    return Face(
        icon="mdi:home-battery",
        summary=_summary(battery),
        detail=DETAILS.get(intent.cause, planned),
        warning=Phrase("battery_defies") if battery.memory.defiance else None,
        dial=Dial(
            quantity=Quantity.PERCENT,
            low=0,
            high=FULL,
            value=shown_level(battery),
            band=(battery.lowest, battery.settings.maximum),
        ),
    )


def learning_of(battery: BatteryFacts) -> dict[str, Any]:
    """Return what was learned, in figures. None stands for what was not."""
    return {
        "efficiency": battery.known.round_trip,
        "capacity": battery.known.capacity,
        "floor": battery.own_floor,
        "power": battery.memory.findings.takes,
        "sign_reversed": battery.is_reversed,
    }


def lessons_of(battery: BatteryFacts) -> Lessons:
    """Return what the habits card shows."""
    return Lessons(
        history_days=len(battery.known.hours) / 24,
        on_defaults=battery.known.round_trip is None,
        facts=tuple(_lessons(learning_of(battery))),
    )


def _grid_charges(schedule: Schedule) -> Iterator[datetime]:
    if course := schedule.course:
        for index, mode in enumerate(course.modes):
            if mode is StoreMode.CHARGE:
                yield course.stretch_of(index)[0]


def _summary(battery: BatteryFacts) -> Phrase:
    order = battery.memory.order
    watts = order.watts if order else 0
    taken = Figure(min(watts, battery.grid_power), Quantity.WATT)
    return {
        BatteryStatus.FOLLOWING_HOUSE: Phrase("battery_follows_house"),
        BatteryStatus.HOLDING: Phrase("battery_holds"),
        BatteryStatus.CHARGING: Phrase("battery_charging", {"power": taken}),
        BatteryStatus.EXPORTING: Phrase(
            "battery_exporting", {"power": Figure(watts, Quantity.WATT)}
        ),
        BatteryStatus.NO_READING: Phrase("battery_no_reading"),
    }[status_of(battery)]


def _lessons(learned: dict[str, Any]) -> Iterator[Phrase]:
    if share := learned["efficiency"]:
        percent = Figure(share * FULL, Quantity.PERCENT)
        yield Phrase("battery_efficiency", {"share": percent})
    if energy := learned["capacity"]:
        yield Phrase("battery_capacity", {"energy": Figure(energy, Quantity.KWH)})
    if (level := learned["floor"]) is not None:
        yield Phrase("battery_floor", {"level": Figure(level, Quantity.PERCENT)})
    if watts := learned["power"]:
        yield Phrase("battery_takes", {"power": Figure(watts, Quantity.WATT)})
    if learned["sign_reversed"]:
        yield Phrase("battery_reversed")
