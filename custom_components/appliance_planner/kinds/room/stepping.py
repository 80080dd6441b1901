"""The second half of a room's step: where its set point goes, and what is said."""

from dataclasses import replace
from datetime import datetime, timedelta
from typing import TYPE_CHECKING

from ...loads.commands import Purpose
from ...loads.events import LoadEvent, Pause, Planned, Resume
from ...loads.schedule import Schedule
from ...loads.step import Mode, Notice, Situation, Step
from ...notation.wallclock import next_slot
from ...sources.evidence import Readings
from ..stores.orders import Followed, Steering
from . import books
from .aims import RoomAim
from .demand import is_denied, side_in
from .edges import Band
from .sensing import sensed
from .settings import WRITE_INTERVAL
from .thermostat import wish_for
from .timing import LOW, WISH
from .wishes import READ_BACK, with_write

if TYPE_CHECKING:
    from .load import RoomLoad

STEP_MINUTES = 5
REPLAN_AFTER = timedelta(hours=2)
OLDEST_PLAN = timedelta(hours=6)
# A plan follows within moments of a change, so nothing is written meanwhile.
PLAN_GRACE = timedelta(minutes=5)
LOST_GRACE = timedelta(minutes=10)
TELL_AFTER = timedelta(minutes=30)
LONGEST_PAUSE = timedelta(hours=2)
# One write away from the wish, and one back.
FEWEST_WRITES = 2


def stepped(
    old: RoomLoad, event: LoadEvent, seen: Readings, situation: Situation
) -> Step:
    """Return what follows from an event."""
    now = situation.now
    load = _with_pause(
        _with_plan(sensed(old, event, seen, situation), event, now), event, now
    )
    aim, side = _aim(load, situation)
    load, followed = _followed(replace(load, aim=aim, side=side), event, situation)
    kept, reports = books.closed(load.memory.books, now)
    if followed.orders.owes and not kept.was_moved:
        kept = replace(kept, was_moved=True)
    load = load.with_memory(orders=followed.orders, books=kept)
    is_due = _is_plan_due(load, now)
    if is_due:
        load = replace(load, asked_at=now, planned_on=(load.model, load.outdoors))
    regular = next_slot(now + timedelta(seconds=1), STEP_MINUTES)
    return Step(
        load=load,
        command=followed.command,
        reports=reports,
        troubles=_troubles(load, situation) | followed.troubles,
        replans=is_due or load.basis != old.basis,
        shows=_shown(load) != _shown(old),
        saves=bool(reports) or _durable(load) != _durable(old),
        wake=min(at for at in (regular, followed.wake) if at and at > now),
    )


def _shown(load: RoomLoad) -> object:
    air = load.thermostat.air
    return (
        load.status,
        load.aim,
        load.wish,
        load.memory.orders.key,
        air and round(air * 2),
    )


def _durable(load: RoomLoad) -> object:
    memory = load.memory
    return memory.orders.owes, memory.wishes, memory.band, memory.paused_at


def _with_plan(load: RoomLoad, event: LoadEvent, now: datetime) -> RoomLoad:
    if load.planned_until is None:
        return replace(load, plan=Schedule(), unplanned_since=None)
    if isinstance(event, Planned):
        basis = load.model, load.outdoors
        load = replace(load, plan=event.schedule, asked_at=now, planned_on=basis)
    course = load.plan.course
    if (
        course
        and course.index_at(now) is not None
        and now - course.made_at < OLDEST_PLAN
    ):
        return replace(load, unplanned_since=None) if load.unplanned_since else load
    return replace(load, unplanned_since=load.unplanned_since or now)


def _is_plan_due(load: RoomLoad, now: datetime) -> bool:
    if load.planned_until is None or not load.asked_at or not load.planned_on:
        return False
    model, outdoors = load.planned_on
    return (
        now - load.asked_at >= REPLAN_AFTER
        or model != load.model
        or load.outdoors.is_news(outdoors, load.known)
    )


def _with_pause(load: RoomLoad, event: LoadEvent, now: datetime) -> RoomLoad:
    since = load.memory.paused_at
    if isinstance(event, Pause):
        return load.with_memory(paused_at=since or now)
    if since and (
        isinstance(event, Resume) or now - since >= LONGEST_PAUSE or not load.band
    ):
        return load.with_memory(paused_at=None)
    return load


def _aim(load: RoomLoad, situation: Situation) -> tuple[RoomAim, int]:
    band, air, now = load.band, load.thermostat.air, situation.now
    if band is None or not load.may_command:
        return RoomAim.HANDS_OFF, WISH
    if air is None or load.unplanned_since or load.is_frozen:
        is_lost = now - (load.lost_since or now) >= LOST_GRACE or load.is_frozen
        is_over = is_lost or now - (load.unplanned_since or now) >= PLAN_GRACE
        if is_over or load.aim is RoomAim.FALL_BACK:
            return RoomAim.FALL_BACK, WISH
        offset = round(band.offset(load.in_force), 1)
        return RoomAim.PLAN, (offset > 0) - (offset < 0)
    side = _planned_side(load, now)
    is_out = band.offset(air) < -band.kelvin - 0.05
    # It recovers well into the band, or it would be set back again at once.
    is_near = load.aim is RoomAim.RECOVER and band.offset(air) < -band.kelvin / 2
    if is_out or is_near:
        is_held_low = load.side == LOW and band.offset(air) > -band.kelvin - 0.25
        if not is_held_low:
            return RoomAim.RECOVER, max(side, WISH) * (not load.steady_hours(now))
    if load.memory.paused_at or _is_displaced(load, situation):
        return RoomAim.MAKE_ROOM, LOW
    return (RoomAim.NEW_WISH, WISH) if load.steady_hours(now) else (RoomAim.PLAN, side)


def _planned_side(load: RoomLoad, now: datetime) -> int:
    course = load.plan.course
    index = course.index_at(now) if course else None
    return WISH if index is None or not course else side_in(course, index)


def _is_displaced(load: RoomLoad, situation: Situation) -> bool:
    """Tell whether the plan has given its power to a load that is to run now."""
    course, now = load.plan.course, situation.now
    index = course.index_at(now) if course else None
    if not course or index is None or not is_denied(course, index):
        return False
    others = (each for each in situation.home.loads.values() if each.id != load.id)
    return not load.steady_hours(now) and any(o.schedule.block_at(now) for o in others)


def _followed(
    load: RoomLoad, event: LoadEvent, situation: Situation
) -> tuple[RoomLoad, Followed]:
    memory, band, entity_id = load.memory, load.band, load.settings.climate
    if band is None:
        # A write would turn some thermostats on, so the debt waits for its mode.
        if situation.mode is not Mode.RELEASING or not memory.orders.owes:
            return load, Followed(memory.orders)
        cause = "cause_room_off" if load.thermostat.mode else "cause_unavailable"
        left = Notice("store_left_held", cause=cause)
        return load, Followed(memory.orders, troubles={"orders": left})
    normal = wish_for(entity_id, load.wished)
    celsius = _set_point(load, band, situation.now)
    wish = wish_for(entity_id, load.wished | {load.target_name: celsius})
    if memory.paused_at and load.side == LOW and wish.key != normal.key:
        is_first = not memory.orders.sent_at or memory.orders.sent_at < memory.paused_at
        wish = replace(wish, protects=is_first)
    is_retry = memory.orders.tries and not memory.orders.is_confirmed
    if is_retry and not load.writes_left and situation.mode is Mode.CONTROLLING:
        # The gate lets any return pass, but a deaf device must not get 48 a day.
        situation = replace(situation, sendable=frozenset())
    writes = (each.written_at for each in memory.wishes.points.values())
    if any(at and situation.now < at + WRITE_INTERVAL for at in writes):
        # The gate forgets its last write in a reload.
        sendable = situation.sendable - {Purpose.FOLLOW_PLAN}
        situation = replace(situation, sendable=sendable)
    steering = Steering(event, load.seen, situation, normal, READ_BACK)
    followed = steering.follow(memory.orders, wish)
    if followed.command:
        is_wish = followed.orders.key == wish.key
        sent = load.wished | ({load.target_name: celsius} if is_wish else {})
        load = load.with_memory(wishes=with_write(memory.wishes, sent, situation.now))
    return load, followed


def _set_point(load: RoomLoad, band: Band, now: datetime) -> float:
    in_force, air = load.in_force, load.thermostat.air
    if load.aim is RoomAim.FALL_BACK:
        return band.wish
    if air is None or load.unplanned_since:
        return in_force if abs(band.offset(in_force)) <= band.kelvin else band.wish
    trend = load.memory.warmth.trend
    found = band.set_point(load.side, air, trend, in_force, load.writes_left)
    if load.aim is RoomAim.PLAN and abs(found - in_force) > 0.04:
        # A write now would hold up the plan's next change, so that comes early.
        coming = _planned_side(load, now + WRITE_INTERVAL - timedelta(seconds=1))
        if coming != load.side:
            found = band.set_point(coming, air, trend, in_force, load.writes_left)
    is_new = abs(found - load.thermostat.targets[load.target_name]) > 0.04
    is_on_its_way = abs(found - in_force) < 0.04 and not load.memory.orders.tries > 1
    is_spent = load.writes_left < FEWEST_WRITES and is_new and not is_on_its_way
    return band.wish if is_spent else found


def _troubles(load: RoomLoad, situation: Situation) -> dict[str, Notice]:
    now = situation.now
    if situation.mode is Mode.RELEASING or not situation.may_command:
        return {}
    if load.lost_since and now - load.lost_since >= TELL_AFTER:
        key = "room_no_reading" if load.thermostat.mode else "room_unreachable"
        return {"fault": Notice(key)}
    if load.is_frozen and load.band:
        return {"fault": Notice("room_reading_stuck")}
    if load.unplanned_since and now - load.unplanned_since >= TELL_AFTER:
        return {"fault": Notice("room_no_plan")}
    return {}
