"""How one appliance's run depends on another's."""

from collections.abc import Mapping
from dataclasses import replace
from datetime import datetime, timedelta
from typing import TYPE_CHECKING, cast

import numpy as np

from ...loads.grid import Grid
from ...loads.load import Load
from ...notation.wallclock import next_slot
from ...planning import problem as model
from .memory import Run, RunMemory

if TYPE_CHECKING:
    from .load import RunLoad

type Loads = Mapping[str, Load]


def _with_runs(loads: Loads) -> dict[str, RunLoad]:
    found = {k: v for k, v in loads.items() if isinstance(v.memory, RunMemory)}
    return cast("dict[str, RunLoad]", found)


def predecessor_of(load: RunLoad, run: Run, loads: Loads) -> RunLoad | None:
    """Return the appliance whose run a run still has to wait for."""
    other = _with_runs(loads).get(load.settings.after or "")
    return other if other and other.run and not run.released_at else None


def rivals_of(load: RunLoad, loads: Loads) -> list[RunLoad]:
    """Return the appliances that one must not run beside, whichever says so."""
    return [
        other
        for key, other in _with_runs(loads).items()
        if key in load.settings.not_with or load.id in other.settings.not_with
    ]


def must_wait(load: RunLoad, loads: Loads, now: datetime) -> bool:
    """Tell whether another appliance really stands in the way of a start."""
    other = predecessor_of(load, load.run, loads) if load.run else None
    if other and not other.is_as_good_as_done(now):
        return True
    return any(rival.is_at_work(now) for rival in rivals_of(load, loads))


def soonest_end(
    load: RunLoad, run: Run, loads: Loads, now: datetime, slot: int
) -> datetime:
    """Return when a run ends that begins as soon as its turn and the slots allow."""
    if not load.is_interruptible and run.under_way and (given := load.commitment(now)):
        return max(given[1], now)
    start = max(run.earliest_start, now)
    if (other := predecessor_of(load, run, loads)) and other.run:
        start = max(start, soonest_end(other, other.run, loads, now, slot))
    if start > now or (load.is_interruptible and not run.under_way):
        start = next_slot(start, slot)
    return start + timedelta(minutes=load.remaining_minutes(run))


def with_relations(
    job: model.Appliance, load: RunLoad, run: Run, grid: Grid, loads: Loads
) -> tuple[model.Appliance, datetime | None]:
    """Tie a job to the other runs. Also return the end of one that it waits for."""
    rivals, now = rivals_of(load, loads), grid.now
    blocked = np.zeros(grid.slot_count, dtype=np.bool_)
    for taken in filter(None, (rival.commitment(now) for rival in rivals)):
        blocked |= grid.slots_between(*taken)
    job = replace(
        job,
        not_with=tuple(rival.id for rival in rivals if rival.unplaced(now)),
        blocked=blocked if job.blocked is None else blocked | job.blocked,
    )
    wait, other = load.settings.max_wait, predecessor_of(load, run, loads)
    if other is None:
        released = run.released_at
        return _following(job, released, wait, grid) if released else job, None
    if other.unplaced(now):
        is_bounded = not (load.is_interruptible or other.is_interruptible)
        longest = wait if is_bounded else None
        return replace(job, after=other.id, max_wait_minutes=longest), None
    end = given[1] if (given := other.commitment(now)) else None
    return _following(job, max(end or now, now), wait, grid), end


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
