"""Rows for a household's rules: on blocks, on waiting, and on keeping apart."""

import numpy as np

from ...profile import MINUTE_TOLERANCE
from ..block_rules import BlockRules
from ..pieces import Ints
from .program import Program
from .task_rows import TaskColumns


def keep_block_rules(program: Program, block: TaskColumns, rules: BlockRules) -> None:
    """Bound how long blocks and rests are, and how many blocks there are."""
    first = block.pieces.first
    if not len(first):
        return
    low, high = int(first.min()), int(first.max()) + 1
    starts = program.add_columns(np.zeros(high - low), integer=False)

    def on(slot: int) -> Ints:
        return np.asarray(block.columns[first == slot])

    def started(slots: int, by: int) -> Ints:
        return starts[max(by - slots + 1 - low, 0) : by + 1 - low]

    for slot in range(low, high + 1):
        program.add_row((started(rules.min_on, slot), 1), (on(slot), -1), upper=0)
        if slot < high:
            program.add_row(
                (on(slot), 1), (on(slot - 1), -1), (started(1, slot), -1), upper=0
            )
            program.add_row(
                (on(slot - rules.min_off), 1),
                (started(rules.min_off, slot), 1),
                upper=1,
            )
    if rules.max_starts is not None:
        program.add_row((starts, 1), upper=rules.max_starts)
    for row in np.flatnonzero(block.pieces.part):
        if rules.whole_before(float(block.pieces.minutes[row])) == rules.min_on:
            recent = started(rules.min_on, int(first[row]))
            program.add_row((block.columns[row : row + 1], 1), (recent, 1), upper=1)
    if rules.max_gap < np.inf:
        _bound_gaps(program, block, rules)


def _bound_gaps(program: Program, block: TaskColumns, rules: BlockRules) -> None:
    first, all_pieces = block.pieces.first, block.task.pieces
    runs = program.add_column(integer=True)
    program.add_row((block.columns, 1), (runs, -len(first)), upper=0)
    spans = [(0, rules.latest_first(all_pieces))]
    spans += [
        (slot, rules.reach(rules.clock[slot]))
        for slot in range(int(all_pieces.first.min()) + 1, len(rules.clock))
        if rules.until - rules.clock[slot] > rules.max_gap + MINUTE_TOLERANCE
        and rules.clock[slot] >= rules.since
    ]
    for low, high in spans:
        inside = block.columns[(low <= first) & (first <= high)]
        program.add_row((inside, 1), (runs, -1), lower=0)


def bound_wait(
    program: Program, before: TaskColumns, after: TaskColumns, latest: Ints
) -> None:
    """Start a run only soon enough after the piece that its predecessor takes."""
    for column, slot in zip(after.columns.tolist(), after.pieces.first, strict=True):
        in_reach = (before.pieces.stop <= slot) & (slot <= latest[before.rows])
        program.add_row((column, 1), (before.columns[in_reach], -1), upper=0)


def keep_rivals_apart(program: Program, one: TaskColumns, other: TaskColumns) -> None:
    """Let two appliances share no slot."""
    for slot in np.union1d(one.pieces.first, other.pieces.first):
        covering = [
            each.columns[(each.pieces.first <= slot) & (slot < each.pieces.stop)]
            for each in (one, other)
        ]
        if all(map(len, covering)):
            program.add_row((np.concatenate(covering), 1), upper=1)
