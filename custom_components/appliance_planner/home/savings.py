"""What a run costs, and what it saves."""

from datetime import datetime, timedelta

from ..control.appliance import Appliance
from ..control.run import Run
from ..wallclock import epoch_minute
from .supply import Supply


def settle(
    supply: Supply, appliance: Appliance, run: Run, now: datetime
) -> dict[str, float]:
    """Value what was measured, and the same run at the time it would have had."""
    first, watts = appliance.drawn(run, now)
    cost = supply.cost_of_load(first, watts)
    saving = 0.0
    if run.requested:
        # Unplanned, it would have run in one piece.
        unbroken = watts if appliance.is_cycle else watts[run.on_shares()[1] > 0]
        saving = supply.cost_of_load(epoch_minute(run.baseline), unbroken) - cost
    return {"energy": float(watts.sum()) / 60_000, "cost": cost, "saving": saving}


def expected_saving(supply: Supply, appliance: Appliance, run: Run) -> float:
    """Return what a run's blocks save, if they go as planned."""
    if not run.requested or not run.schedule.blocks:
        return 0.0
    profile = appliance.profile(run).stretched(run.schedule.minutes or 1)
    start = run.baseline + timedelta(minutes=run.minutes_before_block)
    return supply.cost_of_run(profile, start) - run.schedule.cost
