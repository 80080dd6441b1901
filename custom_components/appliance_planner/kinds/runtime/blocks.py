"""A runtime load's transitions, once round for each block."""

from dataclasses import replace
from datetime import datetime, timedelta

import numpy as np

from ..runs import starting, states
from ..runs.memory import Actor, Origin
from ..runs.states import Owner, Running
from ..runs.switching import has_refused
from ..runs.turn import MOST_ATTEMPTS, PATIENCE, TICK, Failure, Turn
from .settings import runtime_settings

# Commands take a moment, and a few lost seconds are not worth another start.
NEGLIGIBLE_MINUTES = 2.0
REST_AFTER_MANUAL_STOP = timedelta(hours=1)
# A switch that a person has left on for this long is taken over by a run.
MANUAL_START_HOLDS = timedelta(hours=12)
# A charger switches itself on about when its cable goes in. Either may be heard first.
SELF_START = (timedelta(minutes=-1), timedelta(minutes=5))
# A device that takes nothing for this long, though it is on, is full.
FULL_AFTER = timedelta(minutes=20)


def advance(turn: Turn) -> Turn:
    """Make the transition that is due, if any."""
    turn = _note_self_start(turn)
    match state := turn.load.state:
        case None:
            return turn
        case states.Starting():
            return starting.confirm(turn, state)
        case states.Unconfirmed():
            return starting.await_witness(turn, state)
        case Running(owner=Owner.PERSON):
            return _watch_theirs(turn)
        case Running():
            return _watch_ours(turn, state)
        case states.Waking():
            return _wake(turn, state)
        case states.Stopping():
            return _confirm_stop(turn)
        case states.Resting(until) if turn.now >= until:
            return turn.with_run(state=states.Waiting())
    return rest(turn) if inherits_rest(turn) else _wait(turn)


def rest(turn: Turn) -> Turn:
    """Leave a device off for a while, because a person switched it off."""
    since = turn.switch.since or turn.now
    return turn.unscheduled(states.Resting(since + REST_AFTER_MANUAL_STOP))


def inherits_rest(turn: Turn) -> bool:
    """Tell whether a run by weekday comes too soon after a person switched it off."""
    run, since = turn.run, turn.now - REST_AFTER_MANUAL_STOP + TICK
    is_unasked = run.origin is Origin.WEEKDAYS and not run.pinned
    is_recent = turn.switch.was_switched(on=False, by=Actor.PERSON, since=since)
    return is_unasked and is_recent and isinstance(run.state, states.Waiting)


def will_not_wake(turn: Turn) -> bool:
    """Tell whether a device still draws nothing after all tries to wake it."""
    state = turn.load.state
    is_tried = isinstance(state, Running) and state.wakings >= MOST_ATTEMPTS - 1
    return is_tried and isinstance(state, Running) and _is_asleep(turn, state)


def _note_self_start(turn: Turn) -> Turn:
    switch, plugged_in = turn.switch, turn.memory.plugged_in_at
    if not plugged_in or not switch.since or turn.seen.switched_by_user:
        return turn
    is_persons = switch.was_switched(
        on=True, by=Actor.PERSON, since=plugged_in + SELF_START[0]
    )
    if not is_persons or switch.since > plugged_in + SELF_START[1]:
        return turn
    # Whoever switches it on a second time means it.
    turn = turn.with_switch(by=Actor.DEVICE).with_memory(plugged_in_at=None)
    return turn.unscheduled() if isinstance(turn.load.state, Running) else turn


def _wait(turn: Turn) -> Turn:
    run, switch, now = turn.run, turn.switch, turn.now
    if _is_done(turn):
        return _finish(turn)
    block, is_paused = run.schedule.block_at(now), turn.load.paused_at is not None
    if turn.load.is_on and not switch.debt:
        is_fresh = switch.was_switched(
            on=True, by=Actor.PERSON, since=now - MANUAL_START_HOLDS
        )
        if is_fresh or not turn.situation.may_command:
            return starting.begin(turn, now, Owner.PERSON)
        if run.schedule.blocks:
            # It was left on, or came on by itself, and is brought into line.
            was_always_on = switch.by is Actor.UNKNOWN and bool(turn.seen.switch_on)
            taken = switch.taken_over or was_always_on
            turn = turn.with_switch(taken_over=taken).owing(on=False)
            if not block:
                return turn.entering(states.Stopping())
    if not is_paused:
        if turn.load.is_on and block and turn.switch.debt and not turn.switch.sent:
            is_called = isinstance(run.state, states.Called)
            return starting.begin(
                turn, now, Owner.CALLER if is_called else Owner.PLANNER
            )
        is_hopeless = not run.schedule.blocks and now >= run.finish_by
        return _fail(turn) if is_hopeless and _never_drew(turn) else starting.wait(turn)
    if run.schedule.blocks and now >= run.schedule.blocks[0].end:
        return turn.unscheduled(run.state)
    return turn if run.schedule.blocks else starting.give_up_if_hopeless(turn)


def _watch_theirs(turn: Turn) -> Turn:
    """Count what a person switched on. It is theirs to switch off."""
    if turn.load.is_on is False:
        return rest(turn) if turn.switch.by is Actor.PERSON else turn.unscheduled()
    if not _is_needed(turn):
        return turn.finishing(turn.now)
    return (
        turn.failing(Failure.DEADLINE_PASSED)
        if turn.now >= turn.run.finish_by
        else turn
    )


def _watch_ours(turn: Turn, running: Running) -> Turn:
    run, now, is_needed = turn.run, turn.now, _is_needed(turn)
    if turn.seen.switch_on is False:
        return rest(turn) if turn.switch.by is Actor.PERSON else turn.unscheduled()
    if running.wakings and turn.seen.drawing:
        return _count_from_waking(turn, running)
    if _is_full(turn, running):
        return turn.finishing(now)
    if is_needed and run.schedule.block_at(now):
        may_wake = running.wakings < MOST_ATTEMPTS - 1 and turn.situation.may_command
        if may_wake and _is_asleep(turn, running):
            return turn.entering(states.Waking(running, now))
        return turn
    if turn.situation.may_command:
        ahead = tuple(b for b in run.schedule.blocks if is_needed and b.end > now)
        turn = turn.with_run(schedule=replace(run.schedule, blocks=ahead))
        return turn.entering(states.Stopping())
    if not turn.load.settings.can_be_started:
        return turn.unscheduled()
    # With control off it stays on, and that time counts. The off is still owed.
    if not is_needed:
        return _finish(turn)
    return _fail(turn) if now >= run.finish_by else turn


def _count_from_waking(turn: Turn, running: Running) -> Turn:
    """Take the time for which a device was asleep out of what it has done."""
    woke = max(turn.now - timedelta(minutes=turn.seen.lag_minutes), running.since)
    earlier = tuple(each for each in turn.run.on_times if each[1] < running.since)
    counted = turn.with_run(on_times=(*earlier, (woke, turn.now)))
    return counted.entering(Running(woke, running.owner))


def _wake(turn: Turn, state: states.Waking) -> Turn:
    if not turn.run.schedule.block_at(turn.now) or not turn.situation.may_command:
        return turn.entering(states.Stopping())
    running = replace(state.running, wakings=state.running.wakings + 1)
    if turn.switch.debt:
        return turn.entering(running) if has_refused(turn, on=False) else turn
    if turn.load.is_on:
        return starting.begin(turn, turn.now, Owner.PERSON)
    if turn.now - state.since < TICK:
        return turn
    start = states.Starting(turn.now, running.owner, wakings=running.wakings)
    return starting.try_to_start(turn, start)


def _confirm_stop(turn: Turn) -> Turn:
    if (debt := turn.switch.debt) is None:
        return turn.entering(states.Waiting())
    if not turn.situation.may_command:
        return turn.entering(Running(turn.now))
    is_overdue = turn.now > max(turn.run.finish_by, debt.due_at or turn.now) + PATIENCE
    if is_overdue or has_refused(turn, on=False):
        return turn.failing(Failure.NOT_STOPPED)
    return turn


def _finish(turn: Turn) -> Turn:
    return _fail(turn) if _never_drew(turn) else turn.finishing(turn.now)


def _fail(turn: Turn) -> Turn:
    never_drew = _never_drew(turn)
    return turn.failing(Failure.NOT_STARTED if never_drew else Failure.DEADLINE_PASSED)


def _is_needed(turn: Turn) -> bool:
    return _awaits_history(turn) or turn.load.remaining_minutes(turn.run) > 0


def _is_done(turn: Turn) -> bool:
    if not turn.run.on_times or _awaits_history(turn):
        return False
    return turn.load.remaining_minutes(turn.run) <= NEGLIGIBLE_MINUTES


def _awaits_history(turn: Turn) -> bool:
    return bool(turn.run.energy) and turn.seen.history_pending


def _has_thermostat(turn: Turn) -> bool:
    return runtime_settings(turn).has_thermostat


def _drew_since(turn: Turn, moment: datetime) -> bool:
    seen = turn.seen
    if seen.drew_at and seen.drew_at > moment:
        return True
    return bool((seen.trace_since(moment).mean > seen.thresholds.active).any())


def _is_asleep(turn: Turn, running: Running) -> bool:
    """Tell whether a device that has to draw when it is on has not, in this block."""
    seen = turn.seen
    if seen.drawing is not False or seen.history_pending or _has_thermostat(turn):
        return False
    is_overdue = turn.now - running.since >= turn.confirm_time
    return is_overdue and not _drew_since(turn, running.since)


def _is_full(turn: Turn, running: Running) -> bool:
    """Tell whether a device with a goal in kWh will take no more."""
    seen, lag = turn.seen, timedelta(minutes=turn.seen.lag_minutes)
    if not turn.run.energy or seen.drawing is not False or seen.history_pending:
        return False
    quiet_from = turn.now - FULL_AFTER - lag
    if running.since > quiet_from or _drew_since(turn, quiet_from):
        return False
    return _has_thermostat(turn) or _drew_since(turn, running.since)


def _never_drew(turn: Turn) -> bool:
    if not turn.run.on_times or not turn.seen.has_sensor or _has_thermostat(turn):
        return False
    first, on = turn.run.on_shares()
    watts = turn.seen.trace.between(first, first + len(on)).mean[on > 0]
    is_measured = np.isnan(watts).mean() < 0.5
    return bool(is_measured) and not _drew_since(turn, turn.run.on_times[0][0])
