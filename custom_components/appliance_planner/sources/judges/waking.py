"""Tells the start of a run from a blip, and from the end of a pause."""

import math

from .base import Device
from .pace import Pace

CONFIRM_SECONDS = 20.0
# A draw with breaks may be a panel that lights up at each turn of the dial.
BROKEN_CONFIRM_SECONDS = 30.0
LONGEST_CONFIRM_SECONDS = 90.0
# Draws this close together are one burst, as when a drum turns to and fro.
BURST_GAP_SECONDS = 30.0
# Blips that add up to this within a pause are a programme's, not a panel's.
BLIPS_SECONDS = 30.0
LONGEST_BLIP_SECONDS = 10.0  # what one blip counts for, however slow the sensor
# Unseen for longer, a machine may have started; and for the second, be in a pause.
UNSEEN_START_SECONDS = 30.0
UNSEEN_RUN_SECONDS = 300.0


def single_reading_seconds(pace: Pace) -> float:
    """Return how long a value may stand on the strength of one reading."""
    return max(CONFIRM_SECONDS, min(pace.usual * 1.5, LONGEST_CONFIRM_SECONDS))


class StartDetector:
    """Follows whether a device draws. Times are epoch seconds."""

    def __init__(self, device: Device, pace: Pace) -> None:
        self.woke_at: float | None = None
        self.worked_at: float | None = None  # the end of the last confirmed draw
        self._device = device
        self._pace = pace
        self.drawing: bool | None = None
        self._since = -math.inf  # when `drawing` last changed
        self._drew_until = -math.inf
        self._busy_until = -math.inf  # the last moment that may have been in a run
        self._blips = 0.0  # seconds, with no whole pause between any two
        self._burst_at: float | None = None  # the start of a draw not yet confirmed
        self._burst_seen = False  # whether that start followed a known rest
        self._burst_seconds = 0.0
        self._burst_readings = 0

    @property
    def is_settled(self) -> bool:
        """Whether no draw is waiting to be confirmed."""
        return self._burst_at is None or not self.drawing

    @property
    def confirmed_at(self) -> float:
        """When the present draw will have lasted long enough; infinite if none."""
        if self.is_settled:
            return math.inf
        is_single = self._burst_readings < 2
        needed = single_reading_seconds(self._pace) if is_single else CONFIRM_SECONDS
        needed = max(needed, BROKEN_CONFIRM_SECONDS if self._burst_seconds else 0)
        return self._since + needed - self._burst_seconds

    def review(self, second: float) -> None:
        """Confirm a draw that has lasted until a moment."""
        if (began := self._burst_at) is None or second < self.confirmed_at:
            return
        if began - self._busy_until >= self._device.thresholds.pause * 60:
            self.woke_at = began if self._burst_seen else None
        elif self._busy_until != self.worked_at:
            self.woke_at = None
        self._burst_at, self._blips = None, 0.0

    def note(self, second: float, drawing: bool | None) -> None:
        """Take what is known from a moment on."""
        if drawing != self.drawing:
            self.review(second)
            if self.drawing:
                self._end_draw(second)
            lasted = second - self._since if self.drawing is None else 0.0
            if UNSEEN_RUN_SECONDS < lasted < math.inf:
                self._busy_until = second
            if drawing:
                self._begin_draw(second, is_seen=lasted <= UNSEEN_START_SECONDS)
            self.drawing, self._since = drawing, second
        if drawing and self._burst_at is not None:
            self._burst_readings += 1
            self.review(second)

    def _end_draw(self, second: float) -> None:
        self._drew_until = second
        if self._burst_at is None:
            self.worked_at = self._busy_until = second
        else:
            self._burst_seconds += second - self._since

    def _begin_draw(self, second: float, *, is_seen: bool) -> None:
        gap = second - self._drew_until
        if self._burst_at is not None:
            if gap < BURST_GAP_SECONDS:
                return
            self._blips += min(self._burst_seconds, LONGEST_BLIP_SECONDS)
        if gap >= self._device.thresholds.pause * 60:
            self._blips = 0.0
        elif self._blips >= BLIPS_SECONDS:
            self._busy_until = max(self._busy_until, self._drew_until)
        self._burst_at, self._burst_seen = second, is_seen
        self._burst_seconds, self._burst_readings = 0.0, 0
