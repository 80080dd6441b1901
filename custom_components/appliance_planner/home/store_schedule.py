"""Between a store's schedule and its part of a problem or a plan."""

from dataclasses import replace

import numpy as np

from ..loads.demand import Reservation
from ..loads.grid import Grid
from ..loads.schedule import Block, Schedule, StoreCourse
from ..planning.plan import PlannedStore
from ..planning.problem import Problem, Store, StoreMode
from ..planning.profile import Mask, Profile


def schedule_of(
    problem: Problem,
    store: Store,
    planned: PlannedStore,
    targets: tuple[float, ...] = (),
) -> Schedule:
    """Return its course, and a block for each row of slots in which it charges.

    A battery's blocks are only those in which it is told to.
    """
    power, costs = np.array(planned.power), np.array(planned.slot_costs)
    modes = tuple(each.mode for each in planned.settings)
    charges, is_outside = power.round() > 0, power < 0
    if modes:
        charges &= [mode is StoreMode.CHARGE for mode in modes]
        is_outside = ~charges
    course = StoreCourse(
        start=problem.start,
        made_at=problem.now or problem.start,
        slot=problem.slot_minutes,
        power=tuple((power.round() + 0.0).tolist()),
        level=tuple(np.round(planned.level, 3).tolist()),
        modes=modes,
        set_power=tuple(each.power for each in planned.settings),
        targets=targets,
        least=float(store.min_power.max()),
        discharge_cost=float(costs[is_outside].sum()),
    )
    energy = power * problem.store_hours / 1000
    blocks: list[Block] = []
    edges = np.flatnonzero(np.diff(charges, prepend=False, append=False))
    for first, stop in edges.reshape(-1, 2).tolist():
        block = Block(
            start=course.stretch_of(first)[0],
            end=course.charging_in(stop - 1)[1],
            energy=float(energy[first:stop].sum()),
            cost=float(costs[first:stop].sum()),
        )
        blocks.append(block)
    return Schedule(blocks=tuple(blocks), shortfall=planned.shortfall, course=course)


def with_fixed(schedule: Schedule, fixed: tuple[Block, ...]) -> Schedule:
    """Return a store's schedule with what it draws whatever the plan."""
    blocks = sorted((*fixed, *schedule.blocks), key=lambda block: block.start)
    return replace(schedule, blocks=tuple(blocks))


def charging_slots(schedule: Schedule, grid: Grid) -> Mask:
    """Mark the slots in which it was to charge. The first stands for this moment."""
    marked = np.zeros(grid.slot_count, dtype=np.bool_)
    for block in schedule.blocks:
        marked |= grid.slots_between(block.start, block.end)
    marked[0] = schedule.block_at(grid.now) is not None
    return marked


def reservation_of(course: StoreCourse) -> Reservation:
    """Return what a course draws and holds of the limits."""
    mean = np.array(course.power)
    peak = (mean > 0) * np.maximum(mean, course.least)
    if course.modes:
        # Otherwise it answers the house, and so would answer one more run.
        is_set = np.array(course.set_power) > 0
        mean, peak = mean * is_set, peak * is_set
    profile = Profile(mean, peak, course.slot, course.slot * len(mean))
    return Reservation(profile, course.start, course.stretch_of(len(mean) - 1)[1])
