"""Ends runs early enough for one that takes longer, where that costs little."""

from collections.abc import Sequence
from dataclasses import replace

from ..loads.demand import Margin
from ..planning.budget import Budget
from ..planning.comfort import typical_price
from ..planning.hinting import with_hints
from ..planning.plan import Plan
from ..planning.problem import Appliance, Problem, SolverOptions
from ..planning.serving import serves_less
from ..planning.stability import Previous, solve_stably


def solve_with_margins(
    problem: Problem,
    margins: Sequence[tuple[str, Margin]],
    options: SolverOptions,
    previous: Previous,
    budget: Budget,
) -> tuple[Problem, Plan]:
    """Return the problem with the margins that are worth having, and its plan."""
    # The paper's solvers are there to be compared, and are left as they are.
    margins = margins if options.solver == "exact" else ()
    plan = solve_stably(problem, options, previous, budget.share(2 if margins else 1))
    for done, (name, margin) in enumerate(margins):
        ends = [run.end for run in plan.runs if run.appliance == name]
        (job,) = (each for each in problem.homes[0].appliances if each.name == name)
        if not ends:
            continue
        closes = min(margin.finish_by, job.finish_by or margin.finish_by)
        tight = _with_job(problem, replace(job, finish_by=closes))
        if max(ends) <= closes:
            problem = tight
            continue
        if budget.spent:
            continue
        own = budget.share(len(margins) - done)
        safer = solve_stably(with_hints(tight, plan), options, previous, own)
        if own.with_grace().spent:
            # It was cut short, perhaps before its pinned runs were put back.
            continue
        worth = margin.worth * job.profile.energy * typical_price(problem)
        is_whole = not serves_less(problem, safer, plan)
        has_run = any(run.appliance == name for run in safer.runs)
        if is_whole and has_run and plan.objective - safer.objective <= worth:
            problem, plan = tight, safer
    return problem, plan


def _with_job(problem: Problem, job: Appliance) -> Problem:
    (home,) = problem.homes
    jobs = tuple(job if each.name == job.name else each for each in home.appliances)
    return replace(problem, homes=(replace(home, appliances=jobs),))
