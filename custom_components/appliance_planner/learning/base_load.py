"""What the rest of the home draws, by hour and type of day."""

from collections.abc import Iterable
from dataclasses import dataclass, field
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

    def during(self, local: Ints) -> tuple[Floats, Floats]:
        """Return the mean and the high power at these local minutes."""
        cells = _cells(local)
        return self.mean[cells], self.high[cells]


def absorb_base(
    memory: BaseMemory,
    meter: Trace,
    managed: Iterable[Trace],
    solar: Trace | None = None,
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
    minutes = watts.reshape(-1, QUARTER)
    known = (~np.isnan(minutes)).sum(axis=1)
    means = np.nansum(minutes, axis=1) / np.maximum(known, 1)
    fresh = [
        round(w) if n > QUARTER / 2 else None for w, n in zip(means, known, strict=True)
    ]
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
    return load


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
