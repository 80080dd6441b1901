"""Plans along the cost/comfort front of a problem with stores."""

from dataclasses import replace

from .budget import Budget
from .modes.delivery import delivered, has_modes
from .modes.solving import plan_of, statements, with_time_to_retry
from .plan import Plan, Solution, Status
from .problem import Problem, SolverOptions, Weights
from .scorer import score
from .solvers.exact.fitting import with_fitted_stores
from .solvers.exact.stores.attempt import StoreAttempt
from .solvers.objectives import sizes_of, weighed
from .solvers.paper.evolutionary.nsga import evolve_front
from .stability import placements_of, powers_of

# Modes fall about this far short of free watts, so a closer proof is time lost.
MODES_GAP = 0.01


def store_plans(
    problem: Problem,
    options: SolverOptions,
    count: int,
    augmentation: float,
    budget: Budget,
) -> list[Plan]:
    """Return plans along the front, each of which any modes can deliver."""

    def front_of(stated: Problem, own: Budget) -> list[Plan]:
        if options.solver == "evolutionary":
            return _evolved_plans(stated, options, count, own)
        return _exact_plans(stated, options.gap, count, augmentation, own)

    if not has_modes(problem):
        return front_of(problem, budget)
    plans: list[Plan] = []
    options = replace(options, gap=max(options.gap, MODES_GAP))
    for stated in statements(problem):
        free = (
            Solution(tuple(placements_of(each)), powers=powers_of(each))
            for each in front_of(stated, with_time_to_retry(budget))
        )
        found = [plan_of(problem, delivered(problem, each)) for each in free]
        plans += filter(None, found)
        if all(found):
            break
    return plans


def _exact_plans(
    problem: Problem, gap: float, count: int, augmentation: float, budget: Budget
) -> list[Plan]:
    """Return the cheapest plan for each of some rising floors on comfort."""
    money, comfort = sizes_of(problem)
    thrifty = Weights(comfort=augmentation * money / comfort)

    def best(weights: Weights, floor: float, share: Budget) -> Plan:
        model = weighed(problem, weights.comfort, weights.cost)
        attempt = StoreAttempt(model, share.with_grace(), floor)
        attempt.search(gap, share)
        attempt.optimise(gap, share)
        found = attempt.solution(share.with_grace())
        plan = score(problem, found.placements, powers=found.powers)
        is_best = attempt.is_proven(gap) and plan.status is Status.FEASIBLE
        return replace(plan, status=Status.OPTIMAL) if is_best else plan

    # The cheapest plan is what all others are compared with, so it gets more time.
    plans = [best(thrifty, 0, budget.share(min(count, 3)))]
    most = best(Weights(comfort=1, cost=0), 0, budget.share(count)).comfort * (1 - gap)
    floor = 0.0
    for left in range(count - 1, 0, -1):
        # A plan that ran out of time may have passed floors that have cheaper ones.
        if plans[-1].status is Status.OPTIMAL:
            floor = max(floor, plans[-1].comfort)
        if floor >= most or budget.spent:
            break
        floor += (most - floor) / left
        plans.append(best(thrifty, floor * (1 - 1e-9), budget.share(left)))
    return plans


def _evolved_plans(
    problem: Problem, options: SolverOptions, count: int, budget: Budget
) -> list[Plan]:
    """Return NSGA-II's plans for the runs, each with the stores fitted round it."""
    front = evolve_front(problem, options, count, budget.share(2))
    cheapest = replace(problem, weights=Weights())
    plans = []
    for done, placements in enumerate(front):
        share = budget.share(len(front) - done)
        found = with_fitted_stores(cheapest, tuple(placements), options, share)
        plans.append(score(problem, placements, powers=found.powers))
    return plans
