"""What people ask of a run: by an action, by arming the machine, or by weekday."""

from contextlib import suppress
from dataclasses import replace
from datetime import datetime, timedelta

from ...const import MAX_HORIZON
from ...loads.events import Accept, Move, Request, SetReadyBy
from ...loads.schedule import Block, Schedule
from ...notation.errors import InputError
from ...notation.wallclock import next_slot
from ...planning.explain import Reason
from .memory import Origin, Run
from .states import Called, Catching, Cutting, Held, Paused, Waiting
from .turn import Failure, Turn
from .windows import next_repeat, run_for

MOST_DISMISSED_DAYS = 4


def to_the_second(minutes: float) -> float:
    """Round a length as blocks are stored, or one could not hold its own run."""
    return max(round(minutes * 60), 1) / 60


def request(turn: Turn, asked: Request) -> Turn:
    """Ask for a run. It replaces one that has not begun."""
    turn.load.check_request(turn.now)
    return turn.load.accept(turn, run_for(turn, asked)).replanning()


def cancel(turn: Turn) -> Turn:
    """Withdraw the run or, without one, dismiss the next recommendation."""
    if turn.load.run:
        return turn.load.withdraw(turn)
    if not turn.load.recommendations:
        return turn
    first, *others = turn.load.recommendations
    days = (*turn.memory.dismissed_days, first.day.isoformat())
    turn = turn.with_memory(dismissed_days=days[-MOST_DISMISSED_DAYS:])
    return turn.with_load(recommendations=tuple(others)).replanning()


def set_ready_by(turn: Turn, event: SetReadyBy) -> Turn:
    """Set the usual deadline, and move that of a run that can still be moved."""
    turn = turn.with_memory(ready_by=event.minute).replanning()
    run, repeated = turn.load.run, turn.memory.repeated_until
    if run is None or (run.under_way and not turn.load.is_interruptible):
        return turn
    asked = Request(
        earliest_start=run.earliest_start if run.earliest_start > turn.now else None,
        minutes=run.minutes,
        energy=run.energy,
    )
    moved = replace(
        run_for(turn, asked, run.released_at),
        origin=run.origin,
        requested_at=run.requested_at,
        usual_start=run.usual_start,
    )
    if repeated:
        turn = turn.with_memory(repeated_until=max(repeated, moved.finish_by))
    return turn.load.accept(turn, moved)


def accept(turn: Turn, event: Accept) -> Turn:
    """Turn a recommendation into a run, at the time that was recommended."""
    load, offered = turn.load, turn.load.recommendations
    if load.run:
        raise InputError("already_requested", appliance=load.name)
    if not (chosen := next((r for r in offered if event.day in (None, r.day)), None)):
        raise InputError("no_recommendation", appliance=load.name)
    run = Run(
        requested_at=turn.now,
        earliest_start=max(turn.now, chosen.opens).replace(microsecond=0),
        finish_by=chosen.closes,
        minutes=chosen.schedule.minutes if load.is_interruptible else None,
        usual_start=load.usual_start(chosen.closes, turn.situation.zone),
        schedule=chosen.schedule,
        pinned=True,
    )
    turn = turn.with_load(recommendations=tuple(r for r in offered if r is not chosen))
    return load.accept(turn, run).replanning()


def move(turn: Turn, event: Move) -> Turn:
    """Put the run in one piece at the first slot from a moment on."""
    load, run, now = turn.load, turn.load.run, turn.now
    if run is None:
        raise InputError("no_run", appliance=load.name)
    if load.waits_on_own_timer(now):
        raise InputError("handed_over", appliance=load.name)
    if run.under_way:
        raise InputError("already_started", appliance=load.name)
    if event.start <= now:
        raise InputError("start_in_past")
    if event.start >= now + MAX_HORIZON:
        raise InputError("beyond_horizon", field="start")
    block = _one_block(turn, next_slot(event.start, turn.situation.home.slot_minutes))
    if block.end > now + MAX_HORIZON:
        raise InputError("beyond_horizon", field="start")
    keeps_state = isinstance(run.state, Catching | Cutting | Held | Paused)
    return turn.with_run(
        earliest_start=min(run.earliest_start, block.start),
        finish_by=max(run.finish_by, block.end),
        schedule=Schedule(blocks=(block,)),
        pinned=True,
        picked_start=block.start,
    ).entering(run.state if keeps_state else Waiting())


def start_now(turn: Turn) -> Turn:
    """Run at once, whatever the plan says."""
    load, run, now = turn.load, turn.load.run, turn.now.replace(microsecond=0)
    if load.settings.can_be_started and not turn.situation.may_command:
        raise InputError("control_off", appliance=load.name)
    if load.settings.switch and turn.seen.switch_on is None:
        raise InputError("switch_unavailable", appliance=load.name)
    if turn.seen.ready is False and not (run and run.under_way):
        raise InputError("not_ready", appliance=load.name)
    if load.waits_on_own_timer(now):
        raise InputError("handed_over", appliance=load.name)
    if run and run.under_way:
        return turn
    turn = turn.with_memory(run=run or run_for(turn, Request()))
    block = _one_block(turn, now)
    return turn.with_run(
        earliest_start=now,
        finish_by=max(turn.run.finish_by, block.end),
        schedule=Schedule(blocks=(block,), reason=Reason.BY_HAND),
    ).entering(Called())


def follow_standing_orders(turn: Turn) -> Turn:
    """Request or withdraw a run as the ready entity and the weekdays say."""
    load, ready, was_ready = turn.load, turn.seen.ready, turn.memory.seen_ready
    if ready is not None and ready != was_ready:
        turn = turn.with_memory(seen_ready=ready).replanning()
        if was_ready is not None:
            return _armed(turn) if ready else _disarmed(turn)
    if not load.run and load.settings.when == "weekdays" and (run := next_repeat(turn)):
        repeated = turn.with_memory(repeated_until=run.finish_by)
        return load.accept(repeated, run).replanning()
    return turn


def _armed(turn: Turn) -> Turn:
    load, turn = turn.load, turn.with_memory(plugged_in_at=turn.now)
    if load.run is None or (load.run.under_way and not load.is_interruptible):
        with suppress(InputError):
            return request(turn, Request())
    return turn


def _disarmed(turn: Turn) -> Turn:
    load = turn.load
    if load.run is None or load.run.origin is Origin.HAND:
        return turn
    if load.run.under_way:
        return load.withdraw(turn) if load.is_interruptible else turn
    # Starting it at the machine disarms it too, and that is no failure.
    return turn if turn.seen.drawing else turn.failing(Failure.NOT_READY)


def _one_block(turn: Turn, start: datetime) -> Block:
    minutes = to_the_second(turn.load.remaining_minutes(turn.run))
    return Block(start=start, end=start + timedelta(minutes=minutes))
