"""Which of a machine's recorded runs can be planned by.

A short history may hold little but the stub of a caught start, a run that was
stopped, the halves on either side of a soak, or hours of a sensor that stuck.
"""

from itertools import pairwise

from ...learning.calibration import LONGEST_PAUSE
from ...learning.learned import Learned
from ...learning.memory import STATE_PAUSE, Memory
from ...learning.shape import ALIKE_SHARE, LONGEST_SHARE, TypicalRun, typical_run
from ...learning.use import Use
from .settings import CycleSettings

ENOUGH_RUNS = 5
# The shares of the form's duration from which a single run is believed.
LEAST_OF_TYPED = 0.9
LEAST_OF_DEFAULT = 0.6
# A run this much shorter than the form says was cut as it began.
STUB_SHARE = 0.05


def credible_run(learned: Learned, settings: CycleSettings) -> TypicalRun | None:
    """Return the run to plan for; None while the form's is the better guess."""
    uses = _whole_uses(learned.memory, settings.duration)
    if settings.power_sensor is None:
        if settings.has_own_duration:
            return None
        # A plug that we switched on stays on, long after the programme.
        uses = [use for use in uses if not use.moved]
    is_unchanged = len(uses) == len(learned.memory.uses)
    if (typical := learned.typical if is_unchanged else typical_run(uses)) is None:
        return None
    share = typical.minutes / settings.duration
    if settings.has_own_duration:
        is_expected = LEAST_OF_TYPED <= share <= LONGEST_SHARE
    else:
        is_expected = share >= LEAST_OF_DEFAULT
    lengths = [use.minutes / typical.minutes for use in uses if use.mean]
    alike = sum(ALIKE_SHARE <= length <= 1 / ALIKE_SHARE for length in lengths)
    is_confirmed = alike >= 2 or len(lengths) >= ENOUGH_RUNS
    return typical if is_expected or is_confirmed else None


def _whole_uses(memory: Memory, minutes: float) -> list[Use]:
    """Return the runs that are no stub or half of a programme of about that length."""
    pause, halves = memory.thresholds.pause, set[Use]()
    for pair in pairwise(memory.uses):
        rest, joined = pair[1].start - pair[0].end, pair[1].end - pair[0].start
        may_be_soak = rest <= LONGEST_PAUSE and joined <= minutes / ALIKE_SHARE
        # A state has no pauses, so its runs are whole.
        if rest <= pause or (may_be_soak and pause > STATE_PAUSE):
            halves.update(pair)
    whole = (use for use in memory.uses if use not in halves)
    return [use for use in whole if use.minutes >= minutes * STUB_SHARE]
