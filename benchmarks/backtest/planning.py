"""Plans each run when the household started it, with what was known that midnight."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from custom_components.appliance_planner.learning.habits import QUARTER
from custom_components.appliance_planner.learning.use import Use
from custom_components.appliance_planner.notation.wallclock import (
    DAY,
    Floats,
    Ints,
    epoch_minute,
    from_epoch_minute,
    weekday_of,
)
from custom_components.appliance_planner.planning.comfort import with_comfort
from custom_components.appliance_planner.planning.problem import (
    Appliance,
    Home,
    Problem,
)
from custom_components.appliance_planner.planning.profile import Profile
from custom_components.appliance_planner.planning.solve import solve

from .learning import Day, History

SLOT = 15
LONGEST_WAIT = 12 * 60
# Holds the longest wait and the longest run.
HORIZON = DAY + SLOT
NO_LIMIT = 1e9


@dataclass(frozen=True, slots=True, eq=False)
class Timeline:
    """The wall clock and the price, for each minute from the epoch minute `start`."""

    start: int
    local: Ints
    prices: Floats

    def at(self, first: int, count: int) -> slice:
        """Return where a span of minutes lies in the arrays."""
        return slice(first - self.start, first - self.start + count)


@dataclass(frozen=True, slots=True, eq=False)
class Request:
    """A run that the household began. Of `use`, the planner sees only the start."""

    name: str
    use: Use
    day: Day
    profile: Profile

    @property
    def deadline(self) -> int:
        """When a run of the planned length ends, after the longest wait."""
        return self.use.start + LONGEST_WAIT + round(self.profile.minutes)


@dataclass(frozen=True, slots=True)
class Schedule:
    """When each request starts, and how many found no place and began at once."""

    starts: dict[Request, int]
    unplanned: int = 0


def requests_of(history: History) -> list[Request]:
    """Return, in order, the runs that came after their appliance's first whole one."""
    requests = [
        Request(
            name, use, day, Profile(run.mean, run.peak, run.step_minutes, run.minutes)
        )
        for day in history.days
        for name, known in day.known.items()
        if (run := known.typical)
        for use in history.runs_on(day, name)
    ]
    return sorted(requests, key=lambda request: request.use.start)


def plan_together(
    requests: Sequence[Request], timeline: Timeline, comfort: float, limit: float | None
) -> Schedule:
    """At each request, plan again all the runs that have not begun."""
    starts: dict[Request, int] = {}
    unplanned = set()
    for request in requests:
        now = request.use.start
        recent = {r: start for r, start in starts.items() if start > now - DAY}
        waiting = [*(r for r, start in recent.items() if start > now), request]
        begun = {r: start for r, start in recent.items() if start <= now}
        plan = solve(_problem(waiting, begun, timeline, comfort, limit))
        placed = {run.appliance: epoch_minute(run.start) for run in plan.runs}
        for index, each in enumerate(waiting):
            starts[each] = placed.get(str(index), starts.get(each, now))
        if str(len(waiting) - 1) not in placed:
            unplanned.add(request)
    return Schedule(starts, len(unplanned))


def plan_apart(requests: Sequence[Request], timeline: Timeline) -> Schedule:
    """Let each run take its cheapest hours, blind to the others and to the limit."""
    return Schedule(
        {r: plan_together([r], timeline, 0, None).starts[r] for r in requests}
    )


def _problem(
    waiting: Sequence[Request],
    begun: dict[Request, int],
    timeline: Timeline,
    comfort: float,
    limit: float | None,
) -> Problem:
    now, day = waiting[-1].use.start, waiting[-1].day
    first = now // SLOT * SLOT
    span = timeline.at(first, HORIZON)
    local, prices = timeline.local[span], _per_slot(timeline.prices[span])
    base, high = (np.maximum(_per_slot(each), 0) for each in day.base.during(local))
    for request, start in begun.items():
        if start + request.profile.minutes > now:
            rest = request.profile.footprint(SLOT, start - first)
            base[: len(rest.mean)] += rest.mean
            high[: len(rest.peak)] += rest.peak
    home = Home(
        name="home",
        contracted_power=np.full(len(prices), limit or NO_LIMIT),
        base_load=base,
        base_peak=high,
        appliances=tuple(
            _job(str(index), request, day, local)
            for index, request in enumerate(waiting)
        ),
    )
    problem = Problem(
        start=from_epoch_minute(first),
        slot_minutes=SLOT,
        prices=prices,
        export_prices=np.zeros(len(prices)),
        homes=(home,),
        now=from_epoch_minute(now) if now > first else None,
    )
    confidence = {str(i): day.known[r.name].confidence for i, r in enumerate(waiting)}
    return with_comfort(problem, comfort, confidence)


def _job(name: str, request: Request, day: Day, local: Ints) -> Appliance:
    job = Appliance(
        name=name,
        profile=request.profile,
        finish_by=from_epoch_minute(request.deadline),
    )
    if (liking := day.known[request.name].preferences["smoothed"]) is None:
        return job
    by_minute = liking[weekday_of(local), local % DAY // QUARTER]
    return replace(job, preference=_per_slot(by_minute))


def _per_slot(per_minute: Floats) -> Floats:
    return np.asarray(per_minute.reshape(-1, SLOT).mean(axis=1))
