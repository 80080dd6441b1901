"""Follows a stay: the cable, the energy, the level, and when the charge ends."""

import math
from dataclasses import replace
from datetime import datetime, timedelta

import numpy as np

from ...learning.charging import DRAWING_WATTS
from ...loads.events import LoadEvent, WatchBegan
from ...loads.schedule import Schedule
from ...loads.step import LoadReport
from ...notation.units import WATT_MINUTES_PER_KWH
from ...notation.wallclock import epoch_minute
from ..stores.orders import Orders
from .books import booked, with_energy
from .charger import Cable
from .claiming import awaits_plan
from .facts import CarFacts
from .history import BLINK, level_of
from .memory import Charge, ChargeMode, Ending, Offer, Stay

KEPT_CUTS = 30
SETTLED_POINTS = 3.0  # that a level may sink after a charge, or lie under a limit
# An estimate stops a charge only this far past the target: a reading may be on its way.
ESTIMATE_SLACK = 1.0
TRIP = timedelta(minutes=30)  # after a longer absence, the level has to be read anew
ASSUMED_MINUTES = 30  # for which it is taken to have drawn, where no sensor tells
SURGE = timedelta(minutes=2)
FULL_AFTER = timedelta(minutes=5)
ASLEEP_AFTER = timedelta(minutes=3)
COMPLETE_AFTER = timedelta(minutes=1)  # a status may still tell of our own pause

type Reports = list[LoadReport]


def follow_stay(
    car: CarFacts, before: CarFacts, event: LoadEvent, reports: Reports
) -> CarFacts:
    """Return a car as its readings now show it, and add what is to be reported."""
    if car.memory.stay:
        car = _follow_cable(_count(car, before, event), reports)
    departure = car.memory.departure
    if departure and departure <= car.now and not car.wants_energy:
        car = car.with_memory(departure=None)
    if not car.memory.stay and car.cable not in (None, Cable.UNPLUGGED):
        car = _arrive(car)
    if not car.is_here:
        return car
    return _follow_ending(_follow_offer(_read_level(car)), reports)


def idle_verdict_at(car: CarFacts) -> datetime | None:
    """Return when a car that draws nothing of an offer is taken as full or asleep."""
    offer = car.stay.offer
    if not offer or not offer.idle_since or car.ending:
        return None
    if car.cable is Cable.COMPLETE and offer.has_drawn:
        return offer.idle_since + COMPLETE_AFTER
    return offer.idle_since + max(
        FULL_AFTER if offer.has_drawn else ASLEEP_AFTER,
        timedelta(minutes=2 * car.seen.lag_minutes),
        timedelta(seconds=car.settings.read_back_seconds),
    )


def seems_full(car: CarFacts) -> bool:
    """Tell whether there is a reason, other than sleep, for it to draw nothing."""
    is_near = car.level is not None and car.level >= car.goal - SETTLED_POINTS
    return is_near or car.cable is Cable.COMPLETE


def end_charge(car: CarFacts, ending: Ending, reports: Reports) -> CarFacts:
    """Return a car that is no longer planned for, and book what it has drawn."""
    reports.extend(booked(car, ending))
    level = car.level and min(car.level, car.limit)
    return car.with_stay(
        ending=ending, ended_at_level=level, charge=Charge(since=car.now)
    ).with_memory(schedule=Schedule())


def _arrive(car: CarFacts) -> CarFacts:
    now, memory = car.now, car.memory
    entities = car.settings.plugged_in, car.settings.home_entity
    shown = max(car.seen.of(each).at for each in entities)
    stay = Stay(
        came_at=min(shown, now),
        plugged_at=now,
        charge=Charge(since=now),
        counted_until=epoch_minute(now),
    )
    # Some chargers forget at each plug-in what they were told.
    orders = Orders(owes=memory.orders.owes)
    return car.with_memory(stay=stay, orders=orders, wished_amps=None, sent_amps=None)


def _follow_cable(car: CarFacts, reports: Reports) -> CarFacts:
    left = car.stay.unplugged_at
    if left is None:
        is_gone = car.cable is Cable.UNPLUGGED
        return car.with_stay(unplugged_at=car.now, offer=None) if is_gone else car
    if car.now < left + BLINK:
        is_back = car.cable not in (None, Cable.UNPLUGGED)
        return car.with_stay(unplugged_at=None, plugged_at=car.now) if is_back else car
    reports.extend(booked(car, car.ending))
    memory, cuts = car.memory, car.memory.cut_short
    if car.ending is not Ending.FULL and memory.sent_amps == 0:
        cuts = (*cuts, epoch_minute(left))[-KEPT_CUTS:]
    return car.with_memory(
        stay=None,
        left_at=left,
        cut_short=cuts,
        mode=memory.lasting_mode,
        departure=None,
        schedule=Schedule(),
    )


def _count(car: CarFacts, before: CarFacts, event: LoadEvent) -> CarFacts:
    """Add the whole minutes since the last step."""
    first, end = car.stay.counted_until, epoch_minute(car.now)
    if end <= first or car.seen.history_pending:
        return car
    watts = np.full(end - first, np.nan)
    if car.seen.measures_power:
        watts = car.seen.trace.between(first, end).mean
    offer = car.stay.offer
    if offer and before.is_drawing is not False and not isinstance(event, WatchBegan):
        recent = watts[-ASSUMED_MINUTES:]
        recent[np.isnan(recent)] = min(car.watts_at(offer.amps), car.top_watts)
    energy = np.where(watts > DRAWING_WATTS, watts, 0) / WATT_MINUTES_PER_KWH
    intake = car.stay.intake
    if offer and car.seen.measures_power:
        since = max(epoch_minute(offer.steady_since) + 1, end - ASSUMED_MINUTES)
        since += math.ceil(car.seen.lag_minutes) if car.seen.lag_minutes > 1 else 0
        steady = car.seen.trace.between(since, end).mean
        amps = np.full(len(steady), offer.amps)
        intake = intake.with_minutes(steady, amps, car.amp_range[1], car.settings.volts)
    return car.with_stay(
        counted_until=end,
        taken=car.stay.taken + float(energy.sum()),
        charge=with_energy(car.stay.charge, first, energy),
        intake=intake,
    )


def _read_level(car: CarFacts) -> CarFacts:
    stay, sensor = car.stay, car.seen.of(car.settings.level_sensor)
    read, left = level_of(sensor), car.memory.left_at
    is_old = left and stay.came_at - left > TRIP and sensor.reported_at <= left
    # A car's cloud may say 0 for "not known".
    is_blank = read == 0 and (stay.level_read or 0) > SETTLED_POINTS
    if math.isnan(read) or read == stay.level_read or is_old or is_blank:
        return car
    car = car.with_stay(level_read=read, taken_at_reading=stay.taken)
    if (ended_at := stay.ended_at_level) is None:
        return car
    # No battery sinks that fast, so the charge was ended on a wrong reading.
    is_withdrawn = read < min((stay.level_read or 0) - SETTLED_POINTS, car.goal)
    has_sunk = read < min(ended_at, car.goal) - SETTLED_POINTS
    return car.reopened() if is_withdrawn or has_sunk else car


def _follow_offer(car: CarFacts) -> CarFacts:
    amps, now = car.offered_amps, car.now
    if not amps:
        return car.with_stay(offer=None)
    offer = car.stay.offer or Offer(amps=amps, steady_since=now)
    if amps != offer.amps:
        offer = replace(offer, amps=amps, steady_since=now)
    if car.is_drawing:
        offer = replace(offer, has_drawn=True, idle_since=None)
    else:
        idle_since = None if car.is_drawing is None else offer.idle_since or now
        offer = replace(offer, idle_since=idle_since)
    return car.with_stay(offer=offer)


def _follow_ending(car: CarFacts, reports: Reports) -> CarFacts:
    if car.ending in (Ending.FULL, Ending.ASLEEP) and car.is_drawing:
        car = car.with_stay(ending=None, has_resumed=True, charge=Charge(since=car.now))
    if car.ending is Ending.TARGET and _passes_target(car):
        car = car.reopened()
    ending = _ending_of(car)
    if ending and ending is not car.ending and car.ending is not Ending.TARGET:
        return end_charge(car, ending, reports)
    return _note_start(car, reports)


def _note_start(car: CarFacts, reports: Reports) -> CarFacts:
    stay, wished = car.stay, car.memory.wished_amps
    if stay.ending or stay.charge.has_started or stay.has_resumed:
        return car
    # What it draws between the cable going in and our first command is no start.
    is_meant = wished or (wished is None and car.now > stay.plugged_at + SURGE)
    if not (is_meant and stay.offer) or car.is_drawing is False or awaits_plan(car):
        return car
    by_hand = bool(stay.switched_by_hand)
    reports.append(LoadReport(event="started", data={"by_hand": by_hand}))
    return car.with_charge(has_started=True)


def _passes_target(car: CarFacts) -> bool:
    """Tell whether it charges until it stops. It still gets only what fits."""
    return bool(car.stay.switched_by_hand) or car.failed_sensor == "status"


def _ending_of(car: CarFacts) -> Ending | None:
    stay, level, target = car.stay, car.level, car.memory.target
    read = stay.level_read or 0
    # A car that stops by itself is left to: its last percent takes long.
    is_ours_to_stop = target < car.limit and not _passes_target(car)
    is_past = level is not None and level >= car.goal + ESTIMATE_SLACK
    if is_ours_to_stop and level is not None:
        is_sure = car.is_drawing and not car.failed_sensor
        if read >= target or (is_sure and level >= target + ESTIMATE_SLACK):
            return Ending.TARGET
    if car.is_drawing:
        return None
    is_blind = car.is_drawing is None and stay.offer and not car.failed_sensor
    is_blind = is_blind and car.memory.mode is not ChargeMode.SUN_ONLY
    # Nothing tells whether it has its energy, so the charger is left on.
    if is_blind and (is_past or (level is None and stay.taken >= car.usual_energy())):
        return Ending.FULL
    due, offer = idle_verdict_at(car), stay.offer
    is_idle = offer and due and due <= car.now
    has_stopped = is_idle and offer and (offer.has_drawn or stay.has_resumed)
    if read >= car.limit or has_stopped or (is_idle and seems_full(car)):
        return Ending.FULL
    return None
