"""The power that one run draws, and how it falls on a row of slots."""

import math
from dataclasses import dataclass
from typing import NamedTuple, Self

import numpy as np
from numpy.typing import NDArray

from ..notation.units import WATT_MINUTES_PER_KWH

type Floats = NDArray[np.float64]
type Mask = NDArray[np.bool_]

# Lengths are sums of floats: without this, 60.0000000001 minutes would take 5 slots.
MINUTE_TOLERANCE = 1e-6


def slots_spanned(minutes: float, slot_minutes: float) -> int:
    """Return how many slots it takes to hold that many minutes."""
    return max(1, math.ceil((minutes - MINUTE_TOLERANCE) / slot_minutes))


class Footprint(NamedTuple):
    """A run on the slots that it touches."""

    mean: Floats  # W over the whole slot: what is billed
    peak: Floats  # W: what counts against a limit
    cover: Floats  # the share of the slot in which it runs


@dataclass(frozen=True, slots=True, eq=False)
class Profile:
    """Mean and peak power in equal steps. The last step ends at `minutes`."""

    mean: Floats
    peak: Floats
    step_minutes: float
    minutes: float

    @classmethod
    def constant(cls, power: float, minutes: float) -> Self:
        """Return a run that draws the same power throughout."""
        level = np.array([float(power)])
        return cls(level, level, minutes, minutes)

    @property
    def energy(self) -> float:
        """The energy of a run, in kWh."""
        edges = self._edges()
        return float(self.mean @ (edges[1:] - edges[:-1])) / WATT_MINUTES_PER_KWH

    def stretched(self, minutes: float) -> Profile:
        """Return the same powers over another length."""
        step = self.step_minutes * minutes / self.minutes
        return Profile(self.mean, self.peak, step, minutes)

    def footprint(self, slot_minutes: float, offset: float = 0) -> Footprint:
        """Lay the run on slots, starting `offset` minutes after the first begins.

        A negative offset gives what is left of a run that is under way.
        """
        count = slots_spanned(offset + self.minutes, slot_minutes)
        if not offset and self.step_minutes == slot_minutes and count == len(self.mean):
            # Each step is one slot, so there is nothing to resample.
            cover = np.ones(count)
            cover[-1] = min(1, self.minutes / slot_minutes - (count - 1))
            return Footprint(self.mean * cover, self.peak.copy(), cover)
        bounds = np.arange(count + 1) * slot_minutes - offset
        bounds = np.minimum(np.maximum(bounds, 0), self.minutes)
        edges = self._edges()
        drawn = np.concatenate(([0.0], np.cumsum(self.mean * (edges[1:] - edges[:-1]))))
        overlaps = (edges[1:] > bounds[:-1, None] + MINUTE_TOLERANCE) & (
            edges[:-1] < bounds[1:, None] - MINUTE_TOLERANCE
        )
        cover = (bounds[1:] - bounds[:-1]) / slot_minutes
        drawn = np.interp(bounds, edges, drawn)
        return Footprint(
            mean=(drawn[1:] - drawn[:-1]) / slot_minutes,
            peak=(overlaps * self.peak).max(axis=1) * (cover > 0),
            cover=cover,
        )

    def _edges(self) -> Floats:
        steps = np.arange(len(self.mean) + 1, dtype=np.float64) * self.step_minutes
        return np.minimum(steps, self.minutes)
