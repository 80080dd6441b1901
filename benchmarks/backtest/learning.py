"""Feeds a recording to the product's learning, one local day at a time."""

from collections.abc import Iterator
from dataclasses import dataclass
from datetime import date, timedelta, tzinfo

from custom_components.appliance_planner.learning import habits
from custom_components.appliance_planner.learning.base_load import (
    BaseLoad,
    BaseMemory,
    absorb_base,
    base_load,
)
from custom_components.appliance_planner.learning.memory import Memory, absorb
from custom_components.appliance_planner.learning.shape import TypicalRun, typical_run
from custom_components.appliance_planner.learning.trace import Trace
from custom_components.appliance_planner.learning.use import Use
from custom_components.appliance_planner.notation.wallclock import (
    DAY,
    Floats,
    epoch_minute,
    from_epoch_minute,
    on_day,
)


@dataclass(frozen=True, slots=True, eq=False)
class Recording:
    """A home's appliances and its meter, over the same minutes."""

    appliances: dict[str, Trace]
    mains: Trace | None
    zone: tzinfo

    @property
    def span(self) -> tuple[int, int]:
        """The first minute, and the first minute past the end."""
        trace = next(iter(self.appliances.values()))
        return trace.start, trace.end


@dataclass(frozen=True, slots=True, eq=False)
class Knowledge:
    """What was known of an appliance at a midnight."""

    typical: TypicalRun | None
    preferences: dict[str, Floats | None]  # by method
    confidence: float
    observed_days: float


@dataclass(frozen=True, slots=True, eq=False)
class Day:
    """A local day, with what had been learned before it began."""

    date: date
    start: int
    end: int
    known: dict[str, Knowledge]
    base: BaseLoad


@dataclass(frozen=True, slots=True, eq=False)
class History:
    """Each day's knowledge, and the runs that then took place."""

    days: list[Day]
    runs: dict[str, list[Use]]

    def runs_on(self, day: Day, name: str) -> list[Use]:
        """Return the runs that began on a day."""
        return [use for use in self.runs[name] if day.start <= use.start < day.end]


def learn(recording: Recording) -> History:
    """Return what the product knows at each midnight, from the readings before it."""
    zone, traces = recording.zone, recording.appliances
    first, last = recording.span
    memories = {name: Memory(read_until=first) for name in traces}
    runs: dict[str, list[Use]] = {name: [] for name in traces}
    base = BaseMemory()
    days = []
    for today, start, end in _local_days(first, last, zone):
        known = {name: _knowledge(each, start, zone) for name, each in memories.items()}
        days.append(Day(today, start, end, known, base_load(base, zone)))
        for name, trace in traces.items():
            since = memories[name].read_until
            memories[name] = absorb(
                memories[name], trace.between(since, min(end, last))
            )
            # The memory is bounded, so the full list of runs is kept here.
            runs[name] = [use for use in runs[name] if use.start < since] + [
                use for use in memories[name].uses if use.start >= since
            ]
        if recording.mains is not None:
            meter = recording.mains.between(start, end)
            base = absorb_base(base, meter, traces.values())
    return History(days, runs)


def _knowledge(memory: Memory, now: int, zone: tzinfo) -> Knowledge:
    preferences = {
        method: habits.preference(memory.uses, memory.observed, now, zone, method)
        for method in habits.METHODS
    }
    return Knowledge(
        typical_run(memory.uses),
        preferences,
        habits.confidence(memory.uses, now),
        memory.observed_days,
    )


def _local_days(first: int, last: int, zone: tzinfo) -> Iterator[tuple[date, int, int]]:
    day = from_epoch_minute(first).astimezone(zone).date()
    while (start := epoch_minute(on_day(day, 0, zone))) < last:
        yield day, start, epoch_minute(on_day(day, DAY, zone))
        day += timedelta(days=1)
