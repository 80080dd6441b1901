"""The power that one run draws, and how it falls on a row of slots."""

import math
from dataclasses import dataclass
from typing import NamedTuple, Self

import numpy as np
from numpy.typing import NDArray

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
        return float(self.mean @ np.diff(self._edges())) / 60_000

    def footprint(self, slot_minutes: float, offset: float = 0) -> Footprint:
        """Lay the run on slots, starting `offset` minutes after the first begins.

        A negative offset gives what is left of a run that is under way.
        """
        count = slots_spanned(offset + self.minutes, slot_minutes)
        bounds = np.clip(np.arange(count + 1) * slot_minutes - offset, 0, self.minutes)
        edges = self._edges()
        drawn = np.concatenate(([0.0], np.cumsum(self.mean * np.diff(edges))))
        overlaps = (edges[1:] > bounds[:-1, None] + MINUTE_TOLERANCE) & (
            edges[:-1] < bounds[1:, None] - MINUTE_TOLERANCE
        )
        cover = np.diff(bounds) / slot_minutes
        return Footprint(
            mean=np.diff(np.interp(bounds, edges, drawn)) / slot_minutes,
            peak=(overlaps * self.peak).max(axis=1) * (cover > 0),
            cover=cover,
        )

    def _edges(self) -> Floats:
        steps = np.arange(len(self.mean) + 1, dtype=np.float64) * self.step_minutes
        return np.minimum(steps, self.minutes)
