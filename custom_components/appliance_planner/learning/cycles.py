"""Finds an appliance's runs in a trace, whether it is history or live."""

from dataclasses import dataclass

import numpy as np

from ..notation.wallclock import Ints, Mask
from .trace import Trace

# A stretch of activity is work if it lasts this long, or has `least_burst` energy.
# Anything less is a pulse: a drain pump, an anti-crease turn, a display.
STEADY_MINUTES = 5
LONGEST_RUN = 12 * 60


@dataclass(frozen=True, slots=True, kw_only=True)
class Thresholds:
    """What tells work from rest for one appliance. The defaults suit most machines."""

    active: float = 20.0  # W
    working: float = 2000.0  # W at which it uses most of its energy
    pause: int = 30  # the most quiet minutes inside a run

    @property
    def least_burst(self) -> float:
        """In watt-minutes."""
        return self.working / 4


@dataclass(frozen=True, slots=True)
class Cycle:
    """A run between two epoch minutes."""

    start: int
    end: int
    finished: bool


def stretches(flags: Mask) -> tuple[Ints, Ints]:
    """Return where each row of true values begins, and where it has ended."""
    edges = np.flatnonzero(np.diff(flags, prepend=False, append=False))
    return edges[::2].astype(np.int64), edges[1::2].astype(np.int64)


def find_work(trace: Trace, thresholds: Thresholds) -> tuple[Ints, Ints]:
    """Return the start and end of each stretch of work, as positions in the trace."""
    starts, ends = stretches(trace.mean > thresholds.active)
    drawn = np.append(0, np.cumsum(np.nan_to_num(trace.mean)))
    is_work = (ends - starts >= STEADY_MINUTES) | (
        drawn[ends] - drawn[starts] >= thresholds.least_burst
    )
    return starts[is_work], ends[is_work]


def find_cycles(trace: Trace, thresholds: Thresholds) -> list[Cycle]:
    """Return the runs in order. The last may still be under way.

    Unknown minutes are not rest: they neither split a run nor end it, unless they
    outlast what a run could do in them.
    """
    starts, ends = find_work(trace, thresholds)
    if not len(starts):
        return []
    known = np.append(0, np.cumsum(~np.isnan(trace.mean)))
    following = np.append(starts[1:], len(trace.mean))
    rested = known[following] - known[ends] > thresholds.pause
    is_over = rested | (following - ends > thresholds.pause + 120)
    lasts = np.union1d(np.flatnonzero(is_over), len(starts) - 1)
    firsts = np.append(0, lasts[:-1] + 1)
    return [
        Cycle(
            trace.start + int(starts[a]), trace.start + int(ends[z]), bool(is_over[z])
        )
        for a, z in zip(firsts, lasts, strict=True)
    ]
