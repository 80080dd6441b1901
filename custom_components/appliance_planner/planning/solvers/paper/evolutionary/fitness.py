"""What individuals are worth, for selection. The plan's score is the scorer's."""

import math

import numpy as np

from ....problem import SOFT_PENALTY_SHARE
from ....profile import Floats, Mask
from ...pieces import Ints
from .encoding import Encoding, Runs, spread

# Decoding takes some tens of bytes for each gene.
GENES_AT_ONCE = 250_000
# Rounded, so that the order of a sum does not decide between equal faults.
FAULT_DECIMALS = 6


class Fitness:
    """Rates each group of an individual: a home, or all homes under a shared limit.

    Fewer faults always win. A hard limit broken is worse than any run left out.
    """

    def __init__(self, encoding: Encoding) -> None:
        self._encoding = encoding
        model = encoding.model
        meters, tasks = list(model.meters), model.tasks
        self.task_counts = np.array([len(own) for own in model.meters.values()])
        self.home_of_task, _ = spread(self.task_counts)
        self._shared_room = model.shared_room
        self.group_of_task = self.home_of_task * (model.shared_room is None)
        self._home = self.home_of_task[encoding.task]
        self._value = np.concatenate([task.value for task in tasks])
        self._required = np.bincount(self.home_of_task, encoding.required, len(meters))
        self._overload_fault = float(self._required.sum()) + 1
        self._room = np.array([meter.room for meter in meters])
        self._soft_room = np.array([meter.soft_room for meter in meters])
        self._is_hard = np.array([meter.is_hard for meter in meters])
        self._penalty = np.array([meter.penalty for meter in meters])
        self._surplus = np.array([meter.surplus for meter in meters])
        self._saving = np.array([meter.solar_saving for meter in meters])
        self._has_surplus = bool(self._surplus.any())
        self._charged = [
            (home, meter.windows, meter.peak_price)
            for home, meter in enumerate(meters)
            if meter.windows is not None
        ]
        # The shapes of all tasks end to end, and where each piece's begins.
        self._means = np.concatenate([task.pieces.means.ravel() for task in tasks])
        self._peaks = np.concatenate([task.pieces.peaks.ravel() for task in tasks])
        sizes = np.array([task.pieces.means.size for task in tasks])
        self._shape_at = (sizes.cumsum() - sizes)[encoding.task] + np.concatenate(
            [task.pieces.shape * task.pieces.means.shape[1] for task in tasks]
        )
        self._width = encoding.stop - encoding.first

    def rate(self, genes: Mask) -> tuple[Floats, Floats]:
        """Return the faults and the values, as individuals by groups."""
        step = max(1, GENES_AT_ONCE // genes[0].size)
        parts = [self._rate(genes[at : at + step]) for at in range(0, len(genes), step)]
        faults, values = map(np.concatenate, zip(*parts, strict=True))
        return faults.round(FAULT_DECIMALS), values

    def _rate(self, genes: Mask) -> tuple[Floats, Floats]:
        encoding = self._encoding
        runs = encoding.decode(genes)
        shape = (len(genes), len(self._room))
        meter = runs.row // encoding.shape[0] * shape[1] + self._home[runs.piece]
        values = _sums(meter, self._value[runs.piece], shape)
        faults = self._required - _sums(meter, encoding.service[runs.piece], shape)
        cells, steps = self._cells(runs, meter)
        peak = _sums(cells, self._peaks[steps], (*shape, encoding.shape[1]))
        if self._has_surplus or self._charged:
            mean = _sums(cells, self._means[steps], peak.shape)
            values += (np.minimum(mean, self._surplus) * self._saving).sum(axis=2)
            for home, windows, price in self._charged:
                values[:, home] -= price * windows.excess(mean[:, home])
        if self._penalty.any():
            shares = SOFT_PENALTY_SHARE * (peak > self._room).sum(axis=2)
            shares += (1 - SOFT_PENALTY_SHARE) * (peak > self._soft_room).sum(axis=2)
            values -= self._penalty * shares
        if self._is_hard.any():
            faults += self._is_hard * self._overload(peak, self._room)
        if self._shared_room is None:
            return faults, values
        shared = self._overload(peak.sum(axis=1), self._shared_room)
        return (faults.sum(axis=1) + shared)[:, None], values.sum(axis=1)[:, None]

    def _cells(self, runs: Runs, meter: Ints) -> tuple[Ints, Ints]:
        """Return where each slot of each run falls, and its step in the shapes."""
        encoding = self._encoding
        run, step = spread(self._width[runs.piece])
        begins = meter * encoding.shape[1] + encoding.first[runs.piece]
        return begins[run] + step, self._shape_at[runs.piece][run] + step

    def _overload(self, peak: Floats, room: Floats) -> Floats:
        """Count slots over a limit, and kW over it, so that less is a step forward."""
        excess = np.maximum(peak - room, 0)
        amount: Floats = (excess > 0).sum(axis=-1) + excess.sum(axis=-1) / 1000
        return amount * self._overload_fault


def _sums(index: Ints, amounts: Floats, shape: tuple[int, ...]) -> Floats:
    sums = np.bincount(index, amounts, math.prod(shape))
    return sums.astype(np.float64, copy=False).reshape(shape)
