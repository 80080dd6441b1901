"""Cuts the plug when a person starts a machine that resumes after a power cut."""

from datetime import datetime, timedelta

from ...loads.commands import Command, Purpose
from ...loads.events import Request
from ..runs.memory import Actor, SwitchRecord
from ..runs.starting import begin
from ..runs.states import Called, Catching, Cutting, Due, Held, Owner
from ..runs.turn import TICK, Turn
from ..runs.windows import run_for
from .settings import cycle_settings

# A machine that has run for this long has taken in water or detergent.
FIRST_MOMENTS = timedelta(minutes=2)
NOT_WORTH_CUTTING = timedelta(minutes=15)


def fresh_start(turn: Turn) -> datetime | None:
    """Return when a person started the machine, if that can still be caught."""
    woke_at = turn.seen.woke_at
    return (
        woke_at if woke_at and turn.seen.drawing and _may_catch(turn, woke_at) else None
    )


def may_yet_catch(turn: Turn, began: datetime) -> bool:
    """Tell whether a draw is too young to be taken for a start that was not caught."""
    return turn.seen.has_sensor and _may_catch(turn, began)


def _may_catch(turn: Turn, woke_at: datetime) -> bool:
    memory = turn.memory
    return (
        cycle_settings(turn).catch_start
        and turn.situation.may_command
        and turn.seen.switch_on is True
        and not isinstance(turn.load.state, Due | Called)
        and turn.now - woke_at < FIRST_MOMENTS
        and all(woke_at > at for at in (memory.last_end, memory.busy_until) if at)
    )


def catch(turn: Turn, woke_at: datetime) -> Turn:
    """Have the start planned, to see whether waiting is of use."""
    run = turn.load.run or run_for(turn, Request())
    return turn.with_memory(run=run).unscheduled(Catching(woke_at))


def decide(turn: Turn, state: Catching) -> Turn:
    """Cut the plug if the plan has a better time, and otherwise let it run."""
    schedule, now = turn.run.schedule, turn.now
    if turn.seen.switch_on is False:
        return turn.with_memory(last_end=now).entering(Held())
    if (
        not turn.situation.may_command
        or now - state.woke_at >= FIRST_MOMENTS
        or schedule.obstacle
        or (schedule.blocks and schedule.blocks[0].start < now + NOT_WORTH_CUTTING)
    ):
        return begin(turn, state.woke_at, Owner.PERSON)
    if not schedule.blocks or not turn.may_send(Purpose.FOLLOW_PLAN):
        return turn
    cut = turn.owing(on=True).sending(Command(on=False, purpose=Purpose.FOLLOW_PLAN))
    return cut.entering(Cutting(state.woke_at, now))


def confirm_cut(turn: Turn, state: Cutting) -> Turn:
    """Wait for the plug to go off. A cut that fails is not tried again."""
    if turn.seen.switch_on is False:
        return turn.with_memory(last_end=turn.now).entering(Held())
    if turn.awaits_answer or turn.now - state.commanded_at < TICK:
        return turn
    return begin(turn, state.woke_at, Owner.PERSON)


def note_power_back(turn: Turn, before: SwitchRecord) -> Turn:
    """Let a machine that gets its power back go on with its programme, uncut."""
    load, switch = turn.load, turn.switch
    if not switch.on or before.on is not False:
        return turn
    turn = turn.with_switch(debt=None)
    if before.by not in (Actor.PLANNER, Actor.DEVICE):
        return turn
    length = timedelta(minutes=max(load.longest_minutes or 0, load.settings.duration))
    turn = turn.with_memory(busy_until=turn.now + length)
    # Turning a caught machine's plug back on means "run now".
    is_caught = before.by is Actor.PLANNER and load.run and not load.run.under_way
    return begin(turn, turn.now, Owner.PERSON) if is_caught else turn
