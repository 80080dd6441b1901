"""Makes plans for a home. It changes no load."""

from collections.abc import Mapping
from dataclasses import replace
from datetime import datetime, timedelta
from functools import partial

from homeassistant.core import HomeAssistant
from homeassistant.util import dt as dt_util
from homeassistant.util.ulid import ulid_now

from ..const import LOGGER
from ..loads.capabilities import HasLevel
from ..loads.load import Load
from ..loads.schedule import Recommendation
from ..notation.errors import InputError
from ..planning.budget import Allowance, Budget
from ..planning.gathering import gathered
from ..planning.hinting import with_store_hints
from ..planning.plan import Plan, Status
from ..planning.problem import Problem, SolverOptions
from ..planning.solve import DEFAULT_OPTIONS, solve_within
from ..planning.stability import WORTHWHILE_SHARE, Previous
from .digest import digest_of
from .draft import HomeProblem
from .margins import solve_with_margins
from .plan import HomePlan, Summary
from .recommendations import HabitProblem
from .solving import async_solve
from .state import HomeState, Override
from .step_solving import front_in_steps, solve_in_steps
from .supply import Supply

type Loads = Mapping[str, Load]

MOST_OFFERS = 100
REPLAN_SECONDS = DEFAULT_OPTIONS.time_limit  # for all of a replan's solves together
RECOMMEND_SECONDS = 3
# Beside a store with a least power, the last of the proof takes most of the time and
# gains less than a run must to move. A plan that somebody asks for gets the usual gap.
ROUTINE_STORE_GAP = 0.01
STAND_IN_SOLVER = "greedy"
# An offered plan can be adopted for this long after a start that it brings in.
LATEST_ADOPTION = timedelta(seconds=90)


class Planner:
    """Solves a home as it stands."""

    def __init__(self, hass: HomeAssistant, supply: Supply, state: HomeState) -> None:
        self._hass = hass
        self._supply = supply
        self._state = state
        self._offers: dict[str, tuple[object, HomePlan]] = {}
        self.supply_digest = digest_of(supply.settings)
        self.last_solved: tuple[Problem, SolverOptions] | None = None

    async def async_preview(self, loads: Loads, override: Override) -> HomePlan:
        """Return what the `plan` action would come to, even over the limit."""
        draft = self._draft(loads, override.comfort)
        previous, time = Previous(draft.spans, 0), Allowance(REPLAN_SECONDS)
        return await self._async_solve(draft, override.solver, previous, time)

    async def async_propose(self, loads: Loads, threshold: float) -> HomePlan:
        """Return a plan that is safe to carry out, whatever the solver does."""
        override = self._state.override
        solver = override.solver or self._supply.settings.solver
        if not any(load.planned_until for load in loads.values()):
            return HomePlan(Summary(solver=solver), {})
        draft = self._draft(loads, override.comfort)
        previous = Previous(draft.spans, threshold, draft.pinned)
        if self._state.supply_digest not in ("", self.supply_digest):
            # The old plan rests on figures that have been corrected.
            previous = replace(previous, threshold=0, holds_imminent=False)
        time, parts = Allowance(REPLAN_SECONDS), 2 if draft.has_doubtful else 1
        for name in (solver, STAND_IN_SOLVER):
            try:
                plan = await self._async_solve_within_limit(
                    draft, name, previous, time, parts
                )
                is_partial = plan.summary.status is Status.PARTIAL
                if draft.has_doubtful and is_partial and time.seconds:
                    bolder = self._draft(loads, override.comfort, with_doubtful=False)
                    plan = await self._async_solve_within_limit(
                        bolder, name, previous, time
                    )
            # A solver is a large native library, and a request must outlive its faults.
            except Exception:  # noqa: BLE001
                LOGGER.exception("The %s solver failed", name)
            else:
                return replace(plan, is_stand_in=name != solver)
        summary = Summary(solver=solver, status=Status.PARTIAL, headroom=None)
        return HomePlan(summary, draft.without_solver(), is_stand_in=True)

    async def async_try(self, loads: Loads, moved: Load) -> HomePlan | None:
        """Return a plan in which a load keeps its blocks, if there is one."""
        key = moved.id
        draft = self._draft({**loads, key: moved}, self._state.override.comfort)
        # The latest wish comes first: what was pinned before gives way if it must.
        time = Allowance(REPLAN_SECONDS)
        for pinned, parts in ((draft.pinned, 2), ({key}, 1)):
            previous = Previous(draft.spans, WORTHWHILE_SHARE, pinned)
            plan = await self._async_solve(draft, "exact", previous, time, parts)
            found = plan.schedules[key]
            if found.starts == moved.schedule.starts and not found.obstacle:
                return plan
        return None

    async def async_offer_tradeoffs(
        self, loads: Loads, count: int, solver: str = "exact"
    ) -> dict[str, HomePlan]:
        """Return plans from cheapest to most comfortable, by an id to adopt them."""
        # Any comfort above zero scales preferences alike.
        draft = self._draft(loads, self._state.comfort or 1)
        options, steps = SolverOptions(solver=solver), self._supply.step_tariff()
        work = partial(
            front_in_steps, draft.problem, steps, options, count, draft.charging
        )
        front = await async_solve(self._hass, work)
        plans = {ulid_now(): draft.read(draft.problem, plan, solver) for plan in front}
        self._offers |= {key: (basis_of(loads), plan) for key, plan in plans.items()}
        self._offers = dict(list(self._offers.items())[-MOST_OFFERS:])
        return plans

    async def async_recommend(self, loads: Loads) -> dict[str, list[Recommendation]]:
        """Return the recommendations of each load that runs by habit, by its id."""
        if not HabitProblem.is_wanted(loads):
            return {}
        habits = HabitProblem(self._supply, loads, _now(), self._state.comfort)

        def run(problem: Problem, budget: Budget) -> tuple[Problem, Plan]:
            return problem, solve_within(problem, DEFAULT_OPTIONS, budget)

        work = partial(solve_in_steps, habits.problem, self._supply.step_tariff(), run)
        timed = partial(Allowance(RECOMMEND_SECONDS).spend, work)
        try:
            return habits.read((await async_solve(self._hass, timed))[1])
        # Runs matter more than recommendations, and have to go on.
        except Exception:  # noqa: BLE001
            LOGGER.exception("The solver failed on the recommendations")
            return {}

    def offered(self, loads: Loads, plan_id: str) -> HomePlan:
        """Return a plan that was offered for the requests as they still are."""
        basis, plan = self._offers.get(plan_id, (None, None))
        if plan is None or basis != basis_of(loads) or _is_overtaken(loads, plan):
            raise InputError("plan_expired", plan_id=plan_id)
        return plan

    def _draft(
        self, loads: Loads, comfort: float | None, *, with_doubtful: bool = True
    ) -> HomeProblem:
        comfort = self._state.comfort if comfort is None else comfort
        return HomeProblem(
            self._supply, loads, _now(), comfort, with_doubtful=with_doubtful
        )

    async def _async_solve_within_limit(
        self,
        draft: HomeProblem,
        solver: str,
        previous: Previous,
        time: Allowance,
        parts: int = 1,
    ) -> HomePlan:
        plan = await self._async_solve(draft, solver, previous, time, parts)
        if not plan.summary.over_limit:
            return plan
        safe = await self._async_solve(draft, "exact", previous, time, parts)
        return replace(safe, summary=replace(safe.summary, rejected_solver=solver))

    async def _async_solve(
        self,
        draft: HomeProblem,
        solver: str | None,
        previous: Previous,
        time: Allowance,
        parts: int = 1,
    ) -> HomePlan:
        options = SolverOptions(solver=solver or self._supply.settings.solver)
        stated = draft.problem
        if previous.threshold and any(s.min_power.any() for s in draft.stores.values()):
            options = replace(options, gap=ROUTINE_STORE_GAP)
            stated = with_store_hints(stated, draft.charging)
        # Diagnostics need the problem most of all when the solver raises on it.
        self.last_solved = (draft.problem, options)

        def run(problem: Problem, budget: Budget) -> tuple[Problem, Plan]:
            problem, plan = solve_with_margins(
                problem, draft.margins, options, previous, budget
            )
            return problem, gathered(problem, plan, draft.charging, options.gap)

        work = partial(solve_in_steps, stated, self._supply.step_tariff(), run)
        timed = partial(time.spend, work, parts=parts)
        problem, plan = await async_solve(self._hass, timed)
        self.last_solved = (problem, options)
        return draft.read(problem, plan, options.solver)


def basis_of(loads: Loads) -> object:
    """Return a value that changes when a plan for these loads no longer applies.

    A store's level changes all the time, so only the runs of such a plan are taken.
    """
    return [load.basis for load in loads.values() if not isinstance(load, HasLevel)]


def _is_overtaken(loads: Loads, plan: HomePlan) -> bool:
    """Tell whether it is too late for a start that the plan would bring in."""
    too_late = dt_util.utcnow() - LATEST_ADOPTION
    return any(
        start < too_late and start not in loads[key].schedule.starts
        for key, schedule in plan.schedules.items()
        if not isinstance(loads[key], HasLevel)
        for start in schedule.starts
    )


def _now() -> datetime:
    return dt_util.utcnow().replace(microsecond=0)
