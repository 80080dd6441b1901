"""Turns a request, or a day of the week, into a run with a window."""

from dataclasses import replace
from datetime import datetime, timedelta, tzinfo

from ...const import MAX_HORIZON
from ...loads.events import Request, When
from ...notation.errors import InputError
from ...notation.wallclock import (
    WEEKDAYS,
    last_occurrence,
    next_occurrence,
    parse_clock,
)
from .memory import Origin, Run
from .relations import soonest_end
from .turn import Turn


def run_for(turn: Turn, request: Request, released_at: datetime | None = None) -> Run:
    """Return the run that a request asks for, or raise InputError."""
    load, now = turn.load, turn.now.replace(microsecond=0)
    run = Run(
        requested_at=now,
        earliest_start=now,
        finish_by=now,
        minutes=request.minutes,
        energy=request.energy or (None if request.minutes else load.settings.energy),
        released_at=released_at,
    )
    if load.length(run) > MAX_HORIZON:
        raise InputError("run_too_long", field="energy" if run.energy else "duration")
    if request.finish_by is None:
        opens, closes = _usual_window(turn, request, run)
    else:
        opens, closes = _asked_window(turn, request, now)
    if closes <= now:
        raise InputError("finish_by_in_past")
    if opens >= now + MAX_HORIZON:
        raise InputError("beyond_horizon", field="earliest_start")
    if closes > now + MAX_HORIZON:
        raise InputError("beyond_horizon", field="finish_by")
    if closes <= opens:
        raise InputError("window_reversed")
    return replace(run, earliest_start=max(opens, now), finish_by=closes)


def next_repeat(turn: Turn) -> Run | None:
    """Return the run that its weekdays call for within a day, if it has not had it."""
    load, zone, now = turn.load, turn.situation.zone, turn.now.replace(microsecond=0)
    closes = next_occurrence(turn.memory.ready_by, now + timedelta(minutes=1), zone)
    day, last = closes.astimezone(zone).date(), turn.memory.repeated_until
    is_had = last and day <= last.astimezone(zone).date()
    if WEEKDAYS[day.weekday()] not in load.settings.weekdays or is_had:
        return None
    opens = max(_opening_before(turn, closes) or now, now)
    run = Run(
        origin=Origin.WEEKDAYS,
        requested_at=now,
        earliest_start=opens,
        finish_by=closes,
        energy=load.settings.energy,
        usual_start=load.usual_start(closes, zone) or opens,
    )
    # A new appliance need not begin with a day that it can only fail.
    return run if last or _soonest_end(turn, run) <= closes else None


def _soonest_end(turn: Turn, run: Run) -> datetime:
    home, now = turn.situation.home, run.requested_at
    return soonest_end(turn.load, run, home.loads, now, home.slot_minutes)


def _moment(when: When | None, since: datetime, zone: tzinfo) -> datetime | None:
    return next_occurrence(when, since, zone) if isinstance(when, int) else when


def _opening_before(turn: Turn, closes: datetime) -> datetime | None:
    """Return the appliance's last "not before" time ahead of a deadline."""
    text, zone = turn.load.settings.not_before, turn.situation.zone
    return last_occurrence(parse_clock(text), closes, zone) if text else None


def _asked_window(
    turn: Turn, request: Request, now: datetime
) -> tuple[datetime, datetime]:
    earliest, zone = request.earliest_start, turn.situation.zone
    since = max(earliest, now) if isinstance(earliest, datetime) else now
    closes = _moment(request.finish_by, since + timedelta(seconds=1), zone) or now
    if isinstance(earliest, int):
        # At 23:00, "22:00 to 06:00" is the window that is already open.
        earliest = last_occurrence(earliest, closes, zone)
    return earliest or _opening_before(turn, closes) or now, closes


def _usual_window(turn: Turn, request: Request, run: Run) -> tuple[datetime, datetime]:
    """Return the window of the first "ready by" time that the run can meet."""
    zone, now = turn.situation.zone, run.requested_at
    earliest = _moment(request.earliest_start, now, zone)
    run = turn.load.with_progress(replace(run, earliest_start=earliest or now))
    closes = next_occurrence(turn.memory.ready_by, _soonest_end(turn, run), zone)
    opens = earliest or _opening_before(turn, closes) or now
    return opens, min(closes, now + MAX_HORIZON)
