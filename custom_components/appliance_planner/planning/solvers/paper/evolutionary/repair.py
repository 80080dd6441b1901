"""Turn the best individual into a schedule that keeps every rule."""

from collections.abc import Mapping

import numpy as np

from ....budget import Budget
from ....profile import Floats, Mask
from ...model import Choice, Model, Task
from ...schedule import Assignment


class _Confined(Assignment):
    """A schedule in which a task can be held to some starts."""

    def __init__(self, model: Model, starts: Mapping[Task, Mask]) -> None:
        super().__init__(model)
        self.starts = dict(starts)

    def _values(self, task: Task, rows: Choice | None = None) -> Floats:
        values = super()._values(task, rows)
        if task not in self.starts:
            return values
        allowed = self.starts[task][task.pieces.first]
        return np.where(allowed if rows is None else allowed[rows], values, -np.inf)


def repaired(model: Model, starts: Mapping[Task, Mask], budget: Budget) -> Assignment:
    """Keep what the rules allow of these starts, then place what is still missing."""
    schedule = _Confined(model, starts)
    schedule.fill(budget)
    schedule.starts.clear()
    for task in model.tasks:
        if budget.spent:
            break
        if not task.is_complete(schedule.choices[task]):
            schedule.respond(task)
    return schedule
