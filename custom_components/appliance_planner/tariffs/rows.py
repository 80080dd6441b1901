"""Prices by the minute, gathered into rows for people to read."""

from itertools import pairwise

import numpy as np

from .series import PriceRow, Rates


def rows_of(rates: Rates, first: int, longest: int) -> list[PriceRow]:
    """Return a row for each price, cut at every multiple of `longest` minutes."""
    prices, estimated = rates
    changes = (np.diff(prices) != 0) | np.diff(estimated)
    changes |= (first + np.arange(1, len(prices))) % longest == 0
    edges = [0, *(np.flatnonzero(changes) + 1).tolist(), len(prices)]
    return [
        PriceRow(first + a, first + b, float(prices[a]), bool(estimated[a]))
        for a, b in pairwise(edges)
    ]
