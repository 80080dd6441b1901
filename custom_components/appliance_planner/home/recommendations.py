"""Runs that habit makes likely today and tomorrow, and when best to do them."""

from collections.abc import Collection, Iterator
from dataclasses import replace
from datetime import date, datetime, timedelta

import numpy as np
from homeassistant.util import dt as dt_util

from ..control.appliance import Appliance, Recommendation
from ..control.run import Schedule
from ..control.runtime_driver import NEGLIGIBLE_MINUTES
from ..planning import problem as model
from ..planning.plan import Plan
from ..wallclock import DAY, epoch_minute, on_day
from .grid import Grid, block_of
from .supply import Supply

LIKELY = 0.5
# Below this share of its best hour, nobody is about to start it by hand.
UNUSUAL_HOUR = 0.2


class Outline:
    """The likely runs as a problem, in the room that the real plan leaves."""

    def __init__(
        self,
        supply: Supply,
        appliances: Collection[Appliance],
        now: datetime,
        comfort: float,
    ) -> None:
        self._zone = dt_util.get_default_time_zone()
        self._now = now
        today = now.astimezone(self._zone).date()
        self._days = (today, today + timedelta(1))
        self._grid = grid = Grid(supply, now, on_day(self._days[-1], DAY, self._zone))
        self._wanted: dict[str, tuple[Appliance, Recommendation]] = {}
        jobs: dict[model.Appliance, Appliance] = {}
        for appliance in appliances:
            whole = appliance.profile(appliance.state.run)
            for block in appliance.schedule.blocks:
                grid.reserve(whole.stretched(block.minutes), block.start)
            if appliance.settings.when == "habit":
                jobs |= dict.fromkeys(self._jobs(appliance), appliance)
        self.problem = grid.problem(jobs, comfort)

    def read(self, plan: Plan) -> dict[str, list[Recommendation]]:
        """Return each appliance's recommendations, by its id."""
        found: dict[str, list[Recommendation]] = {}
        for name, (appliance, wanted) in self._wanted.items():
            if blocks := tuple(block_of(r) for r in plan.runs if r.appliance == name):
                placed = replace(wanted, schedule=Schedule(blocks=blocks))
                found.setdefault(appliance.settings.id, []).append(placed)
        return found

    def _jobs(self, appliance: Appliance) -> Iterator[model.Appliance]:
        for day in self._days:
            opens, closes = (on_day(day, edge, self._zone) for edge in (0, DAY))
            chance = appliance.learned.chances.get(day, 0)
            minutes = self._minutes_left(appliance, day, opens, closes)
            if chance < LIKELY or not minutes:
                continue
            job = self._grid.job(
                appliance, appliance.profile().stretched(minutes), opens, closes
            )
            job = replace(job, name=f"{job.name} {day}")
            if job.interruptible:
                settings = appliance.settings
                job = replace(
                    job,
                    min_on_minutes=settings.min_on,
                    min_off_minutes=settings.min_off,
                    max_starts=settings.max_starts,
                )
            if job.preference is not None and not appliance.settings.can_be_started:
                unusual = job.preference < job.preference.max() * UNUSUAL_HOUR
                blocked = (
                    unusual
                    if job.blocked is None
                    else np.logical_or(unusual, job.blocked)
                )
                job = replace(job, blocked=blocked)
            self._wanted[job.name] = (
                appliance,
                Recommendation(day=day, chance=chance, opens=opens, closes=closes),
            )
            yield job

    def _minutes_left(
        self, appliance: Appliance, day: date, opens: datetime, closes: datetime
    ) -> float:
        state, minutes = appliance.state, appliance.profile().minutes
        starts = [block.start for block in appliance.schedule.blocks]
        is_taken = any(opens <= start < closes for start in starts)
        if is_taken or day.isoformat() in state.dismissed_days:
            return 0
        if state.run and opens <= self._now:
            return 0
        used = [
            u for u in appliance.learned.memory.uses if u.start >= epoch_minute(opens)
        ]
        if appliance.is_cycle:
            return 0 if used or (state.last_end and state.last_end > opens) else minutes
        left = minutes - sum(use.minutes for use in used)
        return left if left > NEGLIGIBLE_MINUTES else 0
