"""The cost/comfort front, by the augmented epsilon-constraint method or by NSGA-II.

Each exact plan is the cheapest with at least some comfort, epsilon. A tiny reward for
more (the augmentation) rules out plans that waste comfort at the same cost.
"""

import threading
from dataclasses import dataclass, replace

import numpy as np

from .budget import Budget
from .plan import Plan, Status
from .problem import Problem, SolverOptions
from .scorer import score
from .serving import missed_levels, serves_less, shortfalls
from .solvers.exact.attempt import Attempt
from .solvers.exact.comfort_floor import (
    FlooredFormulation,
    FlooredSearch,
)
from .solvers.exact.search import can_search
from .solvers.exact.slot_prices import price_slots
from .solvers.exact.stores.attempt import needs_flows
from .solvers.exact.sweep import Sweep, can_sweep
from .solvers.model import Choice
from .solvers.objectives import comfort_of_pieces, sizes_of, weighed
from .solvers.paper.evolutionary.nsga import evolve_front
from .solvers.schedule import SERVICE_TOLERANCE, Assignment
from .store_tradeoffs import store_plans

# What all the comfort there is may cost in the cheapest plan, as a share of its size.
AUGMENTATION = 1e-4
MULTIPLIER_ROUNDS = 4
FRONT_SOLVERS = ("exact", "evolutionary")
# Plans closer than this share of the front's extent are the same to a person.
NOTICEABLE = 0.01


@dataclass(frozen=True, slots=True)
class _Point:
    choices: list[Choice]
    service: float
    comfort: float
    value: float  # with the augmentation
    proven: bool = False


def find_front(
    problem: Problem,
    options: SolverOptions,
    count: int = 8,
    cancel: threading.Event | None = None,
) -> list[Plan]:
    """Return up to `count` plans from cheapest to most comfortable, none dominated.

    All serve as many runs as can be served. The time limit is for all together.
    """
    if problem.risk:
        raise ValueError("With risk, comfort is no sum over pieces: set risk to 0")
    budget = Budget.start(options.time_limit, cancel)
    if any(map(needs_flows, problem.homes)):
        plans = store_plans(problem, options, count, AUGMENTATION, budget)
        return _thinned(_most_complete(problem, plans), options.gap)
    if options.solver == "evolutionary":
        plans = [
            score(problem, each)
            for each in evolve_front(problem, options, count, budget)
        ]
        return _thinned(_most_complete(problem, plans), options.gap)
    front = _Front(problem, options.gap)
    cheapest = front.weighted(0, options.gap / 100, budget.share(count))
    found = [cheapest]
    most = front.most_comfortable(budget.share(count)).comfort * (1 - options.gap)
    floor = cheapest.comfort
    for left in range(count - 1, 0, -1):
        # Floors that the last plan has already passed would only repeat it.
        if found[-1].proven:
            floor = max(floor, found[-1].comfort)
        if floor >= most or budget.spent:
            break
        floor += (most - floor) / left
        found.append(front.cheapest_with(floor * (1 - 1e-9), budget.share(left)))
    return _thinned([front.plan(point) for point in found], options.gap)


class _Front:
    """The plans known so far, each of which is a start for the next."""

    def __init__(self, problem: Problem, gap: float) -> None:
        self._problem, self._gap = problem, gap
        money, comfort = sizes_of(problem)
        # A comfort weight at which both objectives are of a size.
        self._par = money / comfort
        self._reward = AUGMENTATION * self._par
        self._model = weighed(self._problem, self._reward)
        charge = sum(m.peak_price * m.most_excess for m in self._model.meters)
        # A comfort weight beside which money hardly counts.
        self._lavish = self._par * (1 + charge / money) / AUGMENTATION
        self._comfort = {task: comfort_of_pieces(task) for task in self._model.tasks}
        self._points: list[_Point] = []
        self._ideal: list[Choice] | None = None  # each as long as it could run alone

    def weighted(self, surcharge: float, gap: float, budget: Budget) -> _Point:
        """Return the best plan at a higher weight on comfort."""
        attempt = Attempt(
            weighed(self._problem, self._reward + surcharge), budget.with_grace()
        )
        if not attempt.is_proven(gap):
            attempt.search(gap, budget)
        if not attempt.is_proven(gap):
            attempt.optimise(gap, budget)
        attempt.schedule.polish(budget)
        point = self._keep([attempt.schedule.choices[t] for t in attempt.model.tasks])
        if attempt.serves_ideal:
            self._ideal = point.choices
        return replace(point, proven=attempt.is_proven(self._gap))

    def most_comfortable(self, budget: Budget) -> _Point:
        """Return the other end of the front."""
        self.weighted(self._lavish, self._gap, budget)
        return max(self._points, key=lambda point: point.comfort)

    def cheapest_with(self, floor: float, budget: Budget) -> _Point:
        """Return the best plan above a floor on comfort."""
        proven = (
            self._search(floor, budget)
            or self._sweep(floor, budget)
            or self._optimise(floor, budget)
        )
        return replace(self._best_above(floor), proven=proven)

    def plan(self, point: _Point) -> Plan:
        """Score a point against the problem as it was given."""
        chosen = dict(zip(self._model.tasks, point.choices, strict=True))
        plan = score(self._problem, self._model.all_placements(chosen))
        is_best = point.proven and plan.status is Status.FEASIBLE
        return replace(plan, status=Status.OPTIMAL) if is_best else plan

    def _search(self, floor: float, budget: Budget) -> bool:
        tasks = self._model.tasks
        used = [index for index, task in enumerate(tasks) if len(task.pieces)]
        all_served = all(self._points[0].choices[index] for index in used)
        if not all_served or not can_search(self._model, [tasks[i] for i in used]):
            return False
        if not all(tasks[index].is_single for index in used):
            return False
        surcharge = self._multiplier(floor, budget)
        model = weighed(self._problem, self._reward + surcharge)
        placed = [model.tasks[index] for index in used]
        search = FlooredSearch(model, placed, floor, surcharge, self._gap, budget)
        outcome = search.run(self._best_above(floor).value)
        if outcome.choices is not None:
            point = self._keep([outcome.choices.get(task, []) for task in model.tasks])
            if self._schedule(point.choices).capacity_charge:
                return False  # the search does not see that charge
        return outcome.bound is not None

    def _sweep(self, floor: float, budget: Budget) -> bool:
        model = self._model
        if self._ideal is None or budget.spent:
            return False
        ideal = zip(model.tasks, self._ideal, strict=True)
        amounts = {task: choice for task, choice in ideal if len(task.pieces)}
        if not all(amounts.values()) or not can_sweep(model, amounts):
            return False
        if (prices := price_slots(amounts, floor, budget)) is None:
            return False
        sweep = Sweep(model, amounts, prices, floor)
        outcome = sweep.run(self._best_above(floor).value, self._gap, budget)
        if outcome.choices is not None:
            self._keep([outcome.choices.get(task, []) for task in model.tasks])
        return outcome.bound is not None and self._is_proven(floor, outcome.bound)

    def _multiplier(self, floor: float, budget: Budget) -> float:
        """Return the slope of the front's hull at a floor, refining the hull there."""
        for _ in range(MULTIPLIER_ROUNDS):
            slope, height = self._hull_at(floor)
            point = self.weighted(slope, self._gap, budget)
            if point.value + slope * (point.comfort - floor) <= height + (
                self._gap * abs(height)
            ):
                break
        return slope

    def _hull_at(self, floor: float) -> tuple[float, float]:
        chords = [(self._best_above(floor).value, 0.0)]
        for low in (point for point in self._points if point.comfort < floor):
            for high in (point for point in self._points if point.comfort >= floor):
                slope = (low.value - high.value) / (high.comfort - low.comfort)
                chords.append((high.value + slope * (high.comfort - floor), slope))
        height, slope = max(chords)
        return max(slope, 0.0), height

    def _optimise(self, floor: float, budget: Budget) -> bool:
        # Points on the hull come quickly, and stand in if the time runs out.
        self._multiplier(floor, budget.share(2))
        everything = {t: np.ones(len(t.pieces), np.bool_) for t in self._model.tasks}
        formulation = FlooredFormulation(self._model, everything)
        best = self._best_above(floor)
        if not formulation.build(None, budget):
            return False
        formulation.require_service(best.service)
        formulation.require_comfort(self._comfort, floor)
        start = self._schedule(best.choices)
        schedule, bound = formulation.best_value(start, self._gap, budget)
        if schedule is not None:
            self._keep([schedule.choices[task] for task in self._model.tasks])
        return self._is_proven(floor, bound)

    def _is_proven(self, floor: float, bound: float) -> bool:
        value = self._best_above(floor).value
        return bound - value <= self._gap * abs(value) + self._reward

    def _best_above(self, floor: float) -> _Point:
        enough = (p for p in self._points if p.comfort >= floor * (1 - 1e-7))
        return max(enough, key=lambda point: point.value)

    def _keep(self, choices: list[Choice]) -> _Point:
        schedule = self._schedule(choices)
        comfort = sum(self._comfort[t][c].sum() for t, c in schedule.choices.items())
        point = _Point(choices, schedule.service, float(comfort), schedule.value)
        # One that ran out of time may serve fewer runs, and so is cheap for nothing.
        if (
            not self._points
            or point.service >= self._points[0].service - SERVICE_TOLERANCE
        ):
            self._points.append(point)
        return point

    def _schedule(self, choices: list[Choice]) -> Assignment:
        chosen = dict(zip(self._model.tasks, choices, strict=True))
        return Assignment.of(self._model, chosen) or Assignment(self._model)


def _most_complete(problem: Problem, plans: list[Plan]) -> list[Plan]:
    """Drop the plans that are cheap only because they miss a run or a level."""
    fullest = min(
        plans, key=lambda p: (shortfalls(problem, p), missed_levels(problem, p))
    )
    return [plan for plan in plans if not serves_less(problem, plan, fullest)]


def _thinned(plans: list[Plan], gap: float) -> list[Plan]:
    """Drop each plan beside which there is a better one at much the same cost."""

    def money(plan: Plan) -> float:
        return plan.cost + plan.penalty + plan.unbilled - plan.stored_value

    cheapest = min(plans, key=money)
    step = NOTICEABLE * (max(map(money, plans)) - money(cheapest))
    noise = gap * abs(money(cheapest)) / 10 + 1e-12
    kept: list[Plan] = []
    for plan in sorted(plans, key=lambda plan: (-plan.comfort, money(plan))):
        margin = noise if plan is cheapest else max(step, noise)
        if not kept or money(plan) < money(kept[-1]) - margin:
            kept.append(plan)
    return kept[::-1]
