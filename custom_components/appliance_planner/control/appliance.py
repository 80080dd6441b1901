"""One appliance: its settings, what was learned, and the run it has."""

from dataclasses import dataclass, field, replace
from datetime import date, datetime
from enum import StrEnum

import numpy as np
from homeassistant.util import dt as dt_util

from ..appliance_types import Kind
from ..learning.learned import Learned
from ..planning.profile import Profile
from ..settings import ApplianceSettings
from ..wallclock import (
    DAY,
    Floats,
    Ints,
    last_occurrence,
    parse_hours,
    weekday_of,
    within,
)
from .monitor import Monitor
from .run import ApplianceState, Phase, Run, Schedule, to_the_second

NEXT_MINUTES = 10


class Status(StrEnum):
    """What the status sensor shows."""

    IDLE = "idle"
    RECOMMENDED = "recommended"
    PLANNED = "planned"
    UNPLANNED = "unplanned"
    DUE = "due"
    STARTING = "starting"
    RUNNING = "running"
    PAUSED = "paused"


@dataclass(frozen=True, slots=True, kw_only=True)
class Recommendation:
    """A run that habit makes likely. Nothing is switched until it is accepted."""

    day: date
    chance: float
    opens: datetime
    closes: datetime
    schedule: Schedule = field(default_factory=Schedule)


@dataclass(slots=True, eq=False)
class Appliance:
    """Answers questions about an appliance. Its driver is what changes it."""

    settings: ApplianceSettings
    state: ApplianceState
    monitor: Monitor
    learned: Learned = field(default_factory=Learned)
    recommendations: list[Recommendation] = field(default_factory=list)

    def learn(self, learned: Learned) -> None:
        """Take up what its history shows."""
        self.learned = learned
        self.monitor.thresholds = learned.memory.thresholds

    @property
    def confidence(self) -> float:
        """How far its preferred hours can be trusted, from 0 to 1."""
        return 1.0 if self.settings.preferred_hours else self.learned.confidence

    @property
    def is_cycle(self) -> bool:
        """Whether its run is unbroken."""
        return self.settings.kind is Kind.CYCLE

    @property
    def schedule(self) -> Schedule:
        """What is planned for it."""
        return self.state.run.schedule if self.state.run else Schedule()

    @property
    def status(self) -> Status:
        """Where it stands."""
        if (run := self.state.run) is None:
            return Status.RECOMMENDED if self.recommendations else Status.IDLE
        if run.paused_at:
            return Status.PAUSED
        if run.phase is Phase.WAITING or self.waits_on_own_timer:
            left_out = run.schedule.obstacle and not run.schedule.blocks
            return Status.UNPLANNED if left_out else Status.PLANNED
        return Status.RUNNING if run.phase is Phase.STOPPING else Status(run.phase)

    @property
    def waits_on_own_timer(self) -> bool:
        """Whether the machine has been told when to start, and that is still ahead."""
        run, now = self.state.run, dt_util.utcnow()
        return bool(
            run and run.phase is Phase.STARTING and (run.commanded_at or now) > now
        )

    def should_run(self, now: datetime) -> bool:
        """Tell whether the plan has it running, whatever the device does."""
        run = self.state.run
        if run and self.is_cycle and run.under_way:
            return not self.waits_on_own_timer
        return bool(run and not run.paused_at and run.schedule.block_at(now))

    def profile(self, run: Run | None = None) -> Profile:
        """Return the whole of a run, or of the usual one."""
        usual = self._usual_profile()
        if run is None:
            return usual.stretched(
                usual.minutes * (self.settings.energy or usual.energy) / usual.energy
            )
        minutes = run.minutes or usual.minutes
        if not self.is_cycle and run.energy:
            minutes = usual.minutes * run.energy / usual.energy
        shaped = usual.stretched(to_the_second(minutes))
        if self.is_cycle and run.energy:
            mean = shaped.mean * run.energy / shaped.energy
            return replace(shaped, mean=mean, peak=np.maximum(shaped.peak, mean))
        return shaped

    def power_ahead(self, now: datetime) -> float:
        """Return the most that it will draw in the next minutes, if it is on."""
        run, monitor = self.state.run, self.monitor
        measured = monitor.power if monitor.measures_power and monitor.drawing else 0
        if measured and not (run and run.under_way):
            return measured
        began = run.started_at if run and self.is_cycle else None
        offset = ((began or now) - now).total_seconds() / 60
        ahead = self.profile(run).footprint(NEXT_MINUTES, offset).peak[0]
        return max(float(ahead), measured)

    def remaining_minutes(self, run: Run, now: datetime) -> float:
        """Return how much longer a runtime appliance has to be on."""
        profile = self.profile(run)
        if run.energy and run.on_times and self.monitor.measures_power:
            delivered = float(self.drawn(run, now)[1].sum()) / 60_000
            return max(profile.minutes * (1 - delivered / run.energy), 0)
        return max(profile.minutes - run.done_minutes, 0)

    def drawn(self, run: Run, now: datetime) -> tuple[int, Floats]:
        """Return a started run's first minute, and its power in each from then on.

        Minutes that no sensor measured are taken from its profile.
        """
        first, on = run.on_shares()
        profile = self.profile(run)
        steps = (np.arange(len(on)) // profile.step_minutes).astype(np.int64)
        assumed = on * profile.mean[np.minimum(steps, len(profile.mean) - 1)]
        if not self.monitor.measures_power:
            return first, assumed
        trace = self.monitor.trace(run.on_times[0][0], now)
        measured = trace.between(first, first + len(on)).mean
        return first, np.where(np.isnan(measured), assumed, measured * (on > 0))

    def preference(self, local: Ints) -> Floats | None:
        """Return how much the household likes each of these local minutes."""
        if hours := parse_hours(self.settings.preferred_hours):
            return within(hours, local).astype(np.float64)
        if (table := self.learned.preference) is None:
            return None
        return table[weekday_of(local), local % DAY // 15]

    def usual_start(self, before: datetime) -> datetime | None:
        """Return the household's last usual start before a moment."""
        hours = parse_hours(self.settings.preferred_hours)
        minute = hours[0][0] if hours else self.learned.usual_start
        zone = dt_util.get_default_time_zone()
        return None if minute is None else last_occurrence(minute, before, zone)

    def _usual_profile(self) -> Profile:
        settings, typical = self.settings, self.learned.typical
        mean, peak, minutes = settings.mean_power, settings.power, settings.duration
        if not self.is_cycle and not settings.has_own_duration:
            minutes = self.learned.daily_minutes or minutes
        if typical and not self.monitor.measures_power:
            minutes = typical.minutes if self.is_cycle else minutes
        elif typical and self.is_cycle:
            return Profile(
                typical.mean, typical.peak, typical.step_minutes, typical.minutes
            )
        elif typical:
            peak = float(typical.peak.max())
            mean = min(typical.energy * 60_000 / typical.mean_minutes, peak)
        return Profile(np.array([mean]), np.array([peak]), minutes, minutes)
