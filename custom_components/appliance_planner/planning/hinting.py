"""Tells a problem where its runs were, so that a solver can start there."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import replace
from datetime import datetime

from .plan import Plan
from .problem import Home, Problem
from .profile import Mask

type Spans = Sequence[tuple[datetime, datetime]]


def with_hints(problem: Problem, plan: Plan) -> Problem:
    """Return a problem in which each appliance that a plan runs is hinted there."""
    spans: dict[str, dict[str, list[tuple[datetime, datetime]]]]
    spans = defaultdict(lambda: defaultdict(list))
    for run in plan.runs:
        spans[run.home][run.appliance].append((run.start, run.end))
    homes = tuple(hinted_home(home, spans[home.name]) for home in problem.homes)
    return replace(problem, homes=homes)


def with_store_hints(problem: Problem, charging: Mapping[str, Mask]) -> Problem:
    """Return a problem of one home whose stores are hinted at those slots."""
    (home,) = problem.homes
    stores = tuple(replace(each, hint=charging.get(each.name)) for each in home.stores)
    return replace(problem, homes=(replace(home, stores=stores),))


def hinted_home(home: Home, spans: Mapping[str, Spans]) -> Home:
    """Return a home with hints by appliance. One without spans keeps its own."""
    appliances = tuple(
        replace(each, hint=tuple(spans.get(each.name) or each.hint))
        for each in home.appliances
    )
    return replace(home, appliances=appliances)
