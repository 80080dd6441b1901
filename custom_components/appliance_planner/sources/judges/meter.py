"""Judges the sensor of a whole home's power."""

import math

from .base import Doubt
from .power import PowerJudge

# No home draws the very same power for this long, if its meter normally varies or shows
# more than the contract allows; or for the second, if it shows over half of that.
LIVELY_STUCK_SECONDS = 2 * 3600.0
STEADY_STUCK_SECONDS = 7 * 3600.0


class MeterJudge(PowerJudge):
    """Keeps the sign. The device's power is the contracted one."""

    held_watts = 0.0  # within this of 0, a battery may keep it still

    def _oriented(self, second: float, value: float) -> float:
        return value

    def _note_gap(self, second: float, is_new: bool) -> None:
        """Learn the pace of changes: a frozen meter may well go on reporting."""
        gap = second - self._changed_at
        # A meter that has stood still for an hour and then gone on may do so again.
        if is_new and gap < (LIVELY_STUCK_SECONDS * 2 if self.doubt else math.inf):
            self._pace.note(second, gap, at_work=gap > LIVELY_STUCK_SECONDS / 2)

    def _next_doubt(self) -> tuple[float, Doubt, float]:
        return self._stuck_at(), Doubt.STUCK, self._changed_at

    def _stuck_at(self) -> float:
        # A battery can hold a home near 0 W for days.
        watts = abs(self._value)
        if not watts > max(self.device.thresholds.active, self.held_watts) or (
            self._lost_at and not self.doubt
        ):
            return math.inf
        is_repeated = self._reported_at - self._changed_at > LIVELY_STUCK_SECONDS / 2
        share = watts / self.device.power if is_repeated else 0
        if self._pace.patience < math.inf or share > 1:
            return self._changed_at + LIVELY_STUCK_SECONDS
        return self._changed_at + STEADY_STUCK_SECONDS if share > 0.5 else math.inf
