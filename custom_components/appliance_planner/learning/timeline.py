"""Power over time, which later readings may correct."""

import math
from bisect import bisect_right

import numpy as np

from .trace import Trace

# A correction to the second reaches this many steps back, and else to the minute.
KEPT_STEPS = 500


class Timeline:
    """Steps of power from an epoch minute on, reduced to minutes when asked for."""

    def __init__(self, start: int) -> None:
        self._minutes = Trace.unknown(start, start)
        self._seconds: list[float] = []
        self._watts: list[float] = []
        self._changed_from = math.inf  # epoch second from which `_minutes` is outdated

    def hold(self, second: float, watts: float) -> None:
        """Let a power hold from an epoch second on, in place of all that followed."""
        seconds = self._seconds
        while seconds and seconds[-1] >= second:
            seconds.pop()
            self._watts.pop()
        seconds.append(second)
        self._watts.append(watts)
        if second < self._changed_from:
            self._changed_from = second

    def until(self, end: int, kept_minutes: int | None = None) -> Trace:
        """Return the minutes before an epoch minute, or only the last so many."""
        known = self._minutes
        end = max(end, known.end)
        start = max(known.start, end - kept_minutes) if kept_minutes else known.start
        first = max(int(min(self._changed_from / 60, known.end)), start)
        self._changed_from = math.inf
        if first < end:
            held = max(bisect_right(self._seconds, first * 60) - 1, 0)
            steps = np.array(self._seconds[held:]), np.array(self._watts[held:])
            fresh = Trace.from_readings(*steps, first, end)
            self._minutes = known.between(start, first).followed_by(fresh)
            spent = max(bisect_right(self._seconds, (end - 5) * 60) - KEPT_STEPS, 0)
            del self._seconds[:spent], self._watts[:spent]
        return self._minutes
