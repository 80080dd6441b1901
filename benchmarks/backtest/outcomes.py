"""Moves the recorded runs to their planned times, and measures what comes of it."""

from collections.abc import Sequence
from statistics import fmean

import numpy as np

from custom_components.appliance_planner.learning.habits import best_hours
from custom_components.appliance_planner.notation.wallclock import (
    DAY,
    Floats,
    weekday_of,
)

from .accuracy import BEST_HOURS, Figures, percent
from .learning import Recording
from .planning import LONGEST_WAIT, Request, Schedule, Timeline


class Judge:
    """Scores schedules by the power that was recorded, never by a learned profile."""

    def __init__(
        self,
        recording: Recording,
        requests: Sequence[Request],
        timeline: Timeline,
        limit: float | None,
    ) -> None:
        self._timeline, self._limit = timeline, limit
        self._watts: dict[Request, Floats] = {}
        for request in requests:
            trace, use = recording.appliances[request.name], request.use
            self._watts[request] = np.nan_to_num(trace.between(use.start, use.end).mean)
        span = timeline.start, timeline.start + len(timeline.prices)
        load = sum(
            np.nan_to_num(trace.between(*span).mean)
            for trace in recording.appliances.values()
        )
        if recording.mains is not None:
            mains = recording.mains.between(*span).mean
            load = np.where(np.isnan(mains), load, mains)
        self.household = Schedule({request: request.use.start for request in requests})
        self._other_load = load - self._load(self.household)

    def hindsight(self) -> Schedule:
        """Return each run's cheapest minute, knowing what it drew, with no limit."""
        starts = {}
        for request, watts in self._watts.items():
            span = self._timeline.at(request.use.start, LONGEST_WAIT + len(watts))
            costs = np.correlate(self._timeline.prices[span], watts).round(6)
            starts[request] = request.use.start + int(np.argmin(costs))
        return Schedule(starts)

    def saving_percent(
        self, schedule: Schedule, name: str | None = None
    ) -> float | None:
        """Return the saving on the household's cost, for one appliance or for all."""
        before = self._cost(self.household, name)
        return percent(before - self._cost(schedule, name), before)

    def outcome(self, schedule: Schedule) -> Figures:
        """Return what a schedule costs, and what it asks of the household."""
        starts = schedule.starts.items()
        waits = [(start - request.use.start) / 60 for request, start in starts]
        usual = sum(self._is_usual(request, start) for request, start in starts)
        return {
            "cost": round(self._cost(schedule), 4),
            "saving_percent": self.saving_percent(schedule),
            "usual_hours_percent": percent(usual, len(starts)),
            "mean_wait_hours": round(fmean(waits), 2) if waits else None,
            "missed_deadlines": sum(s + r.use.minutes > r.deadline for r, s in starts),
            "unplanned": schedule.unplanned,
            "minutes_over_limit": self.minutes_over_limit(schedule),
        }

    def minutes_over_limit(self, schedule: Schedule) -> int | None:
        """Return in how many minutes the home's mean power is above the limit."""
        if self._limit is None:
            return None
        load = self._other_load + self._load(schedule)
        return int((load.round(3) > self._limit).sum())

    def _cost(self, schedule: Schedule, name: str | None = None) -> float:
        timeline = self._timeline
        return (
            sum(
                float(
                    timeline.prices[timeline.at(start, r.use.minutes)] @ self._watts[r]
                )
                for r, start in schedule.starts.items()
                if name in (None, r.name)
            )
            / 60_000
        )

    def _load(self, schedule: Schedule) -> Floats:
        load = np.zeros(len(self._timeline.prices))
        for request, start in schedule.starts.items():
            load[self._timeline.at(start, request.use.minutes)] += self._watts[request]
        return load

    def _is_usual(self, request: Request, start: int) -> bool:
        known = request.day.known[request.name]
        liking = known.preferences["smoothed"]
        if liking is None or known.typical is None:
            return False
        local = self._timeline.local[self._timeline.at(start, 1)]
        hours = best_hours(liking, weekday_of(local)[0], known.typical.median_minutes)
        return local[0] % DAY // 60 in hours[:BEST_HOURS]
