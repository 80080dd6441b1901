"""A device that needs so many minutes or kWh, and is off when it is not needed."""

from dataclasses import dataclass, replace
from datetime import datetime, timedelta
from typing import Any

import numpy as np

from ...loads.commands import Outcome
from ...loads.load import Flexibility
from ...loads.schedule import Block, Stretch, minutes_between
from ...loads.step import Mode, Notice
from ...notation.units import WATT_MINUTES_PER_KWH
from ...notation.wallclock import epoch_minute
from ...planning import problem as model
from ...planning.profile import Profile
from ..runs import states
from ..runs.load import RunLoad
from ..runs.memory import Run, SwitchRecord
from ..runs.orders import to_the_second
from ..runs.turn import TICK, Turn
from . import blocks, counting, requests
from .settings import RuntimeSettings

# Until the guard says otherwise, a paused appliance stays off for this long.
PAUSE_AHEAD = timedelta(minutes=15)


@dataclass(frozen=True, eq=False, kw_only=True)
class RuntimeLoad(RunLoad):
    """What we switch on, we owe an off."""

    is_interruptible = True

    settings: RuntimeSettings

    @property
    def is_on(self) -> bool | None:
        # A thermostat may keep it from drawing, so the switch is the better witness.
        return self.seen.switch_on if self.settings.switch else self.seen.drawing

    @property
    def holds_device(self) -> bool:
        return isinstance(
            self.state, states.Starting | states.Unconfirmed | states.Running
        )

    def profile(self, run: Run | None = None) -> Profile:
        settings, typical = self.settings, self.learned.typical
        mean, peak, minutes = settings.mean_power, settings.power, settings.duration
        if not settings.has_own_duration:
            minutes = self.learned.daily_minutes or minutes
        if typical and self.seen.measures_power:
            peak = float(typical.peak.max())
            mean = min(
                typical.energy * WATT_MINUTES_PER_KWH / typical.mean_minutes, peak
            )
        if energy := (run.energy if run else settings.energy):
            minutes = energy * WATT_MINUTES_PER_KWH / mean
        elif run and run.minutes:
            minutes = run.minutes
        minutes = to_the_second(minutes) if run else minutes
        return Profile(np.array([mean]), np.array([peak]), minutes, minutes)

    def flexibility(self, now: datetime) -> Flexibility:
        offer, state, seen = super().flexibility(now), self.state, self.seen
        is_ours = (
            isinstance(state, states.Running) and state.owner is not states.Owner.PERSON
        )
        may_pause = self.settings.pausable and is_ours and seen.drawing is not False
        watts = seen.power if seen.measures_power and seen.drawing else offer.most
        pause = timedelta(minutes=self.settings.min_off)
        return replace(
            offer, pausable=watts if may_pause else 0.0, shortest_pause=pause
        )

    def status_attributes(self) -> dict[str, Any]:
        if (run := self.run) is None:
            return super().status_attributes()
        return super().status_attributes() | {
            "done_minutes": round(run.done_minutes),
            "unknown_minutes": round(run.unknown_minutes),
            "shortfall": round(run.schedule.shortfall, 3),
        }

    def remaining_minutes(self, run: Run) -> float:
        minutes = self.profile(run).minutes
        if run.energy and run.on_times and self.seen.measures_power:
            delivered = float(self.drawn(run).watts.sum()) / WATT_MINUTES_PER_KWH
            return max(minutes * (1 - delivered / run.energy), 0)
        return max(minutes - run.done_minutes, 0)

    def with_progress(self, run: Run) -> Run:
        last = self.run
        return replace(run, state=last.state, on_times=last.on_times) if last else run

    def commitment(self, now: datetime) -> Stretch | None:
        if (run := self.run) is None:
            return None
        running = run.state if isinstance(run.state, states.Running) else None
        done_at = now + timedelta(minutes=self.remaining_minutes(run))
        if running and running.owner is states.Owner.PERSON:
            return running.since, done_at
        if (block := run.schedule.block_at(now)) is None:
            return None
        return running.since if running else block.start, min(block.end, done_at)

    def unplaced(self, now: datetime) -> Profile | None:
        if (run := self.run) is None:
            return None
        given, left = self.commitment(now), self.remaining_minutes(run)
        left -= minutes_between(now, given[1]) if given else 0
        if left <= blocks.NEGLIGIBLE_MINUTES and (given or run.on_times):
            return None
        return self.profile(run).stretched(to_the_second(left))

    def with_rules(
        self, job: model.Appliance, run: Run | None, now: datetime
    ) -> model.Appliance:
        settings = self.settings
        job = replace(
            job,
            interruptible=True,
            min_on_minutes=settings.min_on,
            min_off_minutes=settings.min_off,
            max_starts=settings.max_starts,
        )
        return self._after_earlier_blocks(job, run, now) if run else job

    def _after_earlier_blocks(
        self, job: model.Appliance, run: Run, now: datetime
    ) -> model.Appliance:
        settings, given = self.settings, self.commitment(now)
        last_on = given[1] if given else run.on_times[-1][1] if run.on_times else None
        floors = [job.earliest_start or now]
        if last_off := last_on or self.memory.last_on:
            floors.append(last_off + timedelta(minutes=settings.min_off))
        if isinstance(run.state, states.Resting):
            floors.append(run.state.until)
        elif self.paused_at:
            floors.append(now + PAUSE_AHEAD)
        starts = run.starts + bool(given and not run.under_way)
        if not last_on and settings.when == "weekdays" and settings.not_before is None:
            last_on = self.memory.last_on
        return replace(
            job,
            earliest_start=max(floors) if max(floors) > now else None,
            # Only an interruption leaves time over, and that may take one more start.
            max_starts=settings.max_starts and max(settings.max_starts - starts, 1),
            max_gap_minutes=settings.max_gap,
            last_on=last_on or run.earliest_start,
        )

    def minutes_left_since(self, moment: datetime) -> float:
        uses = (u for u in self.learned.memory.uses if u.start >= epoch_minute(moment))
        left = self.profile().minutes - sum(use.minutes for use in uses)
        return left if left > blocks.NEGLIGIBLE_MINUTES else 0

    def should_run(self, now: datetime) -> bool:
        return not self.paused_at and self.schedule.block_at(now) is not None

    def last_start(self, block: Block) -> datetime:
        return block.end

    def has_started(self, start: states.Starting) -> bool | None:
        may_stay_idle = self.settings.has_thermostat
        if not self.settings.switch and (may_stay_idle or self.is_on is None):
            return self.is_on or start.outcome is Outcome.ACCEPTED
        return self.is_on

    def advance(self, turn: Turn) -> Turn:
        return blocks.advance(turn)

    def accept(self, turn: Turn, run: Run) -> Turn:
        return requests.accept(turn, run)

    def withdraw(self, turn: Turn) -> Turn:
        return requests.withdraw(turn)

    def let_go(self, turn: Turn) -> Turn:
        if turn.situation.mode is not Mode.RELEASING:
            return turn
        if self.run and self.run.under_way:
            turn = turn.unscheduled()
        return requests.give_back(turn)

    def stopped_by_hand(self, turn: Turn, state: states.Running) -> Turn:
        return blocks.rest(turn)

    def count_time(self, turn: Turn) -> Turn:
        return counting.count_time(turn)

    def count_absence(self, turn: Turn) -> Turn:
        return counting.count_absence(turn)

    def switched(self, turn: Turn, before: SwitchRecord) -> Turn:
        is_stop = before.on and not turn.switch.on
        return turn.with_memory(last_on=turn.now) if is_stop else turn

    def moments_of_interest(self, turn: Turn) -> list[datetime | None]:
        state, now = self.state, turn.now
        is_on = self.is_at_work(now) or (self.run and self.is_in_debt)
        is_busy = is_on or self.paused_at or self.schedule.block_at(now)
        rests_until = state.until if isinstance(state, states.Resting) else None
        return [now + TICK if is_busy else None, rests_until]

    def before_start(self, turn: Turn) -> Turn:
        return turn.owing(on=False)

    def still_wants_start(self, turn: Turn) -> bool:
        return self.schedule.block_at(turn.now) is not None

    def trouble(self, turn: Turn) -> Notice | None:
        return Notice("draws_nothing") if blocks.will_not_wake(turn) else None
