"""Placements laid on the slots of a home, for the scorer."""

from collections.abc import Iterable
from dataclasses import dataclass

import numpy as np

from .circuits import circuit_room
from .plan import IDLE, Placement, StorePowers
from .problem import POWER_TOLERANCE, Appliance, Circuit, Home, Problem
from .profile import MINUTE_TOLERANCE, Floats, Footprint, Mask, Profile
from .store_ledger import STORE_POWER_TOLERANCE, StoreLedger


@dataclass(frozen=True, slots=True)
class Entry:
    """A placement and what it draws. Times are minutes into the horizon."""

    placement: Placement
    begins: float
    ends: float
    slots: slice
    footprint: Footprint


def block_profile(appliance: Appliance, minutes: float) -> Profile:
    """Return what an appliance draws in a placement of that length."""
    profile = appliance.profile
    if not appliance.interruptible:
        return profile
    return Profile(profile.mean[:1], profile.peak[:1], minutes, minutes)


class Ledger:
    """What one home draws. `mean` and `peak` are those of its appliances alone."""

    def __init__(
        self,
        problem: Problem,
        home: Home,
        placements: Iterable[Placement],
        powers: StorePowers = IDLE,
    ) -> None:
        self.problem = problem
        self.home = home
        self.appliances = {appliance.name: appliance for appliance in home.appliances}
        self.entries: dict[str, list[Entry]] = {name: [] for name in self.appliances}
        self.mean = np.zeros(problem.slot_count)
        self.peak = np.zeros(problem.slot_count)
        for placement in sorted(placements, key=lambda placement: placement.start):
            self._enter(placement)
        self.stores = (
            StoreLedger(problem, home, powers, self.mean) if home.stores else None
        )
        # With the stores: what is billed, and the two sides of a limit.
        self.flow, self.drawn, self.base = self.mean, self.peak, home.base_peak
        self.tolerance = POWER_TOLERANCE
        if self.stores is not None:
            self.flow = self.mean + self.stores.mean
            self.drawn = self.peak + self.stores.held
            self.base = home.base_peak - self.stores.given
            self.tolerance = STORE_POWER_TOLERANCE
        # Negative where a circuit is over its limit.
        self.circuit_spare = [self._spare_on(each) for each in home.circuits]

    def _spare_on(self, circuit: Circuit) -> Floats:
        spare = circuit.limit + self.tolerance
        for name, entries in self.entries.items():
            for entry in entries:
                spare[entry.slots] -= circuit.shares.get(name, 0) * entry.footprint.peak
        for course in self.stores.courses if self.stores else ():
            spare -= circuit.shares.get(course.store.name, 0) * course.held
        return spare

    def circuit_room(self, name: str) -> Floats | float:
        """Return the W that the circuits would let an appliance or a store add."""
        return circuit_room(self.home.circuits, self.circuit_spare, name)

    def _enter(self, placement: Placement) -> None:
        begins = self.problem.minute_of(placement.start)
        first, offset = divmod(begins, self.problem.slot_minutes)
        profile = block_profile(self.appliances[placement.appliance], placement.minutes)
        footprint = profile.footprint(self.problem.slot_minutes, offset)
        # Only unchecked placements reach past the horizon.
        if len(footprint.mean) > (left := len(self.mean) - int(first)):
            footprint = Footprint(*(part[:left] for part in footprint))
        slots = slice(int(first), int(first) + len(footprint.mean))
        self.mean[slots] += footprint.mean
        self.peak[slots] += footprint.peak
        self.entries[placement.appliance].append(
            Entry(placement, begins, begins + placement.minutes, slots, footprint)
        )

    def minutes_placed(self, appliance: Appliance) -> float:
        """Return how long an appliance runs in all."""
        return sum(entry.placement.minutes for entry in self.entries[appliance.name])

    def minutes_missing(self, appliance: Appliance) -> float:
        """Return how much of what an appliance needs is not placed."""
        needed = (appliance.runs or 0) * appliance.profile.minutes
        missing = needed - self.minutes_placed(appliance)
        return missing if missing > 2 * MINUTE_TOLERANCE else 0.0

    def released_at(self, appliance: Appliance) -> float | None:
        """Return when an appliance's predecessor is done, or None if it never is."""
        if appliance.after is None:
            return 0.0
        if self.minutes_missing(self.appliances[appliance.after]):
            return None
        return max((entry.ends for entry in self.entries[appliance.after]), default=0.0)

    def taken_by_rivals(self, appliance: Appliance) -> Mask:
        """Mark the slots in which something runs that the appliance must avoid."""
        taken = np.zeros(self.problem.slot_count, dtype=np.bool_)
        for name, other in self.appliances.items():
            if other is not appliance and other.avoids(appliance):
                for entry in self.entries[name]:
                    taken[entry.slots] = True
        return taken

    def spare_power(self) -> Floats:
        """Return what is left under the home's hard limit; negative if over it."""
        if self.home.overload_penalty is not None:
            return np.full(len(self.peak), np.inf)
        return self.spare_below(self.home.contracted_power)

    def spare_below(self, limit: Floats) -> Floats:
        """Return what the home leaves of any limit; negative if over it."""
        return spare_under(limit, self.base, self.drawn, self.tolerance)


def spare_under(limit: Floats, base: Floats, drawn: Floats, tolerance: float) -> Floats:
    """Return the power left under a limit. A base load over it just leaves no room."""
    room: Floats = np.maximum(limit - base, 0)
    return room - drawn + tolerance
