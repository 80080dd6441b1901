"""A room's own history, by the half hour.

A thermostat's attributes have no statistics, and the recorder keeps ten days.
"""

from dataclasses import dataclass, fields
from typing import Self

import numpy as np

from ...notation.wallclock import DAY, Floats

STEP_MINUTES = 30
STEPS_A_DAY = DAY // STEP_MINUTES
KEPT_STEPS = 28 * STEPS_A_DAY
LEAST_COVER = 0.8  # the share of a step's minutes that must be known

type Column = tuple[int | None, ...]


@dataclass(frozen=True, slots=True, eq=False, kw_only=True)
class RoomSeries:
    """A value for each minute or step. NaN is unknown."""

    indoor: Floats  # °C, as are the next two
    outdoor: Floats
    set_point: Floats
    heating: Floats  # W of electricity, as is the next
    cooling: Floats

    def __len__(self) -> int:
        return len(self.indoor)

    def part(self, which: slice) -> RoomSeries:
        """Return some of it."""
        return RoomSeries(**{name: getattr(self, name)[which] for name in _NAMES})


_NAMES = [each.name for each in fields(RoomSeries)]
_SCALES = dict(zip(_NAMES, (100, 10, 10, 1, 1), strict=True))


@dataclass(frozen=True, slots=True, kw_only=True)
class RoomLog:
    """The mean of each step, in whole hundredths or tenths of a °C, and in W."""

    first: int = 0  # steps since the epoch
    indoor: Column = ()
    outdoor: Column = ()
    set_point: Column = ()
    heating: Column = ()
    cooling: Column = ()

    @property
    def end(self) -> int:
        """The first step past it. A damaged column leaves nothing to go by."""
        lengths = {len(getattr(self, name)) for name in _NAMES}
        return self.first + lengths.pop() if len(lengths) == 1 else self.first

    def series(self) -> RoomSeries:
        """Return its steps as numbers."""
        return RoomSeries(**{name: self.column(name) for name in _NAMES})

    def column(self, name: str) -> Floats:
        """Return one quantity's steps as numbers."""
        stored = getattr(self, name)[: self.end - self.first]
        return np.asarray(np.array(stored, dtype=float) / _SCALES[name])

    def with_minutes(self, start: int, minutes: RoomSeries) -> Self:
        """Return it with the whole steps from an epoch minute on, less the oldest."""
        begin, end = -(-start // STEP_MINUTES), (start + len(minutes)) // STEP_MINUTES
        if end <= begin:
            return self
        whole = slice(begin * STEP_MINUTES - start, end * STEP_MINUTES - start)
        # Steps from after `end` were written by a clock that was wrong.
        steps = np.arange(end - KEPT_STEPS, end)
        is_old, is_new = (steps >= self.first) & (steps < self.end), steps >= begin
        table = np.full((len(_NAMES), KEPT_STEPS), np.nan)
        for row, name in zip(table, _NAMES, strict=True):
            row[is_old] = self.column(name)[steps[is_old] - self.first]
            new = _step_means(getattr(minutes, name)[whole])[steps[is_new] - begin]
            row[is_new] = np.where(np.isnan(new), row[is_new], new)
        has_temperature = np.isfinite(table[:2]).any(axis=0)
        skipped = int(np.argmax(np.append(has_temperature, True)))
        columns = {
            name: _packed(row[skipped:] * _SCALES[name])
            for row, name in zip(table, _NAMES, strict=True)
        }
        return type(self)(first=end - KEPT_STEPS + skipped, **columns)


def _step_means(minutes: Floats) -> Floats:
    rows = minutes.reshape(-1, STEP_MINUTES)
    is_known = np.isfinite(rows)
    count = is_known.sum(axis=1)
    enough = np.where(count >= LEAST_COVER * STEP_MINUTES, count, np.nan)
    return np.asarray(np.where(is_known, rows, 0).sum(axis=1) / enough)


def _packed(values: Floats) -> Column:
    return tuple(round(each) if np.isfinite(each) else None for each in values.tolist())
