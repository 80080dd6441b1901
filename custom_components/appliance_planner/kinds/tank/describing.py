"""How a tank presents itself to its sensors and to the cards."""

from datetime import datetime
from typing import TYPE_CHECKING, Any

import numpy as np
from homeassistant.const import Platform

from ...learning.tanks.model import TankModel
from ...loads.face import Dial, Face, Figure, Lessons, Phrase, Quantity
from ...loads.load import CardContext
from ...messages.texts import local_iso
from .aims import Aim, TankStatus
from .probing import fresh_celsius

if TYPE_CHECKING:
    from .load import TankLoad

ENOUGH_DAYS = 3
SUMMARIES = {
    TankStatus.IDLE: "tank_idle",
    TankStatus.PLANNED: "tank_idle",
    TankStatus.HEATING: "tank_heating",
    TankStatus.FULL: "tank_full",
    TankStatus.DISINFECTING: "tank_disinfecting",
    TankStatus.PAUSED: "tank_paused",
    TankStatus.NORMAL: "tank_normal",
    TankStatus.BY_HAND: "tank_by_hand",
    TankStatus.UNREACHABLE: "tank_unreachable",
}
DETAILS = {
    Aim.SURPLUS: "tank_why_surplus",
    Aim.BOOST: "tank_why_boost",
    Aim.RUNNING_COLD: "tank_why_cold",
    Aim.LEARN: "tank_why_learning",
}


def status_attributes(load: TankLoad) -> dict[str, Any]:
    """Return why it does what it does, and the times that matter."""
    memory = load.memory
    return {
        "aim": load.aim.value,
        "by_hand_until": _iso(memory.household.hands_off_until),
        "disinfected_at": _iso(memory.hygiene.confirmed_at),
    }


def face_of(load: TankLoad, context: CardContext) -> Face:
    """Return what the appliance card shows."""
    dial = Dial(quantity=Quantity.PERCENT, low=0, high=100, value=load.shown_percent)
    return Face(
        icon="mdi:water-boiler",
        summary=_summary(load, context.now),
        detail=_detail(load, context.now),
        warning=_warning(load),
        dial=dial,
        controls=((Platform.BUTTON, "boost"),),
    )


def learned_figures(model: TankModel) -> dict[str, Any]:
    """Return what was learned, for its sensor."""
    return {
        "on_defaults": model.days < ENOUGH_DAYS,
        "top_temperature": round(model.top, 1),
        "heating_power": round(model.watts),
        "standing_loss": round(model.loss),
        "usable_energy": round(model.usable, 1),
        "daily_energy": round(model.daily, 1),
        "daily_spread": round(model.spread(model.daily), 1),
    }


def lessons_of(load: TankLoad) -> Lessons:
    """Return what the habits card shows."""
    model = load.model
    use = {
        "energy": Figure(round(model.daily, 1), Quantity.KWH),
        "spread": Figure(round(model.spread(model.daily), 1), Quantity.KWH),
    }
    size = {
        "energy": Figure(round(model.usable, 1), Quantity.KWH),
        "top": Figure(model.top, Quantity.CELSIUS),
    }
    power = {
        "power": Figure(model.watts, Quantity.WATT),
        "loss": Figure(model.loss, Quantity.WATT),
    }
    week = np.repeat(model.draws.reshape(2, 24), (5, 2), axis=0)
    return Lessons(
        history_days=model.days,
        on_defaults=model.days < ENOUGH_DAYS,
        facts=(
            Phrase("tank_fact_use", use),
            Phrase("tank_fact_size", size),
            Phrase("tank_fact_power", power),
        ),
        week=np.round(week / max(week.max(), 1e-9), 2).tolist(),
        week_title="tank_week",
    )


def _summary(load: TankLoad, now: datetime) -> Phrase:
    status, until = load.status, load.memory.household.hands_off_until
    start = next((b.start for b in load.plan.blocks if b.start > now), None)
    if status is TankStatus.PLANNED and start:
        return Phrase("tank_heats_at", {"time": start})
    if status is TankStatus.BY_HAND and until:
        return Phrase("tank_by_hand_until", {"time": until})
    return Phrase(SUMMARIES[status])


def _detail(load: TankLoad, now: datetime) -> Phrase | None:
    if load.may_command and load.aim in DETAILS:
        return Phrase(DETAILS[load.aim])
    at = load.memory.hygiene.confirmed_at
    if (celsius := fresh_celsius(load.memory.probe, now)) is None:
        return Phrase("tank_disinfected", {"time": at}) if at else None
    probe = Figure(round(celsius), Quantity.CELSIUS)
    if at:
        return Phrase("tank_probe_disinfected", {"temperature": probe, "time": at})
    return Phrase("tank_probe", {"temperature": probe})


def _warning(load: TankLoad) -> Phrase | None:
    if load.fault:
        is_plan = load.fault == "tank_no_plan"
        return Phrase("tank_warn_plan" if is_plan else "tank_warn_sensor")
    return Phrase("tank_warn_hygiene") if load.memory.hygiene.has_told else None


def _iso(moment: datetime | None) -> str | None:
    return local_iso(moment) if moment else None
