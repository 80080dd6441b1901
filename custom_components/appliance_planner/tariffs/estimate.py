"""Prices that are not published yet, from those of earlier days."""

from datetime import tzinfo

import numpy as np

from ..wallclock import DAY, local_span
from .series import PriceSeries, Rates

HISTORY_DAYS = 14


def complete(series: PriceSeries, first: int, count: int, zone: tzinfo) -> Rates:
    """Return a price for every minute. The series must not be empty."""
    rates = series.rates(first, count)
    unknown = np.isnan(rates.prices)
    if not unknown.any():
        return rates
    end = series.rows[-1].end
    begin = max(series.rows[0].start, end - HISTORY_DAYS * DAY)
    history = series.rates(begin, end - begin).prices
    known = ~np.isnan(history)
    minute = local_span(begin, end - begin, zone)[known] % DAY
    seen = np.bincount(minute, minlength=DAY)
    total = np.bincount(minute, history[known], minlength=DAY)
    usual = np.where(seen > 0, total / np.maximum(seen, 1), history[known].mean())
    guess = usual[local_span(first, count, zone) % DAY]
    return Rates(np.where(unknown, guess, rates.prices), rates.estimated | unknown)
