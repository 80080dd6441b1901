"""The typical run and the usual hours of an appliance."""

from dataclasses import dataclass
from datetime import tzinfo

import numpy as np

from ..wallclock import DAY, Floats, local_span, weekday_of
from .cycles import find_cycles
from .trace import Trace

LONGEST_MINUTES = 12 * 60


@dataclass(frozen=True, slots=True, eq=False)
class Learned:
    """What an appliance's history shows."""

    cycles: int = 0
    typical: Trace | None = None  # the run of median length
    preference: Floats | None = None  # weekdays and weekends, by quarter hour


def learn(trace: Trace, zone: tzinfo) -> Learned:
    """Summarise a trace, with preferences as Nesmachnow et al. count them."""
    cycles = [
        cycle
        for cycle in find_cycles(trace)
        if cycle.finished and cycle.end - cycle.start <= LONGEST_MINUTES
    ]
    if not cycles:
        return Learned()
    on = np.zeros(len(trace.mean), dtype=np.bool_)
    for cycle in cycles:
        on[cycle.start - trace.start : cycle.end - trace.start] = True
    local = local_span(trace.start, len(on), zone)

    def days(minutes: np.ndarray) -> Floats:
        quarters = np.unique(local[minutes] // 15) * 15
        cells = (weekday_of(quarters) >= 5) * 96 + quarters % DAY // 15
        return np.bincount(cells, minlength=192).reshape(2, 96).astype(np.float64)

    median = sorted(cycles, key=lambda c: c.end - c.start)[len(cycles) // 2]
    return Learned(
        len(cycles),
        trace.between(median.start, median.end),
        days(on) / np.maximum(days(~np.isnan(trace.mean)), 1),
    )
