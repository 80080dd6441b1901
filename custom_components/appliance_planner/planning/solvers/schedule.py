"""A choice for every task, which can be improved one task at a time."""

from collections.abc import Mapping

import numpy as np

from ..budget import Budget
from ..problem import SOFT_PENALTY_SHARE
from ..profile import Floats
from .model import Choice, Meter, Model, Task
from .pieces import Ints
from .response import best_choice

MAX_POLISH_ROUNDS = 20
SERVICE_TOLERANCE = 1e-7


class Schedule:
    """Choices that keep every rule, and the load that they put on each meter."""

    def __init__(self, model: Model) -> None:
        self.model = model
        self.choices: dict[Task, Choice] = {task: [] for task in model.tasks}
        slot_count = model.problem.slot_count
        self._mean = {meter: np.zeros(slot_count) for meter in model.meters}
        self._peak = {meter: np.zeros(slot_count) for meter in model.meters}
        self._shared_peak = np.zeros(slot_count)

    @classmethod
    def of(cls, model: Model, choices: Mapping[Task, Choice]) -> Schedule | None:
        """Return a schedule of these choices, or None if one does not fit."""
        schedule = cls(model)
        for task in model.tasks:
            choice = choices.get(task, [])
            if choice and schedule._values(task, choice).min() == -np.inf:
                return None
            schedule._put(task, choice)
        return schedule

    @property
    def service(self) -> float:
        """How many of the required runs it serves."""
        return sum(float(task.service[c].sum()) for task, c in self.choices.items())

    @property
    def value(self) -> float:
        """Its objective, for comparing schedules."""
        total = sum(float(task.value[c].sum()) for task, c in self.choices.items())
        for meter in self.model.meters:
            if meter.has_surplus:
                solar = np.minimum(self._mean[meter], meter.surplus)
                total += float(solar @ meter.solar_saving)
            if meter.penalty:
                total -= float(_penalties(meter, self._peak[meter], slice(None)).sum())
        return total

    def is_as_good_as(self, other: Schedule) -> bool:
        """Compare by runs served, then by value."""
        lead = self.service - other.service
        return lead > 0 if abs(lead) > SERVICE_TOLERANCE else self.value >= other.value

    def respond(self, task: Task) -> bool:
        """Give a task its best choice beside the others. Return whether it moved."""
        before = self.choices[task]
        self._put(task, [])
        # Rounding could, at worst, hide the very pieces that it has just given up.
        choice = best_choice(task, self._values(task))
        if task.service[choice].sum() < task.service[before].sum() - SERVICE_TOLERANCE:
            choice = before
        self._put(task, choice)
        return choice != before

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

    def _put(self, task: Task, choice: Choice) -> None:
        pieces = task.pieces
        for sign, rows in ((-1, self.choices[task]), (1, choice)):
            for row in rows:
                first, stop, shape = (
                    pieces.first[row],
                    pieces.stop[row],
                    pieces.shape[row],
                )
                peak = sign * pieces.peaks[shape, : stop - first]
                mean = sign * pieces.means[shape, : stop - first]
                self._mean[task.meter][first:stop] += mean
                self._peak[task.meter][first:stop] += peak
                self._shared_peak[first:stop] += peak
        self.choices[task] = choice

    def _values(self, task: Task, rows: Choice | None = None) -> Floats:
        """Return what pieces of a task that has none now would add."""
        meter, pieces, values = task.meter, task.pieces, task.value
        if rows is not None:
            pieces, values = pieces.take(np.array(rows)), values[rows]
        slots, peak = pieces.slots, pieces.peak
        drawn = self._peak[meter]
        spare = meter.room - drawn if meter.is_hard else np.full_like(drawn, np.inf)
        if self.model.shared_room is not None:
            spare = np.minimum(spare, self.model.shared_room - self._shared_peak)
        if meter.has_surplus:
            left = np.maximum(meter.surplus - self._mean[meter], 0)[slots]
            saved = np.minimum(pieces.mean, left) * meter.solar_saving[slots]
            values = values + saved.sum(axis=1)
        if meter.penalty:
            before = _penalties(meter, drawn, slice(None))[slots]
            added = _penalties(meter, drawn[slots] + peak, slots) - before
            values = values - added.sum(axis=1)
        opens, closes = self._turn(task)
        in_turn = (pieces.first >= opens) & (pieces.stop <= closes)
        fits = (peak <= spare[slots]).all(axis=1) & in_turn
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


def _penalties(meter: Meter, drawn: Floats, slots: Ints | slice) -> Floats:
    soft = (drawn > meter.room[slots]) * SOFT_PENALTY_SHARE * meter.penalty
    return np.where(drawn > meter.soft_room[slots], meter.penalty, soft)
