"""Judges an entity that only says whether a device is at work."""

import math

from homeassistant.const import STATE_OFF, STATE_ON

from ..operation_states import IN_RUN, OPERATION_STATES, as_word
from ..readings import Measure, Report, means_on
from .base import Device
from .power import PowerJudge

# A machine that is on with no programme turns itself off sooner.
IDLE_ON_SECONDS = 20 * 60.0


class StateJudge(PowerJudge):
    """Takes work for the device's typed power, and rest for 0 W."""

    measure = Measure.STATE

    def __init__(
        self, device: Device, start: int, domain: str, options: set[str]
    ) -> None:
        super().__init__(device, start)
        self._is_switch = domain != "sensor"
        # A machine with words of its own for work is only awake when it says `on`.
        self._on_is_work = not options & IN_RUN if options else None
        self._word = ""  # the last one that had a meaning

    def read_sensor(self, report: Report) -> None:
        second, word = report.second, as_word(report.text)
        at_work = means_on(word) if self._is_switch else self._meaning(second, word)
        if at_work is None:
            self.take(second, math.nan)
            return
        if word != self._word and self._word:
            self.review(second)
            # Another word for work is news, although it stands for the same power.
            self._value = -1.0
        self._word = word
        self.take(second, self.device.power * at_work, report.repeated_until)

    def _meaning(self, second: float, word: str) -> bool | None:
        if word == STATE_ON:
            return bool(self._on_is_work)
        if word not in OPERATION_STATES:
            return None
        if word != STATE_OFF:
            self._on_is_work = bool(self._on_is_work) and word not in IN_RUN
        elif self._on_is_work is None and self._was_on_for_long(second):
            self._on_is_work = True
            began = max(self._changed_at, self._revisable_from)
            self.timeline.hold(began, self.device.power)
        return word in IN_RUN

    def _was_on_for_long(self, second: float) -> bool:
        return self._word == STATE_ON and second - self._changed_at >= IDLE_ON_SECONDS

    def _is_routine(self, second: float, value: float) -> bool:
        return False

    def _note_gap(self, second: float, is_new: bool) -> None:
        """Learn no pace: a state is rightly silent for as long as it lasts."""

    def _drop_outlier(self, second: float, following: float) -> None:
        """Drop nothing: a state that lasts seconds is too little to count as a run."""
