"""How soon a run could be done, if power were no object."""

from datetime import datetime, timedelta

from ..wallclock import next_slot
from .appliance import Appliance
from .relations import Appliances, awaited_by
from .run import Run


def soonest_end(
    appliance: Appliance, run: Run, appliances: Appliances, now: datetime, slot: int
) -> datetime:
    """Return when a run ends that begins as soon as its turn and the slots allow."""
    if appliance.is_cycle and run.under_way:
        began = run.started_at or run.commanded_at or now
        return max(began + timedelta(minutes=appliance.profile(run).minutes), now)
    start = max(run.earliest_start, now)
    if (other := awaited_by(appliance, run, appliances)) and other.state.run:
        start = max(start, soonest_end(other, other.state.run, appliances, now, slot))
    if start > now or not (appliance.is_cycle or run.under_way):
        start = next_slot(start, slot)
    return start + timedelta(minutes=appliance.remaining_minutes(run, now))
