"""The run to plan for, from the runs that were seen."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from ..notation.units import WATT_MINUTES_PER_KWH
from ..notation.wallclock import DAY, Floats
from .use import STEP_MINUTES, Use

# These quantiles are high, so that deadlines and limits hold.
LENGTH_QUANTILE = 0.9
PEAK_QUANTILE = 0.95
# A rare run this many times the median was two loads with no break. Frequent
# ones are a longer programme.
LONGEST_SHARE = 1.8
# Two long runs within this share of each other are such a programme, however rare.
ALIKE_SHARE = 0.8


@dataclass(frozen=True, slots=True, eq=False, kw_only=True)
class TypicalRun:
    """Mean and peak power in W for each step, over the length to plan for."""

    mean: Floats
    peak: Floats
    minutes: float
    longest_minutes: float  # that a run may plausibly take
    median_minutes: float
    mean_minutes: float
    energy: float  # kWh
    runs: int
    step_minutes: int = STEP_MINUTES


def typical_run(uses: Sequence[Use]) -> TypicalRun | None:
    """Return what recent runs have in common, or None if none was seen whole."""
    shaped = [use for use in uses if use.mean]
    if not shaped:
        return None
    median = float(np.median([use.minutes for use in shaped]))
    longest = _longest_plausible([use.minutes for use in shaped], median)
    usual = [use for use in shaped if use.minutes <= median * LONGEST_SHARE]
    if len(usual) >= len(shaped) * 0.8:
        shaped = usual
    lengths = [use.minutes for use in shaped]
    minutes = float(np.quantile(lengths, LENGTH_QUANTILE, method="higher"))
    steps = math.ceil(minutes / STEP_MINUTES)
    means, peaks = np.zeros((2, len(shaped), max(len(use.mean) for use in shaped)))
    for row, use in enumerate(shaped):
        means[row, : len(use.mean)], peaks[row, : len(use.peak)] = use.mean, use.peak
    energy = float(means.sum(axis=1).mean()) * STEP_MINUTES / WATT_MINUTES_PER_KWH
    mean = means.mean(axis=0)[:steps]
    widths = np.diff(np.minimum(np.arange(steps + 1) * STEP_MINUTES, minutes))
    mean = np.minimum(mean * STEP_MINUTES / widths, peaks[:, :steps].mean(axis=0))
    mean *= energy * WATT_MINUTES_PER_KWH / (float(mean @ widths) or 1)
    # A heater that comes on at different times is at full power at each of them.
    peak = np.quantile(peaks[:, :steps], PEAK_QUANTILE, axis=0, method="higher")
    return TypicalRun(
        mean=mean,
        peak=np.maximum(peak, np.minimum(mean, peaks.max())),
        minutes=minutes,
        longest_minutes=max(longest, minutes),
        median_minutes=median,
        mean_minutes=float(np.mean(lengths)),
        energy=energy,
        runs=len(shaped),
    )


def _longest_plausible(lengths: Sequence[int], median: float) -> float:
    """Return the longest of these minutes that is near the median, or came twice."""
    return max(
        length
        for shorter, length in pairwise([0, *sorted(lengths)])
        if length <= median * LONGEST_SHARE
        or shorter >= max(length * ALIKE_SHARE, median * LONGEST_SHARE)
    )


def daily_minutes(uses: Sequence[Use]) -> float | None:
    """Return how long it runs on a recent day on which it runs at all."""
    exact = [use for use in uses if not use.coarse]
    if not exact:
        return None
    # Days are cut where it is used least, so that one night is not two days.
    hours = np.bincount([use.start % DAY // 60 for use in exact], minlength=24)
    crowd = sum(np.roll(hours, shift) for shift in range(-3, 4))
    cut = int(np.argmin(crowd)) * 60
    days = np.array([(use.start - cut) // DAY for use in exact])
    totals = np.bincount(days - days.min(), [use.minutes for use in exact])
    return float(np.median(totals[totals > 0][-14:]))
