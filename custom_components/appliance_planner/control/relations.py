"""How one appliance's run depends on another's."""

from collections.abc import Mapping
from datetime import datetime, timedelta

from .appliance import Appliance
from .run import Phase, Run

type Appliances = Mapping[str, Appliance]


def predecessor_of(appliance: Appliance, appliances: Appliances) -> Appliance | None:
    """Return the appliance whose run this one's still has to wait for."""
    run = appliance.state.run
    return awaited_by(appliance, run, appliances) if run else None


def awaited_by(
    appliance: Appliance, run: Run, appliances: Appliances
) -> Appliance | None:
    """Return the same for a run that the appliance need not have yet."""
    other = appliances.get(appliance.settings.after or "")
    if run.released_at or other is None:
        return None
    return other if other.state.run and not other.state.run.cancelled else None


def place_in_line(appliance: Appliance, appliances: Appliances) -> int:
    """Return how many appliances it runs after, directly or through others."""
    other = appliances.get(appliance.settings.after or "")
    return place_in_line(other, appliances) + 1 if other else 0


def rivals_of(appliance: Appliance, appliances: Appliances) -> list[Appliance]:
    """Return the appliances that it must not run beside, whichever says so."""
    own = appliance.settings
    return [
        other
        for key, other in appliances.items()
        if key in own.not_with or own.id in other.settings.not_with
    ]


def is_at_work(appliance: Appliance, now: datetime) -> bool:
    """Tell whether it runs. A cycle that is quiet past its time is as good as done."""
    run = appliance.state.run
    if run is None or not run.under_way or appliance.waits_on_own_timer:
        return False
    if (
        run.phase is not Phase.RUNNING
        or not appliance.is_cycle
        or appliance.monitor.drawing
    ):
        return True
    length = timedelta(minutes=appliance.profile(run).minutes)
    return now < (run.started_at or now) + length - timedelta(minutes=1)


def must_wait(appliance: Appliance, appliances: Appliances, now: datetime) -> bool:
    """Tell whether another appliance really stands in the way of a start."""
    if other := predecessor_of(appliance, appliances):
        has_begun = (
            other.state.run is not None and other.state.run.phase is Phase.RUNNING
        )
        if not (has_begun and other.is_cycle) or is_at_work(other, now):
            return True
    return any(is_at_work(rival, now) for rival in rivals_of(appliance, appliances))


def lacks_room(
    appliance: Appliance, appliances: Appliances, room: float, now: datetime
) -> bool:
    """Tell whether something that is on outside the plan leaves no room for a start.

    A block that could not be ended is such a case, and it takes no meter to know it.
    """
    others = [
        other
        for other in appliances.values()
        if other is not appliance and (other.monitor.drawing or is_at_work(other, now))
    ]
    if all(_is_as_planned(other, now) for other in others):
        return False
    return sum(each.power_ahead(now) for each in (appliance, *others)) > room


def _is_as_planned(appliance: Appliance, now: datetime) -> bool:
    run = appliance.state.run
    return bool(run and not run.by_hand and run.schedule.block_at(now))
