"""What a finished run cost, and what it saved."""

from datetime import datetime

from .control.appliance import Appliance
from .control.run import Run
from .supply import Supply
from .wallclock import epoch_minute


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
