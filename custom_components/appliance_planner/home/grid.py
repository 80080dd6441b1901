"""A home's supply on a row of slots, ready to take appliances."""

from collections.abc import Mapping
from dataclasses import replace
from datetime import datetime, timedelta

import numpy as np
from homeassistant.util import dt as dt_util

from ..control.appliance import Appliance
from ..control.run import Block
from ..planning import problem as model
from ..planning.comfort import with_comfort
from ..planning.plan import PlannedRun
from ..planning.profile import Profile, slots_spanned
from ..wallclock import (
    Floats,
    Mask,
    epoch_minute,
    from_epoch_minute,
    local_span,
    parse_hours,
    within,
)
from .supply import Supply

# A whole day, so that every appliance's best and worst hour are in sight.
SHORTEST_HORIZON = timedelta(hours=24)


class Grid:
    """The slots from now until a moment, with the power that is spoken for."""

    def __init__(self, supply: Supply, now: datetime, until: datetime) -> None:
        self._settings, self.now = supply.settings, now
        self.slot = slot = supply.settings.slot_minutes
        self.first = epoch_minute(now) // slot * slot
        self.start = from_epoch_minute(self.first)
        end = max(until, now + SHORTEST_HORIZON)
        minutes = slots_spanned(self.minute_of(end), slot) * slot
        self.local = local_span(self.first, minutes, dt_util.get_default_time_zone())
        self.outlook = supply.outlook(self.first, minutes)
        self._base_load = self.per_slot(self.outlook.base_load)
        self._base_peak = self.outlook.base_peak.reshape(-1, slot).max(axis=1)

    @property
    def slot_count(self) -> int:
        """The length of the horizon."""
        return len(self._base_load)

    def slots_between(self, start: datetime, end: datetime) -> Mask:
        """Mark the slots that a stretch of time touches."""
        begins = np.arange(self.slot_count) * self.slot
        return (begins + self.slot > self.minute_of(start)) & (
            begins < self.minute_of(end)
        )

    def per_slot(self, per_minute: Floats) -> Floats:
        """Return the mean of each slot."""
        return np.asarray(per_minute.reshape(-1, self.slot).mean(axis=1))

    def minute_of(self, moment: datetime) -> float:
        """Return how many minutes after the first slot's start a moment is."""
        return (moment - self.start).total_seconds() / 60

    def reserve(self, profile: Profile, start: datetime) -> None:
        """Make a run part of the base load."""
        footprint = profile.footprint(self.slot, self.minute_of(start))
        count = min(len(footprint.mean), len(self._base_load))
        self._base_load[:count] += footprint.mean[:count]
        self._base_peak[:count] += footprint.peak[:count]

    def job(
        self, appliance: Appliance, profile: Profile, opens: datetime, closes: datetime
    ) -> model.Appliance:
        """Return a run of an appliance, to be placed in a window."""
        settings, liked = appliance.settings, appliance.preference(self.local)
        quiet = within(parse_hours(settings.quiet_hours), self.local)
        share = profile.energy / appliance.profile(appliance.state.run).energy
        return model.Appliance(
            name=appliance.settings.id,
            profile=profile,
            preference=None if liked is None else self.per_slot(liked),
            earliest_start=opens if opens > self.now else None,
            finish_by=closes,
            blocked=np.asarray(quiet.reshape(-1, self.slot).any(axis=1)),
            interruptible=not appliance.is_cycle,
            priority=settings.rank,
            max_cost=settings.max_cost and settings.max_cost * share,
        )

    def problem(
        self, jobs: Mapping[model.Appliance, Appliance], comfort: float
    ) -> model.Problem:
        """Return the problem of placing these jobs."""
        settings, outlook = self._settings, self.outlook
        home = model.Home(
            name="home",
            contracted_power=outlook.limit.reshape(-1, self.slot).min(axis=1),
            base_load=self._base_load,
            base_peak=self._base_peak,
            appliances=tuple(jobs),
            overload_penalty=settings.overload_penalty,
        )
        if settings.capacity_price:
            capacity = model.Capacity(
                price=settings.capacity_price,
                window_minutes=settings.capacity_window,
                reached=self.per_slot(outlook.paid_peak),
            )
            home = replace(home, capacity=capacity)
        # The paper only prices an overload beyond 130 %. In a home it trips the supply.
        is_hard = home.overload_penalty is None
        ceiling = None if is_hard else home.contracted_power * model.SOFT_OVERLOAD
        problem = model.Problem(
            start=self.start,
            slot_minutes=self.slot,
            prices=self.per_slot(outlook.prices),
            export_prices=self.per_slot(outlook.export_prices),
            homes=(home,),
            shared_power_limit=ceiling,
            now=self.now if self.now > self.start else None,
        )
        confidence = {job.name: owner.confidence for job, owner in jobs.items()}
        return with_comfort(problem, comfort, confidence)


def block_of(run: PlannedRun) -> Block:
    """Return a solver's run as it is stored."""
    # Lengths are floats, and 06:59:59.999999 should not read as a second early.
    end = (run.end + timedelta(milliseconds=1)).replace(microsecond=0)
    return Block(
        start=run.start, end=end, energy=run.energy, cost=run.cost, comfort=run.comfort
    )
