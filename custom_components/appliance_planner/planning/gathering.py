"""Gathers the charging of a store with a least power into few, full blocks.

A linear program tops a tank up in every slot, and moves a block for a hundredth of a
cent. Each start is a command, so here it has a price.
"""

from collections.abc import Iterable, Mapping
from dataclasses import replace

import numpy as np

from .capacity import Windows
from .comfort import typical_price
from .ledger import Ledger
from .leeway import Leeway
from .modes.delivery import delivered, has_modes
from .modes.relaxing import without_batteries
from .modes.solving import plan_of
from .plan import Plan, Solution
from .problem import Problem
from .profile import Floats, Mask
from .stability import placements_of, powers_of
from .store_ledger import LEVEL_TOLERANCE, Course

# A start counts as this share of an hour at the least power and the typical price.
START_SHARE = 0.02
# A start's price rises in rounds. Else a crumb that is cheap to move would go to a dear
# block, and the next one after it, before they had found each other.
ROUNDS = (1 / 64, 1 / 8, 1)
# Of its least power: from here on it is not switched off within the slot.
THROUGHOUT = 0.999
# In kWh at the typical price: how far two choices of modes differ by chance.
MODES_SLACK = 0.1
_NOISE = 1e-9


def gathered(
    problem: Problem, plan: Plan, before: Mapping[str, Mask], gap: float
) -> Plan:
    """Return a plan of one home in which stores start less often, at little cost.

    `before` marks the slots in which each was to charge; the first stands for now.
    No store ends up further outside its levels, and no run moves.
    """
    (home,) = problem.homes
    if plan.over_limit or not any(each.min_power.any() for each in home.stores):
        return plan
    if not has_modes(problem):
        return _gathered_in(problem, problem, plan, before, gap) or plan
    # A battery answers each move. So first see the tariff as it is without it, and if
    # that costs too much, take what it gives as surplus.
    return (
        _gathered_in(without_batteries(problem), problem, plan, before, gap)
        or _gathered_in(problem, problem, plan, before, gap)
        or plan
    )


def _gathered_in(
    seen: Problem, problem: Problem, plan: Plan, before: Mapping[str, Mask], gap: float
) -> Plan | None:
    """Gather by the problem as it is seen, and return None if the real one objects."""
    (home,) = seen.homes
    placements, powers = placements_of(plan), dict(powers_of(plan))
    has_changed, worth = False, 0.0
    for index, store in enumerate(home.stores):
        key = home.name, store.name
        if not (store.min_power * powers[key]).any() or powers[key].min() < 0:
            continue
        ledger = Ledger(seen, home, placements, powers)
        assert ledger.stores
        course = ledger.stores.courses[index]
        gatherer = _Gatherer(ledger, course, before.get(store.name))
        powers[key] = gatherer.gather()
        has_changed |= powers[key] is not course.power
        worth += gatherer.starts_saved()
    if not has_changed:
        return plan
    found = Solution(tuple(placements), plan.bound, powers=powers)
    # Another store may rely on this one, as a battery that must not export does.
    if (fewer := plan_of(problem, delivered(problem, found), gap)) is None:
        return None
    if has_modes(problem):
        worth += MODES_SLACK * typical_price(problem)
        if plan.objective - fewer.objective > problem.weights.cost * worth:
            return None
    return replace(fewer, unplanned=plan.unplanned)


class _Gatherer:
    """Pours two neighbouring blocks into one, for as long as that is worth it."""

    def __init__(self, ledger: Ledger, course: Course, before: Mask | None) -> None:
        problem, home, store = ledger.problem, ledger.home, course.store
        self._leeway = leeway = Leeway(ledger, course)
        self._power = self._planned = course.power
        self._kept = np.cumprod((1 - store.loss_per_hour) ** leeway.hours)
        # A W in each slot, as the kWh at the start that would leave as much.
        self._gain = leeway.hours * store.charge_efficiency / 1000
        self._gain /= np.maximum(self._kept, _NOISE)
        self._throughout = np.maximum(THROUGHOUT * store.min_power, _NOISE)
        self._first = (
            int(before.argmax()) if before is not None and before.any() else -1
        )
        least = float(store.min_power.max())
        self._start_price = START_SHARE * least / 1000 * typical_price(problem)
        self._most = leeway.most
        self._windows, self._peak_price = None, 0.0
        if home.capacity and home.capacity.price:
            self._windows = windows = Windows(problem, home, home.capacity)
            self._peak_price = home.capacity.price / 1000
            paid = windows.free[windows.index[0]] + windows.excess(ledger.flow)
            paid = np.maximum(paid - leeway.others, course.power)
            self._most = np.minimum(self._most, paid)

    def gather(self) -> Floats:
        if self._kept[-1] < 1e-4:
            return self._power  # it keeps too little to charge at any other time
        for share in ROUNDS:
            price = share * self._start_price
            self._keep_present(price)
            self._join(price)
        self._keep_present(self._start_price)
        return self._power

    def starts_saved(self) -> float:
        """Return what the starts that it has done away with count for."""
        before, after = map(self._start_count, (self._planned, self._power))
        return self._start_price * (before - after)

    def _keep_present(self, price: float) -> None:
        """Put the first block back, if the present slot would change otherwise."""
        if self._first >= 0 and self._flips(self._power):
            starts = [*self._starts(self._power).tolist(), len(self._power)]
            is_back = self._pour(starts[0], starts[1], [self._first], price)
            if not is_back and self._first > 1 and self._power[0] < self._throughout[0]:
                # A crumb that has no room there can at least wait until just before.
                self._pour(starts[0], starts[1], [self._first - 1], price)

    def _join(self, price: float) -> None:
        at, starts = 0, self._starts(self._power)
        while at + 1 < len(starts):
            first, second = starts[at : at + 2].tolist()
            stop = starts[at + 2] if at + 2 < len(starts) else len(self._power)
            stop = first + int(self._power[first:stop].nonzero()[0][-1]) + 1
            # The latest start from which it all fits by the end of the second.
            energy = self._power[first:stop] @ self._gain[first:stop]
            backwards = (self._most * self._gain)[first:stop][::-1].cumsum()
            latest = stop - 1 - int(backwards.searchsorted(energy * (1 - _NOISE)))
            count = len(starts)
            if self._pour(first, stop, sorted({first, latest, second}), price):
                starts = self._starts(self._power)
            at += len(starts) >= count

    def _pour(self, first: int, stop: int, starts: Iterable[int], price: float) -> bool:
        """Have some slots' energy charged at full power from the best start, if any."""
        rest = self._power.copy()
        energy = rest[first:stop] @ self._gain[first:stop]
        rest[first:stop] = 0
        room, found = (self._most - rest) * self._gain, []
        for start in starts:
            filled = room[start:].cumsum()
            last = int(filled.searchsorted(energy * (1 - _NOISE)))
            if start < 0 or last == len(filled):
                continue
            power, end = rest.copy(), start + last
            power[start : end + 1] = self._most[start : end + 1]
            power[end] -= max(filled[last] - energy, 0) / self._gain[end]
            if self._keeps_levels(power):
                found.append((self._cost(power, price), start, power))
        if not found:
            return False
        cost, _, power = min(found, key=lambda each: (round(each[0], 12), each[1]))
        if is_better := cost < self._cost(self._power, price) - 1e-12:
            self._power = power
        return is_better

    def _keeps_levels(self, power: Floats) -> bool:
        leeway = self._leeway
        change = self._kept * ((power - self._planned) * self._gain).cumsum()
        beyond = np.maximum(change - leeway.rise, -change - leeway.fall)
        return bool(beyond.max() <= LEVEL_TOLERANCE / 4)

    def _starts(self, power: Floats) -> np.ndarray:
        """Return each block's first slot. A slot that is on only in part ends one."""
        begins = power > 0
        begins[1:] &= power[:-1] < self._throughout[:-1]
        return begins.nonzero()[0]

    def _flips(self, power: Floats) -> bool:
        return self._first >= 0 and bool(power[0] > 0) != (self._first == 0)

    def _cost(self, power: Floats, price: float) -> float:
        leeway = self._leeway
        prices = leeway.prices_at(power)
        if (surcharge := leeway.store.surcharge) is not None:
            prices = prices + surcharge
        money = float((power * prices) @ leeway.hours) / 1000
        if self._windows:
            flow = leeway.others + leeway.share * power
            money += self._peak_price * float(self._windows.excess(flow))
        return money + price * self._start_count(power)

    def _start_count(self, power: Floats) -> int:
        goes_on = self._first == 0 and bool(power[0] > 0)
        return len(self._starts(power)) - goes_on + self._flips(power)
