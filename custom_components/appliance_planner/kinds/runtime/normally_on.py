"""A fridge or a freezer: on, but for short hold-offs. Any doubt puts it back on."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, replace
from datetime import datetime, timedelta

from ...loads.commands import Command, Purpose
from ...loads.demand import Demand
from ...loads.grid import Grid
from ...loads.load import Flexibility, Load
from ...loads.schedule import Schedule, Stretch, minutes_between
from ...loads.step import Mode, Notice, Usage
from ...notation.wallclock import epoch_minute
from ...planning.explain import Reason
from ...planning.profile import Profile
from ..runs import starting, states
from ..runs.memory import Actor, Run, SwitchRecord
from ..runs.turn import Turn
from . import blocks
from .hold_offs import choose_hold_offs
from .load import RuntimeLoad

USUAL_LONGEST_GAP = 60  # minutes


@dataclass(frozen=True, eq=False, kw_only=True)
class NormallyOnLoad(RuntimeLoad):
    """What we switch off, we owe an on. A run is the time in which we may do so."""

    settles_before_restart = True

    @property
    def longest_gap(self) -> timedelta:
        """The longest that it may be held off."""
        return timedelta(minutes=self.settings.max_gap or USUAL_LONGEST_GAP)

    @property
    def holds_device(self) -> bool:
        return isinstance(self.state, states.Held | states.Paused)

    @property
    def off_since(self) -> datetime | None:
        """When the present hold-off began."""
        return self.memory.last_on if self.holds_device else None

    @property
    def recovered_at(self) -> datetime | None:
        """From when it has been on for long enough to be held off again."""
        switch, last_on = self.memory.switch, self.memory.last_on
        if last_on is None or switch.since is None:
            return None
        was_off = min(max(switch.since - last_on, timedelta()), self.longest_gap)
        return switch.since + max(was_off, timedelta(minutes=self.settings.min_on))

    def remaining_minutes(self, run: Run) -> float:
        # Its run is over at its deadline, however long it has been on by then.
        return max(minutes_between(self.seen_at or run.finish_by, run.finish_by), 0)

    def commitment(self, now: datetime) -> Stretch | None:
        return None

    def unplaced(self, now: datetime) -> Profile | None:
        return None

    def usage(self, run: Run) -> tuple[Usage | None, Usage | None]:
        used, baseline = super().usage(run)
        if not used or not baseline:
            return None, None
        # Left alone, it would have drawn the same energy evenly.
        even = used.watts * 0 + used.watts.mean()
        return used, Usage(epoch_minute(run.on_times[0][0]), even)

    def demand(self, grid: Grid, loads: Mapping[str, Load]) -> Demand:
        if (run := self.run) is None:
            return super().demand(grid, loads)
        opens = self._next_on(run, grid.now)
        offs = [] if run.schedule.reason is Reason.BY_HAND else self._offs(grid, opens)
        edges = [opens, *(edge for stretch in offs for edge in stretch), run.finish_by]
        ons = zip(edges[::2], edges[1::2], strict=True)
        return Demand(
            fixed=tuple(self.reservation(a, z) for a, z in ons if a < z),
            fixed_reason=run.schedule.reason or Reason.RULES,
        )

    def _next_on(self, run: Run, now: datetime) -> datetime:
        """Return the start of the block that it is in, or will be in next."""
        match run.state:
            case states.Running(since):
                return max(since, run.earliest_start)
            case states.Resting(until):
                return until
            case states.Held() if ahead := [s for s in run.schedule.starts if s > now]:
                return min(ahead[0], (self.off_since or now) + self.longest_gap)
        return max(run.earliest_start, now)

    def _offs(self, grid: Grid, opens: datetime) -> list[Stretch]:
        run, settings, slot = self.run, self.settings, grid.slot
        assert run is not None
        recovered = self.recovered_at
        if since := self.off_since:
            recovered = opens + max(opens - since, timedelta(minutes=settings.min_on))
        earliest = max(opens + timedelta(seconds=1), recovered or opens, grid.now)
        window = range(
            math.ceil(grid.minute_of(earliest) / slot),
            int(grid.minute_of(run.finish_by) // slot),
        )
        longest = self.longest_gap // timedelta(minutes=slot)
        lengths = range(max(math.ceil(settings.min_off / slot), 1), longest + 1)
        needed = self.profile(run).minutes - run.done_minutes
        spare = int((minutes_between(grid.now, run.finish_by) - needed) // slot)
        recovery = math.ceil(settings.min_on / slot)
        prices, step = grid.per_slot(grid.prices), timedelta(minutes=slot)
        return [
            (grid.start + slots.start * step, grid.start + slots.stop * step)
            for slots in choose_hold_offs(prices, window, lengths, recovery, spare)
        ]

    def flexibility(self, now: datetime) -> Flexibility:
        offer, recovered = super().flexibility(now), self.recovered_at
        may_pause = not self.seen.distrusted and (not recovered or now >= recovered)
        return offer if may_pause else replace(offer, pausable=0.0)

    def advance(self, turn: Turn) -> Turn:
        return _advance(_owe_power_if_off(turn, self), self)

    def accept(self, turn: Turn, run: Run) -> Turn:
        # Recommended blocks may lie further apart than it can be off.
        return super().accept(turn, replace(run, schedule=Schedule(), pinned=False))

    def pause(self, turn: Turn) -> Turn:
        return _hold_off(turn, self, states.Paused(turn.now))

    def switched(self, turn: Turn, before: SwitchRecord) -> Turn:
        # A hold-off counts from its command, however late the switch shows it.
        is_ours = turn.switch.by is Actor.PLANNER
        return turn if is_ours else super().switched(turn, before)

    def withdraw(self, turn: Turn) -> Turn:
        return turn.ending(turn.now)

    def let_go(self, turn: Turn) -> Turn:
        is_final = turn.situation.mode is Mode.RELEASING
        if self.holds_device or (is_final and self.run and self.run.under_way):
            turn = turn.unscheduled()
        return _owe_power_if_off(turn, self)

    def moments_of_interest(self, turn: Turn) -> list[datetime | None]:
        state, since = self.state, self.off_since
        rests_until = state.until if isinstance(state, states.Resting) else None
        return [since + self.longest_gap if since else None, rests_until]

    def trouble(self, turn: Turn) -> Notice | None:
        return None


def _owe_power_if_off(turn: Turn, load: NormallyOnLoad) -> Turn:
    """Owe it an on whenever it is off, unless a person wants it so."""
    switch = turn.switch
    is_unowed = turn.seen.switch_on is False and switch.debt is None
    return turn.owing(on=True) if is_unowed and switch.by is not Actor.PERSON else turn


def _advance(turn: Turn, load: NormallyOnLoad) -> Turn:
    run, now, switch = load.run, turn.now, turn.switch
    if run is None:
        return turn
    if now >= run.finish_by:
        return turn.finishing(now) if run.starts else turn.ending(now)
    match run.state:
        case states.Held() | states.Paused():
            return _hold(turn, load)
        case states.Resting(until) if now < until and turn.seen.switch_on is False:
            return turn
        case states.Running() if turn.seen.switch_on is False:
            return (
                blocks.rest(turn) if switch.by is Actor.PERSON else turn.unscheduled()
            )
        case states.Running():
            is_time = run.schedule.blocks and not run.schedule.block_at(now)
            return _hold_off(turn, load, states.Held()) if is_time else turn
    if now < run.earliest_start:
        return turn
    if turn.seen.switch_on is False:
        if blocks.inherits_rest(turn):
            return blocks.rest(turn)
        return turn if switch.debt else turn.owing(on=True)
    if switch.debt or (load.settings.switch and turn.seen.switch_on is None):
        return turn
    if run.starts:
        return turn.with_run(watched_until=now).entering(states.Running(now))
    is_called = isinstance(run.state, states.Called)
    return starting.begin(
        turn, now, states.Owner.CALLER if is_called else states.Owner.PLANNER
    )


def _hold_off(turn: Turn, load: NormallyOnLoad, state: states.RunState) -> Turn:
    is_urgent = isinstance(state, states.Paused)
    purpose = Purpose.PROTECT_SUPPLY if is_urgent else Purpose.FOLLOW_PLAN
    is_recovered = turn.now >= (load.recovered_at or turn.now)
    is_bounded = is_urgent or any(start > turn.now for start in load.schedule.starts)
    if (
        not (is_recovered and is_bounded and turn.may_send(purpose))
        or turn.seen.distrusted
    ):
        return turn
    cut = turn.owing(on=True).sending(Command(on=False, purpose=purpose))
    return cut.with_memory(last_on=turn.now).entering(state)


def _hold(turn: Turn, load: NormallyOnLoad) -> Turn:
    state, switch, now = turn.run.state, turn.switch, turn.now
    is_over = (
        switch.debt is None
        or now >= (load.off_since or now) + load.longest_gap
        or (isinstance(state, states.Held) and load.schedule.block_at(now))
    )
    is_in_doubt = turn.seen.distrusted or (switch.on and switch.sent is None)
    return turn.entering(states.Waiting()) if is_over or is_in_doubt else turn
