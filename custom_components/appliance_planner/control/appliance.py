"""One appliance: its settings, what was learned, and the run it has."""

from dataclasses import dataclass, field, replace
from datetime import datetime
from enum import StrEnum

import numpy as np

from ..appliance_types import APPLIANCE_TYPES, Kind
from ..learning.summary import Learned
from ..planning.profile import Profile
from ..settings import ApplianceSettings
from ..wallclock import DAY, Floats, Ints, epoch_minute, parse_hours, weekday_of, within
from .monitor import Monitor
from .run import ApplianceState, Phase, Run, Schedule


class Status(StrEnum):
    """What the status sensor shows."""

    IDLE = "idle"
    PLANNED = "planned"
    UNPLANNED = "unplanned"
    DUE = "due"
    STARTING = "starting"
    RUNNING = "running"


@dataclass(slots=True, eq=False)
class Appliance:
    """Answers questions about an appliance. Its driver is what changes it."""

    settings: ApplianceSettings
    state: ApplianceState
    monitor: Monitor
    learned: Learned = field(default_factory=Learned)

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
            return Status.IDLE
        if run.phase is Phase.WAITING:
            left_out = run.schedule.obstacle and not run.schedule.blocks
            return Status.UNPLANNED if left_out else Status.PLANNED
        return Status.RUNNING if run.phase is Phase.STOPPING else Status(run.phase)

    def should_run(self, now: datetime) -> bool:
        """Tell whether the plan has it running, whatever the device does."""
        run = self.state.run
        if run and self.is_cycle and run.under_way:
            return True
        return self.schedule.block_at(now) is not None

    def profile(self, run: Run | None = None) -> Profile:
        """Return the whole of a run, or of the usual one."""
        usual = self._usual_profile()
        if run is None:
            return usual
        minutes = run.minutes or usual.minutes
        if not self.is_cycle and run.energy:
            minutes = usual.minutes * run.energy / usual.energy
        step = usual.step_minutes * minutes / usual.minutes
        shaped = replace(usual, step_minutes=step, minutes=minutes)
        if self.is_cycle and run.energy:
            mean = shaped.mean * run.energy / shaped.energy
            return replace(shaped, mean=mean, peak=np.maximum(shaped.peak, mean))
        return shaped

    def remaining_minutes(self, run: Run, now: datetime) -> float:
        """Return how much longer a runtime appliance has to be on."""
        profile = self.profile(run)
        if run.energy and run.on_times and self.monitor.has_sensor:
            delivered = float(self.drawn(run, now)[1].sum()) / 60_000
            return max(profile.minutes * (1 - delivered / run.energy), 0)
        return max(profile.minutes - run.done_minutes, 0)

    def drawn(self, run: Run, now: datetime) -> tuple[int, Floats]:
        """Return a started run's first minute, and its power in each from then on.

        Minutes that no sensor measured are taken from its profile.
        """
        began = run.on_times[0][0]
        first = epoch_minute(began)
        count = epoch_minute(run.on_times[-1][1]) + 1 - first
        seconds = (first + np.arange(count + 1)) * 60.0
        on = np.zeros(count)
        for start, end in run.on_times:
            on += np.diff(np.clip(seconds, start.timestamp(), end.timestamp())) / 60
        profile = self.profile(run)
        steps = (np.arange(count) // profile.step_minutes).astype(np.int64)
        assumed = on * profile.mean[np.minimum(steps, len(profile.mean) - 1)]
        measured = self.monitor.trace(began, now).between(first, first + count).mean
        return first, np.where(np.isnan(measured), assumed, measured)

    def preference(self, local: Ints) -> Floats | None:
        """Return how much the household likes each of these local minutes."""
        if hours := parse_hours(self.settings.preferred_hours):
            return within(hours, local).astype(np.float64)
        if (table := self.learned.preference) is None:
            return None
        return table[(weekday_of(local) >= 5).astype(np.int64), local % DAY // 15]

    def _usual_profile(self) -> Profile:
        settings, typical = self.settings, self.learned.typical
        if typical is None:
            level = np.array([settings.power])
            mean = level * APPLIANCE_TYPES[settings.type].duty
            return Profile(mean, level, settings.duration, settings.duration)
        mean, peak = np.nan_to_num(typical.mean), np.nan_to_num(typical.peak)
        if not self.is_cycle:
            return Profile.constant(float(mean.max()), settings.duration)
        return Profile(mean, peak, 1, len(mean))
