"""Each appliance as a table of pieces: a start, or one slot of an interruptible."""

import math
from dataclasses import dataclass
from typing import Self

import numpy as np
from numpy.typing import NDArray

from ..problem import Appliance, Problem
from ..profile import MINUTE_TOLERANCE, Floats, Mask, slots_spanned

type Ints = NDArray[np.intp]


@dataclass(frozen=True, slots=True, eq=False)
class Pieces:
    """One row per piece. Whole pieces come first, in order of start."""

    first: Ints  # slot
    stop: Ints  # the slot after its last
    minutes: Floats
    part: Mask  # an interruptible's part slot, which must be its last
    shape: Ints  # its row in the three tables of shapes
    means: Floats
    peaks: Floats
    covers: Floats

    def __len__(self) -> int:
        return len(self.first)

    def take(self, rows: Mask | Ints) -> Self:
        """Return some of the pieces."""
        return type(self)(
            self.first[rows],
            self.stop[rows],
            self.minutes[rows],
            self.part[rows],
            self.shape[rows],
            self.means,
            self.peaks,
            self.covers,
        )

    @property
    def slots(self) -> Ints:
        """The slots of each piece. Padding repeats the last, and draws nothing."""
        steps = np.arange(self.means.shape[1])
        slots = self.first[:, None] + steps
        if len(self.means) == 1:
            return slots
        return np.minimum(slots, self.stop[:, None] - 1)

    @property
    def mean(self) -> Floats:
        """The mean power of each piece in each of its slots."""
        return self.means.take(self.shape, axis=0)

    @property
    def peak(self) -> Floats:
        """The peak power of each piece in each of its slots."""
        return self.peaks.take(self.shape, axis=0)


def pieces_of(problem: Problem, appliance: Appliance) -> Pieces:
    """Return every piece that is inside the window and touches no blocked slot."""
    build = _slots_of if appliance.interruptible else _starts_of
    pieces = build(problem, appliance)
    if appliance.blocked is None:
        return pieces
    return pieces.take(np.flatnonzero(~appliance.blocked[pieces.slots].any(axis=1)))


def _boundaries(problem: Problem, appliance: Appliance, minutes: float) -> Ints:
    """Return the slots at whose beginning that many minutes fit in the window."""
    opens, closes = problem.window_of(appliance)
    first = math.ceil((opens - MINUTE_TOLERANCE) / problem.slot_minutes)
    last = math.floor((closes - minutes + MINUTE_TOLERANCE) / problem.slot_minutes)
    return np.arange(first, max(first, last + 1))


def _starts_of(problem: Problem, appliance: Appliance) -> Pieces:
    profile, now = appliance.profile, problem.first_minute
    opens, closes = problem.window_of(appliance)
    first = _boundaries(problem, appliance, profile.minutes)
    shape = np.zeros(len(first), dtype=np.intp)
    offsets = [0.0] if len(first) else []
    if (
        now > MINUTE_TOLERANCE
        and opens <= now
        and now + profile.minutes <= closes + MINUTE_TOLERANCE
    ):
        first, shape = np.append(0, first), np.append(len(offsets), shape)
        offsets.append(now)
    lengths = [
        slots_spanned(offset + profile.minutes, problem.slot_minutes)
        for offset in offsets
    ]
    tables = np.zeros((3, len(offsets), max(lengths, default=1)))
    for row, offset in enumerate(offsets):
        tables[:, row, : lengths[row]] = profile.footprint(problem.slot_minutes, offset)
    stop = first + np.array(lengths, dtype=np.intp)[shape]
    minutes = np.full(len(first), float(profile.minutes))
    part = np.zeros(len(first), dtype=np.bool_)
    return Pieces(first, stop, minutes, part, shape, tables[0], tables[1], tables[2])


def _slots_of(problem: Problem, appliance: Appliance) -> Pieces:
    profile, slot = appliance.profile, problem.slot_minutes
    needed = (appliance.runs or 0) * profile.minutes
    remainder = needed % slot
    lengths, groups = [float(slot)], [_boundaries(problem, appliance, slot)]
    if MINUTE_TOLERANCE < remainder < slot - MINUTE_TOLERANCE:
        lengths.append(remainder)
        groups.append(_boundaries(problem, appliance, remainder))
    # When not everything fits, the stub of a slot before the deadline is of use too.
    stub = problem.window_of(appliance)[1] % slot
    if all(abs(stub - length) > MINUTE_TOLERANCE for length in (0, *lengths)):
        lengths.append(stub)
        groups.append(_boundaries(problem, appliance, stub)[-1:])
    first = np.concatenate(groups)
    shape = np.repeat(np.arange(len(groups)), [len(group) for group in groups])
    covers = np.array(lengths)[:, None] / slot
    minutes = np.array(lengths)[shape]
    means, peaks = covers * profile.mean[0], np.full_like(covers, profile.peak[0])
    pieces = Pieces(first, first + 1, minutes, shape > 0, shape, means, peaks, covers)
    return pieces.take(minutes <= needed + MINUTE_TOLERANCE)
