"""Why a run is where it is, in terms that a household can follow."""

from enum import StrEnum

import numpy as np

from ..notation.units import WATT_MINUTES_PER_KWH
from .comfort import typical_price
from .ledger import Ledger
from .leeway import Leeway, room_for
from .plan import Plan
from .problem import Appliance, Problem
from .profile import Floats
from .stability import WORTHWHILE_SHARE, placements_of, powers_of, settings_of
from .store_ledger import Course

SOLAR_SHARE = 0.3


class Reason(StrEnum):
    """The main reason for a run's time."""

    CHEAPEST = "cheapest"
    USUAL_HOUR = "usual_hour"
    SOLAR = "solar"
    WAITS = "waits_for_predecessor"
    NO_ROOM = "no_room_when_cheaper"
    RULES = "best_within_rules"
    CHOSEN = "chosen"
    BY_HAND = "by_hand"


def explain(problem: Problem, plan: Plan) -> dict[str, Reason]:
    """Return a reason for each planned appliance of a problem's one home.

    A store that charges has one too, unless its solver does not look at prices.
    """
    (home,) = problem.homes
    # A battery gives way to the loads, so its charging is not why one has no room.
    settings = settings_of(plan)
    powers = {
        k: np.minimum(w, 0) if k in settings else w for k, w in powers_of(plan).items()
    }
    ledger = Ledger(problem, home, placements_of(plan), powers)
    reasons = {
        a.name: _reason(ledger, a) for a in home.appliances if ledger.entries[a.name]
    }
    for course in ledger.stores.courses if ledger.stores else ():
        if course.store.modes:
            # It buys only where that pays, and takes the sun without being told to.
            reasons[course.store.name] = Reason.CHEAPEST
        elif course.charging.any():
            reason = _store_reason(ledger, course)
            if reason is not Reason.RULES or plan.bound is not None:
                reasons[course.store.name] = reason
    return reasons


def _solar_share(ledger: Ledger) -> Floats:
    """Return the part of what runs and stores draw that is surplus."""
    drawn = ledger.mean.copy()
    for course in ledger.stores.courses if ledger.stores else ():
        if not course.store.modes:  # a battery takes only what is left
            drawn += course.charging
    return np.asarray(
        np.clip(-ledger.home.base_load, 0, drawn) / np.maximum(drawn, 1e-9)
    )


def _store_reason(ledger: Ledger, course: Course) -> Reason:
    leeway, power = Leeway(ledger, course), course.charging
    energy = power * leeway.hours
    # On for part of a slot, it takes that much less of the slot's sun.
    sunny = _solar_share(ledger) * power / np.maximum(course.held, 1e-9)
    if energy @ sunny > SOLAR_SHARE * energy.sum():
        return Reason.SOLAR
    paid, offered = leeway.prices_at(power), leeway.prices_at(leeway.able)
    order = np.argsort(offered, kind="stable")
    filled = np.minimum((leeway.able * leeway.hours)[order].cumsum(), energy.sum())
    least = np.diff(filled, prepend=0) @ offered[order]
    noticed = WORTHWHILE_SHARE * typical_price(ledger.problem)
    if energy @ paid - least <= noticed * energy.sum():
        return Reason.CHEAPEST
    # Rows are slots that a limit keeps it out of, and columns those that it uses.
    (barred,), (used,) = (leeway.most < leeway.able - 1).nonzero(), power.nonzero()
    if (surcharge := course.store.surcharge) is not None:
        paid, offered = paid + surcharge, offered + surcharge
    is_cheaper = offered[barred, None] < paid[used] - noticed
    # To charge sooner, the levels in between must be free to rise; for later, to fall.
    full, empty = (
        np.append(0, (slack < 1e-3).cumsum()) for slack in (leeway.rise, leeway.fall)
    )
    could_move = np.where(
        barred[:, None] < used,
        full[barred, None] == full[used],
        empty[barred, None] == empty[used],
    )
    return Reason.NO_ROOM if (is_cheaper & could_move).any() else Reason.RULES


def _reason(ledger: Ledger, appliance: Appliance) -> Reason:
    problem, entries = ledger.problem, ledger.entries[appliance.name]
    own = np.zeros((3, problem.slot_count))
    for entry in entries:
        own[:, entry.slots] += entry.footprint
    if own[0] @ _solar_share(ledger) > SOLAR_SHARE * own[0].sum():
        return Reason.SOLAR
    cheap, is_flat = _cheapest(problem, appliance)
    liked = (
        np.zeros(problem.slot_count)
        if appliance.preference is None
        else appliance.preference
    )
    kwh = problem.slot_minutes / WATT_MINUTES_PER_KWH
    premium = float((own[0] - cheap[0]) @ problem.prices) * kwh
    gained = problem.weights.comfort * float((own[2] - cheap[2]) @ liked)
    is_cheap = premium <= WORTHWHILE_SHARE * appliance.profile.energy * typical_price(
        problem
    )
    released = ledger.released_at(appliance)
    if (
        appliance.after
        and released
        and entries[0].begins - released < problem.slot_minutes
    ):
        return Reason.WAITS
    if gained > 0 and (is_flat or (not is_cheap and gained >= premium)):
        return Reason.USUAL_HOUR
    if is_cheap:
        return Reason.CHEAPEST
    room = room_for(ledger, appliance.name) + own[1]
    return Reason.NO_ROOM if (cheap[1] > np.maximum(room, 0)).any() else Reason.RULES


def _cheapest(problem: Problem, appliance: Appliance) -> tuple[Floats, bool]:
    """Return its footprint at its cheapest, were it alone, and whether all is alike."""
    slot, count = problem.slot_minutes, problem.slot_count
    opens, closes = problem.window_of(appliance)
    shape = np.array(appliance.profile.footprint(slot))[:, :count]
    length = shape.shape[1]
    first = min(int(opens // slot), count - length)
    last = max(min(int(-(-closes // slot)), count), first + length)
    prices = problem.prices[first:last]
    if appliance.interruptible:
        slots = np.argsort(prices, kind="stable")[:length]
    else:
        slots = np.argmin(np.correlate(prices, shape[0]).round(9)) + np.arange(length)
    footprint = np.zeros((3, count))
    footprint[:, first + slots] = shape
    return footprint, bool(np.ptp(prices) < 1e-9)
