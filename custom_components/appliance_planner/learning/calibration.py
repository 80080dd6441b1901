"""Finds an appliance's own standby level and pause length."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from ..notation.wallclock import DAY, Floats
from .cycles import Cycle, Thresholds, find_cycles, find_work
from .trace import Trace

# Minutes are counted by level: 0 W, then steps of 15 % from 1 W to 70 kW.
LEVELS = np.append(0.0, 1.15 ** np.arange(80))
REMEMBERED_MINUTES = 56 * DAY
LONGEST_PAUSE = 60
SHORTEST_PAUSE = 10
# Work that goes on like this is a thermostat's, and its rests are not pauses.
ENDLESS_MINUTES = 6 * 60
ENOUGH_SESSIONS = 5
LEAST_WORKING_POWER = 10.0


@dataclass(frozen=True, slots=True)
class Session:
    """Work with no rest of more than an hour, and the rests that it had."""

    start: int
    rests: tuple[int, ...]


def count_levels(earlier: Sequence[float], watts: Floats) -> list[float]:
    """Add minutes to a count by level, whose last item counts the unknown ones."""
    levels = np.searchsorted(LEVELS, np.minimum(watts, LEVELS[-1]))
    counts = np.bincount(levels, minlength=len(LEVELS) + 1).astype(np.float64)
    if earlier:
        room = max(REMEMBERED_MINUTES - len(watts), 0)
        counts += np.array(earlier) * min(room / max(sum(earlier), 1), 1)
    return [round(count, 2) for count in counts.tolist()]


def power_thresholds(counts: Sequence[float]) -> Thresholds:
    """Return the levels of work and rest, from a count of minutes by level."""
    minutes, unknown = np.array(counts[:-1]), counts[-1]
    if not minutes.sum():
        return Thresholds()
    resting = _quantile(minutes, 0.05)
    above = np.where(resting * 2 + LEAST_WORKING_POWER < LEVELS, LEVELS, 0)
    if not (minutes * above).sum():
        # It has been seen at one level only. A high one may just as well be work.
        return Thresholds(active=Thresholds().active + min(resting * 1.2, 20))
    working = _quantile(minutes * above, 0.5)
    rests = [resting]
    if minutes.sum() >= DAY:
        # Where it spends most of its time is rest too, if that is far below work.
        # Unknown time may be a plug that was off, so it counts as the lowest.
        minutes[0] += unknown
        rests.append(_quantile(minutes, 0.75))
    standby = max((level for level in rests if level < working / 6), default=0.0)
    margin = max(working / 100, min(working * 0.15, 15))
    return Thresholds(active=standby * 1.2 + margin, working=working)


def find_sessions(trace: Trace, thresholds: Thresholds) -> list[tuple[Cycle, Session]]:
    """Return the trace's sessions, each with its extent."""
    starts, ends = (edge + trace.start for edge in find_work(trace, thresholds))
    found = []
    for extent in find_cycles(trace, replace(thresholds, pause=LONGEST_PAUSE)):
        first, last = np.searchsorted(starts, (extent.start, extent.end))
        rests = np.unique(starts[first + 1 : last] - ends[first : last - 1])
        is_endless = extent.end - extent.start > ENDLESS_MINUTES
        usable = [] if is_endless else rests[rests <= LONGEST_PAUSE].tolist()
        found.append((extent, Session(extent.start, tuple(usable))))
    return found


def pause_length(sessions: Sequence[Session]) -> int:
    """Return the most quiet minutes that belong inside a run.

    A programme pauses like clockwork, for the same time in run after run. A person
    who reloads a machine takes a different time on each occasion.
    """
    rests = np.array([rest for session in sessions for rest in session.rests])
    owners = np.repeat(np.arange(len(sessions)), [len(s.rests) for s in sessions])
    pause = SHORTEST_PAUSE if len(sessions) >= ENOUGH_SESSIONS else Thresholds().pause
    for rest in np.unique(rests).tolist():
        alike = np.abs(rests - rest) <= max(2, rest * 0.1)
        if len(np.unique(owners[alike])) >= max(3, len(sessions) / 5):
            pause = max(pause, round(rest * 1.2) + 2)
    return min(pause, LONGEST_PAUSE)


def _quantile(weights: Floats, share: float) -> float:
    total = np.cumsum(weights)
    return float(LEVELS[np.searchsorted(total, share * total[-1])])
