"""States a home's requests as a planning problem, and reads the answer back."""

from collections.abc import Collection
from dataclasses import replace
from datetime import datetime, timedelta

from ..control.appliance import Appliance
from ..control.driver import Driver
from ..control.relations import predecessor_of
from ..control.run import Block, Run, Schedule, to_the_second
from ..control.runtime_driver import NEGLIGIBLE_MINUTES
from ..planning import problem as model
from ..planning.explain import Reason, explain
from ..planning.plan import Plan
from ..planning.profile import Profile
from ..planning.stability import Spans
from .grid import Grid, block_of
from .job_rules import with_block_rules, with_relations
from .plan import HomePlan, Summary
from .supply import Supply

# Kept free for a machine that draws power when no block says that it should.
OVERRUN_MINUTES = 30


class Draft:
    """A snapshot of a home at one moment. What is under way is part of the base."""

    def __init__(
        self, supply: Supply, drivers: Collection[Driver], now: datetime, comfort: float
    ) -> None:
        runs = [run for driver in drivers if (run := driver.appliance.state.run)]
        self._supply, self._now = supply, now
        self._grid = Grid(supply, now, max((r.finish_by for r in runs), default=now))
        self.spans: dict[str, Spans] = {}
        self.pinned: set[str] = set()
        self._fixed: dict[str, tuple[Block, ...]] = {}
        self._appliances = {
            each.appliance.settings.id: each.appliance for each in drivers
        }
        found = {job.name: job for driver in drivers if (job := self._add(driver))}
        given = {
            key: (b.start, b.end) for key, fixed in self._fixed.items() for b in fixed
        }
        jobs = {
            with_relations(
                job, self._grid, self._appliances, found, given
            ): self._appliances[key]
            for key, job in found.items()
        }
        self.problem = self._grid.problem(jobs, comfort)

    def read(self, plan: Plan, solver: str) -> HomePlan:
        """Return the home's plan: the solver's, and what was already under way."""
        schedules = {key: Schedule(blocks=fixed) for key, fixed in self._fixed.items()}
        for run in plan.runs:
            blocks = (*schedules[run.appliance].blocks, block_of(run))
            schedules[run.appliance] = Schedule(blocks=blocks)
        for left in plan.unplanned:
            schedules[left.appliance] = replace(
                schedules[left.appliance],
                obstacle=left.reason,
                shortfall=left.shortfall,
            )
        reasons = explain(self.problem, plan)
        for key, schedule in schedules.items():
            if schedule.blocks:
                schedules[key] = replace(
                    schedule, reason=self._reason(key, schedule, reasons)
                )
        summary = Summary(
            solver=solver,
            status=plan.status,
            comfort_weight=self.problem.weights.comfort,
            penalty=plan.penalty,
            capacity_cost=plan.capacity_cost,
            over_limit=plan.over_limit,
            gap_exceeded=plan.gap_exceeded,
            headroom=None if plan.bound is None else plan.bound - plan.objective,
            provisional=self._rests_on_estimates(),
        )
        return HomePlan(summary, schedules)

    def _reason(
        self, key: str, schedule: Schedule, found: dict[str, Reason]
    ) -> Reason | None:
        appliance = self._appliances[key]
        old, reason = appliance.schedule, found.get(key)
        if self._fixed[key] or reason is None:
            return old.reason
        if key in self.pinned and schedule.starts == old.starts:
            return Reason.CHOSEN
        other = predecessor_of(appliance, self._appliances)
        for block in self._fixed.get(other.settings.id, ()) if other else ():
            if schedule.blocks[0].start - block.end < timedelta(
                minutes=self._grid.slot
            ):
                return Reason.WAITS
        return reason

    def _add(self, driver: Driver) -> model.Appliance | None:
        """Reserve what an appliance is bound to draw; return what is left to plan."""
        appliance, now = driver.appliance, self._now
        run, given = appliance.state.run, driver.commitment(now)
        if appliance.monitor.drawing and (given is None or given[1] <= now):
            overrun = Profile.constant(appliance.monitor.power, OVERRUN_MINUTES)
            self._grid.reserve(overrun, now)
        if run is None or run.cancelled:
            return None
        key, profile = appliance.settings.id, appliance.profile(run)
        self._fixed[key] = (self._hold(appliance, run, *given),) if given else ()
        if not appliance.is_cycle:
            left = appliance.remaining_minutes(run, now)
            left -= (given[1] - now).total_seconds() / 60 if given else 0
            if left <= NEGLIGIBLE_MINUTES and (given or run.on_times):
                return None
            profile = profile.stretched(to_the_second(left))
        elif given:
            return None
        upcoming = (block for block in run.schedule.blocks if block.start > now)
        self.spans[key] = [(block.start, block.end) for block in upcoming]
        if run.pinned:
            self.pinned.add(key)
        opens = max(run.earliest_start, given[1]) if given else run.earliest_start
        job = self._grid.job(appliance, profile, opens, run.finish_by)
        return (
            job
            if appliance.is_cycle
            else with_block_rules(job, appliance, run, given, now)
        )

    def _hold(
        self, appliance: Appliance, run: Run, start: datetime, end: datetime
    ) -> Block:
        minutes = max((end - start).total_seconds(), 1) / 60
        profile = appliance.profile(run).stretched(minutes)
        self._grid.reserve(profile, start)
        cost = self._supply.cost_of_run(profile, start)
        return Block(start=start, end=end, energy=profile.energy, cost=cost)

    def _rests_on_estimates(self) -> bool:
        windows = map(self.problem.window_of, self.problem.homes[0].appliances)
        estimated = self._grid.outlook.estimated
        return any(estimated[int(a) : max(int(z), 0)].any() for a, z in windows)
