"""The runs that an appliance's habits make likely."""

from collections.abc import Iterable, Iterator
from dataclasses import replace
from datetime import date, datetime, tzinfo
from typing import TYPE_CHECKING

import numpy as np

from ...loads.grid import Grid
from ...loads.schedule import Recommendation
from ...notation.wallclock import DAY, on_day
from ...planning import problem as model

if TYPE_CHECKING:
    from .load import RunLoad

LIKELY = 0.5
# Nobody starts a machine by hand at an hour liked less than this share of the best.
UNUSUAL_HOUR = 0.2


def likely_jobs(
    load: RunLoad, grid: Grid, days: Iterable[date], zone: tzinfo
) -> Iterator[tuple[model.Appliance, float, Recommendation]]:
    """Yield a job for each day on which a run is likely and has not been had."""
    for day in days if load.runs_by_habit() else ():
        opens, closes = (on_day(day, edge, zone) for edge in (0, DAY))
        chance = load.learned.chances.get(day, 0)
        if chance < LIKELY or _is_spoken_for(load, day, opens, closes, grid.now):
            continue
        if not (minutes := load.minutes_left_since(opens)):
            continue
        job = load.job(grid, load.profile().stretched(minutes), opens, closes)
        job = replace(load.with_rules(job, None, grid.now), name=f"{job.name} {day}")
        if job.preference is not None and not load.settings.can_be_started:
            unusual = job.preference < job.preference.max() * UNUSUAL_HOUR
            blocked = False if job.blocked is None else job.blocked
            job = replace(job, blocked=np.logical_or(unusual, blocked))
        yield (
            job,
            load.confidence,
            Recommendation(day=day, chance=chance, opens=opens, closes=closes),
        )


def _is_spoken_for(
    load: RunLoad, day: date, opens: datetime, closes: datetime, now: datetime
) -> bool:
    return (
        any(opens <= start < closes for start in load.schedule.starts)
        or day.isoformat() in load.memory.dismissed_days
        or (load.run is not None and opens <= now)
    )
