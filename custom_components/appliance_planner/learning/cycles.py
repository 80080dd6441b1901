"""Finds an appliance's runs in a trace."""

from dataclasses import dataclass

import numpy as np

from .trace import Trace

ACTIVE_POWER = 15.0
PAUSE_MINUTES = 30
SHORTEST_MINUTES = 3


@dataclass(frozen=True, slots=True)
class Cycle:
    """A run between two epoch minutes."""

    start: int
    end: int
    finished: bool


def find_cycles(trace: Trace) -> list[Cycle]:
    """Return the runs in order. The last may still be under way."""
    active = np.flatnonzero(trace.mean > ACTIVE_POWER) + trace.start
    bursts = np.split(active, np.flatnonzero(np.diff(active) > 3) + 1)
    active = np.concatenate(
        [active[:0], *(b for b in bursts if len(b) >= SHORTEST_MINUTES)]
    )
    groups = np.split(active, np.flatnonzero(np.diff(active) > PAUSE_MINUTES) + 1)
    return [
        Cycle(int(run[0]), int(run[-1]) + 1, trace.end - int(run[-1]) > PAUSE_MINUTES)
        for run in groups
        if len(run) >= SHORTEST_MINUTES
    ]
