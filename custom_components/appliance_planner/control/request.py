"""Turns what a person asked for into a run with a window."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from datetime import datetime, timedelta, tzinfo

from ..const import MAX_HORIZON
from ..errors import InputError
from ..wallclock import WEEKDAYS, last_occurrence, next_occurrence, parse_clock
from .appliance import Appliance
from .run import Run

type When = datetime | int  # a moment, or a minute of the local day
type SoonestEnd = Callable[[Appliance, Run, datetime], datetime]


@dataclass(frozen=True, slots=True, kw_only=True)
class Request:
    """What may be said about a run. The appliance's own settings fill the rest."""

    earliest_start: When | None = None
    finish_by: When | None = None
    minutes: float | None = None
    energy: float | None = None
    released_at: datetime | None = None  # its predecessor has already finished


def run_for(
    appliance: Appliance,
    request: Request,
    now: datetime,
    zone: tzinfo,
    soonest_end: SoonestEnd,
) -> Run:
    """Return the run that a request asks for, or raise InputError."""
    run = Run(
        requested_at=now,
        earliest_start=now,
        finish_by=now,
        minutes=request.minutes,
        energy=request.energy
        or (None if request.minutes else appliance.settings.energy),
        released_at=request.released_at,
    )
    if appliance.profile(run).minutes > MAX_HORIZON / timedelta(minutes=1):
        raise InputError("run_too_long", field="energy" if run.energy else "duration")
    if request.finish_by is None:
        earliest = _moment(request.earliest_start, now, zone)
        run.earliest_start = earliest or now
        done = soonest_end(appliance, _with_progress(run, appliance), now)
        opens, closes = _usual_window(appliance, earliest, now, done, zone)
    else:
        opens, closes = _asked_window(appliance, request, now, zone)
    if closes <= now:
        raise InputError("finish_by_in_past")
    if opens >= now + MAX_HORIZON:
        raise InputError("beyond_horizon", field="earliest_start")
    if closes > now + MAX_HORIZON:
        raise InputError("beyond_horizon", field="finish_by")
    if closes <= opens:
        raise InputError("window_reversed")
    run.earliest_start, run.finish_by = max(opens, now), closes
    return run


def _with_progress(run: Run, appliance: Appliance) -> Run:
    """Return a run with what a runtime appliance has already done towards it."""
    last = appliance.state.run
    if appliance.is_cycle or last is None or last.cancelled:
        return run
    return replace(run, phase=last.phase, on_times=last.on_times)


def _moment(when: When | None, since: datetime, zone: tzinfo) -> datetime | None:
    return next_occurrence(when, since, zone) if isinstance(when, int) else when


def _not_before(appliance: Appliance) -> int | None:
    text = appliance.settings.not_before
    return parse_clock(text) if text else None


def _asked_window(
    appliance: Appliance, request: Request, now: datetime, zone: tzinfo
) -> tuple[datetime, datetime]:
    earliest = request.earliest_start
    since = max(earliest, now) if isinstance(earliest, datetime) else now
    closes = _moment(request.finish_by, since + timedelta(seconds=1), zone) or now
    if earliest is None:
        earliest = _not_before(appliance)
    if isinstance(earliest, int):
        # At 23:00, "22:00 to 06:00" is the window that is already open.
        earliest = last_occurrence(earliest, closes, zone)
    return earliest or now, closes


def _usual_window(
    appliance: Appliance,
    earliest: datetime | None,
    now: datetime,
    done: datetime,
    zone: tzinfo,
) -> tuple[datetime, datetime]:
    """Return the window of the first "ready by" time at or after `done`."""
    closes = next_occurrence(appliance.state.ready_by, done, zone)
    if earliest is None and (not_before := _not_before(appliance)) is not None:
        earliest = last_occurrence(not_before, closes, zone)
    return earliest or now, min(closes, now + MAX_HORIZON)


def next_repeat(appliance: Appliance, now: datetime, zone: tzinfo) -> Run | None:
    """Return the run that its weekdays call for within a day, if it has not had it."""
    settings, state = appliance.settings, appliance.state
    closes = next_occurrence(state.ready_by, now + timedelta(minutes=1), zone)
    day = closes.astimezone(zone).date()
    last = state.repeated_until and state.repeated_until.astimezone(zone).date()
    if WEEKDAYS[day.weekday()] not in settings.weekdays or (last and day <= last):
        return None
    not_before = _not_before(appliance)
    opens = now if not_before is None else last_occurrence(not_before, closes, zone)
    run = Run(
        requested_at=now,
        earliest_start=max(opens, now),
        finish_by=closes,
        energy=settings.energy,
        usual_start=appliance.usual_start(closes) or max(opens, now),
    )
    length = timedelta(minutes=appliance.profile(run).minutes)
    # A new appliance need not begin with a day that it can only fail.
    return run if last or run.earliest_start + length <= closes else None
