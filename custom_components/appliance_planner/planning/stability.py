"""Keeps runs where they were planned, unless moving them is worth it."""

from collections.abc import Collection, Mapping
from dataclasses import dataclass, field, replace
from datetime import timedelta

import numpy as np

from .budget import Budget
from .comfort import typical_price
from .hinting import Spans, hinted_home, with_hints
from .plan import Placement, Plan, StorePowers, StoreSettings
from .problem import Appliance, Problem, SolverOptions
from .scorer import score
from .serving import serves_less
from .solve import solve_within

LAST_MINUTES = timedelta(minutes=10)
WORTHWHILE_SHARE = 0.03
_NOISE = 1e-9


@dataclass(frozen=True, slots=True)
class Previous:
    """Where the runs of a problem's one home were, and how firmly they stay."""

    spans: Mapping[str, Spans] = field(default_factory=dict)
    # What a move must gain, as a share of the typical cost of the runs that move.
    threshold: float = WORTHWHILE_SHARE
    pinned: Collection[str] = ()  # put there by a person
    holds_imminent: bool = True  # a run that is about to start stays


def solve_stably(
    problem: Problem,
    options: SolverOptions,
    previous: Previous,
    budget: Budget | None = None,
) -> Plan:
    """Return the best plan, or one nearly as good that moves less.

    A run that is pinned or about to start moves only if that lets more be done,
    or brings a store nearer to its levels.
    Its up to three solves share the budget, by default the time limit.
    """
    budget = budget or Budget.start(options.time_limit)
    parts = 2 if any(previous.spans.values()) else 1
    best = solve_within(
        _from_last_plan(problem, previous), options, budget.share(parts)
    )

    def keeping(spans: Mapping[str, Spans], otherwise: Plan, own: Budget) -> Plan:
        if not _moved(problem, otherwise, spans):
            return otherwise
        pinned = _pinned(with_hints(problem, otherwise), spans)
        kept = solve_within(pinned, options, own)
        is_worse = serves_less(problem, kept, best)
        if is_worse or kept.over_limit or (kept.gap_exceeded and not best.gap_exceeded):
            return otherwise
        # Scored anew, so that its status and reasons are about the real problem.
        return score(
            problem,
            placements_of(kept),
            powers=powers_of(kept),
            settings=settings_of(kept),
            bound=best.bound,
            gap=options.gap,
            check=False,
        )

    soon = (problem.now or problem.start) + LAST_MINUTES
    firm = {
        name: spans
        for name, spans in previous.spans.items()
        if spans
        and (
            name in previous.pinned or (previous.holds_imminent and spans[0][0] <= soon)
        )
    }
    moving = keeping(firm, best, budget.share(2))
    if not previous.threshold and best.bound is None:
        # Whoever asks for a heuristic's plan wants to see it, better or not.
        return moving
    staying = keeping(previous.spans, moving, budget)
    if _moved(problem, moving, firm) and not _moved(problem, staying, firm):
        # The firm runs can stay after all: their own solve ran out of time.
        return staying
    energy = sum(a.profile.energy for a in _moved(problem, moving, previous.spans))
    worth = previous.threshold * energy * typical_price(problem) * problem.weights.cost
    return staying if moving.objective - staying.objective <= worth + _NOISE else moving


def placements_of(plan: Plan) -> list[Placement]:
    """Return a plan's runs as the scorer takes them."""
    return [
        Placement(
            r.home, r.appliance, r.start, (r.end - r.start) / timedelta(minutes=1)
        )
        for r in plan.runs
    ]


def powers_of(plan: Plan) -> StorePowers:
    """Return a plan's stores as the scorer takes them."""
    return {(each.home, each.name): np.array(each.power) for each in plan.stores}


def settings_of(plan: Plan) -> StoreSettings:
    """Return the settings of a plan's batteries as the scorer takes them."""
    return {(s.home, s.name): s.settings for s in plan.stores if s.settings}


def _from_last_plan(problem: Problem, previous: Previous) -> Problem:
    """Hint at the last plan, unless an earlier solve has left a fresher hint."""
    (home,) = problem.homes
    # A plan that is made afresh owes nothing to the last one, not even within the gap.
    if not previous.threshold or any(each.hint for each in home.appliances):
        return problem
    return replace(problem, homes=(hinted_home(home, previous.spans),))


def _moved(problem: Problem, plan: Plan, spans: Mapping[str, Spans]) -> list[Appliance]:
    return [
        appliance
        for appliance in problem.homes[0].appliances
        if (before := spans.get(appliance.name))
        and [start for start, _ in before]
        != [run.start for run in plan.runs if run.appliance == appliance.name]
    ]


def _pinned(problem: Problem, spans: Mapping[str, Spans]) -> Problem:
    begins = np.arange(problem.slot_count) * problem.slot_minutes

    def pin(appliance: Appliance) -> Appliance:
        if not (before := spans.get(appliance.name)):
            return appliance
        free = np.zeros(problem.slot_count, dtype=np.bool_)
        for start, end in before:
            first, last = problem.minute_of(start), problem.minute_of(end)
            if not appliance.interruptible:
                last = first + appliance.profile.minutes
            free |= (begins + problem.slot_minutes > first) & (begins < last)
        blocked = ~free if appliance.blocked is None else appliance.blocked | ~free
        return replace(appliance, blocked=blocked, hint=tuple(before))

    (home,) = problem.homes
    appliances = tuple(map(pin, home.appliances))
    return replace(problem, homes=(replace(home, appliances=appliances),))
