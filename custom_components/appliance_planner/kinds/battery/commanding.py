"""Turns what a battery should do into as few commands as will do."""

import math
from dataclasses import replace
from datetime import timedelta

from ...loads.commands import Outcome
from ...loads.events import Answered, LoadEvent, WatchBegan
from ...loads.schedule import minutes_between
from ...loads.step import Situation
from ...loads.writes import Perform
from ...planning.problem import StoreMode
from ...sources.evidence import Readings
from ..stores.orders import Followed, Orders, Steering, Wish
from .facts import BatteryFacts
from .memory import BUDGET_PERIOD, ModeOrder
from .planning import POWERED, Cause, Intent, sets_power
from .sensing import IDLE_WATTS
from .settings import uses_variable

# A command lasts this much longer than planned, so that a small delay takes no write.
OVERRUN = {
    StoreMode.HOLD: timedelta(hours=2),
    StoreMode.CHARGE: timedelta(minutes=30),
    StoreMode.EXPORT: timedelta(minutes=15),
}
LONGEST = timedelta(hours=24)
RENEWAL = timedelta(minutes=10)  # before a command expires
LEAVING_WRITES = 2  # one to leave normal, and one to return
AMPLE_WRITES = 5  # with fewer, none is spent on a better power
STEADY = timedelta(minutes=14)  # between a command and one for a better power
WORTHWHILE_POINTS = 4.0  # by which a new power has to change the level
NEAR_EMPTY = 1.0  # points


def decide(
    battery: BatteryFacts, intent: Intent, *, protects: bool
) -> tuple[ModeOrder | None, Intent]:
    """Return the order that is to hold, and the intent that it carries out."""
    order, now = battery.memory.order, battery.now
    if intent.mode not in battery.modes or intent.mode is StoreMode.NORMAL:
        return None, Intent(StoreMode.NORMAL, intent.cause)
    if intent.mode is StoreMode.HOLD and not order and _holds_anyway(battery):
        return None, intent
    until = intent.until or now
    if intent.mode in POWERED and not sets_power(battery, intent.mode):
        is_charge = intent.mode is StoreMode.CHARGE
        most = battery.grid_power if is_charge else battery.settings.discharge_power
        intent = replace(intent, watts=most)
    if order and order.mode is intent.mode:
        is_cut = intent.cause is Cause.LIMIT and intent.watts < order.watts
        if is_cut and protects and now < order.since + STEADY and _is_thrifty(battery):
            held = Intent(StoreMode.HOLD, Cause.LIMIT, until)
            return decide(battery, held, protects=protects)
        if not (is_cut or _is_outdated(battery, order, intent)):
            return order, intent
    elif order and _is_grudging(battery, order, intent):
        return order, Intent(order.mode, Cause.LIMIT, until)
    if battery.writes_left < LEAVING_WRITES:
        return None, Intent(StoreMode.NORMAL, Cause.WRITES)
    expires = min(until + OVERRUN[intent.mode], now + LONGEST)
    new = ModeOrder(mode=intent.mode, watts=intent.watts, since=now, expires=expires)
    return new, intent


def send(
    battery: BatteryFacts,
    event: LoadEvent,
    seen: Readings,
    situation: Situation,
    *,
    protects: bool,
) -> tuple[BatteryFacts, Followed]:
    """Pursue the order in its memory, and count what leaves."""
    memory, now = battery.memory, battery.now
    orders, order, writes = memory.orders, memory.order, memory.writes
    if isinstance(event, WatchBegan):
        # Nothing is known of a command whose answer never came.
        orders = Orders(owes=orders.owes)
    if isinstance(event, Answered) and event.outcome is Outcome.WITHHELD:
        writes = writes[:-1]
    normal = _wish(battery, None, protects=protects)
    steering = Steering(event, seen, situation, normal)
    wish = _wish(battery, order, protects=protects) if order else None
    followed = steering.follow(orders, wish)
    if order and followed.command and battery.writes_left < LEAVING_WRITES:
        # Another try would take the write that is kept for the return.
        order, followed = None, steering.follow(orders, None)
    if followed.command:
        writes = (*(each for each in writes if each >= now - BUDGET_PERIOD), now)
    if not (battery.is_ours or followed.orders.owes):
        order = None
    if (followed.orders, order, writes) != (memory.orders, memory.order, memory.writes):
        battery = battery.with_memory(
            orders=followed.orders,
            order=order,
            writes=writes,
            first_write=memory.first_write or (now if writes else None),
        )
    return battery, followed


def _wish(battery: BatteryFacts, order: ModeOrder | None, *, protects: bool) -> Wish:
    mode, key = StoreMode.NORMAL, "normal"
    variables = {"power": 0, "duration": 0}
    if order:
        mode, key = order.mode, f"{order.mode} {order.watts:.0f} W {order.since}"
        minutes = max(math.ceil(minutes_between(battery.now, order.expires)), 1)
        variables = {"power": round(order.watts), "duration": minutes}
    return Wish(
        key=key,
        writes=(Perform(battery.settings.actions_of(mode), variables),),
        on=mode is StoreMode.CHARGE,
        protects=protects,
    )


def _holds_anyway(battery: BatteryFacts) -> bool:
    """Tell whether a battery that follows the house has no cause to discharge."""
    if battery.flow > IDLE_WATTS:
        return False
    is_empty = battery.level <= battery.floor + NEAR_EMPTY
    return is_empty or battery.flow < -IDLE_WATTS or battery.house < 0


def _is_thrifty(battery: BatteryFacts) -> bool:
    return battery.writes_left < AMPLE_WRITES


def _is_grudging(battery: BatteryFacts, order: ModeOrder, intent: Intent) -> bool:
    """Tell whether the room under the limit is too new, or writes too few, to use."""
    is_limited = intent.mode is StoreMode.CHARGE and intent.cause is Cause.LIMIT
    is_soon = battery.now < order.since + STEADY
    return (
        is_limited
        and order.mode is StoreMode.HOLD
        and (is_soon or _is_thrifty(battery))
    )


def _is_outdated(battery: BatteryFacts, order: ModeOrder, intent: Intent) -> bool:
    """Tell whether the mode in force has to be sent anew, for its time or power."""
    now, until = battery.now, intent.until or battery.now
    if until > order.expires and now >= order.expires - RENEWAL:
        actions = battery.settings.actions_of(order.mode)
        if uses_variable(actions, "duration"):
            return True
    if order.mode not in POWERED or now < order.since + STEADY or _is_thrifty(battery):
        return False
    top = battery.grid_power if order.mode is StoreMode.CHARGE else math.inf
    change = abs(min(intent.watts, top) - min(order.watts, top))
    energy = change * minutes_between(now, until) / 60_000
    return energy > WORTHWHILE_POINTS * battery.kwh_per_point
