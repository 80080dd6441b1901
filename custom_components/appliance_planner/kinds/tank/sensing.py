"""The first half of a tank's step: what has happened since the last one."""

import math
from dataclasses import replace
from datetime import datetime, timedelta
from typing import TYPE_CHECKING

from ...loads.events import Cancel, LoadEvent, StartNow
from ...loads.step import Situation
from ...notation.errors import InputError
from . import hygiene
from .accounts import with_heating
from .aims import is_running_cold
from .device import HOLD, probe_celsius, wish_in_force
from .estimating import TankSigns, advanced
from .hands import heeded, with_outage
from .probing import fresh_celsius, judged, probe_fault

if TYPE_CHECKING:
    from .load import TankLoad

LOST_AFTER = timedelta(minutes=15)
LONGEST_WITHOUT_FULL = timedelta(hours=48)
LONGEST_WITHOUT_HEAT = timedelta(hours=48)
COLD_AND_IDLE = timedelta(minutes=30)


def sensed(load: TankLoad, event: LoadEvent, situation: Situation) -> TankLoad:
    """Return the load with its memory brought up to now."""
    load = _with_heat(_with_household(load, event, situation), situation)
    load = _with_boost(_with_hygiene(load, situation), event, situation)
    now, switch, orders = situation.now, load.settings.switch, load.memory.orders
    is_lost = switch is not None and load.seen.of(switch).state is None
    is_deaf = orders.key != HOLD and orders.is_unheeded(now) and not load.is_released
    return replace(
        load,
        may_command=situation.may_command,
        lost_since=(load.lost_since or now) if is_lost else None,
        is_unreachable=is_lost or is_deaf,
        fault=_fault(load, now),
    )


def sensor_lag(load: TankLoad) -> timedelta:
    """Return how long its power sensor may take to show a change."""
    return timedelta(minutes=load.seen.lag_minutes)


def _with_household(load: TankLoad, event: LoadEvent, situation: Situation) -> TankLoad:
    settings, memory, now = load.settings, load.memory, situation.now
    device = load.seen.of(settings.switch)
    household = with_outage(memory.household, event, device, now)
    wish = wish_in_force(settings, memory, device)
    household, orders = heeded(settings, household, memory.orders, wish, load.seen, now)
    return load.with_memory(household=household, orders=orders)


def _with_heat(load: TankLoad, situation: Situation) -> TankLoad:
    settings, memory, model, now = load.settings, load.memory, load.model, situation.now
    probe = memory.probe
    if settings.probe:
        state = load.seen.of(settings.probe)
        probe = judged(probe, probe_celsius(settings, state), state.reported_at, now)
    celsius = fresh_celsius(probe, now) if settings.probe else None
    local = now.astimezone(situation.zone)
    is_new = settings.switch is not None and not memory.holds
    signs = TankSigns(
        now=now,
        is_released=load.is_released,
        watts=load.seen.power if load.seen.measures_power else math.nan,
        celsius=celsius,
        draw=float(model.draws[local.hour + 24 * (local.weekday() >= 5)]),
        lag=sensor_lag(load),
        untouched_since=load.seen.of(settings.switch).at if is_new else None,
    )
    heat = advanced(memory.heat, model, signs)
    is_cold = is_running_cold(model, heat, celsius, was=memory.is_running_cold)
    return load.with_memory(
        probe=probe,
        heat=heat,
        account=with_heating(memory.account, memory.heat, now),
        is_running_cold=is_cold,
    )


def _longest_heating(load: TankLoad) -> timedelta:
    energy = load.model.capacity + load.disinfection_extra
    return timedelta(hours=2 + 1.5 * energy / load.model.watts * 1000)


def _with_hygiene(load: TankLoad, situation: Situation) -> TankLoad:
    settings, memory, now = load.settings, load.memory, situation.now
    celsius = fresh_celsius(memory.probe, now) if settings.probe else None
    state = hygiene.watched(
        memory.hygiene, celsius, settings.disinfection_temperature, now
    )
    state = hygiene.priced(state, situation.home.prices_at(now)[0], now)
    if not settings.disinfect:
        state = replace(state, began_at=None, has_told=False)
    elif state.began_at and not (load.may_command and load.is_let_on):
        # An attempt that is kept from heating has not failed.
        state = replace(state, began_at=now)
    state = hygiene.pursued(
        state, now, _longest_heating(load), is_full=memory.heat.is_full
    )
    return load.with_memory(hygiene=state)


def _with_boost(load: TankLoad, event: LoadEvent, situation: Situation) -> TankLoad:
    memory, now = load.memory, situation.now
    if isinstance(event, StartNow):
        if not situation.may_command:
            raise InputError("tank_control_off", appliance=load.name)
        household = memory.household
        if household.left_on is False:
            household = replace(household, hands_off_until=None, left_on=None)
        return load.with_memory(boost_since=now, household=household)
    if (since := memory.boost_since) is None:
        return load
    is_over = memory.heat.is_full or now - since >= _longest_heating(load)
    if is_over or isinstance(event, Cancel) or memory.household.left_on is False:
        return load.with_memory(boost_since=None)
    return load


def _fault(load: TankLoad, now: datetime) -> str | None:
    heat = load.memory.heat
    if load.seen.distrusted:
        return "tank_power_lost"
    if load.settings.probe and (fault := probe_fault(load.memory.probe, now)):
        return fault
    if heat.full_at and now - heat.full_at >= LONGEST_WITHOUT_FULL and load.is_released:
        return "tank_never_full"
    if not heat.is_unproven or not heat.is_full:
        return None
    celsius = fresh_celsius(load.memory.probe, now)
    is_cold = celsius is not None and load.model.fall(celsius) > 0.4
    is_long = now - (heat.idle_since or now) >= COLD_AND_IDLE
    is_dead = now - (heat.heated_at or now) >= LONGEST_WITHOUT_HEAT
    is_faulty = is_dead or (is_cold and is_long and not load.model.curve.is_low)
    return "tank_not_heating" if is_faulty else None
