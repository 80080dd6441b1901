"""The best pieces for one appliance, given what each is worth.

It serves as much as it can. Among equal values it takes fewer starts, then earlier
ones. A piece that is worth minus infinity is not available.
"""

import math

import numpy as np

from ..profile import MINUTE_TOLERANCE, Floats
from .block_rules import best_blocks
from .model import TIE, Choice, Task
from .pieces import Ints, Pieces


def best_choice(task: Task, values: Floats) -> Choice:
    """Return the rows that make the most of these values."""
    (rows,) = (values > -np.inf).nonzero()
    if not len(rows):
        return []
    tie = TIE * (max(task.scale, float(np.abs(values[rows]).max())) or 1)
    if task.is_single:
        return [_first_best(values, tie)]
    if task.rules is not None:
        return best_blocks(task.rules, task.pieces, values, tie / TIE)
    if task.appliance.interruptible:
        return _best_slots(task, values, rows, tie)
    if task.appliance.runs is None:
        return _any_runs(task.pieces, values, rows, tie)
    return _best_chain(task.pieces, values, rows, rows, task.appliance.runs, tie, 0)


def _first_best(values: Floats, tie: float) -> int:
    return int((values >= values.max() - tie).argmax())


def _any_runs(pieces: Pieces, values: Floats, rows: Ints, tie: float) -> Choice:
    following = np.searchsorted(pieces.first[rows], pieces.stop[rows]).tolist()
    gains = (values[rows] - 4 * tie).tolist()
    best = [0.0] * (len(rows) + 1)
    for index in reversed(range(len(rows))):
        best[index] = max(best[index + 1], gains[index] + best[following[index]])
    choice, index = [], 0
    while index < len(rows):
        if gains[index] + best[following[index]] >= best[index] - tie:
            choice.append(int(rows[index]))
            index = following[index]
        else:
            index += 1
    return choice


def _best_slots(task: Task, values: Floats, rows: Ints, tie: float) -> Choice:
    """Try each length of last slot, and keep the one that runs the longest."""
    pieces = task.pieces
    whole = rows[~pieces.part[rows]]
    choices = []
    for shape in np.unique(pieces.shape[rows]):
        last = rows[pieces.shape[rows] == shape]
        count = 1
        if len(whole):
            before = task.needed - pieces.minutes[last[0]] + MINUTE_TOLERANCE
            count += math.floor(before / pieces.minutes[whole[0]])
        choices.append(_best_chain(pieces, values, whole, last, count, tie, 4 * tie))
    return max(choices, key=lambda choice: float(pieces.minutes[choice].sum()))


def _best_chain(
    pieces: Pieces,
    values: Floats,
    body: Ints,
    last: Ints,
    count: int,
    tie: float,
    break_cost: float,
) -> Choice:
    """Return up to `count` pieces in a row: some of `body`, then one of `last`."""
    # Layer n holds, for each piece, the best chain of n + 1 that begins with it.
    layers = [(last, values[last])]
    stops, gains = pieces.stop[body], values[body]
    while len(layers) < count and len(body):
        rows, worth = layers[-1]
        if len(layers) <= 2:
            following = np.searchsorted(pieces.first[rows], stops)
            adjacent = np.append(pieces.first[rows], -1)[following] == stops
        worth = np.append(worth, -np.inf)
        later = np.maximum.accumulate(worth[::-1])[::-1][following] - break_cost
        longer = gains + np.where(adjacent, np.maximum(worth[following], later), later)
        if longer.max() == -np.inf:
            break
        layers.append((body, longer))
    choice: Choice = []
    for rows, worth in reversed(layers):
        if choice:
            gap = pieces.first[rows] - pieces.stop[choice[-1]]
            worth = np.where(gap < 0, -np.inf, worth - break_cost * (gap > 0))
        choice.append(int(rows[_first_best(worth, tie)]))
    return choice
