"""How a request joins, displaces or ends the run that a runtime load has."""

from dataclasses import replace

from ...loads.schedule import Schedule
from ..runs.memory import Origin, Run
from ..runs.states import Missed, Resting, Waiting
from ..runs.turn import Turn
from .settings import runtime_settings


def accept(turn: Turn, run: Run) -> Turn:
    """Make a new request the load's run, or a run beside its daily one."""
    last = turn.load.run
    is_asked = run.origin is Origin.REQUEST
    if is_asked and runtime_settings(turn).starts_when_plugged_in:
        turn = turn.with_memory(plugged_in_at=turn.now)
    if last is None:
        return turn.with_memory(run=run)
    if is_asked and last.origin is Origin.WEEKDAYS:
        if run.earliest_start >= last.finish_by:
            return turn.with_memory(next_run=run)
        has_own_amount = (run.minutes, run.energy) != (last.minutes, last.energy)
        if has_own_amount and run.finish_by < last.finish_by:
            daily = replace(last, state=Waiting(), schedule=Schedule(), pinned=False)
            turn = turn.with_memory(next_run=replace(daily, watched_until=None))
            last = replace(run, state=last.state, watched_until=last.watched_until)
            last = replace(last, schedule=turn.run.schedule)
    return turn.with_memory(run=_amended(turn, last, run))


def _amended(turn: Turn, last: Run, run: Run) -> Run:
    """Return a run with a new window and amount. What it has done counts."""
    schedule, current = Schedule(), last.schedule.block_at(turn.now)
    if current and last.under_way and run.earliest_start <= turn.now:
        block = replace(current, end=min(current.end, run.finish_by))
        schedule = Schedule(blocks=(block,))
    return replace(
        last,
        origin=run.origin,
        earliest_start=run.earliest_start,
        finish_by=run.finish_by,
        minutes=run.minutes,
        energy=run.energy,
        schedule=schedule,
        pinned=False,
        state=Waiting() if isinstance(last.state, Resting | Missed) else last.state,
    )


def withdraw(turn: Turn) -> Turn:
    """End the run. What we switched on is still owed its off."""
    is_untouched = not turn.run.starts and turn.run.origin is Origin.REQUEST
    ended = turn.ending(turn.now)
    return give_back(ended) if is_untouched and ended.load.run is None else ended


def give_back(turn: Turn) -> Turn:
    """Owe a device its power, if it had always been on until we took it over."""
    if not turn.switch.taken_over:
        return turn
    return turn.with_switch(taken_over=False).owing(on=True)
