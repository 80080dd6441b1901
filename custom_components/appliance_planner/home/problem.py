"""States a home's supply and its jobs as a planning problem."""

from collections.abc import Iterable, Mapping
from dataclasses import replace
from datetime import datetime, timedelta

import numpy as np
from homeassistant.util import dt as dt_util

from ..loads.demand import Reservation
from ..loads.grid import Grid
from ..loads.schedule import Block, minutes_between
from ..notation.wallclock import epoch_minute, from_epoch_minute, local_span
from ..planning import problem as model
from ..planning.comfort import with_comfort
from ..planning.plan import PlannedRun
from ..planning.profile import slots_spanned
from .phases import with_phases
from .supply import Supply

# A whole day, so that every appliance's best and worst hour are in sight.
SHORTEST_HORIZON = timedelta(hours=24)


class Horizon:
    """A home's supply from now until a moment."""

    def __init__(
        self, supply: Supply, now: datetime, until: datetime, comfort: float
    ) -> None:
        self._settings, slot = supply.settings, supply.settings.slot_minutes
        first = epoch_minute(now) // slot * slot
        start, end = from_epoch_minute(first), max(until, now + SHORTEST_HORIZON)
        minutes = slots_spanned(minutes_between(start, end), slot) * slot
        self.forecast = forecast = supply.forecast(first, minutes)
        self.grid = Grid(
            now=now,
            start=start,
            slot=slot,
            local=local_span(first, minutes, dt_util.get_default_time_zone()),
            prices=forecast.priced(np.ones(minutes)),
            import_prices=forecast.prices,
            export_prices=forecast.export_prices,
            estimated=forecast.estimated,
            surplus=np.maximum(-forecast.base_load, 0),
            comfort=comfort,
        )

    def problem(
        self,
        reservations: Iterable[tuple[str | None, Reservation]],
        jobs: Mapping[model.Appliance, float],
        phases: Mapping[str, str | None],
        stores: tuple[model.Store, ...] = (),
    ) -> model.Problem:
        """Return the problem of placing jobs, given the confidence in each habit.

        Each reservation comes after its phase, and `phases` has the jobs' and stores'.
        """
        grid, forecast = self.grid, self.forecast
        home = replace(self._home(tuple(jobs)), stores=stores)
        reserved = []
        for phase, each in reservations:
            footprint = each.profile.footprint(grid.slot, grid.minute_of(each.start))
            count = min(len(footprint.mean), grid.slot_count)
            peak = np.zeros(grid.slot_count)
            peak[:count] = footprint.peak[:count]
            home.base_load[:count] += footprint.mean[:count]
            home.base_peak[:] += peak
            reserved.append((phase, peak))
        home = with_phases(home, self._settings, phases, reserved)
        # The paper only prices an overload beyond 130 %. In a home it trips the supply.
        is_hard = home.overload_penalty is None
        ceiling = None if is_hard else home.contracted_power * model.SOFT_OVERLOAD
        problem = model.Problem(
            start=grid.start,
            slot_minutes=grid.slot,
            prices=grid.per_slot(forecast.prices),
            export_prices=grid.per_slot(forecast.export_prices),
            homes=(home,),
            shared_power_limit=ceiling,
            now=grid.now if grid.now > grid.start else None,
        )
        return with_comfort(problem, grid.comfort, {j.name: c for j, c in jobs.items()})

    def _home(self, jobs: tuple[model.Appliance, ...]) -> model.Home:
        settings, grid, forecast = self._settings, self.grid, self.forecast
        base_load = grid.per_slot(forecast.base_load)
        base_peak = forecast.base_peak.reshape(-1, grid.slot).max(axis=1)
        home = model.Home(
            name="home",
            contracted_power=forecast.limit.reshape(-1, grid.slot).min(axis=1),
            base_load=base_load,
            base_peak=base_peak,
            appliances=jobs,
            overload_penalty=settings.overload_penalty,
        )
        if settings.capacity_steps or not settings.capacity_price:
            return home
        capacity = model.Capacity(
            price=settings.capacity_price,
            window_minutes=settings.capacity_window,
            reached=grid.per_slot(forecast.paid_peak),
        )
        return replace(home, capacity=capacity)


def block_of(run: PlannedRun) -> Block:
    """Return a solver's run as it is stored."""
    # Lengths are floats, and 06:59:59.999999 should not read as a second early.
    end = (run.end + timedelta(milliseconds=1)).replace(microsecond=0)
    return Block(
        start=run.start, end=end, energy=run.energy, cost=run.cost, comfort=run.comfort
    )
