"""The capacity charge as rows of a program."""

from collections.abc import Sequence

import numpy as np

from ...capacity import charged
from ..model import HomeSlots
from ..peak_charge import window_loads
from .program import Program
from .task_rows import TaskColumns


def charge_peak(
    program: Program, blocks: Sequence[TaskColumns], meter: HomeSlots
) -> None:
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
