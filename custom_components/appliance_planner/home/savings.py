"""What a run costs, and what it saves."""

from datetime import timedelta

from ..kinds.runs.load import RunLoad
from ..kinds.runs.memory import Run
from ..loads.step import Usage
from .supply import Supply


def value_usage(
    supply: Supply, used: Usage, baseline: Usage | None
) -> dict[str, float]:
    """Return the energy and cost of what was used, and its saving on the baseline."""
    cost = supply.cost_of_load(used.first, used.watts)
    usual = supply.cost_of_load(baseline.first, baseline.watts) if baseline else cost
    return {
        "energy": float(used.watts.sum()) / 60_000,
        "cost": cost,
        "saving": usual - cost,
    }


def expected_saving(supply: Supply, appliance: RunLoad, run: Run) -> float:
    """Return what a run's blocks save, if they go as planned."""
    if not run.requested or not run.schedule.blocks:
        return 0.0
    profile = appliance.profile(run).stretched(run.schedule.minutes or 1)
    start = run.baseline + timedelta(minutes=run.minutes_before_block)
    return supply.cost_of_run(profile, start) - run.schedule.cost
