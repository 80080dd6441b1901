"""Chooses a cycle's next transition, and sees a start that a person made."""

from datetime import datetime

from ...notation.wallclock import from_epoch_minute
from ..runs import starting, states
from ..runs.memory import Actor, Origin, Run
from ..runs.turn import TICK, Turn
from . import catching, delegating, running


def advance(turn: Turn) -> Turn:
    """Make the transition that is due, if any."""
    match state := turn.load.state:
        case states.Catching():
            return catching.decide(turn, state)
        case states.Cutting():
            return catching.confirm_cut(turn, state)
        case states.Delegated() | states.Recalling():
            return delegating.watch_timer(turn, state, _started_by_hand(turn))
        case states.Starting():
            return starting.confirm(turn, state)
        case states.Unconfirmed():
            return starting.await_witness(turn, state)
        case states.Running():
            return running.watch(turn, state)
        case states.Interrupted():
            return running.recover(turn, state)
    return _wait(turn)


def _wait(turn: Turn) -> Turn:
    if woke_at := catching.fresh_start(turn):
        return catching.catch(turn, woke_at)
    if (began := _started_by_hand(turn)) and not catching.may_yet_catch(turn, began):
        unasked = Run(
            origin=Origin.HAND,
            requested_at=began,
            earliest_start=began,
            finish_by=turn.now,
        )
        turn = turn.with_memory(run=turn.load.run or unasked)
        return starting.begin(turn, began, states.Owner.PERSON)
    if turn.load.run is None:
        return turn
    return delegating.hand_over(turn) or starting.wait(turn)


def _started_by_hand(turn: Turn) -> datetime | None:
    seen, switch, last_end = turn.seen, turn.switch, turn.memory.last_end
    if not seen.has_sensor:
        is_new = switch.since and (last_end is None or switch.since > last_end)
        is_seen = seen.switch_on and switch.by is not Actor.UNKNOWN
        return switch.since if is_new and is_seen else None
    if not seen.drawing or seen.switch_on is False:
        return None
    cycles = seen.cycles(last_end and last_end + TICK)
    if not cycles or cycles[-1].finished:
        return None
    return from_epoch_minute(cycles[-1].start)
