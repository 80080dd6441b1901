"""Judges an energy counter."""

import math
from collections import deque
from statistics import median
from typing import NamedTuple

from ..readings import Measure
from .base import Device, Doubt, Judge

LONGEST_STEP_SECONDS = 66 * 60.0  # an hourly counter that is a little late
SHORT_STEP_SECONDS = 300.0
# At low power a counter ticks slowly, so a gap this long may still be work.
SLOW_TICK_SECONDS = 900.0
# A counter that keeps more than this share of its value has dipped, not been reset.
RESET_SHARE = 0.9
# A rise above this many times the device's full power is unlikely, though possible.
LIKELY_SHARE = 1.5


class Count(NamedTuple):
    """A counter's value from an epoch second on."""

    second: float
    watt_hours: float


class CounterJudge(Judge):
    """Spreads each rise over the time before it, which is unknown until then."""

    measure = Measure.ENERGY

    def __init__(self, device: Device, start: int, factor: float = 1.0) -> None:
        super().__init__(device, start, factor)
        self.steps: deque[float] = deque(maxlen=9)  # seconds between recent rises
        self._step_watts: deque[float] = deque(maxlen=9)  # over each of those
        self._count: Count | None = None  # the last value that was believed
        self._before: Count | None = None  # the one from which that rose
        self._stray: Count | None = None  # a fall or a jump that may yet be taken back
        self._open_from: float | None = None  # since when a rise may be unreported
        self._rose_at: float | None = None
        self._rises_while_off = 0
        self._watts = 0.0  # of the last rise

    @property
    def worked_at(self) -> float | None:
        return self._rose_at

    @property
    def _full_watts(self) -> float:
        """What the device draws at most, as typed or as lately measured."""
        return max([self.device.power, *self._step_watts])

    @property
    def lag(self) -> float:
        step = median(self.steps) if self.steps else 3600
        return max(step * 1.1 + 60, SHORT_STEP_SECONDS)

    @property
    def recheck_at(self) -> float:
        if self._open_from is None or self._count is None or self._lost_at is not None:
            return self._unavailable_at()
        return max(self._count.second, self._on_at) + self.lag

    def review(self, second: float) -> None:
        if second < self.recheck_at:
            return
        if self._lost_at is not None:
            self.doubt = Doubt.UNAVAILABLE
        elif self._open_from is not None:
            self.timeline.hold(self._open_from, 0.0)
            self._open_from, self._watts, self.power = None, 0.0, 0.0

    def take(self, second: float, value: float, repeated_until: float = 0.0) -> None:
        self.review(second)
        if math.isnan(value):
            self._lost_at = second if self._lost_at is None else self._lost_at
            self._show(second)
            return
        lost_at, self._lost_at, self.doubt = self._lost_at, None, None
        count = Count(second, value)
        is_missed = lost_at is not None and second - lost_at > self.lag
        if self._count is None or (is_missed and value >= self._count.watt_hours):
            self._restart(count)
        elif self._stray and value != self._stray.watt_hours:
            self._resolve(self._count, self._stray, count)
        elif not self._stray:
            self._advance(self._count, count)
        self._show(second)

    def _restart(self, count: Count) -> None:
        """Go on from a value, with no knowledge of how it was reached."""
        self._count, self._before, self._stray = count, None, None
        self._open_from, self._watts = count.second, 0.0

    def _advance(self, last: Count, count: Count) -> None:
        before, gap = self._before, count.second - last.second
        if count.watt_hours < last.watt_hours:
            is_soon = gap < min(self.lag, SHORT_STEP_SECONDS)
            if is_soon and before and 0 < before.watt_hours <= count.watt_hours:
                # The last rise was the fault.
                self.timeline.hold(before.second, 0.0)
                self._restart(before)
                self._advance(before, count)
            else:
                self._stray = count
        elif self._power_between(last, count) > self.device.ceiling:
            self._stray = count
        elif count.watt_hours > last.watt_hours and gap >= 1:
            self._rise(last, count)

    def _resolve(self, last: Count, stray: Count, count: Count) -> None:
        """Decide whether a value goes on from the believed one or from the stray."""
        from_stray = self._power_between(stray, count)
        is_reset = stray.watt_hours < last.watt_hours * RESET_SHARE
        if 0 <= self._power_between(last, count) <= self.device.ceiling:
            # Both fit where a counter is reset and soon passes its old value.
            is_likely = 0 < from_stray <= self._full_watts * LIKELY_SHARE
            goes_on = is_reset and is_likely and count.second - stray.second > 60
        else:
            is_lasting = count.second - last.second > SLOW_TICK_SECONDS
            is_jump = stray.watt_hours > last.watt_hours
            is_possible = 0 < from_stray <= self.device.ceiling
            goes_on = is_possible and (is_reset or is_jump or is_lasting)
        self._stray = None
        if goes_on:
            self._count, self._before = stray, None
        self._advance(stray if goes_on else last, count)

    def _rise(self, last: Count, count: Count) -> None:
        gap = count.second - last.second
        if self._rose_at == last.second and gap <= LONGEST_STEP_SECONDS:
            is_first_step = not self.steps
            self.steps.append(gap)
            self._step_watts.append(self._power_between(last, count))
            if is_first_step and self._before:
                self._spread(self._before, last)
        self._spread(last, count)
        self._watts = self._power_between(last, count)
        self._before, self._count = last, count
        self._rose_at = self._open_from = count.second
        self._rises_while_off += last.second > self._off_at + self.lag

    def _spread(self, last: Count, count: Count) -> None:
        energy = (count.watt_hours - last.watt_hours) * 3600  # watt-seconds
        begin, end = count.second - self._span(last, count), count.second
        # It was drawn while the switch was on, if it fits in that time.
        first = max(begin, self._on_at)
        final = end if self._last_known_on is not False else min(end, self._off_at)
        if energy <= (final - first) * self._full_watts * LIKELY_SHARE:
            begin, end = first, final
        self.timeline.hold(last.second, 0.0)
        self.timeline.hold(begin, energy / (end - begin))
        self.timeline.hold(end, 0.0)

    def _span(self, last: Count, count: Count) -> float:
        """Return the seconds over which a rise came. A long silence was mostly rest."""
        gap = count.second - last.second
        step = median(self.steps) if self.steps else SHORT_STEP_SECONDS
        slowest = min(max(6 * step, SLOW_TICK_SECONDS), LONGEST_STEP_SECONDS)
        if gap <= (slowest if self.steps else SLOW_TICK_SECONDS):
            return gap
        needed = (count.watt_hours - last.watt_hours) * 3600 / self._full_watts
        is_longer = needed > step * LIKELY_SHARE
        return min(gap, needed if is_longer else step, 2 * LONGEST_STEP_SECONDS)

    def _power_between(self, last: Count, count: Count) -> float:
        """Return a change as W. Ticks that come close together say little of that."""
        least = min(median(self.steps), 60) if self.steps else 10
        seconds = max(self._span(last, count), least)
        return (count.watt_hours - last.watt_hours) * 3600 / seconds

    def _follow_switch(self, second: float, toggled: bool) -> None:
        if toggled:
            self._rises_while_off, self._watts = 0, 0.0
        if toggled and self._switch_on and self._open_from is None:
            self._open_from = second
        self._show(second)

    def _show(self, second: float) -> None:
        is_overruled = self._rises_while_off > self.device.has_relay and self._watts
        if self._switch_on is False and not is_overruled:
            self.power = ahead = 0.0
        elif self._lost_at is not None or self._count is None:
            self.power = ahead = math.nan
        elif self._open_from is None:
            self.power = ahead = 0.0
        else:
            self.power, ahead = self._watts or math.nan, math.nan
        self.timeline.hold(second, ahead)
