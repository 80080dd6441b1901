"""What the rest of the home draws, by hour and type of day."""

from collections.abc import Iterable
from dataclasses import dataclass, field, replace
from datetime import tzinfo

import numpy as np

from ..notation.wallclock import DAY, Floats, Ints, to_local, weekday_of
from .trace import Trace

QUARTER = 15
REMEMBERED_QUARTERS = 28 * DAY // QUARTER
HIGH_QUANTILE = 0.9
LOW_QUANTILE = 0.25
# An hour with fewer quarters than two days' worth borrows from the other type of day.
ENOUGH_QUARTERS = 8
# How the recent level is taken: its half-life, and how fast it fades.
DAYS_HALF_LIFE_MINUTES, DAYS_FADE_MINUTES = 2 * DAY, 7 * DAY
HOURS_HALF_LIFE_MINUTES, HOURS_FADE_MINUTES = 30, 120


@dataclass(frozen=True, slots=True)
class BaseMemory:
    """Mean power in W for each quarter hour up to the epoch minute `read_until`."""

    read_until: int = 0
    quarters: list[int | None] = field(default_factory=list)


@dataclass(frozen=True, slots=True, eq=False)
class BaseLoad:
    """Weekdays, then weekends, by local hour: the mean, and a high quantile."""

    mean: Floats = field(default_factory=lambda: np.zeros(48))
    high: Floats = field(default_factory=lambda: np.zeros(48))
    # By how many W the last days and the last hours were over the mean.
    days_over: float = 0.0
    hours_over: float = 0.0
    at: int = 0  # the epoch minute at which those hours ended

    def expected(self, first: int, local: Ints) -> Floats:
        """Return the mean at its recent level, for minutes from an epoch minute."""
        mean = self.mean[_cells(local)]
        lead = np.abs(np.arange(first, first + len(local)) - self.at)
        over = self.days_over * np.exp(-lead / DAYS_FADE_MINUTES)
        over += self.hours_over * np.exp(-lead / HOURS_FADE_MINUTES)
        # A quiet spell must not make a surplus out of the night's small load.
        return np.asarray(
            np.maximum(mean + over, np.minimum(mean, self.mean.min() / 2))
        )

    def during(self, local: Ints) -> tuple[Floats, Floats]:
        """Return the mean and the high power at these local minutes."""
        cells = _cells(local)
        return self.mean[cells], self.high[cells]


def quarter_means(watts: Floats) -> Floats:
    """Return the mean of each 15 minutes; NaN unless most of them are known."""
    minutes = watts.reshape(-1, QUARTER)
    known = (~np.isnan(minutes)).sum(axis=1)
    return np.asarray(
        np.nansum(minutes, axis=1) / np.where(known > QUARTER / 2, known, np.nan)
    )


def absorb_base(
    memory: BaseMemory,
    meter: Trace,
    managed: Iterable[Trace],
    solar: Trace | None = None,
    batteries: Trace | None = None,
) -> BaseMemory:
    """Return the memory with what a meter shows beside the managed appliances."""
    start, end = -(-meter.start // QUARTER) * QUARTER, meter.end // QUARTER * QUARTER
    if end <= start:
        return memory
    watts = meter.between(start, end).mean
    for appliance in managed:
        watts -= np.nan_to_num(appliance.between(start, end).mean)
    if solar is not None:
        # Many inverters are unavailable at night, so unknown is no production.
        watts += np.abs(np.nan_to_num(solar.between(start, end).mean))
    if batteries is not None:
        watts += batteries.between(start, end).mean
    fresh = [None if np.isnan(w) else round(w) for w in quarter_means(watts)]
    first = memory.read_until - len(memory.quarters) * QUARTER
    old = dict(
        zip(range(first, memory.read_until, QUARTER), memory.quarters, strict=True)
    )
    new = dict(zip(range(start, end, QUARTER), fresh, strict=True))
    merged = old | {minute: w for minute, w in new.items() if w is not None}
    kept = range(end - REMEMBERED_QUARTERS * QUARTER, end, QUARTER)
    return BaseMemory(end, [merged.get(minute) for minute in kept])


def base_load(memory: BaseMemory, zone: tzinfo) -> BaseLoad:
    """Return the base load that a memory shows; none if it is empty."""
    watts = np.array(memory.quarters, dtype=np.float64)
    known = ~np.isnan(watts)
    load = BaseLoad()
    if not known.any():
        return load
    minutes = memory.read_until - QUARTER * np.arange(len(watts), 0, -1, dtype=np.int64)
    local, watts = to_local(minutes[known], zone), watts[known]
    cells, recurring = _cells(local), _recurring_peaks(local, watts)
    for cell in range(48):
        pools = (watts[cells == cell], watts[cells % 24 == cell % 24])
        pool = next((each for each in pools if len(each) >= ENOUGH_QUARTERS), watts)
        load.mean[cell] = pool.mean()
        high = np.quantile(pool, HIGH_QUANTILE)
        load.high[cell] = min(high, recurring[cell % 24])
    if load.mean.min() < 0:
        # The sun is in it, and a dull day says nothing of the night.
        return load
    over = np.zeros(len(known))
    over[known] = watts - load.mean[cells]
    days = _lasting(over, DAYS_HALF_LIFE_MINUTES, DAY)
    hours = _lasting(over - days * known, HOURS_HALF_LIFE_MINUTES, HOURS_FADE_MINUTES)
    return replace(
        load,
        days_over=float(days[-1]),
        hours_over=float(hours[-1]),
        at=memory.read_until,
    )


def _lasting(over: Floats, half_life: int, ahead: int) -> Floats:
    """Return the recent excess after each quarter, times the share that tends to last.

    That share is fitted to this home: in some, a busy day says nothing of the next.
    """
    keep, count = 0.5 ** (QUARTER / half_life), ahead // QUARTER
    weights = keep ** np.arange(5 * half_life // QUARTER) * (1 - keep)
    recent = np.convolve(over, weights)[: len(over)]
    sums = np.cumsum(over)
    before, after = recent[:-count], (sums[count:] - sums[:-count]) / count
    share = before @ after / max(float(before @ before), 1)
    return np.asarray(recent * np.clip(share, 0, 1))


def _recurring_peaks(local: Ints, watts: Floats) -> Floats:
    """Return the W that each hour of the day has reached on two days.

    One day proves nothing: a sensor may have stuck, and a peak that never comes
    again would keep runs out of that hour for weeks.
    """
    days = local // DAY - local.min() // DAY
    peaks = np.full((days.max() + 2, 24), -np.inf)
    np.maximum.at(peaks, (days, local % DAY // 60), watts)
    second = np.sort(peaks, axis=0)[-2]
    return np.where(np.isfinite(second), second, np.quantile(watts, LOW_QUANTILE))


def _cells(local: Ints) -> Ints:
    return np.asarray((weekday_of(local) >= 5) * 24 + local % DAY // 60)
