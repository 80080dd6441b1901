"""Charging from the grid lives on what the allocator grants."""

import math
from dataclasses import replace
from datetime import timedelta

from ...loads.events import Granted
from ...loads.load import Claim
from ...loads.settings import ALL_PHASES, PHASES
from ...planning.problem import StoreMode
from .facts import BatteryFacts
from .planning import Cause, Intent, sets_power

LAG = timedelta(seconds=90)  # inverters are slow to ramp, and are polled slowly
STEP_WATTS = 100.0
LEAST_SHARE = 0.1  # of its power; charging with less is not worth a write
# One that takes less than its rating is asked for more, in case that has passed.
PROBE = 1.25
AT_MOST = 0.95
# A change under a limit takes this share of the grant, so that a lamp undoes nothing.
AFTER_CUT = 0.8


def claim_of(battery: BatteryFacts, intent: Intent) -> Claim | None:
    """Return what it asks for, if it is to charge."""
    if intent.mode is not StoreMode.CHARGE:
        return None
    top, order = battery.grid_power, battery.memory.order
    least = most = top
    if is_set := sets_power(battery, StoreMode.CHARGE):
        watts = top * PROBE if intent.watts >= top * AT_MOST else intent.watts
        most = min(_in_steps(watts), battery.settings.charge_power)
        least = min(_in_steps(top * LEAST_SHARE), most)
    commanded = order.watts if order and order.mode is StoreMode.CHARGE else 0.0
    is_seen = commanded and not math.isnan(battery.flow)
    return Claim(
        least=least,
        most=most,
        step=STEP_WATTS * is_set,
        planned=most,
        drawn=max(-battery.flow, 0) if is_seen else commanded,
        commanded=commanded,
        lag=LAG,
        phase_count=len(PHASES) if battery.settings.phase == ALL_PHASES else 1,
    )


def within_grant(intent: Intent, claim: Claim, grant: Granted) -> Intent:
    """Return as much of an intent to charge as there is room for."""
    if not grant.watts:
        return Intent(StoreMode.HOLD, Cause.LIMIT, intent.until)
    if not grant.is_limited:
        return replace(intent, watts=min(grant.watts, claim.most))
    watts = grant.watts
    if claim.commanded:
        kept = claim.commanded if claim.commanded <= watts else claim.least
        watts = max(watts * AFTER_CUT // STEP_WATTS * STEP_WATTS, kept)
    return replace(intent, cause=Cause.LIMIT, watts=watts)


def _in_steps(watts: float) -> float:
    return max(math.ceil(watts / STEP_WATTS), 1) * STEP_WATTS
