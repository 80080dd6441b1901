"""The capacity charge that one piece of a task would add."""

import numpy as np

from ..capacity import Windows, charged
from ..profile import Floats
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
