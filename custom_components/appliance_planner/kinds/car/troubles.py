"""What the household has to be told about a car."""

from ...loads.step import Notice
from .facts import CarFacts
from .memory import ChargeMode, Ending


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
    elif has_no_room(car):
        troubles["charge"] = Notice("car_no_room")
    elif (level := car.stay.charge.late_level) is not None and car.deadline:
        figures = {
            "level": f"{level:.0f}",
            "target": f"{car.goal:.0f}",
            "time": f"{car.deadline.astimezone(car.habits.zone):%H:%M}",
        }
        troubles["charge"] = Notice("car_late", figures)
    return troubles


def has_no_room(car: CarFacts) -> bool:
    """Tell whether the plan has left it out for want of room."""
    schedule = car.memory.schedule
    is_due = car.memory.mode is not ChargeMode.SUN_ONLY or car.haste
    is_left_out = schedule.course and schedule.shortfall and not schedule.blocks
    return bool(car.wants_energy and is_due and is_left_out and not car.is_drawing)
