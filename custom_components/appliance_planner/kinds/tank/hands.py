"""Tells what a person or the device itself has changed, and gives way to it."""

import math
from dataclasses import replace
from datetime import datetime, timedelta

from ...loads.events import LoadEvent, SwitchLost, WatchBegan
from ...sources.evidence import Readings
from ...sources.observation import Observation
from ..stores.orders import Orders, Wish
from .device import LEAST_SETBACK, hold_celsius, is_released
from .memory import Household
from .settings import HoldBy, TankSettings

LEFT_ON = timedelta(hours=2)
LEFT_OFF = timedelta(hours=12)
# No device's own disinfection lasts longer.
OWN_PROGRAMME = timedelta(hours=6)
AFTER_OUTAGE = timedelta(minutes=2)


def with_outage(
    old: Household, event: LoadEvent, device: Observation, now: datetime
) -> Household:
    """Note that the device is, or has just been, out of reach."""
    is_restart = isinstance(event, WatchBegan) and event.after_restart
    is_back = now - device.back_at < AFTER_OUTAGE
    if is_restart or isinstance(event, SwitchLost):
        return replace(old, outage_until=now + AFTER_OUTAGE)
    return replace(old, outage_until=device.back_at + AFTER_OUTAGE) if is_back else old


def heeded(
    settings: TankSettings,
    old: Household,
    orders: Orders,
    wish: Wish,
    seen: Readings,
    now: datetime,
) -> tuple[Household, Orders]:
    """Return the household's settings and the orders, given the wish in force."""
    device = seen.of(settings.switch)
    if device.state is None:
        return old, orders
    is_outage = bool(old.outage_until and now < old.outage_until) and not device.by_user
    if old.hands_off_until and old.left_on is None:
        return _during_own_programme(settings, old, orders, wish, seen, now)
    if old.hands_off_until:
        is_on = bool(is_released(settings, device))
        if is_on is not old.left_on and not is_outage:
            return _by_person(settings, old, device, now)
        if now < old.hands_off_until and (is_on or not old.left_on):
            return _adopted(settings, old, device), orders
        return replace(old, hands_off_until=None, left_on=None), orders
    if orders.has_drifted(wish, seen) and not is_outage:
        if settings.hold_by is HoldBy.SET_POINT and not device.by_user:
            return replace(old, hands_off_until=now + OWN_PROGRAMME), orders
        return _by_person(settings, old, device, now)
    is_untouched = not orders.owes and not orders.key
    is_unknown = not orders.owes and old.set_point is None and old.mode is None
    if is_untouched or is_unknown:
        return _adopted(settings, old, device), orders
    return old, orders


def _during_own_programme(
    settings: TankSettings,
    old: Household,
    orders: Orders,
    wish: Wish,
    seen: Readings,
    now: datetime,
) -> tuple[Household, Orders]:
    """Wait for a set point to go back. One that stays is the household's."""
    device, over = seen.of(settings.switch), replace(old, hands_off_until=None)
    if wish.is_shown_by(seen):
        return over, orders
    if device.by_user:
        return _by_person(settings, old, device, now)
    is_usual = abs(device.celsius("temperature") - (old.set_point or 0)) < 0.3
    assert old.hands_off_until
    if is_usual and now >= old.hands_off_until - OWN_PROGRAMME + LEFT_ON:
        return over, Orders()
    if now >= old.hands_off_until:
        return _adopted(settings, over, device), Orders()
    return old, orders


def _by_person(
    settings: TankSettings, old: Household, device: Observation, now: datetime
) -> tuple[Household, Orders]:
    is_on = bool(is_released(settings, device))
    until = now + (LEFT_ON if is_on else LEFT_OFF)
    new = replace(old, hands_off_until=until, left_on=is_on)
    return _adopted(settings, new, device), Orders()


def _adopted(settings: TankSettings, old: Household, device: Observation) -> Household:
    """Take a setting that lets it heat as the household's own."""
    if settings.hold_by is HoldBy.MODE and is_released(settings, device):
        return replace(old, mode=device.state)
    celsius = device.celsius("temperature")
    if settings.hold_by is not HoldBy.SET_POINT or math.isnan(celsius):
        return old
    is_hot = celsius >= hold_celsius(device) + LEAST_SETBACK
    is_own = is_hot or is_released(settings, device)
    return replace(old, set_point=celsius) if is_own else old
