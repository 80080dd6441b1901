"""A machine that runs a programme."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, replace
from datetime import datetime, timedelta

import numpy as np

from ...learning.learned import Learned
from ...loads.commands import Outcome
from ...loads.demand import Demand, Margin
from ...loads.events import Answered
from ...loads.grid import Grid
from ...loads.load import Load
from ...loads.schedule import Block, Stretch, minutes_between
from ...loads.step import Mode, Notice
from ...notation.errors import InputError
from ...notation.wallclock import epoch_minute
from ...planning.profile import Profile
from ..runs import states
from ..runs.load import RunLoad
from ..runs.memory import Actor, Run, SwitchRecord
from ..runs.orders import to_the_second
from ..runs.turn import CONFIRM_TIME, PATIENCE, TICK, Turn
from . import catching, delegating, running, waiting
from .credible import credible_run
from .settings import CycleSettings

# A cycle that starts any later could heat beside one that the plan kept apart.
LATEST_START = timedelta(seconds=90)
# A programme stretches itself for a dirty or unbalanced load, by about this share.
USUAL_OVERRUN = 1 / 3
OVERRUN_MARGIN_WORTH = 0.1
# A mere state that says "running" for this many lengths may have stuck.
DOUBTFUL_LENGTHS = 1.25


@dataclass(frozen=True, eq=False, kw_only=True)
class CycleLoad(RunLoad):
    """Only the first moments of a start that is being caught are ever switched off."""

    is_interruptible = False

    settings: CycleSettings

    @property
    def is_on(self) -> bool | None:
        return self.seen.switch_on

    @property
    def holds_device(self) -> bool:
        is_begun = isinstance(self.state, states.Running | states.Interrupted)
        return self.run is not None and not is_begun

    @property
    def longest_minutes(self) -> float:
        """The longest that its run may plausibly take."""
        run, typical = self.run, self.learned.typical
        planned = self.profile(run).minutes
        if typical is None or (run and run.minutes):
            return planned
        return max(planned, typical.longest_minutes)

    @property
    def began(self) -> datetime | None:
        """When its run began, or is bound to."""
        match self.state:
            case states.Running(since) | states.Interrupted(states.Running(since)):
                return since
            case states.Starting(at) | states.Unconfirmed(states.Starting(at)):
                return at
            case states.Delegated(start) | states.Recalling(start):
                return start
        return None

    def with_learned(self, learned: Learned) -> RunLoad:
        typical = credible_run(learned, self.settings)
        return super().with_learned(replace(learned, typical=typical))

    def profile(self, run: Run | None = None) -> Profile:
        settings, typical = self.settings, self.learned.typical
        if typical and self.seen.measures_power:
            step = typical.step_minutes
            usual = Profile(typical.mean, typical.peak, step, typical.minutes)
        else:
            minutes = typical.minutes if typical else settings.duration
            mean, peak = np.array([settings.mean_power]), np.array([settings.power])
            usual = Profile(mean, peak, minutes, minutes)
        if run is None:
            return usual
        shaped = usual.stretched(to_the_second(run.minutes or usual.minutes))
        if not run.energy:
            return shaped
        mean = shaped.mean * run.energy / shaped.energy
        return replace(shaped, mean=mean, peak=np.maximum(shaped.peak, mean))

    def demand(self, grid: Grid, loads: Mapping[str, Load]) -> Demand:
        demand = super().demand(grid, loads)
        if isinstance(self.state, states.Catching | states.Cutting):
            # What it draws is the run that is being planned, not a load beside it.
            demand = replace(demand, unforeseen=())
        if (run := self.run) is None or (job := demand.job) is None or run.pinned:
            return demand
        planned = job.profile.minutes
        longest = Margin(self._before(run, self.longest_minutes - planned), math.inf)
        usual = Margin(self._before(run, planned * USUAL_OVERRUN), OVERRUN_MARGIN_WORTH)
        margins = [longest] if longest.finish_by < run.finish_by else []
        margins += [usual] if usual.finish_by < longest.finish_by else []
        return replace(demand, margins=tuple(margins))

    @staticmethod
    def _before(run: Run, minutes: float) -> datetime:
        return run.finish_by - timedelta(minutes=minutes)

    def commitment(self, now: datetime) -> Stretch | None:
        if self.run is None or isinstance(self.state, states.Catching):
            return None
        block = self.schedule.block_at(now)
        began = self.began or (block.start if block else None)
        return (began, began + self.length(self.run)) if began else None

    def unplaced(self, now: datetime) -> Profile | None:
        is_open = self.run is not None and self.commitment(now) is None
        return self.profile(self.run) if is_open else None

    def minutes_left_since(self, moment: datetime) -> float:
        uses, last_end = self.learned.memory.uses, self.memory.last_end
        is_used = any(use.start >= epoch_minute(moment) for use in uses)
        return (
            0 if is_used or (last_end and last_end > moment) else self.profile().minutes
        )

    def should_run(self, now: datetime) -> bool:
        if self.began:
            return not self.waits_on_own_timer(now)
        return self.schedule.block_at(now) is not None

    def last_start(self, block: Block) -> datetime:
        return block.start + LATEST_START

    def has_started(self, start: states.Starting) -> bool | None:
        seen = self.seen
        if seen.drawing or (seen.drew_at and seen.drew_at > start.commanded_at):
            return True
        if not self.has_feedback:
            return start.outcome is Outcome.ACCEPTED
        return seen.switch_on if seen.drawing is None else False

    def minutes_into_profile(self, now: datetime) -> float:
        is_running = isinstance(self.state, states.Running | states.Interrupted)
        return minutes_between(self.began, now) if is_running and self.began else 0.0

    def is_in_doubt(self, now: datetime) -> bool:
        believed = self.profile(self.run).minutes * DOUBTFUL_LENGTHS
        is_late = self.minutes_into_profile(now) >= max(believed, self.longest_minutes)
        return is_late and not self.seen.measures_power

    def is_at_work(self, now: datetime) -> bool:
        is_told_to = self.began is not None and not self.waits_on_own_timer(now)
        return is_told_to and not self.is_as_good_as_done(now)

    def is_as_good_as_done(self, now: datetime) -> bool:
        state, run = self.state, self.run
        if run is None or not isinstance(state, states.Running) or self.seen.drawing:
            return False
        return now >= state.since + self.length(run) - TICK

    def check_request(self, now: datetime) -> None:
        if self.waits_on_own_timer(now):
            raise InputError("handed_over", appliance=self.name)
        if self.began and not running.seems_done(self, now):
            raise InputError("already_running", appliance=self.name)

    def advance(self, turn: Turn) -> Turn:
        return waiting.advance(turn)

    def accept(self, turn: Turn, run: Run) -> Turn:
        state = self.state
        if isinstance(state, states.Running):
            # Someone who asks for the next load knows that the last one is done.
            turn = running.complete(turn, state, running.last_work(turn, state))
        elif isinstance(state, states.Catching | states.Cutting | states.Held):
            run = replace(run, state=state)
        return turn.with_memory(run=run)

    def withdraw(self, turn: Turn) -> Turn:
        if isinstance(state := self.state, states.Delegated) and turn.now < state.start:
            return delegating.recall(turn, state)
        if self.began:
            raise InputError("cycle_not_interrupted", appliance=self.name)
        # Giving a caught machine its power back would start the run that is not wanted.
        return turn.with_switch(debt=None).with_memory(run=None).replanning()

    def let_go(self, turn: Turn) -> Turn:
        is_caught = self.is_in_debt and self.holds_device
        if turn.situation.mode is Mode.RELEASING and is_caught:
            return turn.with_memory(run=None)
        return turn

    def stopped_by_hand(self, turn: Turn, state: states.Running) -> Turn:
        return running.stopped_by_hand(turn, state)

    def count_time(self, turn: Turn) -> Turn:
        is_watched = isinstance(self.state, states.Running) and self.is_on
        return turn.with_run(watched_until=turn.now) if is_watched else turn

    def switched(self, turn: Turn, before: SwitchRecord) -> Turn:
        return catching.note_power_back(turn, before)

    def moments_of_interest(self, turn: Turn) -> list[datetime | None]:
        now = turn.now
        is_caught = isinstance(self.state, states.Catching | states.Cutting)
        is_busy = is_caught or self.seen.drawing or self.should_run(now)
        return [now + TICK if is_busy else None, delegating.earliest_moment(turn)]

    def answered(self, turn: Turn, event: Answered) -> Turn:
        return delegating.answered(turn, event)

    def could_have_run_unseen(self, turn: Turn, waited: timedelta) -> bool:
        return waited > max(self.length(turn.run) / 2, PATIENCE + 2 * CONFIRM_TIME)

    def may_be_restored(self, turn: Turn) -> bool:
        return turn.situation.home.has_room(self, turn.now)

    def trouble(self, turn: Turn) -> Notice | None:
        switch = turn.switch
        is_left_cut = (switch.on, switch.by, switch.debt) == (
            False,
            Actor.PLANNER,
            None,
        )
        if is_left_cut and self.run is None:
            return Notice("left_off", cause="cause_cancelled")
        is_stuck = self.seen.distrusted and not self.settings.switch
        return Notice("sensor_distrusted") if is_stuck else None
