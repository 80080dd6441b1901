"""Why a run is not in a plan."""

from bisect import bisect_left
from collections.abc import Iterator

import numpy as np

from .ledger import Ledger
from .plan import Obstacle, Unplanned
from .problem import Appliance, Problem
from .profile import MINUTE_TOLERANCE, Floats


def left_out(ledger: Ledger, spare: Floats) -> Iterator[Unplanned]:
    """Name what a home's plan lacks, given the power that the plan leaves spare."""
    for appliance in ledger.home.appliances:
        missing = ledger.minutes_missing(appliance)
        if not missing:
            continue
        profile = appliance.profile
        count = 1 if appliance.interruptible else round(missing / profile.minutes)
        for reason in _reasons(ledger, appliance, spare, count):
            yield Unplanned(
                home=ledger.home.name,
                appliance=appliance.name,
                reason=reason,
                shortfall=profile.energy * missing / profile.minutes / count,
            )


def _reasons(
    ledger: Ledger, appliance: Appliance, spare: Floats, count: int
) -> list[Obstacle]:
    released = ledger.released_at(appliance)
    if released is None:
        return [Obstacle.PREDECESSOR_UNPLANNED] * count
    openings = _Openings(ledger.problem, appliance)
    unused = openings.capacity() - ledger.minutes_placed(appliance)
    if appliance.interruptible:
        possible = int(unused > 2 * MINUTE_TOLERANCE)
    else:
        possible = min(count, round(unused / appliance.profile.minutes))
    free = np.minimum(spare, ledger.circuit_room(appliance.name))
    for course in ledger.stores.courses if ledger.stores else ():
        if course.store.modes and appliance.name in course.store.modes.unfed:
            free = np.minimum(free, spare - course.discharging)
    for entry in ledger.entries[appliance.name]:
        free[entry.slots] = -np.inf
    latest = openings.latest_with_room(free)
    if latest is None:
        obstacle = Obstacle.NO_ROOM
    elif latest < released - MINUTE_TOLERANCE:
        obstacle = Obstacle.WINDOW_TOO_SHORT
    else:
        free[ledger.taken_by_rivals(appliance)] = -np.inf
        is_crowded = openings.latest_with_room(free) is None
        obstacle = Obstacle.CONFLICT if is_crowded else _own_obstacle(appliance)
    return [Obstacle.WINDOW_TOO_SHORT] * (count - possible) + [obstacle] * possible


def _own_obstacle(appliance: Appliance) -> Obstacle:
    """Return why a run is left out although there is time and power for it."""
    if appliance.max_cost is not None:
        return Obstacle.TOO_EXPENSIVE
    has_rules = (
        appliance.min_on_minutes or appliance.min_off_minutes or appliance.max_starts
    )
    is_bound = has_rules or appliance.max_wait_minutes is not None
    return Obstacle.RULES if is_bound else Obstacle.NOT_FOUND


class _Openings:
    """The minutes at which a run, or a slot of an interruptible one, could begin."""

    def __init__(self, problem: Problem, appliance: Appliance) -> None:
        self._slot_minutes = problem.slot_minutes
        self._appliance = appliance
        opens, self._closes = problem.window_of(appliance)
        slots = np.arange(problem.slot_count)
        begins = slots * float(problem.slot_minutes)
        if appliance.interruptible:
            ends = begins + 3 * MINUTE_TOLERANCE  # any length is of use
        else:
            begins[0] = problem.first_minute
            ends = begins + appliance.profile.minutes
        usable = begins >= opens - MINUTE_TOLERANCE
        usable &= ends <= self._closes + MINUTE_TOLERANCE
        if appliance.blocked is not None:
            blocked = np.append(np.flatnonzero(appliance.blocked), np.inf)
            next_blocked = blocked[np.searchsorted(blocked, slots)]
            usable &= ends <= next_blocked * problem.slot_minutes + MINUTE_TOLERANCE
        self._begins: list[float] = begins[usable].tolist()

    def capacity(self) -> float:
        """Return the most minutes that the appliance could run, were power no issue."""
        if self._appliance.interruptible:
            slot = self._slot_minutes
            return sum(min(self._closes - begin, slot) for begin in self._begins)
        minutes, runs, index = self._appliance.profile.minutes, 0, 0
        while index < len(self._begins):
            runs += 1
            ends = self._begins[index] + minutes - MINUTE_TOLERANCE
            index = bisect_left(self._begins, ends, index + 1)
        return runs * minutes

    def latest_with_room(self, spare: Floats) -> float | None:
        """Return the last opening that has the power that it needs."""
        peaks: dict[float, Floats] = {}
        for begin in reversed(self._begins):
            slot, offset = divmod(begin, self._slot_minutes)
            if offset not in peaks:
                peaks[offset] = self._peak(offset)
            peak = peaks[offset]
            if (spare[int(slot) : int(slot) + len(peak)] >= peak).all():
                return begin
        return None

    def _peak(self, offset: float) -> Floats:
        profile = self._appliance.profile
        if self._appliance.interruptible:
            return profile.peak[:1]
        return profile.footprint(self._slot_minutes, offset).peak
