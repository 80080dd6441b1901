"""How a room presents itself to its sensors and to the cards."""

from datetime import datetime
from typing import TYPE_CHECKING, Any

from homeassistant.const import Platform

from ...loads.face import Dial, Face, Figure, Lessons, Phrase, Quantity
from ...loads.load import CardContext
from .aims import RoomAim, RoomStatus
from .demand import side_in
from .learning import describe_learning
from .swing import reach_of
from .timing import HIGH, LOW

if TYPE_CHECKING:
    from .load import RoomLoad

DIAL_MARGIN = 2.0  # K beyond the band
SUMMARIES = {
    RoomStatus.STEADY: "room_steady",
    RoomStatus.PREHEATING: "room_preheating",
    RoomStatus.PRECOOLING: "room_precooling",
    RoomStatus.COASTING: "room_coasting",
    RoomStatus.PAUSED: "room_paused",
    RoomStatus.NORMAL: "room_normal",
    RoomStatus.OFF: "room_off",
    RoomStatus.NO_READING: "room_no_reading",
    RoomStatus.UNREACHABLE: "room_unreachable",
}
DETAILS = {
    RoomAim.RECOVER: "room_why_recover",
    RoomAim.NEW_WISH: "room_why_new_wish",
    RoomAim.MAKE_ROOM: "room_why_make_room",
}


def status_of(load: RoomLoad) -> RoomStatus:
    """Return where it stands, in a word."""
    if load.thermostat.mode is None:
        return RoomStatus.UNREACHABLE
    if (band := load.band) is None:
        return RoomStatus.OFF if load.thermostat.mode == "off" else RoomStatus.NORMAL
    if load.aim is RoomAim.FALL_BACK and (load.lost_since or load.is_frozen):
        return RoomStatus.NO_READING
    if load.aim in (RoomAim.HANDS_OFF, RoomAim.FALL_BACK):
        return RoomStatus.NORMAL
    if load.paused_at and load.side == LOW:
        return RoomStatus.PAUSED
    if abs(offset := band.offset(load.in_force)) < 0.05:
        return RoomStatus.STEADY
    if offset < 0:
        return RoomStatus.COASTING
    return RoomStatus.PRECOOLING if load.memory.cools else RoomStatus.PREHEATING


def face_of(load: RoomLoad, context: CardContext) -> Face:
    """Return what the appliance card shows."""
    dial, wish, kelvin = None, load.wish, load.memory.band
    if wish is not None:
        dial = Dial(
            quantity=Quantity.CELSIUS,
            low=wish - kelvin - DIAL_MARGIN,
            high=wish + kelvin + DIAL_MARGIN,
            value=load.thermostat.air,
            goal=wish,
            band=(wish - kelvin, wish + kelvin),
        )
    is_unplanned = load.aim is RoomAim.FALL_BACK and load.unplanned_since
    return Face(
        icon="mdi:air-conditioner" if load.memory.cools else "mdi:radiator",
        summary=Phrase(SUMMARIES[load.status]),
        detail=_detail(load, context.now),
        warning=Phrase("room_warn_plan") if is_unplanned else None,
        dial=dial,
        controls=((Platform.NUMBER, "wish"), (Platform.NUMBER, "band")),
    )


def learned_figures(load: RoomLoad) -> dict[str, Any]:
    """Return what was learned, for its sensor."""
    swing = load.memory.swing
    return describe_learning(load.known, load.model) | {
        "thermostat_swing": max(reach_of(swing.under), reach_of(swing.over))
    }


def lessons_of(load: RoomLoad) -> Lessons:
    """Return what the habits card shows."""
    model, figures = load.model, learned_figures(load)
    facts = []
    if model.loss_is_measured:
        power = Figure(round(model.loss), Quantity.WATT)
        facts.append(Phrase("room_fact_loss", {"power": power}))
    if model.is_trusted:
        energy = Figure(round(model.mass, 1), Quantity.KWH)
        facts.append(Phrase("room_fact_mass", {"energy": energy}))
    if load.memory.swing.under:
        swing = Figure(figures["thermostat_swing"], Quantity.KELVIN)
        facts.append(Phrase("room_fact_swing", {"swing": swing}))
    return Lessons(
        history_days=load.known.history_days,
        on_defaults=not model.loss_is_measured,
        facts=tuple(facts),
    )


def _detail(load: RoomLoad, now: datetime) -> Phrase | None:
    """Return why it is off its plan, or else the plan's next change."""
    if load.aim in DETAILS:
        return Phrase(DETAILS[load.aim])
    course = load.plan.course
    if load.aim is not RoomAim.PLAN or not course:
        return None
    ahead = "room_precools_at" if load.memory.cools else "room_preheats_at"
    for index in range(course.index_at(now) or 0, len(course.targets)):
        if (side := side_in(course, index)) != load.side:
            key = {HIGH: ahead, LOW: "room_coasts_at"}.get(side, "room_steady_at")
            return Phrase(key, {"time": course.stretch_of(index)[0]})
    return None
