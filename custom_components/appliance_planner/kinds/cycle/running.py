"""A cycle from its start to its end, through pauses and power cuts."""

from dataclasses import replace
from datetime import datetime, timedelta

import numpy as np

from ...learning.calibration import LONGEST_PAUSE, SHORTEST_PAUSE
from ...learning.cycles import find_work
from ...loads.commands import Command, Purpose
from ...notation.wallclock import from_epoch_minute
from ..runs.load import RunLoad
from ..runs.memory import Actor
from ..runs.states import Interrupted, Owner, Running
from ..runs.turn import MOST_ATTEMPTS, PATIENCE, TICK, Failure, Turn
from .credible import ENOUGH_RUNS
from .settings import cycle_settings

FALSE_START = timedelta(minutes=5)
LONGEST_OVERRUN = timedelta(hours=12)
LONGEST_SOAK = timedelta(minutes=LONGEST_PAUSE)
# From this share of its usual length on, a run that stops has done its work.
MOSTLY_DONE = 0.6
NEARLY_WHOLE = 0.9
# A person who asks for the next load after this much quiet has seen the last one end.
QUIET_BEFORE_NEXT_LOAD = timedelta(minutes=5)
# After a longer outage, nobody expects a machine to come back to life.
LATEST_RESTORE = timedelta(hours=1)


def watch(turn: Turn, running: Running) -> Turn:
    """End a running cycle when it is over, and notice when it loses its power."""
    seen, switch, now = turn.seen, turn.switch, turn.now
    if seen.drawing:
        return (
            _watch_overrun(turn, running)
            if now > _expected_end(turn, running)
            else turn
        )
    if switch.was_switched(on=False, by=Actor.PERSON, since=running.since):
        return stopped_by_hand(turn, running)
    is_dropped = switch.was_switched(on=False, by=Actor.DEVICE, since=running.since)
    if turn.load.settings.switch and (is_dropped or switch.lost_at):
        lost_at = turn.run.watched_until or now
        return turn.with_switch(sent=None).entering(Interrupted(running, lost_at))
    if seen.switch_on is False and not switch.debt and now - running.since > PATIENCE:
        return stopped_by_hand(turn, running)
    return turn if seen.history_pending else _watch_quiet(turn, running)


def _watch_overrun(turn: Turn, running: Running) -> Turn:
    """End a run that goes on past its time, if what draws is the next load."""
    seen, longest = turn.seen, turn.load.longest_minutes or 0
    trace = seen.trace_since(running.since)
    starts, ends = find_work(trace, seen.thresholds)
    for end, again in zip(ends[:-1].tolist(), starts[1:].tolist(), strict=True):
        is_rest = not np.isnan(trace.mean[end:again]).any()
        if is_rest and end >= longest * NEARLY_WHOLE and again - end >= SHORTEST_PAUSE:
            return complete(turn, running, from_epoch_minute(trace.start + end))
    is_endless = turn.now >= _expected_end(turn, running) + LONGEST_OVERRUN
    return complete(turn, running, turn.now) if is_endless else turn


def _watch_quiet(turn: Turn, running: Running) -> Turn:
    seen, now, expected_end = turn.seen, turn.now, _expected_end(turn, running)
    cycles = seen.cycles(running.since)
    if cycles and cycles[-1].finished:
        end = from_epoch_minute(cycles[-1].end)
        return (
            turn
            if _may_be_soaking(turn, running, end)
            else complete(turn, running, end)
        )
    if now < expected_end or (cycles and seen.drawing is False):
        return turn
    is_measured = (seen.trace_since(running.since).mean >= 0).mean() > MOSTLY_DONE
    if seen.drawing is False and is_measured:
        return turn.failing(Failure.NOT_STARTED)
    return complete(turn, running, expected_end)


def _may_be_soaking(turn: Turn, running: Running, quiet_since: datetime) -> bool:
    """Tell whether a run has gone quiet too early to be over."""
    is_ours_to_mind = turn.run.requested or cycle_settings(turn).catch_start
    return (
        is_ours_to_mind
        and turn.seen.measures_power
        and not _is_mostly_done(turn, running, quiet_since)
        and turn.now < min(_expected_end(turn, running), quiet_since + LONGEST_SOAK)
    )


def recover(turn: Turn, state: Interrupted) -> Turn:
    """Give a cycle its power back after an outage, or say that it may not be done."""
    running, seen, now = state.running, turn.seen, turn.now
    if seen.drawing or turn.switch.was_switched(
        on=False, by=Actor.PERSON, since=state.lost_at
    ):
        return turn.entering(running)
    if seen.history_pending:
        return turn
    worked_until = last_work(turn, running) if seen.has_sensor else state.lost_at
    if seen.switch_on is False and worked_until >= (turn.switch.since or now) - TICK:
        # History holds the last reading through a time in which nothing was recorded.
        worked_until = min(worked_until, state.lost_at)
    was_idle = worked_until < state.lost_at - QUIET_BEFORE_NEXT_LOAD
    is_done = worked_until >= _expected_end(turn, running) - TICK or (
        was_idle and _is_mostly_done(turn, running, worked_until)
    )
    if seen.switch_on:
        return _await_resumption(turn, state, worked_until)
    if is_done:
        return complete(turn, running, worked_until)
    if seen.switch_on is None:
        if now < _expected_end(turn, running):
            return turn
        return _end_in_doubt(turn, state, worked_until)
    return _restore(turn, state)


def _await_resumption(turn: Turn, state: Interrupted, worked_until: datetime) -> Turn:
    running = state.running
    if state.back_at is None:
        return turn.with_run(state=replace(state, back_at=turn.now))
    if turn.seen.drawing is None:
        # Only the clock will end it, and the programme stood still while it was off.
        was_off = (turn.switch.since or running.since) > state.lost_at
        delay = state.back_at - state.lost_at if was_off else timedelta()
        return turn.entering(replace(running, since=running.since + delay))
    if worked_until > state.back_at or _is_mostly_done(turn, running, worked_until):
        return turn.entering(running)
    is_overdue = turn.now - state.back_at >= LONGEST_SOAK
    return _lose(turn, state) if is_overdue else turn


def _restore(turn: Turn, state: Interrupted) -> Turn:
    settings, sent = cycle_settings(turn), turn.switch.sent
    if sent and (turn.awaits_answer or turn.now - sent.at < turn.confirm_time):
        return turn
    may_restore = (
        turn.situation.may_command
        and (state.running.owner is not Owner.PERSON or settings.catch_start)
        and not settings.needs_supervision
        and turn.now - state.lost_at <= LATEST_RESTORE
        and not (sent and sent.attempts >= MOST_ATTEMPTS)
    )
    if not may_restore:
        return _lose(turn, state)
    if not turn.may_send(Purpose.FOLLOW_PLAN):
        return turn
    if not turn.load.may_be_restored(turn):
        return turn.waiting_for_room()
    return turn.sending(Command(on=True, purpose=Purpose.FOLLOW_PLAN))


def _end_in_doubt(turn: Turn, state: Interrupted, worked_until: datetime) -> Turn:
    if _is_mostly_done(turn, state.running, worked_until):
        return complete(turn, state.running, _expected_end(turn, state.running))
    return _lose(turn, state)


def _lose(turn: Turn, state: Interrupted) -> Turn:
    return _wind_up(turn, state.running, state.lost_at).failing(Failure.POWER_LOST)


def stopped_by_hand(turn: Turn, running: Running) -> Turn:
    """End a cycle whose plug a person switched off."""
    run, now = turn.run, turn.now
    is_brief = now - running.since < FALSE_START
    if running.owner is Owner.PERSON and run.requested and is_brief:
        # Setting the programme and then cutting the plug is how such a
        # machine is made ready. The request stands.
        return turn.with_memory(last_end=now).with_run(starts=0).unscheduled()
    if not run.requested or _is_mostly_done(turn, running, now):
        return complete(turn, running, now)
    return turn.failing(Failure.STOPPED_BY_HAND)


def complete(turn: Turn, running: Running, end: datetime) -> Turn:
    """End a cycle with its work done."""
    return _wind_up(turn, running, end).finishing(end)


def seems_done(load: RunLoad, now: datetime) -> bool:
    """Tell whether a cycle that has not been seen to end may well have."""
    state, seen = load.state, load.seen
    if load.run is None or not isinstance(state, Running) or seen.drawing is not False:
        return False
    is_quiet = now - _last_work(load, state) >= QUIET_BEFORE_NEXT_LOAD
    return is_quiet or now - state.since >= load.length(load.run) * MOSTLY_DONE


def last_work(turn: Turn, running: Running) -> datetime:
    """Return when a cycle was last seen at work."""
    return min(_last_work(turn.load, running), turn.now)


def _last_work(load: RunLoad, running: Running) -> datetime:
    ends = [from_epoch_minute(c.end) for c in load.seen.cycles(running.since)[-1:]]
    return max(running.since, load.seen.drew_at or running.since, *ends)


def _wind_up(turn: Turn, running: Running, end: datetime) -> Turn:
    longest = max(turn.load.longest_minutes or 0, turn.load.settings.duration)
    whole = timedelta(minutes=longest)
    # Once its pauses are known, a draw after a whole programme is the next load.
    typical, share = turn.load.learned.typical, (end - running.since) / whole
    is_known = typical is not None and typical.runs >= ENOUGH_RUNS
    is_whole = is_known and NEARLY_WHOLE <= share <= 1 / NEARLY_WHOLE
    busy_until = end if is_whole else max(running.since + whole, end + LONGEST_SOAK)
    turn = turn.with_run(on_times=((running.since, max(running.since, end)),))
    return turn.with_memory(busy_until=busy_until)


def _expected_end(turn: Turn, running: Running) -> datetime:
    return running.since + turn.load.length(turn.run)


def _is_mostly_done(turn: Turn, running: Running, moment: datetime) -> bool:
    return moment - running.since >= turn.load.length(turn.run) * MOSTLY_DONE
