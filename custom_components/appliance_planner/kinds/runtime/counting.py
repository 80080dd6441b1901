"""Counts the time for which a runtime load has been on."""

from datetime import timedelta

from ...loads.schedule import minutes_between
from ..runs.states import Owner, Paused, Running, Stopping
from ..runs.turn import CONFIRM_TIME, Turn

# A relay that was on before a restart and is on after it was on throughout.
BRIDGED_RESTART = timedelta(minutes=30)


def count_time(turn: Turn) -> Turn:
    """Book the time since the last step, by what the device was at that step."""
    state, switch = turn.load.state, turn.switch
    is_going_off = isinstance(state, Stopping | Paused) and switch.debt is not None
    if not (isinstance(state, Running) or is_going_off or _is_left_on(turn)):
        has_count = turn.load.run and turn.run.watched_until
        return turn.with_run(watched_until=None) if has_count else turn
    if turn.load.settings.switch:
        return _book(turn, None if switch.lost_at else switch.on)
    # Where no sensor can be believed, the plan is all there is to go by.
    is_assumed = switch.on is None or switch.lost_at or not turn.seen.has_sensor
    is_ours = isinstance(state, Running) and state.owner is not Owner.PERSON
    return _book(turn, is_ours if is_assumed else switch.on)


def _is_left_on(turn: Turn) -> bool:
    """Tell whether an off is overdue, while the next run can use the time."""
    run, debt = turn.load.run, turn.switch.debt
    if not run or not debt or debt.on or not debt.due_at or not turn.switch.on:
        return False
    return turn.now >= max(run.earliest_start, debt.due_at + CONFIRM_TIME)


def count_absence(turn: Turn) -> Turn:
    """Book the time in which nothing was watched: as on, if it was short."""
    if (run := turn.load.run) is None or run.watched_until is None:
        return turn
    is_on = turn.load.is_on if turn.load.has_feedback else run.under_way
    is_bridged = is_on and turn.now - run.watched_until <= BRIDGED_RESTART
    return _book(turn, True if is_bridged else None)


def _book(turn: Turn, was_on: bool | None) -> Turn:
    run, now = turn.run, turn.now
    since, on_times, unknown = run.watched_until or now, run.on_times, 0.0
    if now > since and was_on is None:
        unknown = minutes_between(since, now)
    elif now > since and was_on:
        if on_times and on_times[-1][1] >= since:
            since, on_times = on_times[-1][0], on_times[:-1]
        on_times = (*on_times, (since, now))
    return turn.with_run(
        watched_until=now,
        on_times=on_times,
        unknown_minutes=run.unknown_minutes + unknown,
    )
