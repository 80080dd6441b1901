"""Makes plans for a home. It changes no run: the coordinator carries them out."""

from collections.abc import Collection
from dataclasses import replace
from functools import partial

from homeassistant.core import HomeAssistant
from homeassistant.util import dt as dt_util
from homeassistant.util.ulid import ulid_now

from ..control.appliance import Appliance
from ..control.cycle_driver import LATEST_START
from ..control.driver import Driver
from ..control.run import Run
from ..errors import InputError
from ..planning.problem import Problem, SolverOptions
from ..planning.solve import solve
from ..planning.stability import WORTHWHILE_SHARE, Previous, solve_stably
from ..planning.tradeoffs import find_front
from ..solving import async_solve
from ..store import HomeState, Override
from .draft import Draft
from .plan import HomePlan, Summary
from .recommendations import Outline
from .supply import Supply

MOST_OFFERS = 100
RECOMMEND_SECONDS = 3


class Planner:
    """Solves a home as it stands."""

    def __init__(
        self,
        hass: HomeAssistant,
        supply: Supply,
        state: HomeState,
        drivers: Collection[Driver],
    ) -> None:
        self._hass = hass
        self._supply = supply
        self._state = state
        self._drivers = drivers
        self._offers: dict[str, tuple[object, HomePlan]] = {}
        self.last_solved: tuple[Problem, SolverOptions] | None = None

    async def async_preview(self, override: Override) -> HomePlan:
        """Return what the `plan` action would come to, even over the limit."""
        draft = self._draft(override.comfort)
        return await self._async_solve(draft, override.solver, Previous(draft.spans, 0))

    async def async_propose(self, threshold: float) -> HomePlan:
        """Return a plan that is safe to carry out."""
        if not any(driver.appliance.state.run for driver in self._drivers):
            return HomePlan(Summary(solver=self._supply.settings.solver), {})
        override = self._state.override
        draft = self._draft(override.comfort)
        previous = Previous(draft.spans, threshold, draft.pinned)
        plan = await self._async_solve(draft, override.solver, previous)
        if not plan.summary.over_limit:
            return plan
        safe = await self._async_solve(draft, "exact", previous)
        summary = replace(safe.summary, rejected_solver=plan.summary.solver)
        return replace(safe, summary=summary)

    async def async_try(self, appliance: Appliance, moved: Run) -> HomePlan:
        """Return the plan with a run at its picked start, or raise InputError."""
        key, basis = appliance.settings.id, self._basis()
        # Nothing is awaited in between, so no driver ever sees the trial run.
        real, appliance.state.run = appliance.state.run, moved
        try:
            draft = self._draft(self._state.override.comfort)
        finally:
            appliance.state.run = real
        # The latest wish comes first: what was pinned before gives way if it must.
        for pinned in (draft.pinned, {key}):
            previous = Previous(draft.spans, WORTHWHILE_SHARE, pinned)
            plan = await self._async_solve(draft, "exact", previous)
            fits = plan.schedules[key].starts == [moved.picked_start]
            if fits and not plan.schedules[key].obstacle and basis == self._basis():
                return plan
        raise InputError("cannot_move", appliance=appliance.settings.name)

    async def async_offer_tradeoffs(self, count: int) -> dict[str, HomePlan]:
        """Return plans from cheapest to most comfortable, by an id to adopt them."""
        # Any comfort above zero scales preferences alike.
        draft, basis = self._draft(self._state.comfort or 1), self._basis()
        work = partial(find_front, draft.problem, SolverOptions(), count)
        front = await async_solve(self._hass, work)
        plans = {ulid_now(): draft.read(plan, "exact") for plan in front}
        self._offers |= {key: (basis, plan) for key, plan in plans.items()}
        self._offers = dict(list(self._offers.items())[-MOST_OFFERS:])
        return plans

    async def async_recommend(self) -> None:
        """Give each appliance that runs by habit its recommendations."""
        appliances = [driver.appliance for driver in self._drivers]
        if not any(appliance.settings.when == "habit" for appliance in appliances):
            return
        now = dt_util.utcnow().replace(microsecond=0)
        outline = Outline(self._supply, appliances, now, self._state.comfort)
        work = partial(
            solve, outline.problem, SolverOptions(time_limit=RECOMMEND_SECONDS)
        )
        found = outline.read(await async_solve(self._hass, work))
        for appliance in appliances:
            appliance.recommendations = found.get(appliance.settings.id, [])

    def offered(self, plan_id: str) -> HomePlan:
        """Return a plan that was offered for the requests as they still are."""
        basis, plan = self._offers.get(plan_id, (None, None))
        if plan is None or basis != self._basis() or self._is_overtaken(plan):
            raise InputError("plan_expired", plan_id=plan_id)
        return plan

    def _is_overtaken(self, plan: HomePlan) -> bool:
        """Tell whether it is too late for a start that the plan would bring in."""
        too_late = dt_util.utcnow() - LATEST_START
        return any(
            start < too_late and start not in driver.appliance.schedule.starts
            for driver in self._drivers
            if (schedule := plan.schedules.get(driver.appliance.settings.id))
            for start in schedule.starts
        )

    def _basis(self) -> object:
        runs = (driver.appliance.state.run for driver in self._drivers)
        return [
            r
            and (r.earliest_start, r.finish_by, r.minutes, r.energy, r.phase, r.starts)
            for r in runs
        ]

    def _draft(self, comfort: float | None) -> Draft:
        now = dt_util.utcnow().replace(microsecond=0)
        comfort = self._state.comfort if comfort is None else comfort
        return Draft(self._supply, self._drivers, now, comfort)

    async def _async_solve(
        self, draft: Draft, solver: str | None, previous: Previous
    ) -> HomePlan:
        options = SolverOptions(solver=solver or self._supply.settings.solver)
        self.last_solved = (draft.problem, options)
        work = partial(solve_stably, draft.problem, options, previous)
        return draft.read(await async_solve(self._hass, work), options.solver)
