"""What the linear relaxation says about where good schedules are."""

from dataclasses import dataclass

import numpy as np

from ...budget import Budget
from ...profile import Floats, Mask
from ..model import Model, Task
from ..schedule import Assignment

SHARE_TOLERANCE = 1e-6


@dataclass(frozen=True, slots=True, eq=False)
class Relaxation:
    """For each piece, how much of it is taken and what taking it would cost."""

    model: Model
    bound: float
    shares: dict[Task, Floats]
    regrets: dict[Task, Floats]

    def rounded(self, budget: Budget) -> Assignment:
        """Return a valid schedule that follows the shares as far as they fit."""
        schedule = Assignment(self.model)
        shares = {t: s for t, s in self.shares.items() if t.is_single and s.any()}
        # What the relaxation is sure of goes first.
        for task in sorted(shares, key=lambda t: shares[t].max() < 1 - SHARE_TOLERANCE):
            order = np.argsort(-shares[task], kind="stable")
            used = order[shares[task][order] > SHARE_TOLERANCE]
            if len(used) and not budget.spent:
                schedule.take_first_fitting(task, used.tolist())
        schedule.polish(budget)
        return schedule

    def core(self, schedule: Assignment, extra_per_task: float) -> dict[Task, Mask]:
        """Return the pieces that it or a schedule takes, and the next best few."""
        keep = {task: shares > SHARE_TOLERANCE for task, shares in self.shares.items()}
        regrets = np.sort(
            np.concatenate([self.regrets[task][~used] for task, used in keep.items()])
        )
        count = int(extra_per_task * len(keep))
        too_much = regrets[count] if count < len(regrets) else np.inf
        for task, kept in keep.items():
            kept |= self.regrets[task] < too_much
            kept[schedule.choices[task]] = True
        return keep
