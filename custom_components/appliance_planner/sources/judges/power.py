"""Judges a sensor of power."""

import math

from ..readings import Measure
from .base import LEAST_CEILING_WATTS, PATIENCE_SECONDS, Device, Doubt, Judge
from .pace import Pace
from .waking import CONFIRM_SECONDS, StartDetector, single_reading_seconds

# How long after a switch goes off its sensor may still report what came before.
RELAY_LAG_SECONDS = 60.0
REMOTE_LAG_SECONDS = 5.0
BRIDGED_SECONDS = 90.0
LEAST_OUTLIER_WATTS = 20.0
ROUTINE_GAP_SECONDS = 60.0
# Outliers that come closer together are how the machine works, as a drum's turns are.
LONE_OUTLIER_SECONDS = 180.0
# A silence up to this long that ends by itself may be a habit, and is remembered.
FORGIVEN_SECONDS = 3600.0


class PowerJudge(Judge):
    """Believes a value unless the switch, its neighbours or its age deny it."""

    measure = Measure.POWER

    def __init__(self, device: Device, start: int, factor: float = 1.0) -> None:
        super().__init__(device, start, factor)
        self._pace = Pace()
        self._waking = StartDetector(device, self._pace)
        self._value = self._value_before = math.nan  # W, the last two that differed
        self._changed_at = self._reported_at = -math.inf
        self._revisable_from = -math.inf  # the last change by switch or by doubt
        self._outlier_at = -math.inf
        self._negative_since = math.inf
        self._is_reversed = False
        self._is_left_over = False  # the value is from before the switch went off
        self._works_while_off = False

    @property
    def woke_at(self) -> float | None:
        return self._waking.woke_at

    @property
    def worked_at(self) -> float | None:
        return self._waking.worked_at

    @property
    def lag(self) -> float:
        return self._pace.usual

    @property
    def recheck_at(self) -> float:
        doubted_at = math.inf if self.doubt else self._next_doubt()[0]
        return min(doubted_at, self._waking.confirmed_at)

    def review(self, second: float) -> None:
        if self.drawing != self._waking.drawing:
            # The level of work has been learned anew.
            self._waking.note(second, self.drawing)
        self._waking.review(second)
        if second - self._changed_at < PATIENCE_SECONDS:
            return
        due, doubt, since = self._next_doubt()
        if self.doubt is None and second >= due:
            self.doubt = doubt
            self._show(max(since, self._revisable_from))
            self._revisable_from = second
        elif self.doubt is Doubt.STUCK and second < self._stuck_at():
            # What is expected of the device has changed since.
            self.doubt = None
            self._show(second)

    def take(self, second: float, value: float, repeated_until: float = 0.0) -> None:
        if self._is_routine(second, value):
            self._pace.note(second, second - self._reported_at, at_work=True)
            self._value_before, self._value, self.power = self._value, value, value
            self._changed_at = second
            self._reported_at = max(second, repeated_until)
            self.timeline.hold(second, value)
            return
        self.review(second)
        value = self._oriented(second, value)
        if not abs(value) <= self.device.ceiling:
            self._lost_at = second if self._lost_at is None else self._lost_at
            self._show(second)
            return
        is_new = value != self._value
        if self._lost_at is None:
            self._note_gap(second, is_new)
        elif self._revisable_from < self._lost_at >= second - BRIDGED_SECONDS:
            lost_at, self._lost_at = self._lost_at, None
            self.timeline.hold(lost_at, self._believed())
        if is_new:
            self._change(second, value)
        elif self._switch_on:
            self._is_left_over = False
        if self.doubt and (is_new or self.doubt is not Doubt.STUCK):
            self.doubt, self._revisable_from = None, second
        self._lost_at, self._reported_at = None, max(second, repeated_until)
        self._show(second)

    def _is_routine(self, second: float, value: float) -> bool:
        """Tell whether a reading needs no judging. Most do not, and history is long."""
        shown, active = self.power, self.device.thresholds.active
        return (
            0 < abs(value - shown) <= LEAST_OUTLIER_WATTS
            and second - self._changed_at < ROUTINE_GAP_SECONDS
            and 0 <= value < LEAST_CEILING_WATTS
            and (value > active) is (shown > active)
            and self._switch_on is not False
            and not (self._is_reversed or self._is_left_over)
            and self._negative_since == math.inf
            and self._waking.is_settled
        )

    def _oriented(self, second: float, value: float) -> float:
        """Return a value as a draw. A clamp may be on backwards, or have an offset."""
        if value >= 0 and self._negative_since == math.inf and not self._is_reversed:
            return value
        clear = min(max(self.device.power / 4, 30), 200)  # W that no offset reaches
        if second - self._negative_since >= CONFIRM_SECONDS:
            self._is_reversed = True
        is_negative = -self.device.ceiling <= value <= -clear
        since = min(self._negative_since, second)
        self._negative_since = since if is_negative else math.inf
        self._is_reversed = self._is_reversed and not value >= clear
        return 0.0 if -clear < value < 0 and not self._is_reversed else abs(value)

    def _note_gap(self, second: float, is_new: bool) -> None:
        gap = second - self._reported_at
        if gap < (FORGIVEN_SECONDS if self.doubt else math.inf):
            at_work = self.doubt is Doubt.FROZEN or bool(self.drawing)
            self._pace.note(second, gap, at_work=at_work)

    def _change(self, second: float, value: float) -> None:
        if abs(value - self._value) > LEAST_OUTLIER_WATTS:
            self._drop_outlier(second, value)
        if self._switch_on is False:
            self._weigh_against_switch(second, value)
        else:
            self._is_left_over = False
        self._value_before, self._value, self._changed_at = self._value, value, second

    def _drop_outlier(self, second: float, following: float) -> None:
        """Take back a single reading that is far from both of its neighbours."""
        before, value, began = self._value_before, self._value, self._changed_at
        if not (before < value > following or before > value < following):
            return
        middle = sorted((before, value, following))[1]
        if (
            abs(value - middle) <= max(abs(middle) / 2, LEAST_OUTLIER_WATTS)
            or self._reported_at > began
            or second - began >= single_reading_seconds(self._pace)
        ):
            return
        is_lone = began - self._outlier_at > LONE_OUTLIER_SECONDS
        self._outlier_at = began
        full = max(self.device.power, self.device.thresholds.working, abs(middle))
        is_wild = abs(value) > full * 1.5
        # In a run, a heater may well come on for just one reading of a slow sensor.
        is_odd = second - began < CONFIRM_SECONDS or not value or self._is_idle(middle)
        is_wrong = is_wild or (is_lone and is_odd)
        if is_wrong and began >= self._revisable_from and not self._is_cut:
            self.timeline.hold(began, middle)
            self._value = middle

    def _is_idle(self, watts: float) -> bool:
        """Tell whether a level is a rest in which a minute's work makes no sense."""
        thresholds = self.device.thresholds
        rested = self._changed_at - (self.worked_at or 0)
        is_rest = watts <= thresholds.active and rested >= thresholds.pause * 60
        return is_rest and not self.device.has_brief_runs

    def _weigh_against_switch(self, second: float, value: float) -> None:
        """Believe fresh work while the switch is off: it may be a remote control."""
        active = self.device.thresholds.active
        has_relay = self.device.has_relay and self.measure is Measure.POWER
        lag = max(RELAY_LAG_SECONDS, self.lag * 2) if has_relay else REMOTE_LAG_SECONDS
        if value <= active:
            self._works_while_off = False
        elif second - self._off_at > lag and not math.isnan(self._value):
            is_second = self._value > active and not self._is_left_over
            if is_second and not self._works_while_off:
                self.timeline.hold(self._changed_at, self._value)
            self._works_while_off = is_second or not has_relay
            self._is_left_over = False

    def _follow_switch(self, second: float, toggled: bool) -> None:
        if toggled and not self._switch_on:
            self._is_left_over, self._works_while_off = True, False
        elif toggled and self._reported_at >= second:
            self._is_left_over = False
        if toggled or not self._last_known_on:
            self._revisable_from = second
            self._show(second)

    @property
    def _is_cut(self) -> bool:
        """Whether the switch says that nothing flows, whatever the sensor shows."""
        is_overruled = self._works_while_off and not self.doubt
        return self._switch_on is False and not is_overruled

    def _believed(self) -> float:
        if self._is_cut:
            return 0.0
        is_stale = self._is_left_over and self._value > self.device.thresholds.active
        is_void = self.doubt or is_stale or self._lost_at is not None
        return math.nan if is_void else self._value

    def _show(self, second: float) -> None:
        self.power = self._believed()
        self.timeline.hold(second, self.power)
        self._waking.note(second, self.drawing)

    def _next_doubt(self) -> tuple[float, Doubt, float]:
        """Return when it is doubted if nothing comes, why, and from when on."""
        if self._lost_at is not None:
            return self._unavailable_at(), Doubt.UNAVAILABLE, self._lost_at
        if self._is_cut or not abs(self._value) > self.device.thresholds.active:
            return math.inf, Doubt.FROZEN, math.inf
        if self._is_left_over:
            due = self._on_at + PATIENCE_SECONDS if self._switch_on else math.inf
            return due, Doubt.FROZEN, self._on_at
        return min(
            (self._reported_at + self._pace.patience, Doubt.FROZEN, self._reported_at),
            (self._stuck_at(), Doubt.STUCK, self._changed_at),
        )

    def _stuck_at(self) -> float:
        """Return when the same work has gone on for far longer than any run."""
        longest = self.device.longest_minutes
        if longest is None or self._value <= self.device.thresholds.active:
            return math.inf
        began = self._changed_at if self.doubt else max(self._changed_at, self._on_at)
        return began + max(longest * 2, longest + 120) * 60
