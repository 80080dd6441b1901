"""Hands a run to the machine's own timer, and takes it back."""

from datetime import datetime, timedelta

from ...loads.commands import Command, Outcome, Purpose
from ...loads.events import Answered
from ...notation.errors import InputError
from ..runs.starting import begin, start_command
from ..runs.states import Delegated, Owner, Recalling, Starting, Waiting
from ..runs.turn import PATIENCE, Failure, Turn
from .settings import cycle_settings

# Machines refuse a timer of 24 hours or more.
LONGEST_DELAY = timedelta(seconds=86_340)


def earliest_moment(turn: Turn) -> datetime | None:
    """Return from when the machine's timer reaches to the end of the run."""
    settings, run = cycle_settings(turn), turn.load.run
    # The machine's timer cannot be moved, nor wait for another machine.
    if not run or not settings.hand_over or settings.after or run.hand_overs:
        return None
    starts = run.schedule.starts
    return starts[0] + turn.load.length(run) - LONGEST_DELAY if starts else None


def hand_over(turn: Turn) -> Turn | None:
    """Set the machine's timer, if it is time for that."""
    if (earliest := earliest_moment(turn)) is None or turn.now < earliest:
        return None
    start = turn.run.schedule.blocks[0].start
    if (
        start <= turn.now + PATIENCE
        or turn.seen.ready is False
        or not turn.may_send(Purpose.FOLLOW_PLAN)
        or not turn.situation.home.is_plan_firm
    ):
        return None
    sent = turn.sending(start_command(turn, start - turn.now))
    return sent.with_run(hand_overs=1).entering(Delegated(start))


def recall(turn: Turn, state: Delegated) -> Turn:
    """Clear the machine's timer, or raise InputError."""
    purpose = Purpose.RETURN_TO_NORMAL
    if not turn.load.settings.stop_actions or not turn.may_send(purpose):
        raise InputError("handed_over", appliance=turn.load.name)
    return turn.sending(Command(on=False, purpose=purpose)).entering(
        Recalling(state.start)
    )


def answered(turn: Turn, event: Answered) -> Turn:
    """Take the answer to setting or clearing the timer."""
    state, is_accepted = turn.load.state, event.outcome is Outcome.ACCEPTED
    if isinstance(state, Recalling) and is_accepted:
        return turn.with_memory(run=None).replanning()
    if not isinstance(state, Delegated) or is_accepted:
        return turn
    if event.outcome is Outcome.FAILED and not turn.load.has_feedback:
        return turn.failing(Failure.UNCONFIRMED)
    return turn.entering(Waiting())


def watch_timer(
    turn: Turn, state: Delegated | Recalling, began_by_hand: datetime | None
) -> Turn:
    """Wait for the machine to start by itself. No second start is ever sent."""
    if isinstance(state, Recalling):
        return turn if turn.awaits_answer else turn.entering(Delegated(state.start))
    if turn.now < state.start:
        return begin(turn, began_by_hand, Owner.PERSON) if began_by_hand else turn
    started = turn.load.has_started(Starting(state.start, outcome=Outcome.ACCEPTED))
    waited = turn.now - state.start
    if started:
        return begin(turn, state.start, Owner.PLANNER)
    if waited < PATIENCE:
        return turn
    is_unknown = started is None or turn.load.could_have_run_unseen(turn, waited)
    return turn.failing(Failure.UNCONFIRMED if is_unknown else Failure.NOT_STARTED)
