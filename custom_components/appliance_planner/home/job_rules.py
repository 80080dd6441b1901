"""Puts a household's rules for an appliance on its job in the problem."""

from collections.abc import Mapping
from dataclasses import replace
from datetime import datetime, timedelta

import numpy as np

from ..control.appliance import Appliance
from ..control.relations import Appliances, predecessor_of, rivals_of
from ..control.run import Run
from ..planning import problem as model
from .grid import Grid

type Stretch = tuple[datetime, datetime]

# Until the guard says otherwise, a paused appliance stays off for this long.
PAUSE_AHEAD = timedelta(minutes=15)


def with_block_rules(
    job: model.Appliance,
    appliance: Appliance,
    run: Run,
    given: Stretch | None,
    now: datetime,
) -> model.Appliance:
    """Carry the rules for blocks over from those that it has already had."""
    settings = appliance.settings
    last_on = given[1] if given else run.on_times[-1][1] if run.on_times else None
    last_off = last_on or appliance.state.last_on
    floors = [job.earliest_start or now, run.rest_until or now]
    if last_off:
        floors.append(last_off + timedelta(minutes=settings.min_off))
    if run.paused_at:
        floors.append(now + PAUSE_AHEAD)
    starts = run.starts + bool(given and not run.under_way)
    if last_on is None and settings.when == "weekdays" and settings.not_before is None:
        last_on = appliance.state.last_on
    return replace(
        job,
        earliest_start=max(floors) if max(floors) > now else None,
        min_on_minutes=settings.min_on,
        min_off_minutes=settings.min_off,
        # Time is left over only after an interruption, which may take one more start.
        max_starts=settings.max_starts and max(settings.max_starts - starts, 1),
        max_gap_minutes=settings.max_gap,
        last_on=last_on or run.earliest_start,
    )


def with_relations(
    job: model.Appliance,
    grid: Grid,
    appliances: Appliances,
    open_jobs: Mapping[str, model.Appliance],
    fixed: Mapping[str, Stretch],
) -> model.Appliance:
    """Tie a job to the others: to those still to be planned, and those under way."""
    appliance = appliances[job.name]
    rivals = [rival.settings.id for rival in rivals_of(appliance, appliances)]
    blocked = np.zeros(grid.slot_count, dtype=np.bool_)
    for start, end in (fixed[key] for key in rivals if key in fixed):
        blocked |= grid.slots_between(start, end)
    job = replace(
        job,
        not_with=tuple(key for key in rivals if key in open_jobs),
        blocked=blocked if job.blocked is None else blocked | job.blocked,
    )
    wait, run = appliance.settings.max_wait, appliance.state.run
    if other := predecessor_of(appliance, appliances):
        if other.settings.id in open_jobs:
            is_bounded = appliance.is_cycle and other.is_cycle
            return replace(
                job,
                after=other.settings.id,
                max_wait_minutes=wait if is_bounded else None,
            )
        end = fixed.get(other.settings.id, (grid.now, grid.now))[1]
        return _following(job, max(end, grid.now), wait, grid)
    return (
        _following(job, run.released_at, wait, grid) if run and run.released_at else job
    )


def _following(
    job: model.Appliance, end: datetime, wait: float | None, grid: Grid
) -> model.Appliance:
    opens = max(job.earliest_start or grid.now, end)
    job = replace(job, earliest_start=opens if opens > grid.now else None)
    if wait is None or job.interruptible or job.finish_by is None:
        return job
    # Once the wait is over, as soon as possible is the next best thing.
    latest = max(end + timedelta(minutes=wait), opens)
    closes = latest + timedelta(minutes=grid.slot - 1 + job.profile.minutes)
    return replace(job, finish_by=min(job.finish_by, closes))
