"""One step of a load that has runs: look, take the event, and go on until at rest."""

from datetime import datetime

from ...loads import events
from ...loads.step import LoadReport, Mode, Step
from . import orders, switching
from .starting import start_answered
from .states import Due, Missed, Paused, Starting, Waiting
from .troubles import troubles
from .turn import TICK, Failure, Turn

# No chain of transitions is nearly this long. The bound keeps a fault from hanging.
MOST_TRANSITIONS = 20
# A plan reaches the loads one by one, and none may act before all have it.
PASSIVE_EVENTS = (events.Planned, events.Move, events.Unpin)


def take_step(turn: Turn, event: events.LoadEvent) -> Step:
    """Return what follows from an event."""
    if isinstance(event, events.WatchBegan):
        turn = switching.note_absence(turn.load.count_absence(turn), event)
    elif isinstance(event, events.SwitchLost):
        turn = switching.note_outage(turn.load.count_time(turn))
    turn = switching.observe(turn.load.count_time(turn))
    turn = _take_order(_take_news(turn, event), event)
    if not isinstance(event, PASSIVE_EVENTS):
        turn = _come_to_rest(turn)
    return Step(
        load=turn.load,
        command=turn.command,
        reports=turn.reports,
        troubles=troubles(turn),
        replans=turn.replans,
        awaits_room=turn.awaits_room,
        awaits_others=turn.awaits_others,
        wake=_next_wake(turn),
    )


def _take_order(turn: Turn, event: events.LoadEvent) -> Turn:
    match event:
        case events.Request():
            return orders.request(turn, event)
        case events.Cancel():
            return orders.cancel(turn)
        case events.StartNow():
            return orders.start_now(turn)
        case events.Move():
            return orders.move(turn, event)
        case events.Accept():
            return orders.accept(turn, event)
        case events.SetReadyBy():
            return orders.set_ready_by(turn, event)
    return turn


def _take_news(turn: Turn, event: events.LoadEvent) -> Turn:
    run, state = turn.load.run, turn.load.state
    match event:
        case events.Recommended(recommendations):
            return turn.with_load(recommendations=recommendations)
        case events.Answered(command, outcome):
            turn = switching.note_answer(turn, event)
            if isinstance(state, Starting) and command.on:
                return start_answered(turn, state, outcome)
            return turn.load.answered(turn, event)
        case events.Planned() if run:
            return _take_plan(turn, event)
        case events.Unpin() if run:
            return turn.with_run(pinned=False)
        case events.OtherEnded() if run and event.load_id == turn.load.settings.after:
            return _follow_predecessor(turn, event)
        case events.Pause() if run:
            return turn.load.pause(turn)
        case events.Resume() if isinstance(state, Paused):
            return turn.entering(Waiting())
    return turn


def _take_plan(turn: Turn, event: events.Planned) -> Turn:
    run, new = turn.run, event.schedule
    has_moved = not run.under_way and new.starts != run.schedule.starts
    # A move sets bare blocks, and is announced once a plan has priced them.
    has_moved |= event.chosen and run.pinned and run.schedule.reason is None
    is_waiting_anew = isinstance(run.state, Missed | Due) and has_moved and new.blocks
    turn = turn.with_run(
        schedule=new,
        pinned=event.chosen or (run.pinned and not has_moved),
        state=Waiting() if is_waiting_anew else run.state,
    )
    return (
        turn.reporting(LoadReport(event="planned"))
        if has_moved and new.blocks
        else turn
    )


def _follow_predecessor(turn: Turn, event: events.OtherEnded) -> Turn:
    if turn.run.released_at:
        return turn
    if event.finished_at:
        return turn.with_run(released_at=event.finished_at).replanning()
    return turn if turn.run.under_way else turn.failing(Failure.PREDECESSOR_FAILED)


def _come_to_rest(turn: Turn) -> Turn:
    mode = turn.situation.mode
    for _ in range(MOST_TRANSITIONS):
        before = turn.memory
        if mode is Mode.CONTROLLING:
            turn = orders.follow_standing_orders(turn)
            turn = turn.load.advance(turn)
        else:
            turn = turn.load.let_go(turn)
        if mode is not Mode.SUSPENDING or turn.load.settles_before_restart:
            turn = switching.settle(turn)
        if turn.memory == before:
            break
    return turn


def _next_wake(turn: Turn) -> datetime | None:
    load, now, debt = turn.load, turn.now, turn.switch.debt
    moments = [turn.seen.recheck_at, *load.moments_of_interest(turn)]
    if run := load.run:
        moments += [run.earliest_start, run.finish_by]
        moments += [edge for b in run.schedule.blocks for edge in (b.start, b.end)]
    if debt and debt.due_at and turn.situation.may_command:
        moments.append(now + TICK)
    return min((moment for moment in moments if moment and moment > now), default=None)
