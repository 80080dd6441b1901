"""Reads a store's part of a plan back as its schedule."""

from itertools import groupby

import numpy as np

from ..loads.schedule import Block, Schedule, StoreCourse
from ..planning.plan import PlannedStore
from ..planning.problem import Problem


def schedule_of(problem: Problem, store: PlannedStore) -> Schedule:
    """Return its course, and a block for each stretch in which it charges."""
    course = StoreCourse(
        start=problem.start,
        made_at=problem.now or problem.start,
        slot=problem.slot_minutes,
        power=tuple(float(round(watts)) for watts in store.power),
        level=tuple(round(kwh, 3) for kwh in store.level),
    )
    energy = np.maximum(course.power, 0) * problem.store_hours / 1000
    blocks = []
    for charges, group in groupby(range(len(energy)), lambda at: energy[at] > 0):
        if charges:
            slots = list(group)
            own = float(energy[slots].sum())
            blocks.append(
                Block(
                    start=course.stretch_of(slots[0])[0],
                    end=course.stretch_of(slots[-1])[1],
                    energy=own,
                    cost=store.cost * own / float(energy.sum()),
                )
            )
    return Schedule(blocks=tuple(blocks), shortfall=store.shortfall, course=course)
