"""The first half of a room's step: what the readings and the event say."""

import math
from dataclasses import replace
from datetime import datetime, timedelta
from typing import TYPE_CHECKING

import numpy as np

from ...loads.events import LoadEvent
from ...loads.step import Situation
from ...notation.errors import InputError
from ...sources.evidence import Readings
from ..stores.orders import Orders
from . import books, swing, warmth, wishes
from .events import SetBand, SetWish
from .memory import Swing
from .thermostat import BOTH, COOL, LOWER, UPPER, Thermostat

if TYPE_CHECKING:
    from .load import RoomLoad

# A device that is back from an outage may take this long to find its settings.
AFTER_OUTAGE = timedelta(minutes=2)
LONGEST_GAP = timedelta(minutes=45)  # between steps; what is longer was not watched
DRIVEN_FOR = timedelta(minutes=30)  # the heat goes on arriving after the power stops
WORKING_SHARE = 0.1  # of its power
# No room keeps the very same temperature for this long, this far from its set point.
FROZEN_KELVIN = 0.55
FROZEN_AFTER = timedelta(hours=12)


def sensed(
    old: RoomLoad, event: LoadEvent, seen: Readings, situation: Situation
) -> RoomLoad:
    """Return it with the time that has passed, and with what is now shown."""
    now, state = situation.now, seen.of(old.settings.climate)
    load = _with_time(old, now)
    is_known = old.seen.of(old.settings.climate) == state
    thermostat = old.thermostat if is_known else Thermostat.of(state)
    back_at = old.back_at
    was_there = old.stepped_at is not None and (old.thermostat.mode or back_at)
    if was_there and (not old.thermostat.mode or not thermostat.mode):
        back_at = now
    elif was_there and state.back_at > old.seen.of(old.settings.climate).back_at:
        back_at = max(state.back_at, now)
    is_blind = thermostat.mode is None or (thermostat.targets and not thermostat.air)
    load = replace(
        load,
        seen=seen,
        thermostat=thermostat,
        stepped_at=now,
        back_at=back_at,
        lost_since=(old.lost_since or now) if is_blind else None,
        may_command=situation.may_command,
        outdoors=old.outdoors.updated(seen, old.settings.outdoor, now),
    )
    load = _with_air(_with_wishes(load, now, by_user=state.by_user), now)
    return _with_request(load, event, now)


def _with_time(load: RoomLoad, now: datetime) -> RoomLoad:
    """Count the time since the last step, in which the last readings held."""
    since, band, air = load.stepped_at, load.band, load.thermostat.air
    if not since or not band or air is None or not since < now <= since + LONGEST_GAP:
        return load
    memory, hours, watts = load.memory, (now - since) / timedelta(hours=1), load.watts
    is_working = watts is None or watts > WORKING_SHARE * load.settings.power
    worked_at = now if is_working else load.worked_at
    is_driven = worked_at is not None and now - worked_at < DRIVEN_FOR
    shown = load.thermostat.targets[load.target_name]
    error = band.sign * (air - shown)
    kept, heat, learned = memory.books, memory.warmth, memory.swing
    # What the sun does to a room at rest, it would do at a steady set point too.
    is_free = not is_driven and band.offset(air) > 0 and band.sign * heat.trend >= 0
    if load.may_command and not (is_free and band.offset(air) > band.kelvin):
        heat = warmth.with_surplus(heat, band, shown, hours)
    if error < band.kelvin or is_driven:
        learned = swing.with_reading(learned, shown, error, hours, is_driven=is_driven)
    offsets = band.offset(shown), band.offset(air)
    learned = swing.with_edges(learned, offsets, band.kelvin, hours, now)
    if watts is not None:
        kept = books.with_use(kept, (since, now), (watts, *_steady(load, band.wish)))
    memory = replace(memory, warmth=heat, swing=learned, books=kept)
    return replace(load, memory=memory, worked_at=worked_at)


def _steady(load: RoomLoad, wish: float) -> tuple[float, float]:
    """Return the W that would hold the wish now, and the efficiency."""
    if load.outdoors.reading is None:
        return load.settings.power, 1.0
    outdoor, model = np.array(load.outdoors.reading[1]), load.model
    return float(model.holding_power(outdoor, wish)), float(model.efficiency(outdoor))


def _with_wishes(load: RoomLoad, now: datetime, *, by_user: bool) -> RoomLoad:
    memory, thermostat = load.memory, load.thermostat
    if not thermostat.targets:
        return load
    is_ours = load.may_command or memory.orders.owes
    is_back = is_ours and load.back_at is not None and now - load.back_at < AFTER_OUTAGE
    new = wishes.observed(
        memory.wishes, thermostat, now, by_user=by_user, is_back=is_back
    )
    if new is not memory.wishes:
        orders, owes = memory.orders, wishes.is_displaced(new, thermostat.targets)
        if (new.changed_at, new.mode) != (memory.wishes.changed_at, memory.wishes.mode):
            orders = Orders(owes=owes)
        memory = replace(memory, wishes=new, orders=orders)
    cools = thermostat.mode == COOL
    if thermostat.mode == BOTH:
        ends = wishes.wishes_of(new, thermostat.targets)
        middle, air = (ends[LOWER] + ends[UPPER]) / 2, thermostat.air
        # Only a room that has come near the other end changes its way.
        margin = (ends[UPPER] - middle) * (-0.5 if memory.cools else 0.5)
        margin *= memory.warmth.air is not None
        cools = memory.cools if air is None else air > middle + margin
    if cools != memory.cools:
        heat = replace(memory.warmth, surplus=0.0)
        memory = replace(memory, cools=cools, swing=Swing(), warmth=heat)
    return load if memory is load.memory else replace(load, memory=memory)


def _with_air(load: RoomLoad, now: datetime) -> RoomLoad:
    old, air = load.memory.warmth, load.thermostat.air
    if air is None:
        return load
    hours = max((now - (old.at or now)) / timedelta(hours=1), 0)
    since = load.unchanged_since if air == old.air else None
    if since is None and load.memory.orders.owes:
        since = now
    memory = replace(load.memory, warmth=warmth.with_air(old, air, hours, now))
    is_off = bool(load.band) and abs(air - load.in_force) > FROZEN_KELVIN
    is_long = since is not None and now - since >= FROZEN_AFTER
    is_frozen = is_long and (is_off or load.is_frozen)
    return replace(load, memory=memory, unchanged_since=since, is_frozen=is_frozen)


def _with_request(load: RoomLoad, event: LoadEvent, now: datetime) -> RoomLoad:
    if isinstance(event, SetBand):
        _check_finite(event.kelvin)
        return load.with_memory(band=event.kelvin)
    if not isinstance(event, SetWish):
        return load
    _check_finite(event.celsius)
    if (band := load.band) is None or not load.may_command:
        raise InputError("room_not_steered", appliance=load.name)
    celsius, name = band.thermostat.nearest(event.celsius), load.target_name
    ends = load.wished | {name: celsius}
    is_allowed = (
        load.thermostat.lowest - 0.01 <= celsius <= load.thermostat.highest + 0.01
    )
    if not is_allowed or ends.get(LOWER, 0) > ends.get(UPPER, 0):
        raise InputError("room_wish_out_of_range", appliance=load.name)
    new = wishes.with_wish(load.memory.wishes, name, celsius, now)
    return load.with_memory(wishes=new, orders=replace(load.memory.orders, owes=True))


def _check_finite(value: float) -> None:
    if not math.isfinite(value):
        raise InputError("room_not_a_number")
