"""What is kept of an appliance's history, in a bounded size."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field, replace

import numpy as np

from ..notation.units import WATT_MINUTES_PER_KWH
from ..notation.wallclock import DAY
from .calibration import (
    LONGEST_PAUSE,
    Session,
    count_levels,
    find_sessions,
    pause_length,
    power_thresholds,
)
from .cycles import LONGEST_RUN, Cycle, Thresholds, find_cycles, stretches
from .trace import Trace
from .use import STEP_MINUTES, Use

MOST_USES = 1000
MOST_SHAPES = 30
MOST_SESSIONS = 60
MOST_SPANS = 500
REMEMBERED_MINUTES = 365 * DAY
# Less than this share of a usual run's energy is something else: a rinse, a lamp.
LEAST_SHARE = 0.05
# A machine may sit this long after its command before it draws power.
COMMAND_LAG = 20
STATE_PAUSE = 2


@dataclass(frozen=True, slots=True, kw_only=True)
class Memory:
    """Times are epoch minutes. Runs from `read_until` on will be read once more."""

    read_until: int = 0
    uses: list[Use] = field(default_factory=list)
    observed: list[tuple[int, int]] = field(default_factory=list)
    thresholds: Thresholds = field(default_factory=Thresholds)
    levels: list[float] = field(default_factory=list)
    sessions: list[Session] = field(default_factory=list)

    @property
    def observed_days(self) -> float:
        """How much history it rests on."""
        return sum(end - start for start, end in self.observed) / DAY


def absorb(
    memory: Memory, trace: Trace, *, moved: Iterable[int] = (), is_state: bool = False
) -> Memory:
    """Return the memory with a trace in place of what it had of that time.

    `moved` holds the minutes at which the planner started the appliance. A trace
    that `is_state` comes from a switch or a status, which has no pauses.
    """
    known = np.flatnonzero(~np.isnan(trace.mean))
    if not len(known):
        return replace(
            memory, read_until=max(memory.read_until, trace.end - LONGEST_RUN)
        )
    trace = trace.between(trace.start + int(known[0]), trace.end)
    thresholds = power_thresholds(count_levels(memory.levels, trace.mean))
    found = find_sessions(trace, thresholds)
    sessions = [each for each in memory.sessions if each.start < trace.start]
    sessions = [*sessions, *(session for _, session in found)][-MOST_SESSIONS:]
    pause = STATE_PAUSE if is_state else pause_length(sessions)
    thresholds = replace(thresholds, pause=pause)
    cycles = find_cycles(trace, thresholds)
    settled = _settled(trace, [extent for extent, _ in found], cycles)
    moved = [*moved, *(use.start for use in memory.uses if use.moved)]
    uses = [use for use in memory.uses if use.start < trace.start]
    uses += [
        _use(trace, cycle, thresholds, moved)
        for cycle in cycles
        if cycle.finished
        and cycle.end - cycle.start <= LONGEST_RUN
        and cycle.start >= (uses[-1].end if uses else 0)
    ]
    counted = trace.between(max(trace.start, memory.read_until), settled).mean
    return Memory(
        read_until=settled,
        uses=_bounded(uses, trace.end),
        observed=_observed(memory.observed, trace),
        thresholds=thresholds,
        levels=count_levels(memory.levels, counted),
        sessions=sessions,
    )


def with_older_hours(memory: Memory, hourly: Trace) -> Memory:
    """Add the habits that hourly statistics show from before the memory begins."""
    begins = memory.observed[0][0] if memory.observed else hourly.end
    hourly = hourly.between(hourly.start, min(begins, hourly.end))
    if np.isnan(hourly.mean).all():
        return memory
    # A sensor may count backwards.
    watts = np.abs(hourly.mean)
    standby, busy = np.nanquantile(watts, (0.25, 0.995))
    # The hour that a run barely touches says little about when it was wanted.
    starts, ends = stretches(watts > standby + max((busy - standby) / 10, 10))
    older = [
        Use(hourly.start + start, end - start, coarse=True)
        for start, end in zip(starts.tolist(), ends.tolist(), strict=True)
        if end - start <= LONGEST_RUN
    ]
    return replace(
        memory,
        uses=[*older, *memory.uses][-MOST_USES:],
        observed=[*_observed([], hourly), *memory.observed][-MOST_SPANS:],
    )


def _settled(trace: Trace, sessions: Sequence[Cycle], cycles: Sequence[Cycle]) -> int:
    """Return the minute before which no later reading can change anything."""
    minute = max(trace.end - LONGEST_PAUSE, trace.start)
    if sessions and (not sessions[-1].finished or sessions[-1].end >= minute):
        minute = max(min(minute, sessions[-1].start - 1), trace.end - 2 * LONGEST_RUN)
    for cycle in cycles:
        if cycle.start <= minute <= cycle.end <= cycle.start + LONGEST_RUN:
            minute = cycle.start - 1
    return max(minute, trace.start)


def _use(trace: Trace, cycle: Cycle, thresholds: Thresholds, moved: list[int]) -> Use:
    run = trace.between(cycle.start, cycle.end)
    use = Use(
        cycle.start,
        len(run.mean),
        energy=round(float(np.nansum(run.mean)) / WATT_MINUTES_PER_KWH, 4),
        moved=any(-2 <= cycle.start - minute <= COMMAND_LAG for minute in moved),
    )
    # One that begins or ends in a gap may have been longer.
    around = np.isnan(
        trace.between(max(cycle.start - 1, trace.start), cycle.end + 1).mean
    )
    if around[0] or around[-1] or around.mean() > 0.1:
        return use
    minutes = np.arange(use.minutes)
    known = ~np.isnan(run.mean)
    mean = np.interp(minutes, minutes[known], run.mean[known])
    # A motor's inrush lasts a second and trips nothing.
    peak = np.fmax(mean, np.minimum(run.peak, thresholds.working * 1.2))
    steps = minutes[::STEP_MINUTES]
    return replace(
        use,
        mean=tuple(round(w) for w in np.add.reduceat(mean, steps) / STEP_MINUTES),
        peak=tuple(round(w) for w in np.maximum.reduceat(peak, steps)),
    )


def _bounded(uses: list[Use], now: int) -> list[Use]:
    energies = np.sort([use.energy for use in uses[-100:] if not use.coarse])
    total = np.cumsum(energies)
    usual = energies[np.searchsorted(total, total[-1] / 2)] if len(total) else 0
    uses = [
        use
        for use in uses
        if use.start > now - REMEMBERED_MINUTES
        and (use.coarse or use.energy >= usual * LEAST_SHARE)
    ][-MOST_USES:]
    shaped = [index for index, use in enumerate(uses) if use.mean]
    for index in shaped[:-MOST_SHAPES]:
        uses[index] = replace(uses[index], mean=(), peak=())
    return uses


def _observed(earlier: list[tuple[int, int]], trace: Trace) -> list[tuple[int, int]]:
    spans = [(a, min(z, trace.start)) for a, z in earlier if a < trace.start]
    starts, ends = stretches(~np.isnan(trace.mean))
    for start, end in zip(
        (starts + trace.start).tolist(), (ends + trace.start).tolist(), strict=True
    ):
        # No run fits in a short gap, so nothing was missed in it.
        joins = spans and start - spans[-1][1] <= 15
        spans.append((spans.pop()[0] if joins else start, end))
    return [span for span in spans if span[1] > trace.end - REMEMBERED_MINUTES][
        -MOST_SPANS:
    ]
