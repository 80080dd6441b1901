"""The capacity charge as solvers see it: for one piece, and as rows of a program."""

from collections.abc import Sequence

import numpy as np

from ..capacity import Windows, charged
from ..profile import Floats
from .exact.program import Program
from .exact.task_rows import Block
from .model import Meter
from .pieces import Ints, Pieces


def window_loads(windows: Windows, pieces: Pieces) -> tuple[Ints, Floats]:
    """Return each piece's windows, and what it adds to their means. Padding adds 0."""
    slots, first = pieces.slots, windows.index[0, pieces.first][:, None]
    steps = windows.index[:, slots] - first
    width = int(steps.max(initial=0)) + 1
    cells = steps + np.arange(len(pieces))[:, None] * width
    amounts = windows.weight[:, slots] * pieces.mean
    loads = np.bincount(cells.ravel(), amounts.ravel(), len(pieces) * width)
    index = np.minimum(first + np.arange(width), len(windows.free) - 1)
    return index, loads.astype(np.float64, copy=False).reshape(-1, width)


def added_excess(windows: Windows, pieces: Pieces, drawn: Floats) -> Floats:
    """Return the W by which each piece alone would raise the charged peak."""
    index, loads = window_loads(windows, pieces)
    over = windows.over(drawn)
    return charged((over[index] + loads).max(axis=1) - max(over.max(), 0))


def charge_peak(program: Program, blocks: Sequence[Block], meter: Meter) -> None:
    """Charge for a column that is at least every window's excess."""
    windows, blocks = meter.windows, [block for block in blocks if len(block.rows)]
    if windows is None or not blocks:
        return
    most = meter.most_excess
    excess = program.add_column(-meter.peak_price * most, integer=False)
    term = (excess, -most / 1000)
    cells = []
    for block in blocks:
        index, loads = window_loads(windows, block.pieces)
        columns = block.columns[loads.nonzero()[0]]
        cells.append((index[loads != 0], columns, loads[loads != 0] / 1000))
        # These rows follow from those below, but they tighten the relaxation.
        alone = charged((loads - windows.free[index]).max(axis=1)) / 1000
        (over,) = alone.nonzero()
        for rows in [over] if block.task.is_single and len(over) else over[:, None]:
            program.add_row((block.columns[rows], alone[rows]), term, upper=0)
    index, columns, loads = (np.concatenate(part) for part in zip(*cells, strict=True))
    for window in np.unique(index):
        inside, free = index == window, float(windows.free[window]) / 1000
        if loads[inside].sum() > free:
            program.add_row((columns[inside], loads[inside]), term, upper=free)
