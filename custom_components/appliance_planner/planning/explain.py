"""Why a run is where it is, in terms that a household can follow."""

from enum import StrEnum

import numpy as np

from ..notation.units import WATT_MINUTES_PER_KWH
from .comfort import typical_price
from .ledger import Ledger
from .plan import Plan
from .problem import Appliance, Problem
from .profile import Floats
from .stability import WORTHWHILE_SHARE, placements_of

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
    """Return a reason for each planned appliance of a problem's one home."""
    (home,) = problem.homes
    ledger = Ledger(problem, home, placements_of(plan))
    return {
        a.name: _reason(ledger, a) for a in home.appliances if ledger.entries[a.name]
    }


def _reason(ledger: Ledger, appliance: Appliance) -> Reason:
    problem, entries = ledger.problem, ledger.entries[appliance.name]
    own = np.zeros((3, problem.slot_count))
    for entry in entries:
        own[:, entry.slots] += entry.footprint
    solar = np.clip(-ledger.home.base_load, 0, ledger.mean)
    if own[0] @ (solar / np.maximum(ledger.mean, 1e-9)) > SOLAR_SHARE * own[0].sum():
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
    room = ledger.home.contracted_power - ledger.home.base_peak - ledger.peak + own[1]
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
