"""Narrows a tank's plan from when it may heat to when it is expected to."""

from dataclasses import replace
from itertools import groupby

from ...loads.schedule import Block, Schedule, StoreCourse

# In a slot with less of its power, the plan only keeps a full tank topped up.
HEATING_SHARE = 0.3


def expected(plan: Schedule) -> Schedule:
    """Return it without the topping up, whose energy and cost go to the rest."""
    if not (course := plan.course):
        return plan
    blocks = [part for block in plan.blocks for part in _heatings(block, course)]
    return replace(plan, blocks=tuple(blocks))


def _heatings(block: Block, course: StoreCourse) -> list[Block]:
    slots = [
        index
        for index, watts in enumerate(course.power)
        if watts > 0 and block.start <= course.stretch_of(index)[0] < block.end
    ]
    if not slots:
        return [block]
    most = max(slots, key=lambda index: course.power[index])
    least = HEATING_SHARE * course.least
    rows = [
        list(row)
        for heats, row in groupby(slots, lambda index: course.power[index] >= least)
        if heats
    ] or [[most]]
    sizes = [sum(course.power[index] for index in row) for row in rows]
    return [
        Block(
            start=course.stretch_of(row[0])[0],
            end=course.charging_in(row[-1])[1],
            energy=block.energy * size / sum(sizes),
            cost=block.cost * size / sum(sizes),
        )
        for row, size in zip(rows, sizes, strict=True)
    ]
