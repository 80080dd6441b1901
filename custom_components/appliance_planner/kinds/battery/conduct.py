"""Judges a mode by the flow, as actions cannot be read back, and learns from it."""

import math
from dataclasses import dataclass, replace
from datetime import datetime, timedelta
from enum import Enum, auto

from ...planning.problem import StoreMode
from ..stores.orders import Orders
from .commanding import LEAVING_WRITES
from .facts import MOST_DEFIANCES, BatteryFacts
from .memory import Defiance, Findings
from .sensing import IDLE_WATTS

TELLING = timedelta(minutes=10)
FORGOTTEN = timedelta(hours=24)
SIGN_VOTES = 2
CLEAR_WATTS = 250.0
TAPER_POINTS = 12.0  # under its maximum, from where it may take less, or nothing
NEAR_FLOOR = 3.0  # points
LIKELY_FLOOR = 30.0  # %, up to which a battery that rests is taken to be empty
HIGHEST_FLOOR = 60.0
SHORT_SHARE = 0.8  # of what it was told to take
SHORT_TELLING = timedelta(minutes=5)


class Showing(Enum):
    """What the flow says at one moment."""

    NOTHING = auto()
    OBEYS = auto()
    DEFIES = auto()
    TAKES_LESS = auto()
    IS_EMPTY = auto()


@dataclass(frozen=True, slots=True, kw_only=True)
class Conduct:
    """What the flow has said without a break, since the last command at most."""

    showing: Showing = Showing.NOTHING
    since: datetime | None = None
    most_taken: float = 0.0  # W, in that time
    written_at: datetime | None = None
    has_obeyed: bool = False  # since that command


def judge(battery: BatteryFacts, conduct: Conduct) -> tuple[BatteryFacts, Conduct]:
    """Return a battery with what its flow shows, and perhaps an order to repeat."""
    battery, now = _with_findings(battery), battery.now
    memory = battery.memory
    written_at = memory.writes[-1] if memory.writes else None
    if written_at != conduct.written_at:
        conduct = Conduct(written_at=written_at)
    showing = _showing(battery, conduct)
    if showing is not conduct.showing:
        conduct = replace(conduct, showing=showing, since=now, most_taken=0.0)
    lasted, defied = now - (conduct.since or now), memory.defiance
    is_obeying = showing in (Showing.OBEYS, Showing.TAKES_LESS)
    if is_obeying and lasted and not conduct.has_obeyed:
        conduct = replace(conduct, has_obeyed=True)
    if defied and (
        (is_obeying and lasted and defied.mode is memory.mode)
        or now >= defied.at + FORGOTTEN
    ):
        battery = battery.with_memory(defiance=None)
    if showing is Showing.TAKES_LESS:
        conduct = replace(conduct, most_taken=max(conduct.most_taken, -battery.flow))
        if lasted >= SHORT_TELLING:
            battery = _found(battery, takes=float(round(conduct.most_taken, -1)))
            conduct = replace(conduct, since=now, most_taken=0.0)
    elif showing is Showing.IS_EMPTY and lasted >= TELLING:
        battery = _found(battery, floor=battery.level)
    elif showing is Showing.DEFIES and lasted >= TELLING:
        battery, conduct = _defied(battery), replace(conduct, since=now)
    return battery, conduct


def _found(battery: BatteryFacts, **changes: object) -> BatteryFacts:
    findings = replace(battery.memory.findings, **changes)  # type: ignore[arg-type]
    is_new = findings != battery.memory.findings
    return battery.with_memory(findings=findings) if is_new else battery


def _with_findings(battery: BatteryFacts) -> BatteryFacts:
    """Take up the sign, and drop the limits that it is seen to pass."""
    sensor, memory = battery.settings.flow_sensor, battery.memory
    if memory.findings.sensor != sensor:
        battery = battery.with_memory(findings=Findings(sensor=sensor))
    shown = memory.findings.positive_is_charging, battery.known.positive_is_charging
    # It takes one more vote to overturn what has been seen before.
    if abs(votes := battery.sensed.votes) >= SIGN_VOTES + (shown != (None, None)):
        battery = _found(battery, positive_is_charging=votes > 0)
    is_sure = battery.sensed.votes * battery.sign < 0
    if is_sure and battery.flow > IDLE_WATTS and battery.level < battery.floor:
        battery = _found(battery, floor=battery.level)
    takes = memory.findings.takes
    is_from_grid = memory.mode is StoreMode.CHARGE and not battery.house < 0
    if takes and is_from_grid and -battery.flow > takes + IDLE_WATTS:
        is_rated = -battery.flow >= battery.settings.charge_power * SHORT_SHARE
        battery = _found(battery, takes=None if is_rated else round(-battery.flow, -1))
    return battery


def _showing(battery: BatteryFacts, conduct: Conduct) -> Showing:
    memory, flow, level = battery.memory, battery.flow, battery.level
    is_sign_in_doubt = battery.sensed.votes * battery.sign > 0
    is_sent = memory.orders.is_confirmed if memory.order else not memory.orders.owes
    if math.isnan(flow) or is_sign_in_doubt or not is_sent:
        return Showing.NOTHING
    if not memory.order:
        return _showing_in_normal(battery, conduct)
    if not battery.is_ours:
        return Showing.NOTHING
    watts = memory.order.watts
    if memory.mode is StoreMode.HOLD:
        is_buying = _both(-flow, battery.meter.watts, CLEAR_WATTS)
        if flow > IDLE_WATTS * 1.5 or is_buying:
            return Showing.DEFIES
        return Showing.NOTHING if battery.house < IDLE_WATTS else Showing.OBEYS
    if memory.mode is StoreMode.EXPORT:
        # One that only covers the house is still in its normal mode.
        if flow >= watts / 2 or _both(flow, -battery.meter.watts, IDLE_WATTS):
            return Showing.OBEYS
        is_low = level <= max(battery.floor + NEAR_FLOOR, LIKELY_FLOOR)
        is_sunny = battery.house < -CLEAR_WATTS and flow > -IDLE_WATTS
        return Showing.NOTHING if is_low or is_sunny else Showing.DEFIES
    is_tapering = level >= battery.settings.maximum - TAPER_POINTS
    if -flow < min(IDLE_WATTS, watts / 2):
        return Showing.NOTHING if is_tapering and flow < CLEAR_WATTS else Showing.DEFIES
    if is_tapering or -flow >= min(watts, battery.grid_power) * SHORT_SHARE:
        return Showing.OBEYS
    # One that takes just the surplus shows nothing of what it takes from the grid.
    is_on_sun = battery.meter.watts < IDLE_WATTS
    return Showing.NOTHING if is_on_sun else Showing.TAKES_LESS


def _showing_in_normal(battery: BatteryFacts, conduct: Conduct) -> Showing:
    flow, level, bought = battery.flow, battery.level, battery.meter.watts
    # Once it has followed the house, what it does next is the inverter's own affair.
    is_returning = (
        battery.is_ours
        and conduct.written_at is not None
        and not conduct.has_obeyed
        and battery.now < conduct.written_at + FORGOTTEN
    )
    if _both(flow, -bought, CLEAR_WATTS) or _both(-flow, bought, CLEAR_WATTS):
        is_own = flow > 0 and battery.house < 0 and not battery.settings.export
        return Showing.DEFIES if is_returning and not is_own else Showing.NOTHING
    if flow > IDLE_WATTS:
        return Showing.OBEYS
    if not (abs(flow) < IDLE_WATTS / 2 and bought > IDLE_WATTS * 1.5):
        return Showing.NOTHING
    if not is_returning:
        highest = HIGHEST_FLOOR if conduct.has_obeyed else LIKELY_FLOOR
        return Showing.IS_EMPTY if level <= highest else Showing.NOTHING
    floor = LIKELY_FLOOR if battery.own_floor is None else battery.floor
    is_low = level <= max(floor, battery.floor) + NEAR_FLOOR
    return Showing.NOTHING if is_low else Showing.DEFIES


def _both(flow: float, metered: float, least: float) -> bool:
    """Tell whether both are above some W. A meter that is not known never is."""
    return flow > least and metered > least


def _defied(battery: BatteryFacts) -> BatteryFacts:
    """Note it, and say it once more: a command can be lost, or expire."""
    memory, now = battery.memory, battery.now
    old, order = memory.defiance, memory.order
    count = old.count + 1 if old and old.mode is memory.mode else 1
    battery = battery.with_memory(
        defiance=Defiance(mode=memory.mode, at=now, count=count)
    )
    if order is None:
        is_due = count <= MOST_DEFIANCES and battery.writes_left
        return battery.with_memory(orders=Orders(owes=True)) if is_due else battery
    if count < MOST_DEFIANCES and battery.writes_left >= LEAVING_WRITES:
        return battery.with_memory(order=replace(order, since=now))
    return battery
