"""Decides what each load may draw at one moment, so that every limit holds."""

import math
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field, replace

ROUNDING = 0.01  # W


@dataclass(frozen=True, slots=True, kw_only=True)
class Line:
    """The whole supply or one of its phases, as W that are left under its limit."""

    slack: float  # once the cuts that are booked have come; under 0, more must go
    spare: float  # once the rises that are booked have come; only this is given out
    margin: float = 0.0  # of its limit, that a load which was held leaves free
    is_measured: bool = True


@dataclass(frozen=True, slots=True, kw_only=True)
class Bid:
    """What one load has and wants, in W. It runs on `least` and whole steps more."""

    id: str
    parts: tuple[float, ...]  # the share of its power that each line may carry
    likely_parts: tuple[float, ...] | None = None  # if it probably carries less
    least: float
    step: float = 0.0
    wanted: float
    granted: float = 0.0
    drawn: float = 0.0  # once it has followed its grant
    ignored: float = 0.0  # drawn on top of that, against its command
    ceiling: float = math.inf  # that it may be raised to for now
    rank: int = 0
    is_planned: bool = True  # or else it runs on surplus alone
    is_claim: bool = True  # or else it can only be paused, and starts by itself
    was_held: bool = False
    may_stop: bool = True

    def level_within(self, watts: float) -> float:
        """Return the most that it can run on within some power, or else `least`."""
        if watts >= self.wanted - ROUNDING:
            return max(self.wanted, self.least)
        if not self.step:
            return self.least
        steps = max((watts - self.least + ROUNDING) // self.step, 0)
        return self.least + steps * self.step


@dataclass(frozen=True, slots=True)
class Allocation:
    """The answer to all bids."""

    watts: Mapping[str, float]
    possible: Mapping[str, float] = field(default_factory=dict)  # but for its ceiling
    cut: frozenset[str] = frozenset()  # for the supply's sake
    overloaded: tuple[int, ...] = ()  # the lines for which nothing more can be done


def allocate(lines: Sequence[Line], bids: Sequence[Bid]) -> Allocation:
    """Relieve what is over its limit, then start and raise what fits, by rank.

    Power that a cut frees is given out only once the meter shows it.
    """
    table = _Shares(lines, bids)
    # What is probably on a line gives way first, and then what only may be.
    for running in (table.as_likely, table.first_to_go):
        table.shed(running, [0.0] * len(lines), lambda _: True)
    overloaded = tuple(n for n, left in enumerate(table.slack) if left < -ROUNDING)
    in_order = sorted(
        bids, key=lambda bid: (bid.is_claim, not bid.is_planned, -bid.rank)
    )
    for bid in in_order:
        if bid.wanted and not bid.granted:
            table.start(bid)
    for bid in in_order:
        if 0 < table.watts[bid.id] < bid.wanted and bid.id not in table.cut:
            table.turn_up(bid)
    return Allocation(table.watts, table.possible, frozenset(table.cut), overloaded)


class _Shares:
    """An allocation while it is being made."""

    def __init__(self, lines: Sequence[Line], bids: Sequence[Bid]) -> None:
        self.lines = lines
        self.slack = [line.slack for line in lines]
        self.spare = [line.spare for line in lines]
        self.watts = {bid.id: bid.granted for bid in bids}
        self.drawn = {bid.id: bid.drawn for bid in bids}
        self.possible: dict[str, float] = {}
        self.cut: set[str] = set()
        self.first_to_go = sorted(
            bids, key=lambda bid: (bid.is_planned, bid.rank, -bid.drawn)
        )
        self.as_likely = [
            replace(bid, parts=bid.likely_parts) if bid.likely_parts else bid
            for bid in self.first_to_go
        ]
        for bid in self.as_likely:
            if bid.wanted < bid.granted:
                self._lower(bid, bid.wanted)

    def shed(
        self,
        bids: Sequence[Bid],
        needed: Sequence[float],
        may_stop: Callable[[Bid], bool],
    ) -> bool:
        """Bring each line's slack up to what is needed, stopping loads only if it must.

        If the W that a start needs cannot be had, change nothing and return False.
        """
        short = [need - left for need, left in zip(needed, self.slack, strict=True)]
        if max(short, default=0) <= ROUNDING:
            return True
        running = [b for b in bids if b.granted and self.watts[b.id]]
        for bid in running:
            short = _less(short, bid, self._above_least(bid))
        stopped = []
        for bid in running:
            rest = self.drawn[bid.id] - self._above_least(bid)
            if rest and bid.may_stop and may_stop(bid) and self._owed(bid, short):
                short = _less(short, bid, rest)
                stopped.append(bid)
        if any(
            need and left > ROUNDING for need, left in zip(needed, short, strict=True)
        ):
            return False
        for bid in stopped:
            self._cut(bid, 0.0)
        for bid in running:
            short = [need - left for need, left in zip(needed, self.slack, strict=True)]
            if self._above_least(bid) and (owed := self._owed(bid, short)):
                self._cut(bid, bid.level_within(self._in_use(bid) - owed))
        return True

    def start(self, bid: Bid) -> None:
        """Start a load, or keep room for it while others give way."""
        rise = max(bid.least - bid.ignored, 0)
        needed = [
            part * rise + (line.margin if bid.was_held and part else 0)
            for part, line in zip(bid.parts, self.lines, strict=True)
        ]
        pairs = list(zip(needed, self.spare, strict=True))
        fits = all(not need or need <= left + ROUNDING for need, left in pairs)
        if not fits and not (
            bid.is_planned
            and self.shed(self.as_likely, needed, lambda other: _yields(other, bid))
        ):
            return
        self.slack = _less(self.slack, bid, rise)
        if fits:
            self.possible[bid.id] = bid.least
        if fits and bid.is_claim and bid.least <= bid.ceiling:
            self.watts[bid.id] = bid.least
            self.drawn[bid.id] = rise
            self.spare = _less(self.spare, bid, rise)
        else:
            # Its margin is kept too, or a car would take that and keep it waiting.
            self.spare = [left - need for need, left in pairs]

    def turn_up(self, bid: Bid) -> None:
        """Raise a load as far as every line that carries it allows."""
        pairs = zip(self.spare, bid.parts, self.lines, strict=True)
        # Half a step to spare keeps a meter's noise from undoing the rise.
        margin = bid.step / 2 if bid.granted else 0
        room = min(
            (
                left / part - margin * line.is_measured
                for left, part, line in pairs
                if part
            ),
            default=math.inf,
        )
        before = self._in_use(bid) + bid.ignored
        possible = bid.level_within(before + room)
        if possible <= self.watts[bid.id]:
            return
        self.possible[bid.id] = possible
        level = bid.level_within(min(possible, bid.ceiling))
        if level > self.watts[bid.id]:
            self.watts[bid.id] = level
            self.spare = _less(self.spare, bid, max(level - before, 0))

    def _in_use(self, bid: Bid) -> float:
        return min(self.watts[bid.id], self.drawn[bid.id])

    def _above_least(self, bid: Bid) -> float:
        return max(self._in_use(bid) - bid.least, 0) if bid.step else 0.0

    def _owed(self, bid: Bid, short: Sequence[float]) -> float:
        """Return the W that a load would have to give up to make up a shortage."""
        pairs = zip(short, bid.parts, strict=True)
        owed = max((watts / part for watts, part in pairs if part), default=0)
        # A lower command does nothing for a load that has not followed the last one.
        return owed - bid.ignored if owed - bid.ignored > ROUNDING else 0.0

    def _cut(self, bid: Bid, level: float) -> None:
        self._lower(bid, level)
        self.cut.add(bid.id)

    def _lower(self, bid: Bid, level: float) -> None:
        freed = max(self._in_use(bid) - level, 0) if level else self.drawn[bid.id]
        self.slack = _less(self.slack, bid, -freed)
        self.watts[bid.id] = level
        self.drawn[bid.id] -= freed


def _less(watts: Sequence[float], bid: Bid, power: float) -> list[float]:
    return [each - part * power for each, part in zip(watts, bid.parts, strict=True)]


def _yields(running: Bid, starting: Bid) -> bool:
    """Tell whether a load is stopped so that another can start."""
    if not running.is_claim:
        return False
    if not running.is_planned:
        return True
    if starting.is_claim or starting.was_held:
        return running.rank < starting.rank
    # An appliance's start cannot wait, while a car makes up the energy later.
    return bool(running.step) or running.rank <= starting.rank
