"""Prices per kWh over stretches of time."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import NamedTuple, Self

import numpy as np

from ..wallclock import Floats, Mask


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
        """Order rows. Of two with one start the later given wins."""
        ordered = sorted({row.start: row for row in rows}.values())
        ends = [row.start for row in ordered[1:]] + [row.end for row in ordered[-1:]]
        return cls(
            tuple(
                PriceRow(row.start, min(row.end, end), row.price, row.estimated)
                for row, end in zip(ordered, ends, strict=True)
            )
        )

    def updated(self, newer: PriceSeries, keep_from: int) -> PriceSeries:
        """Return `newer`, with our rows from `keep_from` on wherever it has none."""
        if not self.rows:
            return newer
        first = self.rows[0].start
        replaced = ~np.isnan(newer.rates(first, self.rows[-1].end - first).prices)
        kept = (
            row
            for row in self.rows
            if row.end > keep_from
            and not replaced[row.start - first : row.end - first].all()
        )
        return PriceSeries.of([*kept, *newer.rows])

    def rates(self, first: int, count: int) -> Rates:
        """Return the price of each minute; NaN where it is unknown."""
        rates = Rates(np.full(count, np.nan), np.zeros(count, dtype=np.bool_))
        for row in self.rows:
            if row.end > first and row.start < first + count:
                span = slice(max(row.start - first, 0), row.end - first)
                rates.prices[span] = row.price
                rates.estimated[span] = row.estimated
        return rates
