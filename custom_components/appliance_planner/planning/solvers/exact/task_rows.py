"""Rows that say how much an appliance runs, and in which order."""

from dataclasses import dataclass

import numpy as np

from ...profile import MINUTE_TOLERANCE, Mask
from ..model import Choice, Task
from ..pieces import Ints, Pieces
from .program import Program


@dataclass(frozen=True, slots=True, eq=False)
class TaskColumns:
    """The pieces of a task that are in the program, with a binary column each."""

    task: Task
    rows: Ints
    pieces: Pieces
    columns: Ints

    def take(self, keep: Mask) -> TaskColumns:
        """Return some of the pieces."""
        pieces = self.pieces.take(keep)
        return TaskColumns(self.task, self.rows[keep], pieces, self.columns[keep])


def serve_exactly(program: Program, block: TaskColumns, like: Choice) -> None:
    """Take as many whole and part pieces as another choice does."""
    if block.task.appliance.runs is None:
        return
    for is_part in (False, True):
        if count := int((block.task.pieces.part[like] == is_part).sum()):
            columns = block.columns[block.pieces.part == is_part]
            program.add_row((columns, 1), lower=count, upper=count)


def serve_at_most(program: Program, block: TaskColumns) -> None:
    """Run for no longer than is needed."""
    task, pieces = block.task, block.pieces
    if task.appliance.runs is None:
        return
    if not task.appliance.interruptible:
        program.add_row((block.columns, 1), upper=task.appliance.runs)
        return
    program.add_row(
        (block.columns, pieces.minutes), upper=task.needed + MINUTE_TOLERANCE
    )
    program.add_row((block.columns[pieces.part], 1), upper=1)


def keep_runs_apart(program: Program, block: TaskColumns) -> None:
    """Let no two runs of an appliance share a slot."""
    if block.task.is_single or block.task.appliance.interruptible:
        return
    first, stop = block.pieces.first, block.pieces.stop
    for slot in first:
        covering = block.columns[(first <= slot) & (slot < stop)]
        if len(covering) > 1:
            program.add_row((covering, 1), upper=1)


def put_part_slot_last(program: Program, block: TaskColumns) -> None:
    """Put an interruptible's whole slots before its part slot."""
    part = block.pieces.part
    if part.any():
        put_in_order(program, block.take(~part), block.take(part))


def need_predecessor(program: Program, before: TaskColumns, after: TaskColumns) -> None:
    """Leave a successor out unless its predecessor is complete."""
    complete = program.add_column(integer=True)
    needed = before.task.needed - MINUTE_TOLERANCE
    program.add_row(
        (before.columns, before.pieces.minutes), (complete, -needed), lower=0
    )
    most = 1 if after.task.is_single else len(after.columns)
    program.add_row((after.columns, 1), (complete, -most), upper=0)


def put_in_order(program: Program, before: TaskColumns, after: TaskColumns) -> None:
    """End every piece of one block before any piece of another starts."""
    if not len(before.columns) or not len(after.columns):
        return
    lasts, firsts = before.pieces.stop - 1, after.pieces.first
    slots = np.unique(firsts[firsts <= lasts.max()])
    begun = _reached(program, after, firsts, slots)
    unfinished = _reached(program, before, -lasts, -slots[::-1])[::-1]
    for pair in zip(begun, unfinished, strict=True):
        program.add_row((np.array(pair), 1), upper=1)


def _reached(program: Program, block: TaskColumns, keys: Ints, marks: Ints) -> Ints:
    """Return, for each rising mark, a column that is 1 if a chosen key is up to it."""
    reached = program.add_columns(np.zeros(len(marks)), integer=False)
    steps = np.searchsorted(marks, keys)
    at_most_one = block.task.is_single or block.pieces.part.all()
    for step, column in enumerate(reached.tolist()):
        previous, new = reached[max(step - 1, 0) : step], block.columns[steps == step]
        if at_most_one:
            program.add_row((previous, 1), (new, 1), (column, -1), lower=0, upper=0)
        else:
            for cause in (*previous, *new):
                program.add_row((cause, 1), (column, -1), upper=0)
    return reached
