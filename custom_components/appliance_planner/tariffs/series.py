"""Prices per kWh over stretches of time."""

from bisect import bisect_right
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from itertools import pairwise
from operator import attrgetter
from typing import NamedTuple, Self

import numpy as np

from ..notation.wallclock import Floats, Mask


class Rates(NamedTuple):
    """A price for each minute of some span."""

    prices: Floats
    estimated: Mask


@dataclass(frozen=True, slots=True, order=True)
class PriceRow:
    """One price, between two epoch minutes."""

    start: int
    end: int
    price: float
    estimated: bool = False


@dataclass(frozen=True, slots=True)
class PriceSeries:
    """Rows in order of time. They never overlap, but may leave holes."""

    rows: tuple[PriceRow, ...] = ()

    @classmethod
    def of(cls, rows: Iterable[PriceRow]) -> Self:
        """Order rows. A real price beats an estimate, then the later given wins."""
        given = list(rows)
        estimates = _ordered(row for row in given if row.estimated)
        real = _ordered(row for row in given if not row.estimated)
        return cls(_overlaid(estimates, real))

    def updated(self, newer: PriceSeries, keep_from: int) -> PriceSeries:
        """Lay `newer` over our rows, and drop what ends by `keep_from`.

        An estimate never replaces a real price.
        """
        rows = _overlaid(self.rows, newer.rows)
        if any(row.estimated for row in newer.rows):
            real = [row for row in self.rows if not row.estimated]
            newer_real = [row for row in newer.rows if not row.estimated]
            rows = _overlaid(rows, _overlaid(real, newer_real))
        return PriceSeries(tuple(row for row in rows if row.end > keep_from))

    def scaled(self, factor: float) -> PriceSeries:
        """Return the prices in another unit."""
        # Rounding makes 10 cents and 0.1 the same float.
        return PriceSeries(
            tuple(replace(r, price=round(r.price * factor, 12)) for r in self.rows)
        )

    def covers(self, start: int, end: int) -> bool:
        """Tell whether every minute of a span has a real price."""
        rates = self.rates(start, end - start)
        return not (np.isnan(rates.prices) | rates.estimated).any()

    def rates(self, first: int, count: int) -> Rates:
        """Return the price of each minute; NaN where it is unknown."""
        rates = Rates(np.full(count, np.nan), np.zeros(count, dtype=np.bool_))
        for row in self.rows:
            if row.end > first and row.start < first + count:
                span = slice(max(row.start - first, 0), row.end - first)
                rates.prices[span] = row.price
                rates.estimated[span] = row.estimated
        return rates


def _ordered(rows: Iterable[PriceRow]) -> list[PriceRow]:
    """Sort rows, and end each no later than the next begins."""
    ordered = sorted({row.start: row for row in rows}.values())
    return [
        row if row.end <= after.start else replace(row, end=after.start)
        for row, after in pairwise(ordered)
    ] + ordered[-1:]


def _overlaid(
    below: Sequence[PriceRow], above: Sequence[PriceRow]
) -> tuple[PriceRow, ...]:
    """Return `above`, with the parts of `below` that show through its holes."""
    rows = list(above)
    ends = [row.end for row in above]
    for row in below:
        start, index = row.start, bisect_right(ends, row.start)
        while index < len(above) and (cover := above[index]).start < row.end:
            if start < cover.start:
                rows.append(replace(row, start=start, end=cover.start))
            start, index = cover.end, index + 1
        if start < row.end:
            rows.append(row if start == row.start else replace(row, start=start))
    return tuple(sorted(rows, key=attrgetter("start")))
