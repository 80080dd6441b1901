"""The longest-gap rule: a wish that never costs a run its service."""

from collections.abc import Sequence

import numpy as np

from .problem import Appliance, Problem
from .profile import MINUTE_TOLERANCE, Floats


def open_minutes(
    problem: Problem, appliance: Appliance, minutes: Sequence[float] | Floats
) -> Floats:
    """Read moments off a clock that stands still in the appliance's blocked slots."""
    moments = np.asarray(minutes, dtype=np.float64)
    if appliance.blocked is None:
        return moments
    edges = np.arange(problem.slot_count + 1) * problem.slot_minutes
    stopped = np.append(0, np.cumsum(appliance.blocked)) * problem.slot_minutes
    return np.asarray(moments - np.interp(moments, edges, stopped))


def gap_bounds(problem: Problem, appliance: Appliance) -> tuple[float, float]:
    """Return the minutes from which the first gap counts, and up to which the last."""
    opens, closes = problem.window_of(appliance)
    return problem.minute_of(appliance.last_on) if appliance.last_on else opens, closes


def exceeds_gap(
    problem: Problem, appliance: Appliance, spans: Sequence[tuple[float, float]]
) -> bool:
    """Tell whether blocks leave the appliance off for longer than it should be."""
    if appliance.max_gap_minutes is None:
        return False
    since, until = gap_bounds(problem, appliance)
    slot = problem.slot_minutes
    edges = [
        e for a, z in spans for e in (a, np.ceil((z - MINUTE_TOLERANCE) / slot) * slot)
    ]
    gaps = np.diff(open_minutes(problem, appliance, [since, *edges, until]))[::2]
    return bool(gaps.max() > appliance.max_gap_minutes + MINUTE_TOLERANCE)
