"""Why a run is not in a plan."""

from collections.abc import Iterator

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from .ledger import Ledger
from .plan import Obstacle, Unplanned
from .problem import Appliance, Problem
from .profile import MINUTE_TOLERANCE, Floats


def left_out(ledger: Ledger, spare: Floats) -> Iterator[Unplanned]:
    """Name what a home's plan lacks, given the power that the plan leaves spare."""
    for appliance in ledger.home.appliances:
        missing = ledger.minutes_missing(appliance)
        if not missing:
            continue
        profile = appliance.profile
        count = 1 if appliance.interruptible else round(missing / profile.minutes)
        for reason in _reasons(ledger, appliance, spare, count):
            yield Unplanned(
                home=ledger.home.name,
                appliance=appliance.name,
                reason=reason,
                shortfall=profile.energy * missing / profile.minutes / count,
            )


def _reasons(
    ledger: Ledger, appliance: Appliance, spare: Floats, count: int
) -> list[Obstacle]:
    released = ledger.released_at(appliance)
    if released is None:
        return [Obstacle.PREDECESSOR_UNPLANNED] * count
    problem = ledger.problem
    unlimited = np.full(problem.slot_count, np.inf)
    unused = _capacity(problem, appliance, unlimited) - ledger.minutes_placed(appliance)
    if appliance.interruptible:
        possible = int(unused > 2 * MINUTE_TOLERANCE)
    else:
        possible = min(count, round(unused / appliance.profile.minutes))
    reasons = [Obstacle.WINDOW_TOO_SHORT] * (count - possible)
    if possible:
        reasons += [_obstacle(ledger, appliance, spare, released)] * possible
    return reasons


def _obstacle(
    ledger: Ledger, appliance: Appliance, spare: Floats, released: float
) -> Obstacle:
    """Return what stops a run for which the appliance's own window has time."""
    free = spare.copy()
    for entry in ledger.entries[appliance.name]:
        free[entry.slots] = -np.inf
    if _capacity(ledger.problem, appliance, free, released):
        return Obstacle.NOT_FOUND
    if released and _capacity(ledger.problem, appliance, free):
        return Obstacle.WINDOW_TOO_SHORT
    return Obstacle.NO_ROOM


def _capacity(
    problem: Problem, appliance: Appliance, spare: Floats, released: float = 0
) -> float:
    """Return the most minutes that an appliance could run on this spare power."""
    opens, closes = problem.window_of(appliance)
    opens = max(opens, released) - MINUTE_TOLERANCE
    if appliance.blocked is not None:
        spare = np.where(appliance.blocked, -np.inf, spare)
    profile = appliance.profile
    if appliance.interruptible:
        begins = np.arange(problem.slot_count) * problem.slot_minutes
        usable = begins[(begins >= opens) & (spare >= profile.peak[0])]
        return float(np.clip(closes - usable, 0, problem.slot_minutes).sum())
    if profile.minutes > closes - opens:
        return 0.0
    runs = 0
    for begin in _starts_with_room(problem, appliance, spare):
        if opens <= begin <= closes - profile.minutes + MINUTE_TOLERANCE:
            runs += 1
            opens = begin + profile.minutes - MINUTE_TOLERANCE
    return runs * profile.minutes


def _starts_with_room(
    problem: Problem, appliance: Appliance, spare: Floats
) -> list[float]:
    peak = appliance.profile.footprint(problem.slot_minutes).peak[: len(spare)]
    fits = (sliding_window_view(spare, len(peak)) >= peak).all(axis=1)
    starts: list[float] = (np.flatnonzero(fits) * float(problem.slot_minutes)).tolist()
    if offset := problem.first_minute:
        peak = appliance.profile.footprint(problem.slot_minutes, offset).peak
        if len(peak) <= len(spare) and (spare[: len(peak)] >= peak).all():
            starts.insert(0, offset)
    return starts
