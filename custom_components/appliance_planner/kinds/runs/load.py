"""An appliance that has runs: what can be asked of it, and what its kind decides."""

from abc import abstractmethod
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, field, replace
from datetime import date, datetime, timedelta, tzinfo
from enum import StrEnum, auto
from typing import Any, ClassVar

import numpy as np

from ...learning.learned import Learned
from ...learning.memory import Memory
from ...learning.shape import typical_run
from ...loads.capabilities import LearnsRuns, TakesRequests
from ...loads.demand import Demand, Reservation
from ...loads.events import Answered, LoadEvent
from ...loads.grid import Grid
from ...loads.load import CardContext, Flexibility, Load
from ...loads.schedule import Block, Recommendation, Schedule, Stretch, minutes_between
from ...loads.step import Notice, Situation, Step, Usage
from ...messages.texts import local_iso
from ...notation.wallclock import (
    DAY,
    Floats,
    Ints,
    epoch_minute,
    last_occurrence,
    parse_hours,
    weekday_of,
    within,
)
from ...planning import problem as model
from ...planning.profile import Profile
from ...sources.evidence import Readings
from ...sources.judges.base import Device
from . import describing, habit, states
from .machine import take_step
from .memory import Actor, Run, RunMemory, SwitchRecord
from .relations import with_relations
from .settings import RunSettings
from .turn import Turn

NEXT_MINUTES = 10
# A machine that draws outside its blocks has its power kept free for this long.
OVERRUN_MINUTES = 30
# History allows every machine a run this long, or it would never learn a longer one.
LONG_RUN_MINUTES = 120


class RunStatus(StrEnum):
    """What the status sensor shows."""

    IDLE = auto()
    RECOMMENDED = auto()
    PLANNED = auto()
    UNPLANNED = auto()
    DUE = auto()
    STARTING = auto()
    RUNNING = auto()
    PAUSED = auto()


@dataclass(frozen=True, eq=False, kw_only=True)
class RunLoad(Load, TakesRequests, LearnsRuns):
    """An appliance that is asked for runs, and whose runs are learned."""

    is_interruptible: ClassVar[bool]
    settles_before_restart: ClassVar[bool] = False

    settings: RunSettings
    memory: RunMemory
    seen_at: datetime | None = None
    learned: Learned = field(default_factory=Learned)

    @property
    def run(self) -> Run | None:
        """The run that it has."""
        return self.memory.run

    @property
    def state(self) -> states.RunState | None:
        """The state of its run."""
        return self.run.state if self.run else None

    @property
    def schedule(self) -> Schedule:
        return self.run.schedule if self.run else Schedule()

    @property
    def planned_until(self) -> datetime | None:
        return self.run.finish_by if self.run else None

    @property
    def basis(self) -> object:
        run = self.run
        window = run and (run.earliest_start, run.finish_by)
        return run and (window, run.minutes, run.energy, type(run.state), run.starts)

    @property
    def requested_at(self) -> datetime | None:
        return self.run.requested_at if self.run else None

    @property
    def active_since(self) -> datetime | None:
        if self.run and self.run.on_times:
            return self.run.on_times[0][0]
        return self.requested_at if self.run and self.run.under_way else None

    @property
    def paused_at(self) -> datetime | None:
        return self.state.since if isinstance(self.state, states.Paused) else None

    @property
    def is_in_debt(self) -> bool:
        return self.memory.switch.debt is not None

    @property
    def summary(self) -> str:
        switch, starts = self.memory.switch, self.schedule.starts
        return (
            f"({self.state or 'no run'}, start {starts[0] if starts else None},"
            f" on {switch.on} by {switch.by}, owed {switch.debt and switch.debt.on})"
        )

    @property
    def has_feedback(self) -> bool:
        """Whether anything shows what the device does."""
        return self.seen.has_sensor or self.settings.switch is not None

    @property
    def status(self) -> RunStatus:
        """Where it stands."""
        match self.state:
            case None:
                return RunStatus.RECOMMENDED if self.recommendations else RunStatus.IDLE
            case states.Paused():
                return RunStatus.PAUSED
            case states.Due():
                return RunStatus.DUE
            case states.Running() | states.Interrupted() | states.Stopping():
                return RunStatus.RUNNING
            case states.Starting() | states.Unconfirmed() | states.Waking():
                return RunStatus.STARTING
            case states.Delegated(start) if self.seen_at and start <= self.seen_at:
                return RunStatus.STARTING
        is_left_out = self.schedule.obstacle and not self.schedule.blocks
        return RunStatus.UNPLANNED if is_left_out else RunStatus.PLANNED

    @property
    def confidence(self) -> float:
        """How far its preferred hours can be trusted, from 0 to 1."""
        return 1.0 if self.settings.preferred_hours else self.learned.confidence

    def with_learned(self, learned: Learned) -> RunLoad:
        return replace(self, learned=learned)

    def device_in_history(self, memory: Memory, *, on_meter: bool) -> Device:
        settings, thresholds = self.settings, memory.thresholds
        if not settings.power_sensor:
            return Device(power=settings.power)
        if (typical := typical_run(memory.uses)) is None:
            # Its standby level is not known yet, and must not be taken for stuck work.
            active = max(thresholds.active, settings.power / 20)
            thresholds = replace(thresholds, active=active)
        learned = typical.longest_minutes if typical else 0
        longest = max(learned, settings.duration, LONG_RUN_MINUTES)
        return replace(
            settings.device(),
            power=settings.mean_power if on_meter else settings.power,
            thresholds=thresholds,
            longest_minutes=None if self.is_interruptible else longest,
        )

    def moved_starts(self) -> list[int]:
        return list(self.memory.moved_starts)

    def has_unread_work(self) -> bool:
        seen, read_until = self.seen, self.learned.memory.read_until
        drew_at = seen.drew_at if seen.has_sensor else self.memory.switch.since
        return drew_at is not None and epoch_minute(drew_at) >= read_until

    def runs_by_habit(self) -> bool:
        return self.settings.when == "habit"

    def likely_jobs(
        self, grid: Grid, days: Iterable[date], zone: tzinfo
    ) -> Iterator[tuple[model.Appliance, float, Recommendation]]:
        return habit.likely_jobs(self, grid, days, zone)

    def describe(self, context: CardContext) -> dict[str, Any]:
        return describing.describe_for_cards(self, context)

    def describe_learning(self) -> dict[str, Any]:
        return describing.describe_learning(self)

    def describe_shapes(self) -> dict[str, Any]:
        return describing.describe_shapes(self)

    def status_attributes(self) -> dict[str, Any]:
        """Return the attributes of its status sensor."""
        run, schedule = self.run, self.schedule
        reason = schedule.reason if schedule.blocks else schedule.obstacle
        return {
            "finish_by": local_iso(run.finish_by) if run and run.requested else None,
            "reason": reason and reason.value,
        }

    def runs_after(self) -> str | None:
        return self.settings.after

    def first_start(self) -> datetime | None:
        is_ahead = self.run and not self.run.starts and self.status is RunStatus.PLANNED
        return next(iter(self.schedule.starts), None) if is_ahead else None

    def step(self, event: LoadEvent, seen: Readings, situation: Situation) -> Step:
        load = replace(self, seen=seen, seen_at=situation.now)
        return take_step(Turn(load, situation), event)

    def demand(self, grid: Grid, loads: Mapping[str, Load]) -> Demand:
        run, now, given = self.run, grid.now, self.commitment(grid.now)
        demand = Demand(fixed_reason=self.schedule.reason)
        if self.seen.drawing and (given is None or given[1] <= now):
            overrun = Profile.constant(self.seen.power, OVERRUN_MINUTES)
            end = now + timedelta(minutes=OVERRUN_MINUTES)
            kept_free = Reservation(overrun, now, end, self.is_in_doubt(now))
            demand = replace(demand, unforeseen=(kept_free,))
        if given:
            demand = replace(demand, fixed=(self.reservation(*given),))
        if run is None or (profile := self.unplaced(now)) is None:
            return demand
        opens = max(run.earliest_start, given[1]) if given else run.earliest_start
        job = self.with_rules(self.job(grid, profile, opens, run.finish_by), run, now)
        job, follows = with_relations(job, self, run, grid, loads)
        upcoming = (b for b in run.schedule.blocks if b.start > now)
        return replace(
            demand,
            job=job,
            confidence=self.confidence,
            previous=tuple((block.start, block.end) for block in upcoming),
            pinned=run.pinned,
            follows=follows,
        )

    def flexibility(self, now: datetime) -> Flexibility:
        run, state, profile = self.run, self.state, self.profile(self.run)
        is_drawing = bool(self.seen.drawing)
        measured = self.seen.power if self.seen.measures_power and is_drawing else 0.0
        wanted = measured
        if not measured or (run and run.under_way):
            # A run that takes longer than its profile is still in its last minutes.
            last = max(profile.minutes - NEXT_MINUTES, 0)
            into = min(self.minutes_into_profile(now), last)
            wanted = max(
                float(profile.footprint(NEXT_MINUTES, -into).peak[0]), measured
            )
        is_theirs = (
            isinstance(state, states.Running) and state.owner is states.Owner.PERSON
        )
        return Flexibility(
            wanted=wanted,
            most=float(profile.peak.max()),
            is_on=(is_drawing or self.is_at_work(now)) and not self.is_in_doubt(now),
            is_as_planned=not is_theirs and self.schedule.block_at(now) is not None,
            rank=self.settings.rank,
        )

    def memory_after_release(self, *, same_device: bool) -> RunMemory:
        if not same_device:
            return replace(self.memory, switch=SwitchRecord())
        if (debt := self.memory.switch.debt) is None:
            return self.memory
        by = Actor.UNKNOWN if debt.on else Actor.PLANNER
        return replace(self.memory, switch=SwitchRecord(on=debt.on, by=by))

    def job(
        self, grid: Grid, profile: Profile, opens: datetime, closes: datetime
    ) -> model.Appliance:
        """Return a run of the appliance, to be placed in a window."""
        settings, liked = self.settings, self.preference(grid.local)
        quiet = within(parse_hours(settings.quiet_hours), grid.local)
        share = profile.energy / self.profile(self.run).energy
        return model.Appliance(
            name=self.id,
            profile=profile,
            preference=None if liked is None else grid.per_slot(liked),
            earliest_start=opens if opens > grid.now else None,
            finish_by=closes,
            blocked=np.asarray(quiet.reshape(-1, grid.slot).any(axis=1)),
            priority=settings.rank,
            max_cost=settings.max_cost and settings.max_cost * share,
        )

    def reservation(self, start: datetime, end: datetime) -> Reservation:
        minutes = max(minutes_between(start, end), 1 / 60)
        return Reservation(self.profile(self.run).stretched(minutes), start, end)

    def length(self, run: Run) -> timedelta:
        """Return how long the whole of a run takes."""
        return timedelta(minutes=self.profile(run).minutes)

    def drawn(self, run: Run) -> Usage:
        """Return a started run's power. What was not measured is from its profile."""
        first, on = run.on_shares()
        profile = self.profile(run)
        steps = (np.arange(len(on)) // profile.step_minutes).astype(np.int64)
        assumed = on * profile.mean[np.minimum(steps, len(profile.mean) - 1)]
        if not self.seen.measures_power:
            return Usage(first, assumed)
        measured = self.seen.trace.between(first, first + len(on)).mean
        return Usage(first, np.where(np.isnan(measured), assumed, measured * (on > 0)))

    def usage(self, run: Run) -> tuple[Usage | None, Usage | None]:
        """Return what a run has used, and what it would have without the planner."""
        if not run.on_times:
            return None, None
        used = self.drawn(run)
        # Unplanned, it would have run in one piece.
        unbroken = used.watts[run.on_shares()[1] > 0]
        baseline = Usage(epoch_minute(run.baseline), unbroken)
        return used, baseline if run.requested else None

    def preference(self, local: Ints) -> Floats | None:
        if hours := parse_hours(self.settings.preferred_hours):
            return within(hours, local).astype(np.float64)
        if (table := self.learned.preference) is None:
            return None
        return table[weekday_of(local), local % DAY // 15]

    def usual_start(self, before: datetime, zone: tzinfo) -> datetime | None:
        """Return the household's last usual start before a moment."""
        hours = parse_hours(self.settings.preferred_hours)
        minute = hours[0][0] if hours else self.learned.usual_start
        return None if minute is None else last_occurrence(minute, before, zone)

    def waits_on_own_timer(self, now: datetime) -> bool:
        state = self.state
        return (
            isinstance(state, states.Delegated | states.Recalling) and now < state.start
        )

    # Each kind answers the following questions in its own way.

    @property
    @abstractmethod
    def is_on(self) -> bool | None:
        """What the witness of its being switched on says."""

    @property
    @abstractmethod
    def holds_device(self) -> bool:
        """Whether its run has a reason to keep the device away from normal."""

    @abstractmethod
    def profile(self, run: Run | None = None) -> Profile:
        """Return the whole of a run, or of the usual one."""

    @abstractmethod
    def commitment(self, now: datetime) -> Stretch | None:
        """Return the stretch that the planner has to take as given."""

    @abstractmethod
    def unplaced(self, now: datetime) -> Profile | None:
        """Return what is left of its run for the solver to place."""

    @abstractmethod
    def minutes_left_since(self, moment: datetime) -> float:
        """Return how much of a usual day's use it has not had since a moment."""

    @abstractmethod
    def should_run(self, now: datetime) -> bool:
        """Tell whether the plan has it running, whatever the device does."""

    @abstractmethod
    def last_start(self, block: Block) -> datetime:
        """Return until when a block may be started without a new plan."""

    @abstractmethod
    def has_started(self, start: states.Starting) -> bool | None:
        """Tell whether the device has been seen to obey; None if that can't be told."""

    def remaining_minutes(self, run: Run) -> float:
        """Return how much longer it has to be on for a run."""
        return self.profile(run).minutes

    def with_progress(self, run: Run) -> Run:
        """Return a new run with what has already been done towards it."""
        return run

    def with_rules(
        self, job: model.Appliance, run: Run | None, now: datetime
    ) -> model.Appliance:
        """Return a job with the rules of its kind, for a run or a recommendation."""
        return job

    def minutes_into_profile(self, now: datetime) -> float:
        """Return where in its profile it is."""
        return 0.0

    def is_in_doubt(self, now: datetime) -> bool:
        """Tell whether the work that its sensor shows may well be over."""
        return False

    def is_at_work(self, now: datetime) -> bool:
        """Tell whether its run is using the device."""
        return self.run is not None and self.run.under_way

    def is_as_good_as_done(self, now: datetime) -> bool:
        """Tell whether a run that waits for this one may go ahead."""
        return False

    def check_request(self, now: datetime) -> None:
        """Raise InputError if it cannot take a request."""

    # Each kind makes the following transitions in its own way.

    @abstractmethod
    def advance(self, turn: Turn) -> Turn:
        """Make the transition that is due, if any."""

    @abstractmethod
    def accept(self, turn: Turn, run: Run) -> Turn:
        """Make a new request its run."""

    @abstractmethod
    def withdraw(self, turn: Turn) -> Turn:
        """End a run that is no longer wanted."""

    @abstractmethod
    def let_go(self, turn: Turn) -> Turn:
        """Give up its hold on the device, as far as the mode calls for."""

    @abstractmethod
    def stopped_by_hand(self, turn: Turn, running: states.Running) -> Turn:
        """Give way to a person who switched it off."""

    @abstractmethod
    def count_time(self, turn: Turn) -> Turn:
        """Book the time since the last step."""

    @abstractmethod
    def switched(self, turn: Turn, before: SwitchRecord) -> Turn:
        """Take note of a change of the switch."""

    @abstractmethod
    def moments_of_interest(self, turn: Turn) -> list[datetime | None]:
        """Return when to look again, apart from the edges of its blocks."""

    def count_absence(self, turn: Turn) -> Turn:
        """Book the time in which nothing was watched."""
        return turn

    def pause(self, turn: Turn) -> Turn:
        """Make room for an overload."""
        return turn.entering(states.Paused(turn.now))

    def before_start(self, turn: Turn) -> Turn:
        """Take on whatever debt a start brings."""
        return turn

    def answered(self, turn: Turn, event: Answered) -> Turn:
        """Take the answer to a command that is not a plain start."""
        return turn

    def still_wants_start(self, turn: Turn) -> bool:
        """Tell whether a start that did not work is worth another try."""
        return True

    def could_have_run_unseen(self, turn: Turn, waited: timedelta) -> bool:
        """Tell whether a start that was never seen may have come and gone."""
        return False

    def may_be_restored(self, turn: Turn) -> bool:
        """Tell whether power that is owed to it may be given back now."""
        return True

    def trouble(self, turn: Turn) -> Notice | None:
        """Return what is wrong that only its kind knows of."""
        return None
