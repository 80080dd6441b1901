"""A sensor's readings, reduced to one mean and one peak per minute."""

from dataclasses import dataclass
from typing import Self

import numpy as np

from ..notation.wallclock import Floats


@dataclass(frozen=True, slots=True, eq=False)
class Trace:
    """Power in W for each minute from the epoch minute `start`. NaN is unknown."""

    start: int
    mean: Floats
    peak: Floats

    @classmethod
    def unknown(cls, start: int, end: int) -> Self:
        """Return a span of which nothing is known."""
        blank = np.full(max(end - start, 0), np.nan)
        return cls(start, blank, blank.copy())

    @classmethod
    def from_readings(
        cls, seconds: Floats, watts: Floats, start: int, end: int
    ) -> Self:
        """Reduce readings in order of time, each of which holds until the next."""
        if end <= start or not len(seconds):
            return cls.unknown(start, end)
        bounds = np.arange(start, end + 1) * 60.0
        inside = seconds[(seconds > bounds[0]) & (seconds < bounds[-1])]
        edges = np.union1d(bounds, inside)
        held = np.append(np.nan, watts)[np.searchsorted(seconds, edges[:-1], "right")]
        firsts = np.searchsorted(edges, bounds[:-1])
        known = np.diff(edges) * ~np.isnan(held)
        covered = np.add.reduceat(known, firsts)
        energy = np.add.reduceat(known * np.nan_to_num(held), firsts)
        mean = energy / np.where(covered > 0, covered, np.nan)
        return cls(start, mean, np.fmax.reduceat(held, firsts))

    @property
    def end(self) -> int:
        """The first minute past the trace."""
        return self.start + len(self.mean)

    def between(self, start: int, end: int) -> Trace:
        """Return exactly that span, unknown where we have none of it."""
        part = Trace.unknown(start, end)
        first, last = max(start, self.start), min(end, self.end)
        if first < last:
            ours = slice(first - self.start, last - self.start)
            part.mean[first - start : last - start] = self.mean[ours]
            part.peak[first - start : last - start] = self.peak[ours]
        return part

    def followed_by(self, *later: Trace) -> Trace:
        """Return this trace with others that each begin where the last ended."""
        parts = (self, *later)
        return Trace(
            self.start,
            np.concatenate([part.mean for part in parts]),
            np.concatenate([part.peak for part in parts]),
        )
