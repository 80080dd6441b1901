"""What a day took, and what a steady set point would have taken."""

from dataclasses import replace
from datetime import datetime

import numpy as np

from ...loads.step import LoadReport, Usage
from ...notation.wallclock import epoch_minute
from .memory import Books

QUARTER = 15  # minutes
QUARTERS = 96


def with_use(
    old: Books, span: tuple[datetime, datetime], watts: tuple[float, float, float]
) -> Books:
    """Add a stretch with its W, the W of a steady set point, and the efficiency."""
    since, until = (each.timestamp() / 60 for each in span)
    first = int(since // QUARTER) * QUARTER if old.first is None else old.first
    used, steady, efficiency = list(old.used), list(old.steady), list(old.efficiency)
    for index in range(
        int((since - first) // QUARTER), int((until - first) // QUARTER) + 1
    ):
        begins = first + index * QUARTER
        hours = (min(until, begins + QUARTER) - max(since, begins)) / 60
        if not 0 <= index < 2 * QUARTERS:
            continue
        for column, blank in ((used, 0.0), (steady, 0.0), (efficiency, watts[2])):
            column.extend([blank] * (index + 1 - len(column)))
        used[index] += watts[0] * hours
        steady[index] += watts[1] * hours
    return replace(
        old,
        first=first,
        used=tuple(used),
        steady=tuple(steady),
        efficiency=tuple(efficiency),
    )


def closed(old: Books, now: datetime) -> tuple[Books, tuple[LoadReport, ...]]:
    """Close a day that is over, and report it if the set point was moved in it."""
    if old.first is None or epoch_minute(now) < old.first + QUARTERS * QUARTER:
        return old, ()
    new = Books()
    if len(old.used) > QUARTERS:
        new = Books(
            first=old.first + QUARTERS * QUARTER,
            used=old.used[QUARTERS:],
            steady=old.steady[QUARTERS:],
            efficiency=old.efficiency[QUARTERS:],
        )
    used, steady, efficiency = (
        np.array(each[:QUARTERS]) for each in (old.used, old.steady, old.efficiency)
    )
    if not (old.was_moved and used.any() and steady.any()):
        return new, ()
    # The same heat, bought as a steady room loses it. Being colder saves nothing.
    steady *= (used @ efficiency) / (steady @ efficiency)
    real, usual = (
        Usage(old.first, each.repeat(QUARTER) * 60 / QUARTER) for each in (used, steady)
    )
    return new, (LoadReport(used=real, baseline=usual, ended_at=now),)
