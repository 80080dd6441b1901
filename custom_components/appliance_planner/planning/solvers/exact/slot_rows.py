"""Rows that say what appliances may draw together in a slot, and at what price."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ...problem import SOFT_PENALTY_SHARE
from ...profile import Floats
from ..model import HomeSlots
from ..pieces import Ints
from .program import Program
from .task_rows import TaskColumns


@dataclass(frozen=True, eq=False)
class SlotLoad:
    """The pieces that draw in one slot. Of each owner, at most one is chosen."""

    slot: int
    columns: Ints
    owners: Ints
    mean: Floats
    peak: Floats

    def most(self, power: Floats) -> float:
        """Return the highest total that the pieces could reach."""
        return float(self.most_of_each(power).sum())

    def most_of_each(self, power: Floats) -> Floats:
        """Return the highest that each owner could reach."""
        return np.maximum.reduceat(power, self._starts)

    @cached_property
    def _starts(self) -> Ints:
        return np.concatenate(([True], self.owners[1:] != self.owners[:-1])).nonzero()[
            0
        ]


def slot_loads(blocks: Sequence[TaskColumns]) -> Iterator[SlotLoad]:
    """Yield the load of each slot in which any piece draws."""
    cells = []
    for owner, block in enumerate(blocks):
        pieces = block.pieces
        draws = (pieces.peak > 0) | (pieces.mean > 0)
        columns = block.columns[np.nonzero(draws)[0]]
        owners = np.full(len(columns), owner)
        cells.append(
            (
                pieces.slots[draws],
                columns,
                owners,
                pieces.mean[draws],
                pieces.peak[draws],
            )
        )
    if not cells:
        return
    slots, *parts = (np.concatenate(part) for part in zip(*cells, strict=True))
    order = np.argsort(slots, kind="stable")
    for group in np.split(order, np.flatnonzero(np.diff(slots[order])) + 1):
        if len(group):
            yield SlotLoad(int(slots[group[0]]), *(part[group] for part in parts))


def limit_power(program: Program, load: SlotLoad, room: float) -> None:
    """Keep a slot under a hard limit."""
    highest = load.most_of_each(load.peak)
    if highest.sum() <= room:
        return
    program.add_row((load.columns, load.peak / 1000), upper=room / 1000)
    # These rows follow from that one, but they tighten the relaxation a great deal.
    for share in (2, 3):
        if np.count_nonzero(highest > room / share) >= share:
            large = load.peak > room / share
            weights = np.ceil(load.peak[large] * share / room) - 1
            program.add_row((load.columns[large], weights), upper=share - 1)


def charge_overload(program: Program, load: SlotLoad, meter: HomeSlots) -> None:
    """Charge the soft penalty over the limit, and the rest of it over 130 %."""
    most = load.most(load.peak)
    steps = (
        (float(meter.room[load.slot]), SOFT_PENALTY_SHARE),
        (float(meter.soft_room[load.slot]), 1 - SOFT_PENALTY_SHARE),
    )
    for room, share in steps:
        if most <= room:
            return
        over = program.add_column(-meter.penalty * share, integer=True)
        excess = (over, (room - most) / 1000)
        program.add_row((load.columns, load.peak / 1000), excess, upper=room / 1000)
        alone = load.peak > room
        for owner in np.unique(load.owners[alone]):
            columns = load.columns[alone & (load.owners == owner)]
            program.add_row((columns, 1), (over, -1), upper=0)
        large = load.peak > room / 2
        if (rivals := len(np.unique(load.owners[large]))) > 1:
            program.add_row((load.columns[large], 1), (over, 1 - rivals), upper=1)


def use_surplus(program: Program, load: SlotLoad, meter: HomeSlots) -> None:
    """Price what is drawn from the solar surplus at the export price."""
    surplus = float(meter.surplus[load.slot])
    saving = float(meter.solar_saving[load.slot])
    if not surplus:
        return
    shares = np.minimum(load.mean / surplus, 1)
    most = load.most(shares)
    if most <= 1:
        for column, share in zip(load.columns, shares, strict=True):
            program.gains[column] += saving * surplus * share
        return
    used = program.add_column(saving * surplus, integer=False)
    if saving > 0:
        program.add_row((used, 1), (load.columns, -shares), upper=0)
        return
    # Export pays more than import costs, yet the surplus is always used first.
    used_up = program.add_column(integer=True)
    program.add_row((used, 1), (used_up, -1), lower=0)
    program.add_row((used, 1), (load.columns, -shares), (used_up, most - 1), lower=0)
