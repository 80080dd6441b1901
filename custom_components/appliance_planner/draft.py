"""States a home's requests as a planning problem, and reads the answer back."""

from collections.abc import Iterable
from dataclasses import replace
from datetime import datetime, timedelta

import numpy as np
from homeassistant.util import dt as dt_util

from .control.driver import Driver
from .control.run import Block, Run, Schedule
from .control.runtime_driver import NEGLIGIBLE_MINUTES
from .home_plan import HomePlan, Summary
from .planning import problem as model
from .planning.comfort import with_comfort
from .planning.plan import Plan
from .planning.profile import Profile, slots_spanned
from .planning.stability import Spans
from .supply import Supply
from .wallclock import Floats, epoch_minute, from_epoch_minute, local_span

# A whole day, so that every appliance's best and worst hour are in sight.
SHORTEST_HORIZON = timedelta(hours=24)
# Kept free for a machine that draws power when no block says that it should.
OVERRUN_MINUTES = 30


class Draft:
    """A snapshot of a home at one moment. What is under way is part of the base."""

    def __init__(
        self, supply: Supply, drivers: Iterable[Driver], now: datetime, comfort: float
    ) -> None:
        drivers = list(drivers)
        runs = [run for driver in drivers if (run := driver.appliance.state.run)]
        end = max([now + SHORTEST_HORIZON, *(run.finish_by for run in runs)])
        self._supply, self._now = supply, now
        self._slot = slot = supply.settings.slot_minutes
        self._first = first = epoch_minute(now) // slot * slot
        self._start = from_epoch_minute(first)
        minutes = slots_spanned(self._minute_of(end), slot) * slot
        self._local = local_span(first, minutes, dt_util.get_default_time_zone())
        self.outlook = outlook = supply.outlook(first, minutes)
        self._base_load = self._per_slot(outlook.base_load)
        self._base_peak = outlook.base_peak.reshape(-1, slot).max(axis=1)
        self.spans: dict[str, Spans] = {}
        self.pinned: set[str] = set()
        self._fixed: dict[str, tuple[Block, ...]] = {}
        jobs = [job for driver in drivers if (job := self._add(driver))]
        home = model.Home(
            name="home",
            contracted_power=outlook.limit.reshape(-1, slot).min(axis=1),
            base_load=self._base_load,
            base_peak=self._base_peak,
            appliances=tuple(jobs),
            capacity=self._capacity(),
            overload_penalty=supply.settings.overload_penalty,
        )
        # The paper only prices an overload beyond 130 %. In a home it trips the supply.
        is_hard = home.overload_penalty is None
        ceiling = None if is_hard else home.contracted_power * model.SOFT_OVERLOAD
        problem = model.Problem(
            start=self._start,
            slot_minutes=slot,
            prices=self._per_slot(outlook.prices),
            export_prices=self._per_slot(outlook.export_prices),
            homes=(home,),
            shared_power_limit=ceiling,
            now=now if now > self._start else None,
        )
        self.problem = with_comfort(problem, comfort)

    def read(self, plan: Plan, solver: str) -> HomePlan:
        """Return the home's plan: the solver's, and what was already under way."""
        schedules = {key: Schedule(blocks=fixed) for key, fixed in self._fixed.items()}
        for run in plan.runs:
            block = Block(
                start=run.start,
                end=_whole_second(run.end),
                energy=run.energy,
                cost=run.cost,
                comfort=run.comfort,
            )
            blocks = (*schedules[run.appliance].blocks, block)
            schedules[run.appliance] = Schedule(blocks=blocks)
        for left in plan.unplanned:
            schedules[left.appliance] = replace(
                schedules[left.appliance],
                obstacle=left.reason,
                shortfall=left.shortfall,
            )
        summary = Summary(
            solver=solver,
            status=plan.status,
            comfort_weight=self.problem.weights.comfort,
            penalty=plan.penalty,
            over_limit=plan.over_limit,
            headroom=None if plan.bound is None else plan.bound - plan.objective,
            provisional=self._rests_on_estimates(),
        )
        return HomePlan(summary, schedules)

    def _add(self, driver: Driver) -> model.Appliance | None:
        """Reserve what an appliance is bound to draw; return what is left to plan."""
        appliance, now = driver.appliance, self._now
        run, given = appliance.state.run, driver.commitment(now)
        if appliance.monitor.drawing and (given is None or given[1] <= now):
            self._reserve(
                Profile.constant(appliance.monitor.power, OVERRUN_MINUTES), now
            )
        if run is None or run.cancelled:
            return None
        key, profile = appliance.settings.id, appliance.profile(run)
        self._fixed[key] = ()
        earliest = run.earliest_start
        if given:
            self._fixed[key] = (self._hold(profile, *given),)
            earliest = max(earliest, given[1])
        if not appliance.is_cycle:
            left = appliance.remaining_minutes(run, now)
            left -= (given[1] - now).total_seconds() / 60 if given else 0
            if left <= NEGLIGIBLE_MINUTES and (given or run.on_times):
                return None
            profile = Profile.constant(float(profile.peak[0]), left)
        elif given:
            return None
        upcoming = (block for block in run.schedule.blocks if block.start > now)
        self.spans[key] = [(block.start, block.end) for block in upcoming]
        if run.pinned:
            self.pinned.add(key)
        return self._job(driver, run, profile, earliest)

    def _job(
        self, driver: Driver, run: Run, profile: Profile, earliest: datetime
    ) -> model.Appliance:
        appliance = driver.appliance
        liked = appliance.preference(self._local)
        return model.Appliance(
            name=appliance.settings.id,
            profile=profile,
            preference=None if liked is None else self._per_slot(liked),
            earliest_start=earliest if earliest > self._now else None,
            finish_by=run.finish_by,
            interruptible=not appliance.is_cycle,
        )

    def _hold(self, profile: Profile, start: datetime, end: datetime) -> Block:
        minutes = (end - start).total_seconds() / 60
        if len(profile.mean) == 1 and minutes > 0:
            profile = replace(profile, step_minutes=minutes, minutes=minutes)
        self._reserve(profile, start)
        cost = self._supply.cost_of_run(profile, start)
        return Block(start=start, end=end, energy=profile.energy, cost=cost)

    def _reserve(self, profile: Profile, start: datetime) -> None:
        footprint = profile.footprint(self._slot, self._minute_of(start))
        count = min(len(footprint.mean), len(self._base_load))
        self._base_load[:count] += footprint.mean[:count]
        self._base_peak[:count] += footprint.peak[:count]

    def _capacity(self) -> model.Capacity | None:
        settings = self._supply.settings
        if not settings.capacity_price:
            return None
        return model.Capacity(
            price=settings.capacity_price,
            window_minutes=settings.capacity_window,
            reached=self._per_slot(self.outlook.paid_peak),
        )

    def _rests_on_estimates(self) -> bool:
        return any(
            self.outlook.estimated[
                epoch_minute(job.earliest_start or self._now) - self._first : max(
                    epoch_minute(job.finish_by or self._now) - self._first, 0
                )
            ].any()
            for job in self.problem.homes[0].appliances
        )

    def _per_slot(self, per_minute: Floats) -> Floats:
        return np.asarray(per_minute.reshape(-1, self._slot).mean(axis=1))

    def _minute_of(self, moment: datetime) -> float:
        return (moment - self._start).total_seconds() / 60


def _whole_second(moment: datetime) -> datetime:
    # Lengths are floats, and 06:59:59.999999 should not read as a second early.
    return (moment + timedelta(milliseconds=1)).replace(microsecond=0)
