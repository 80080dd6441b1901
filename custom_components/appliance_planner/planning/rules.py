"""The rules that every plan must keep."""

from itertools import pairwise

import numpy as np

from ..notation.units import WATT_MINUTES_PER_KWH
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
                _block_fault(ledger, appliance),
                _company_fault(ledger, appliance),
                _cost_fault(ledger, appliance),
            ]
        for fault in filter(None, faults):
            raise InvalidPlanError(f"{appliance.name} in {ledger.home.name} {fault}")
    if ledger.stores is not None:
        ledger.stores.check(ledger.home.base_load + ledger.flow)
    check_power(ledger.spare_power(), f"the contracted power of {ledger.home.name}")
    for circuit, spare in zip(ledger.home.circuits, ledger.circuit_spare, strict=True):
        check_power(spare, f"the limit of {circuit.name} in {ledger.home.name}")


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


def _block_fault(ledger: Ledger, appliance: Appliance) -> str | None:
    if not appliance.interruptible:
        return None
    entries = ledger.entries[appliance.name]
    needed = (appliance.runs or 0) * appliance.profile.minutes
    shortest = min(entry.placement.minutes for entry in entries)
    if shortest < min(appliance.min_on_minutes, needed) - SLACK:
        return "has a block that is too short"
    if any(
        b.begins - a.ends < appliance.min_off_minutes - SLACK
        for a, b in pairwise(entries)
    ):
        return "rests too briefly"
    return (
        "starts too often" if len(entries) > (appliance.max_starts or np.inf) else None
    )


def _company_fault(ledger: Ledger, appliance: Appliance) -> str | None:
    entries, slot = ledger.entries[appliance.name], ledger.problem.slot_minutes
    if appliance.not_with:
        taken = ledger.taken_by_rivals(appliance)
        if any(taken[entry.slots].any() for entry in entries):
            return "runs beside an appliance that it must avoid"
    if appliance.max_wait_minutes is not None:
        waited = entries[0].begins - (ledger.released_at(appliance) or 0)
        if waited >= appliance.max_wait_minutes + slot:
            return f"waits too long after {appliance.after}"
    return None


def _cost_fault(ledger: Ledger, appliance: Appliance) -> str | None:
    if appliance.max_cost is None:
        return None
    problem = ledger.problem
    for entry in ledger.entries[appliance.name]:
        mean, slots = entry.footprint.mean, entry.slots
        bought = np.maximum(mean + np.minimum(ledger.home.base_load[slots], 0), 0)
        money = (
            bought @ problem.prices[slots]
            + (mean - bought) @ problem.export_prices[slots]
        )
        share = entry.placement.minutes / appliance.profile.minutes
        ceiling = appliance.max_cost * share
        if money * problem.slot_minutes / WATT_MINUTES_PER_KWH > ceiling + 1e-6 * max(
            abs(ceiling), 1
        ):
            return "costs more than its ceiling"
    return None
