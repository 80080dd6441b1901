"""Chooses when a device that is normally on is held off."""

from itertools import repeat

import numpy as np

from ...notation.wallclock import Floats

# A hold-off has to save this share of what its energy costs, or it is only wear.
LEAST_GAIN = 0.05


def choose_hold_offs(
    prices: Floats, window: range, lengths: range, least_recovery: int, total: int
) -> list[range]:
    """Return stretches of slots to stay off in, in order. All counts are in slots.

    What a fridge does not draw in a hold-off, it draws straight afterwards. So one
    pays only where the price then falls, and at least as long a time on follows it.
    """
    summed = np.append(0, np.cumsum(prices))
    offers: list[tuple[float, int, int]] = []
    for length in lengths:
        starts = np.arange(window.start, window.stop - 2 * length + 1)
        off = summed[starts + length] - summed[starts]
        added = (summed[starts + 2 * length] - summed[starts + length] - off).round(9)
        pays = -added > LEAST_GAIN * np.abs(off)
        offers += zip(added[pays].tolist(), repeat(length), starts[pays].tolist())
    chosen: list[range] = []
    taken = np.zeros(len(prices), dtype=np.bool_)
    for _, length, start in sorted(offers):
        span = slice(start, start + length + max(length, least_recovery))
        if length <= total and not taken[span].any():
            taken[span], total = True, total - length
            chosen.append(range(start, start + length))
    return sorted(chosen, key=lambda slots: slots.start)
