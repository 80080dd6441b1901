"""Plans under a capacity tariff in steps, by solving once for each step in reach."""

import threading
from collections.abc import Callable, Iterator, Mapping
from dataclasses import replace
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from ..notation.wallclock import Floats, Mask
from ..planning.budget import Budget
from ..planning.gathering import gathered
from ..planning.hinting import with_hints
from ..planning.plan import Plan, Status
from ..planning.problem import Problem, SolverOptions, Weights
from ..planning.serving import missed_levels, serves_less, shortfalls
from ..planning.solve import DEFAULT_OPTIONS, solve_within
from ..planning.tradeoffs import find_front
from .step_charge import StepCharge, StepTariff

type Solving = Callable[[Problem, Budget], tuple[Problem, Plan]]

# Of the days that may each be given all of a step's room.
MOST_FAVOURED_DAYS = 3
# How many solves will follow is not known, so each takes a part of what is left.
PARTS_OF_TIME_LEFT = 3
_NOISE = 1e-9


class _Candidate(NamedTuple):
    problem: Problem
    plan: Plan  # billed by steps, but with the bound of the problem that was solved
    peaks: Floats
    before_charge: float  # its objective
    value: float


class _StepSearch:
    """Gathers plans that keep to one step or another."""

    def __init__(
        self, problem: Problem, charge: StepCharge, run: Solving, budget: Budget
    ) -> None:
        self._budget = budget
        self._problem, self._charge, self._run = problem, charge, run
        self._found: list[_Candidate] = []

    def solve(self) -> tuple[Problem, Plan]:
        charge = self._charge
        free = self._try(self._problem)
        bounds = []
        for rise in range(charge.rise(free.peaks) + 1):
            least = self._problem.weights.cost * charge.least_charge(rise)
            widest = free
            if self._may_gain(free.before_charge - least):
                widest = self._try_step(rise, least, free)
            if widest.plan.bound is not None:
                bounds.append(widest.plan.bound - least)
        problem, plan, *_ = self._best
        if not bounds or (len(self._found) == 1 and not plan.capacity_cost):
            return problem, plan
        bound = max(*bounds, plan.objective)
        if plan.status is not Status.PARTIAL:
            slack = DEFAULT_OPTIONS.gap * abs(plan.objective) + _NOISE
            is_proven = bound - plan.objective <= slack
            plan = replace(
                plan, status=Status.OPTIMAL if is_proven else Status.FEASIBLE
            )
        return problem, replace(plan, bound=bound)

    def _try_step(self, rise: int, least: float, free: _Candidate) -> _Candidate:
        """Look for plans within a rise, and return the one that bounds them all."""
        charge, widest = self._charge, free
        # Each day has all the room here, which only one of them can really use.
        room = charge.certain
        for day in charge.open_days:
            room = np.maximum(
                room, charge.room(rise, charge.certain, [day], charge.quiet)
            )
        if not _fits(free, room):
            widest = self._try(charge.capped(room))
        if _fits(widest, room):
            tried = [room]
            for each in self._rooms(rise):
                is_new = not any(np.allclose(each, other) for other in tried)
                if is_new and self._may_gain(widest.before_charge - least):
                    tried.append(each)
                    self._try(charge.capped(each))
        return widest

    def _rooms(self, rise: int) -> Iterator[Floats]:
        """Yield ways to share a step's room: evenly, or one day first."""
        charge, days = self._charge, self._charge.open_days
        for later in (charge.busy, charge.quiet):
            yield charge.room(rise, charge.certain, days, later)
            for day in days[:MOST_FAVOURED_DAYS]:
                first = charge.room(rise, charge.certain, [day], later)
                yield charge.room(rise, first, days, later)

    def _try(self, problem: Problem) -> _Candidate:
        own = self._budget.share(PARTS_OF_TIME_LEFT)
        if self._found:
            problem = with_hints(problem, self._best.plan)
        problem, plan = self._run(problem, own)
        plan, peaks = self._charge.billed(plan), self._charge.peaks(plan)
        before = plan.objective + problem.weights.cost * plan.capacity_cost
        value = before - problem.weights.cost * self._charge.weight(peaks)
        candidate = _Candidate(problem, plan, peaks, before, value)
        # One that was cut short may not have had its pinned runs put back.
        if self._found and own.with_grace().spent:
            return self._found[0]
        self._found.append(candidate)
        return candidate

    def _may_gain(self, most: float) -> bool:
        return not self._budget.spent and most > self._best.value + _NOISE

    @property
    def _best(self) -> _Candidate:
        problem = self._problem
        fullest = min(
            (each.plan for each in self._found),
            key=lambda plan: (shortfalls(problem, plan), missed_levels(problem, plan)),
        )
        return min(
            (e for e in self._found if not serves_less(problem, e.plan, fullest)),
            key=lambda each: (len(each.plan.gap_exceeded), -round(each.value, 9)),
        )


def _fits(candidate: _Candidate, room: Floats) -> bool:
    return bool((candidate.peaks <= room + 0.01).all())


def solve_in_steps(
    problem: Problem, tariff: StepTariff | None, run: Solving, budget: Budget
) -> tuple[Problem, Plan]:
    """Return the best plan with the steps counted, and the problem that it solves."""
    if tariff is None:
        return run(problem, budget)
    charge = StepCharge(problem, tariff)
    return _StepSearch(problem, charge, run, budget).solve()


def front_in_steps(
    problem: Problem,
    tariff: StepTariff | None,
    options: SolverOptions,
    count: int,
    charging: Mapping[str, Mask],
    cancel: threading.Event,
) -> list[Plan]:
    """Return plans from cheapest to most comfortable, within the cheapest's step."""

    def front_of(each: Problem) -> list[Plan]:
        plans = find_front(each, options, count, cancel)
        fewer = [gathered(each, plan, charging, options.gap) for plan in plans]
        # A plan's place on the front counts for more than its stores' starts.
        rises = all(a.cost < b.cost for a, b in pairwise(fewer))
        return fewer if rises else plans

    if tariff is None:
        return front_of(problem)
    budget = Budget.start(options.time_limit, cancel)
    _, cheapest = solve_in_steps(
        replace(problem, weights=Weights()),
        tariff,
        lambda each, own: (each, solve_within(each, DEFAULT_OPTIONS, own)),
        budget.share(2),
    )
    options = replace(options, time_limit=budget.remaining)
    charge = StepCharge(problem, tariff)
    peaks = charge.peaks(cheapest)
    room = charge.room(charge.rise(peaks), peaks, charge.open_days, charge.busy)
    front = front_of(charge.capped(room))
    # A plan that passes the room was placed on the front at a price that is not real.
    return [charge.billed(plan) for plan in front if plan.capacity_cost <= 0] or [
        charge.billed(cheapest)
    ]
