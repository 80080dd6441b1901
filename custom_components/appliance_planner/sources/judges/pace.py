"""How often a sensor reports."""

import math
from collections import deque

from .base import PATIENCE_SECONDS

# Many plugs report every five minutes.
SLOWEST_PACE_SECONDS = 330.0
# A sensor that has been this quiet at work only reports changes.
LONGEST_GAP_SECONDS = 900.0
REMEMBERED_SECONDS = 3 * 86_400.0
ENOUGH_GAPS = 10
ENOUGH_SECONDS = 240.0
# After a silent rest it must show its pace again: this programme may be a steady one.
ENOUGH_IN_A_ROW = 3


class Pace:
    """Learns from the gaps between reports how long a silence is normal."""

    def __init__(self) -> None:
        self._recent: deque[float] = deque(maxlen=9)
        self._count = 0
        self._in_a_row = 0  # gaps since the last long silence
        self._total = 0.0
        self._longest = 0.0
        self._longest_at = -math.inf

    def note(self, second: float, gap: float, *, at_work: bool) -> None:
        """Take a gap that ended at an epoch second. Any silence is normal at rest."""
        if gap <= 0:
            return
        self._in_a_row = self._in_a_row + 1 if gap <= LONGEST_GAP_SECONDS else 0
        if gap > SLOWEST_PACE_SECONDS and not at_work:
            return
        if gap >= self._longest or second - self._longest_at > REMEMBERED_SECONDS:
            self._longest, self._longest_at = gap, second
        if gap <= SLOWEST_PACE_SECONDS:
            self._recent.append(gap)
            self._count += 1
            self._total += gap

    @property
    def usual(self) -> float:
        """The usual seconds between reports; 0 if it has no pace."""
        # A sensor that is polled skips the reports in which nothing has changed.
        gaps = sorted(self._recent)
        return gaps[len(gaps) // 4] if len(gaps) >= 3 else 0.0

    @property
    def patience(self) -> float:
        """The seconds of silence after which it is frozen; infinite if none tell."""
        is_known = self._count >= ENOUGH_GAPS and self._total >= ENOUGH_SECONDS
        is_regular = self._longest <= LONGEST_GAP_SECONDS
        if not (is_known and is_regular and self._in_a_row >= ENOUGH_IN_A_ROW):
            return math.inf
        return max(PATIENCE_SECONDS, 12 * self._total / self._count, 4 * self._longest)
