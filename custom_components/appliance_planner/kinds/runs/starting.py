"""From waiting for a run's time to having seen it start."""

from dataclasses import replace
from datetime import datetime, timedelta

from ...loads.commands import Command, Outcome, Purpose
from ...loads.step import LoadReport
from ...notation.wallclock import epoch_minute
from ...planning.explain import Reason
from ...planning.plan import Obstacle
from .memory import Actor, Debt
from .relations import must_wait
from .states import (
    Called,
    Due,
    Missed,
    Owner,
    Running,
    Starting,
    Unconfirmed,
    Waiting,
)
from .turn import CONFIRM_TIME, MOST_ATTEMPTS, PATIENCE, Failure, Turn

MOST_MOVED_STARTS = 50


def wait(turn: Turn) -> Turn:
    """Start a run when its time has come."""
    run, load, now = turn.run, turn.load, turn.now
    if not run.schedule.blocks:
        return give_up_if_hopeless(turn)
    block = run.schedule.blocks[0]
    if now < block.start:
        return turn
    last_start, is_called = load.last_start(block), isinstance(run.state, Called)
    if not turn.situation.may_command or is_called:
        last_start = max(last_start, min(block.start + PATIENCE, run.finish_by))
    if now >= last_start:
        return turn.unscheduled(Missed())
    if turn.situation.may_command:
        owner = Owner.CALLER if is_called else Owner.PLANNER
        return try_to_start(turn, Starting(now, owner))
    if not load.has_feedback and not load.settings.can_be_started:
        # Nothing will ever say otherwise, so the plan is all there is to go by.
        return begin(turn, block.start, Owner.CALLER if is_called else Owner.PLANNER)
    return turn if isinstance(run.state, Due) else turn.entering(Due())


def give_up_if_hopeless(turn: Turn) -> Turn:
    """End a run that has no blocks, once it is clear that it will get none."""
    run = turn.run
    is_too_late = run.schedule.obstacle is Obstacle.WINDOW_TOO_SHORT
    if isinstance(run.state, Missed) and is_too_late and not run.on_times:
        is_unready = turn.seen.ready is False
        return turn.failing(Failure.NOT_READY if is_unready else Failure.MISSED)
    if turn.now < run.finish_by:
        return turn
    if run.schedule.obstacle is Obstacle.TOO_EXPENSIVE:
        return turn.failing(Failure.TOO_EXPENSIVE)
    return turn.failing(Failure.DEADLINE_PASSED)


def try_to_start(turn: Turn, start: Starting) -> Turn:
    """Send the start, if the device, the other loads and the supply let it go."""
    if not turn.may_send(Purpose.FOLLOW_PLAN) or turn.seen.ready is False:
        return turn
    last = turn.switch.sent
    if last and not last.on and turn.load.is_on and turn.now - last.at < CONFIRM_TIME:
        # The off that is still on its way would undo this start.
        return turn
    # A plug that an earlier attempt has switched on may be the very load on the meter.
    is_powered = start.attempts > 1 and turn.seen.switch_on
    if start.owner is Owner.PLANNER and not is_powered and not is_admitted(turn):
        return turn.waiting_for_room()
    sent = turn.load.before_start(turn).sending(start_command(turn))
    return sent.entering(start)


def is_admitted(turn: Turn) -> bool:
    """Tell whether the other loads and the supply let the run start now."""
    home, load = turn.situation.home, turn.load
    return not must_wait(load, home.loads, turn.now) and home.has_room(load, turn.now)


def start_command(turn: Turn, delay: timedelta = timedelta()) -> Command:
    """Return the command that starts the run, at once or by the machine's timer."""
    start_in = round(delay.total_seconds())
    length = round(turn.load.length(turn.run).total_seconds())
    return Command(
        on=True,
        purpose=Purpose.FOLLOW_PLAN,
        doubts_switch=turn.seen.drawing is False,
        variables={"start_in": start_in, "finish_in": start_in + length},
    )


def start_answered(turn: Turn, start: Starting, outcome: Outcome) -> Turn:
    """Note what came of a start. The device's time to show it runs from now."""
    if outcome is Outcome.WITHHELD:
        # An off is owed only for a start that has left.
        is_void = start.attempts == 1 and turn.switch.debt == Debt(on=False)
        return (turn.with_switch(debt=None) if is_void else turn).entering(Waiting())
    return turn.with_run(state=replace(start, commanded_at=turn.now, outcome=outcome))


def confirm(turn: Turn, start: Starting) -> Turn:
    """Wait for the device to show that it started, and try again if it does not."""
    load, since = turn.load, start.commanded_at
    is_switched_off = turn.switch.was_switched(on=False, by=Actor.PERSON, since=since)
    # A person's change clears the command, so one that stands came after the change.
    if is_switched_off and turn.switch.sent is None:
        return load.stopped_by_hand(turn, Running(since, start.owner))
    started, waited = load.has_started(start), turn.now - since
    if started:
        return begin(turn, since, start.owner, start.wakings)
    if turn.awaits_answer:
        return turn
    if not load.has_feedback:
        # It may have obeyed all the same, so a second try is not safe.
        return turn.failing(Failure.UNCONFIRMED)
    if started is None:
        return turn.with_run(state=Unconfirmed(start))
    if waited < turn.confirm_time:
        return turn
    if load.could_have_run_unseen(turn, waited):
        return turn.failing(Failure.UNCONFIRMED)
    if start.attempts >= MOST_ATTEMPTS:
        return turn.failing(Failure.NOT_STARTED)
    if waited < turn.confirm_time + CONFIRM_TIME and load.still_wants_start(turn):
        again = Starting(turn.now, start.owner, start.attempts + 1, None, start.wakings)
        if (retried := try_to_start(turn, again)).command:
            return retried
    return turn.unscheduled(Missed())


def await_witness(turn: Turn, state: Unconfirmed) -> Turn:
    """Wait for a switch or a sensor that can show whether a start worked."""
    if turn.load.has_started(state.start) is not None:
        return turn.with_run(state=state.start)
    is_overdue = turn.now - state.start.commanded_at >= PATIENCE
    return turn.failing(Failure.UNCONFIRMED) if is_overdue else turn


def begin(turn: Turn, moment: datetime, owner: Owner, wakings: int = 0) -> Turn:
    """Note that the device has been running since a moment."""
    run, running = turn.run, Running(moment, owner, wakings)
    if wakings:
        return turn.entering(running)
    schedule, by_hand = run.schedule, owner is Owner.PERSON
    # Someone who starts it when told to has not chosen the hour.
    is_advised = isinstance(run.state, Due) and schedule.reason is not Reason.BY_HAND
    if owner is not Owner.PLANNER and not is_advised:
        schedule = replace(schedule, reason=Reason.BY_HAND)
    elif run.picked_start not in schedule.starts:
        moved = (*turn.memory.moved_starts, epoch_minute(moment))
        turn = turn.with_memory(moved_starts=moved[-MOST_MOVED_STARTS:])
    turn = turn.with_run(
        schedule=replace(schedule, blocks=()) if by_hand else schedule,
        starts=run.starts + 1,
        watched_until=turn.now,
    )
    started = LoadReport(event="started", data={"by_hand": by_hand})
    return turn.entering(running).reporting(started)
