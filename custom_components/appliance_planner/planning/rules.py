"""The rules that every plan must keep."""

from itertools import pairwise

import numpy as np

from .errors import InvalidPlanError
from .ledger import Entry, Ledger
from .problem import Appliance, Problem
from .profile import MINUTE_TOLERANCE, Floats

# Solvers allow MINUTE_TOLERANCE themselves, and times are then cut to microseconds.
SLACK = 2 * MINUTE_TOLERANCE


def check_home(ledger: Ledger) -> None:
    """Raise InvalidPlanError if a home's placements break a rule."""
    for appliance in ledger.home.appliances:
        entries = ledger.entries[appliance.name]
        faults = [_entry_fault(ledger.problem, appliance, entry) for entry in entries]
        if entries:
            faults += [
                _amount_fault(ledger, appliance),
                _order_fault(ledger, appliance),
            ]
        for fault in filter(None, faults):
            raise InvalidPlanError(f"{appliance.name} in {ledger.home.name} {fault}")
    check_power(ledger.spare_power(), f"the contracted power of {ledger.home.name}")


def check_power(spare: Floats, limit_name: str) -> None:
    """Raise InvalidPlanError if a slot is over a limit."""
    if spare.min() < 0:
        raise InvalidPlanError(f"slot {np.argmax(spare < 0)} is over {limit_name}")


def _on_boundary(problem: Problem, minute: float) -> bool:
    nearest = round(minute / problem.slot_minutes) * problem.slot_minutes
    return abs(minute - nearest) <= SLACK


def _entry_fault(problem: Problem, appliance: Appliance, entry: Entry) -> str | None:
    opens, closes = problem.window_of(appliance)
    if entry.begins < opens - SLACK or entry.ends > closes + SLACK:
        return "runs outside its window"
    starts_now = entry.placement.start == problem.now and not appliance.interruptible
    if not starts_now and not _on_boundary(problem, entry.begins):
        return "starts inside a slot"
    if appliance.blocked is not None and appliance.blocked[entry.slots].any():
        return "runs in a blocked slot"
    length_error = abs(entry.placement.minutes - appliance.profile.minutes)
    if not appliance.interruptible and length_error > SLACK:
        return "has a run of the wrong length"
    return None


def _amount_fault(ledger: Ledger, appliance: Appliance) -> str | None:
    if appliance.runs is None:
        return None
    needed = appliance.runs * appliance.profile.minutes
    if ledger.minutes_placed(appliance) > needed + SLACK:
        return "runs more than was asked"
    return None


def _order_fault(ledger: Ledger, appliance: Appliance) -> str | None:
    entries = ledger.entries[appliance.name]
    for earlier, later in pairwise(entries):
        if later.begins < earlier.ends - SLACK:
            return "overlaps itself"
        if appliance.interruptible and not _on_boundary(ledger.problem, earlier.ends):
            return "has a part slot that is not its last"
    released = ledger.released_at(appliance)
    if released is None or entries[0].begins < released - SLACK:
        return f"runs before {appliance.after} is done"
    return None
