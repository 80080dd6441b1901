"""The best blocks for an interruptible with minimum times, most starts or a gap."""

import math
from bisect import bisect_left
from dataclasses import dataclass, replace

import numpy as np

from ..gaps import gap_bounds, open_minutes
from ..problem import Appliance, Problem
from ..profile import MINUTE_TOLERANCE, Floats, slots_spanned
from .pieces import Pieces

# Shares of a slot's worth: too small to matter, large enough to break ties.
START_CHARGE = 1e-8
NEVER = -np.inf


@dataclass(frozen=True, slots=True, eq=False)
class BlockRules:
    """An appliance's rules on its row of slots."""

    slot_minutes: int
    needed: float
    min_on_minutes: float
    min_off: int  # slots
    max_starts: int | None
    clock: Floats  # at each slot's boundary, in minutes that count towards a gap
    since: float
    until: float
    max_gap: float

    @property
    def min_on(self) -> int:
        """The fewest slots of a block."""
        return slots_spanned(self.min_on_minutes, self.slot_minutes)

    def whole_before(self, minutes: float) -> int:
        """Return the fewest whole slots of a block that ends in a part slot."""
        missing = self.min_on_minutes - minutes - MINUTE_TOLERANCE
        return max(math.ceil(missing / self.slot_minutes), 0)

    def reach(self, clock: float) -> int:
        """Return the last slot that may begin a block, after being off from `clock`."""
        limit = clock + self.max_gap + MINUTE_TOLERANCE
        return int(np.searchsorted(self.clock, limit, "right")) - 1

    def latest_first(self, pieces: Pieces) -> int:
        """Return the last slot for the first block. If overdue, that is the first."""
        return max(self.reach(self.since), int(pieces.first.min()))


def rules_of(
    problem: Problem, appliance: Appliance, pieces: Pieces
) -> BlockRules | None:
    """Return the rules, if it has any, with the least gap that lets it run in full."""
    slot, gap = problem.slot_minutes, appliance.max_gap_minutes
    has_rules = appliance.min_on_minutes or appliance.min_off_minutes > slot
    if not (
        appliance.interruptible
        and len(pieces)
        and (has_rules or appliance.max_starts or gap is not None)
    ):
        return None
    needed = (appliance.runs or 0) * appliance.profile.minutes
    since, until = open_minutes(problem, appliance, gap_bounds(problem, appliance))
    rules = BlockRules(
        slot_minutes=slot,
        needed=needed,
        min_on_minutes=min(appliance.min_on_minutes, needed),
        min_off=slots_spanned(appliance.min_off_minutes, slot),
        max_starts=appliance.max_starts,
        clock=open_minutes(
            problem, appliance, np.arange(problem.slot_count + 1.0) * slot
        ),
        since=since,
        until=until,
        max_gap=np.inf,
    )
    if gap is None:
        return rules

    def served(max_gap: float) -> float:
        choice = best_blocks(
            replace(rules, max_gap=max_gap), pieces, np.zeros(len(pieces)), 1
        )
        return float(pieces.minutes[choice].sum())

    most = served(np.inf) - MINUTE_TOLERANCE
    if served(gap) < most:
        longer = [gap + slot * step for step in range(1, problem.slot_count)] + [np.inf]
        gap = longer[bisect_left(longer, True, key=lambda each: served(each) >= most)]
    return replace(rules, max_gap=gap)


def best_blocks(
    rules: BlockRules, pieces: Pieces, values: Floats, scale: float
) -> list[int]:
    """Return the rows that serve the most, and then are worth the most."""
    return _Table(rules, pieces, values, scale).best()


class _Table:
    """By boundary, whole slots used and starts made: the most that blocks are worth.

    `ended` holds the ways whose last block ends there, and `ready` those that
    begin one there.
    """

    def __init__(
        self, rules: BlockRules, pieces: Pieces, values: Floats, scale: float
    ) -> None:
        self._rules, self._pieces = rules, pieces
        slots = len(rules.clock) - 1
        self._most = min(
            int((rules.needed + MINUTE_TOLERANCE) // rules.slot_minutes), slots
        )
        self._charge = START_CHARGE * scale
        # Later is slightly worse, though never by as much as one more start.
        self._values = values - self._charge * pieces.first / slots / (self._most + 2)
        (whole,) = (~pieces.part).nonzero()
        self._row = np.zeros(slots, dtype=np.intp)
        self._row[pieces.first[whole]] = whole
        self._worth = np.full(slots, NEVER)
        self._worth[pieces.first[whole]] = self._values[whole]
        is_counted = rules.max_starts is not None and rules.max_starts <= self._most
        self._counted = int(is_counted)
        shape = (slots + 1, self._most + 1, 1 + self._counted * (rules.max_starts or 0))
        self._ended, self._ready = np.full((2, *shape), NEVER)
        self._earliest = np.searchsorted(
            rules.clock, rules.clock - rules.max_gap - MINUTE_TOLERANCE
        )
        self._latest_first = rules.latest_first(pieces)
        self._fill()

    def _fill(self) -> None:
        rules, ended, on = self._rules, self._ended, self._rules.min_on
        rested = np.full(ended.shape[1:], NEVER)
        for slot in range(int(self._pieces.first.min()), int(self._pieces.stop.max())):
            last = slot - rules.min_off
            if last >= 0 and self._earliest[slot] == 0:
                rested = np.maximum(rested, ended[last])
            elif last >= 0:
                rested = ended[self._earliest[slot] : last + 1].max(
                    axis=0, initial=NEVER
                )
            before = rested.copy()
            before[0, 0] = 0 if slot <= self._latest_first else NEVER
            kept = before.shape[1] - self._counted
            self._ready[slot, :, self._counted :] = before[:, :kept] - self._charge
            ended[slot + 1, 1:] = ended[slot, :-1] + self._worth[slot]
            if on <= min(slot + 1, self._most):
                begun = (
                    self._ready[slot + 1 - on, :-on]
                    + self._worth[slot + 1 - on : slot + 1].sum()
                )
                ended[slot + 1, on:] = np.maximum(ended[slot + 1, on:], begun)

    def best(self) -> list[int]:
        """Try each way to end: on a whole slot, or on each length of part slot."""
        rules, pieces = self._rules, self._pieces
        may_end = rules.until - rules.clock <= rules.max_gap + MINUTE_TOLERANCE
        endings = [
            self._ending(np.where(may_end[:, None, None], self._ended, NEVER), 0)
        ]
        for shape in np.unique(pieces.shape[pieces.part]):
            (rows,) = (pieces.shape == shape).nonzero()
            minutes, firsts = float(pieces.minutes[rows[0]]), pieces.first[rows]
            table = np.full(self._ended.shape, NEVER)
            for row, slot in zip(
                rows[may_end[firsts + 1]], firsts[may_end[firsts + 1]], strict=True
            ):
                table[slot] = (
                    np.maximum(self._ended[slot], self._short(slot, minutes))
                    + self._values[row]
                )
            endings.append(
                self._ending(
                    table,
                    minutes,
                    dict(zip(firsts.tolist(), rows.tolist(), strict=True)),
                )
            )
        return max(endings)[2]

    def _short(self, slot: int, minutes: float) -> Floats:
        """Return the ways whose block needs a part slot at `slot` to be long enough."""
        whole, worth = (
            self._rules.whole_before(minutes),
            np.full(self._ended.shape[1:], NEVER),
        )
        if whole <= min(slot, self._most):
            ready = self._ready[slot - whole, : self._most + 1 - whole]
            worth[whole:] = ready + self._worth[slot - whole : slot].sum()
        return worth

    def _ending(
        self, table: Floats, part_minutes: float, parts: dict[int, int] | None = None
    ) -> tuple[float, float, list[int]]:
        """Return the minutes, worth and rows of a table's longest way."""
        rules = self._rules
        room = int(
            (rules.needed - part_minutes + MINUTE_TOLERANCE) // rules.slot_minutes
        )
        (counts,) = (table[:, : room + 1].max(axis=(0, 2)) > NEVER).nonzero()
        if not len(counts):
            return 0, 0, []
        count = int(counts[-1])
        slot, starts = divmod(int(table[:, count].argmax()), table.shape[2])
        if parts is None:
            rows = self._trace_back(slot, count, starts, None)
        else:
            is_short = (
                self._short(slot, part_minutes)[count, starts]
                > self._ended[slot, count, starts]
            )
            length = rules.whole_before(part_minutes) if is_short else None
            rows = [*self._trace_back(slot, count, starts, length), parts[slot]]
        minutes = round(count * rules.slot_minutes + part_minutes, 5)
        return minutes, float(table[slot, count, starts]), rows

    def _trace_back(
        self, slot: int, count: int, starts: int, length: int | None
    ) -> list[int]:
        """Return the whole slots up to a boundary. `length` is of their last block."""
        slots: list[int] = []
        while True:
            while length is None:
                longer = (
                    self._ended[slot - 1, count - 1, starts] + self._worth[slot - 1]
                )
                if longer == self._ended[slot, count, starts]:
                    slot, count = slot - 1, count - 1
                    slots.append(slot)
                else:
                    length = self._rules.min_on
            slots += range(slot - 1, slot - 1 - length, -1)
            slot, count, starts = slot - length, count - length, starts - self._counted
            if not count:
                return [int(self._row[each]) for each in reversed(slots)]
            first, last = int(self._earliest[slot]), slot - self._rules.min_off
            slot, length = (
                first + int(self._ended[first : last + 1, count, starts].argmax()),
                None,
            )
