"""A car's face on the appliance card."""

from homeassistant.const import Platform

from ...loads.face import Dial, Face, Figure, Phrase, Quantity
from .describing import CarStatus, likely_departure, shown_level
from .facts import FULL, CarFacts, Haste
from .lessons import TELLING_STAYS
from .memory import ChargeMode, Ending
from .troubles import has_no_room

HASTE_PHRASES = {
    Haste.BY_HAND: Phrase("car_on_by_hand"),
    Haste.SENSOR_FAILED: Phrase("car_without_sensor"),
    Haste.NOW: Phrase("car_at_once"),
    Haste.OVERDUE: Phrase("car_overdue"),
    Haste.RESUMED: Phrase("car_resumed"),
    Haste.UNDER_MINIMUM: Phrase("car_under_minimum"),
}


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
    if has_no_room(car):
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
