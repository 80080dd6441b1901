"""A choice for every task, which can be improved one task at a time."""

from collections.abc import Iterator, Mapping

import numpy as np

from ..budget import Budget
from ..capacity import Windows, charged
from ..circuits import circuit_room
from ..problem import SOFT_PENALTY_SHARE
from ..profile import Floats, Mask
from ..risk import worst_fifth
from .hedging import added_risk, hedged_choices, summed_deviations
from .model import TIE, Choice, HomeSlots, Model, Task, total
from .peak_charge import added_excess, window_loads
from .pieces import Ints
from .response import best_choice

MAX_POLISH_ROUNDS = 20
MAX_THINNING_ROUNDS = 16
SERVICE_TOLERANCE = 1e-7


class Assignment:
    """Choices that keep every rule, and the load that they put on each meter."""

    def __init__(self, model: Model) -> None:
        self.model = model
        self.choices: dict[Task, Choice] = {task: [] for task in model.tasks}
        slot_count = model.problem.slot_count
        self._mean = {meter: np.zeros(slot_count) for meter in model.meters}
        self._peak = {meter: np.zeros(slot_count) for meter in model.meters}
        self._shared_peak = np.zeros(slot_count)
        self._circuit_spare = {
            meter: [room.copy() for room in meter.circuit_rooms]
            for meter in model.meters
            if meter.circuit_rooms
        }
        # Tasks that have responded since anything last moved.
        self._settled: set[Task] = set()

    @classmethod
    def of(cls, model: Model, choices: Mapping[Task, Choice]) -> Assignment | None:
        """Return a schedule of these choices, or None if one does not fit."""
        schedule = cls(model)
        for task in model.tasks:
            choice = choices.get(task, [])
            if choice and not schedule._fits(task, choice):
                return None
            schedule._put(task, choice)
        return schedule

    @property
    def service(self) -> float:
        """How many of the required runs it serves."""
        return sum(total(task.service, c) for task, c in self.choices.items())

    @property
    def value(self) -> float:
        """Its objective, for comparing schedules."""
        value = sum(total(task.value, c) for task, c in self.choices.items())
        for meter in self.model.meters:
            if meter.has_surplus:
                solar = np.minimum(self._mean[meter], meter.surplus)
                value += float(solar @ meter.solar_saving)
            if meter.penalty:
                value -= float(
                    overload_penalties(meter, self._peak[meter], slice(None)).sum()
                )
        if self.model.problem.risk:
            for tasks in self.model.meters.values():
                if (deviations := summed_deviations(tasks, self.choices)) is not None:
                    value += float(worst_fifth(deviations))
        return value - self.capacity_charge

    @property
    def capacity_charge(self) -> float:
        """What its peaks take off its value."""
        return sum(self._charge(meter) for meter in self.model.meters)

    def is_as_good_as(self, other: Assignment) -> bool:
        """Compare by runs served, then by value."""
        lead = self.service - other.service
        return lead > 0 if abs(lead) > SERVICE_TOLERANCE else self.value >= other.value

    def respond(self, task: Task) -> bool:
        """Give a task its best choice beside the others. Return whether it moved."""
        if task in self._settled:
            return False
        before = self.choices[task]
        self._put(task, [])
        # Rounding could, at worst, hide the very pieces that it has just given up.
        choice = self._best_choice(task, before)
        if (
            total(task.service, choice)
            < total(task.service, before) - SERVICE_TOLERANCE
        ):
            choice = before
        self._put(task, choice)
        if choice != before:
            self._settled.clear()
        self._settled.add(task)
        return choice != before

    def take_first_fitting(self, task: Task, rows: Choice) -> None:
        """Give a single run that has no piece yet the first of these that fits."""
        for row, value in zip(rows, self._values(task, rows), strict=True):
            if value > -np.inf:
                self._put(task, [row])
                self._settled.clear()
                return

    def fill(self, budget: Budget) -> bool:
        """Let each task respond once. Return whether any moved."""
        moved = False
        for task in self.model.tasks:
            if budget.spent:
                return False
            moved |= self.respond(task)
        return moved

    def polish(self, budget: Budget) -> None:
        """Go on until no task alone can do better, or as well but earlier."""
        for _ in range(MAX_POLISH_ROUNDS):
            if not self.fill(budget):
                return

    def _best_choice(self, task: Task, before: Choice) -> Choice:
        """Return the choice for a task that has no pieces now."""
        values = self._values(task)
        if (deviations := task.deviations) is None:
            return self._best_at(task, values, before)
        others = summed_deviations(self.model.meters[task.meter], self.choices)
        assert others is not None
        if task.is_single:
            return self._best_at(task, values + added_risk(deviations, others), before)
        # The risks of several pieces do not add up, so whole choices are compared.
        choices = hedged_choices(
            deviations, others, lambda more: self._best_at(task, values + more, before)
        )
        best: Choice = []
        service = worth = -np.inf
        for choice in (*choices, before):
            risk = float(worst_fifth(others + deviations[choice].sum(axis=0)))
            own = total(values, choice) + risk - self._charge_with(task, choice)
            lead = total(task.service, choice) - service
            is_better = own > worth + TIE * max(task.scale, abs(own))
            if lead > SERVICE_TOLERANCE or (is_better and lead >= -SERVICE_TOLERANCE):
                best, service, worth = choice, total(task.service, choice), own
        return best

    def _best_at(self, task: Task, values: Floats, before: Choice) -> Choice:
        """Return the choice that makes the most of these values, less its charge."""
        meter = task.meter
        if (windows := meter.windows) is None:
            return best_choice(task, values)
        added = added_excess(windows, task.pieces, self._mean[meter])
        net = values - meter.peak_price * added
        if task.is_single:
            return best_choice(task, net)
        # The charges of several pieces do not add up, so whole choices are compared.
        best = best_choice(task, values)
        service, worth = total(task.service, best), total(values, best)
        free = worth - self._charge(meter)
        worth -= self._charge_with(task, best)
        tie = TIE * max(task.scale, abs(worth))
        if worth >= free - tie:
            return best
        for rival in (*self._thinned(task, windows, net), before):
            own = total(values, rival) - self._charge_with(task, rival)
            serves = total(task.service, rival) >= service - SERVICE_TOLERANCE
            if serves and own > worth + tie:
                best, worth = rival, own
        return best

    def _thinned(self, task: Task, windows: Windows, net: Floats) -> Iterator[Choice]:
        """Yield choices that have ever fewer pieces in the windows that they raise."""
        index, loads = window_loads(windows, task.pieces)
        over = windows.over(self._mean[task.meter])
        over, net = over - max(over.max(), 0), net.copy()
        for _ in range(MAX_THINNING_ROUNDS):
            yield (choice := best_choice(task, net))
            rows = np.array(choice, dtype=np.intp)
            own = np.bincount(index[rows].ravel(), loads[rows].ravel(), len(over))
            (raised,) = charged(over + own).nonzero()
            if not len(raised):
                return
            for window in raised:
                inside = rows[((index[rows] == window) & (loads[rows] > 0)).any(axis=1)]
                net[inside[::-1][net[inside[::-1]].argmin()]] = -np.inf

    def _charge(self, meter: HomeSlots) -> float:
        if meter.windows is None:
            return 0.0
        return meter.peak_price * float(meter.windows.excess(self._mean[meter]))

    def _charge_with(self, task: Task, choice: Choice) -> float:
        self._put(task, choice)
        charge = self._charge(task.meter)
        self._put(task, [])
        return charge

    def _put(self, task: Task, choice: Choice) -> None:
        pieces, meter = task.pieces, task.meter
        for change, rows in ((np.subtract, self.choices[task]), (np.add, choice)):
            for row in rows:
                first, stop = pieces.first.item(row), pieces.stop.item(row)
                cells = pieces.shape.item(row), slice(stop - first)
                loads = [(self._peak[meter], pieces.peaks)]
                if meter.has_surplus or meter.windows:
                    loads.append((self._mean[meter], pieces.means))
                if self.model.shared_room is not None:
                    loads.append((self._shared_peak, pieces.peaks))
                for at, circuit in enumerate(meter.home.circuits):
                    if share := circuit.shares.get(task.appliance.name):
                        spare = self._circuit_spare[meter][at]
                        loads.append((spare, -share * pieces.peaks))
                for load, table in loads:
                    change(load[first:stop], table[cells], out=load[first:stop])
        self.choices[task] = choice

    def _spare(self, task: Task) -> Floats:
        meter = task.meter
        drawn = self._peak[meter]
        spare = meter.room - drawn if meter.is_hard else np.full_like(drawn, np.inf)
        if circuits := meter.home.circuits:
            left = self._circuit_spare[meter]
            spare = np.minimum(spare, circuit_room(circuits, left, task.appliance.name))
        if self.model.shared_room is None:
            return spare
        return np.minimum(spare, self.model.shared_room - self._shared_peak)

    def _fits(self, task: Task, choice: Choice) -> bool:
        """Return whether there is room for a task that has no pieces now."""
        pieces, spare = task.pieces, self._spare(task)
        opens, closes = self._turn(task)
        for row in choice:
            first, stop = pieces.first.item(row), pieces.stop.item(row)
            peak = pieces.peaks[pieces.shape.item(row), : stop - first]
            if first < opens or stop > closes or (peak > spare[first:stop]).any():
                return False
        return not task.is_tied or bool(self._in_company(task)[choice].all())

    def _in_company(self, task: Task) -> Mask:
        """Mark the pieces that its rivals and the longest waits allow."""
        pieces = task.pieces
        taken = np.zeros(self.model.problem.slot_count, dtype=np.bool_)
        for rival in task.rivals:
            taken[rival.pieces.slots[self.choices[rival]]] = True
        allowed = np.asarray(~taken[pieces.slots].any(axis=1))
        if task.latest is not None and task.predecessor:
            for row in self.choices[task.predecessor]:
                allowed &= pieces.first <= task.latest[row]
        for successor in task.successors:
            if successor.latest is not None and (choice := self.choices[successor]):
                allowed &= successor.pieces.first[choice[0]] <= successor.latest
        return allowed

    def _values(self, task: Task, rows: Choice | None = None) -> Floats:
        """Return what pieces of a task that has none now would add, capacity apart."""
        meter, pieces, values = task.meter, task.pieces, task.value
        if rows is not None:
            pieces, values = pieces.take(np.array(rows)), values[rows]
        slots, peak = pieces.slots, pieces.peak
        drawn = self._peak[meter]
        if meter.has_surplus:
            left = np.maximum(meter.surplus - self._mean[meter], 0)[slots]
            saved = np.minimum(pieces.mean, left) * meter.solar_saving[slots]
            values = values + saved.sum(axis=1)
        if meter.penalty:
            before = overload_penalties(meter, drawn, slice(None))[slots]
            added = overload_penalties(meter, drawn[slots] + peak, slots) - before
            values = values - added.sum(axis=1)
        fits = (peak <= self._spare(task)[slots]).all(axis=1)
        if task.predecessor or task.successors:
            opens, closes = self._turn(task)
            fits &= (pieces.first >= opens) & (pieces.stop <= closes)
        if task.is_tied:
            fits &= self._in_company(task)[slice(None) if rows is None else rows]
        return np.where(fits, values, -np.inf)

    def _turn(self, task: Task) -> tuple[float, float]:
        """Return the slots between a task's predecessor and its successors."""
        opens, closes = 0.0, np.inf
        if (predecessor := task.predecessor) is not None:
            choice = self.choices[predecessor]
            if not predecessor.is_complete(choice):
                opens = np.inf
            elif choice:
                opens = predecessor.pieces.stop[choice[-1]]
        for successor in task.successors:
            if choice := self.choices[successor]:
                closes = min(closes, successor.pieces.first[choice[0]])
        return opens, closes


def overload_penalties(meter: HomeSlots, drawn: Floats, slots: Ints | slice) -> Floats:
    """Return what drawing this much costs in each of these slots."""
    soft = (drawn > meter.room[slots]) * SOFT_PENALTY_SHARE * meter.penalty
    return np.where(drawn > meter.soft_room[slots], meter.penalty, soft)
