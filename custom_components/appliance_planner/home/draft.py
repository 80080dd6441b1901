"""States what a home's loads demand as a problem, and reads the answer back."""

from collections.abc import Mapping
from dataclasses import replace
from datetime import datetime, timedelta

from ..loads.demand import Reservation
from ..loads.load import Load
from ..loads.schedule import Block, Schedule
from ..planning import problem as model
from ..planning.explain import Reason, explain
from ..planning.plan import Obstacle, Plan
from .mode_context import with_context
from .plan import HomePlan, Summary
from .problem import Horizon, block_of
from .store_schedule import charging_slots, schedule_of, with_fixed
from .supply import Supply


class HomeProblem:
    """A home at one moment. What is under way is part of the base load."""

    def __init__(
        self,
        supply: Supply,
        loads: Mapping[str, Load],
        now: datetime,
        comfort: float,
        *,
        with_doubtful: bool = True,
    ) -> None:
        ends = {k: end for k, load in loads.items() if (end := load.planned_until)}
        self._horizon = horizon = Horizon(
            supply, now, max(ends.values(), default=now), comfort
        )
        self._loads = loads
        self._demands = demands = {
            key: load.demand(horizon.grid, loads) for key, load in loads.items()
        }
        self._fixed = {
            key: tuple(_block_of(supply, each) for each in demands[key].fixed)
            for key in ends
        }
        self.spans = {key: each.previous for key, each in demands.items() if each.job}
        self.pinned = {key for key, each in demands.items() if each.pinned}
        self.margins = [(k, m) for k, each in demands.items() for m in each.margins]
        self.stores = {
            key: with_context(each.store, loads[key].schedule.course, horizon, demands)
            for key, each in demands.items()
            if each.store
        }
        self.charging = {
            key: charging_slots(loads[key].schedule, horizon.grid)
            for key in self.stores
        }
        reserved = [
            (loads[key].settings.phase, reservation)
            for key, each in demands.items()
            for reservation in (*each.unforeseen, *each.fixed)
        ]
        self.has_doubtful = any(each.is_doubtful for _, each in reserved)
        self.problem = horizon.problem(
            [(at, r) for at, r in reserved if with_doubtful or not r.is_doubtful],
            {each.job: each.confidence for each in demands.values() if each.job},
            {key: loads[key].settings.phase for key in (*self.spans, *self.stores)},
            tuple(self.stores.values()),
        )

    def read(self, problem: model.Problem, plan: Plan, solver: str) -> HomePlan:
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
        for each in plan.stores:
            planned = schedule_of(
                problem, self.stores[each.name], each, self._demands[each.name].targets
            )
            schedules[each.name] = with_fixed(planned, self._fixed.get(each.name, ()))
        reasons = explain(problem, plan)
        for key, schedule in schedules.items():
            if schedule.blocks:
                reason = self._reason(key, schedule, reasons.get(key))
                schedules[key] = replace(schedule, reason=reason)
        summary = Summary(
            solver=solver,
            status=plan.status,
            comfort_weight=problem.weights.comfort,
            penalty=plan.penalty,
            capacity_cost=plan.capacity_cost,
            unbilled=plan.unbilled,
            stored_value=plan.stored_value,
            over_limit=plan.over_limit,
            gap_exceeded=plan.gap_exceeded,
            headroom=None if plan.bound is None else plan.bound - plan.objective,
            provisional=self._rests_on_estimates(),
            stores_provisional=self._stores_rest_on_estimates(),
        )
        return HomePlan(summary, schedules)

    def without_solver(self) -> dict[str, Schedule]:
        """Return the schedules that can be had when no solver works: the old ones."""
        schedules, now = {}, self._horizon.grid.now
        for key, fixed in self._fixed.items():
            old, is_open = self._loads[key].schedule, key in self.spans
            if key in self.stores:
                holds = old.course and old.course.index_at(now) is not None
                schedules[key] = old if holds else Schedule(obstacle=Obstacle.NOT_FOUND)
            elif not is_open:
                schedules[key] = replace(old, blocks=fixed)
            else:
                schedules[key] = (
                    old if old.blocks else Schedule(obstacle=Obstacle.NOT_FOUND)
                )
        return schedules

    def _reason(self, key: str, new: Schedule, found: Reason | None) -> Reason | None:
        demand, slot = self._demands[key], timedelta(minutes=self._horizon.grid.slot)
        if demand.fixed or found is None:
            return demand.fixed_reason
        if demand.pinned and new.starts == self._loads[key].schedule.starts:
            return Reason.CHOSEN
        is_next = demand.follows and new.blocks[0].start - demand.follows < slot
        return Reason.WAITS if is_next else found

    def _rests_on_estimates(self) -> bool:
        windows = map(self.problem.window_of, self.problem.homes[0].appliances)
        estimated = self._horizon.forecast.estimated
        return any(estimated[int(a) : max(int(z), 0)].any() for a, z in windows)

    def _stores_rest_on_estimates(self) -> bool:
        grid = self._horizon.grid
        estimated = grid.estimated.reshape(-1, grid.slot).any(axis=1)
        stores = self.stores.values()
        return any(
            (s.charge_power + s.discharge_power)[estimated].any() for s in stores
        )


def _block_of(supply: Supply, fixed: Reservation) -> Block:
    cost = supply.cost_of_run(fixed.profile, fixed.start)
    return Block(
        start=fixed.start, end=fixed.end, energy=fixed.profile.energy, cost=cost
    )
