"""The second half of a tank's step: what it is after, and what is sent and said."""

from dataclasses import replace
from datetime import datetime, timedelta
from typing import TYPE_CHECKING

from ...loads.events import Granted, LoadEvent, Planned
from ...loads.schedule import Schedule
from ...loads.step import LoadReport, Mode, Notice, Situation, Step
from ...notation.wallclock import next_slot
from ...sources.evidence import Readings
from ..stores.orders import Followed, Steering, Wish
from . import aims
from .accounts import usages
from .aims import Aim
from .device import HOLD, can_be_held, disinfection_wish, hold_wish, normal_wish
from .estimating import full_check_at
from .expecting import expected
from .hygiene import window_of
from .memory import Account
from .probing import fresh_celsius
from .sensing import LOST_AFTER, sensed, sensor_lag

if TYPE_CHECKING:
    from .load import TankLoad

STEP_MINUTES = 5
# A plan follows within moments of a start, so nothing is switched meanwhile.
PLAN_GRACE = timedelta(minutes=5)
PLAN_MISSED = timedelta(minutes=20)
LAST_DAY = timedelta(days=1)
# A grant outlasts the plan that it was for by a moment, and a gleam by minutes.
STEADY_SURPLUS = timedelta(minutes=10)
NEWS_SHARE = 0.15  # of the usable heat
SHOWN_STEP = 5  # percent
# Without a probe, nothing would warn of a household that is heavier than assumed.
BLIND_LEARNING_DAYS = 1.0


def stepped(
    old: TankLoad, event: LoadEvent, seen: Readings, situation: Situation
) -> Step:
    """Return what follows from an event."""
    now = situation.now
    load = _with_news(sensed(replace(old, seen=seen), event, situation), event, now)
    load = _with_aim(_with_disinfection(load, now), situation)
    followed = _followed(load, event, situation)
    is_held = followed.orders.key == HOLD
    load = load.with_memory(
        orders=followed.orders,
        holds=aims.with_turn(load.memory.holds, now, is_held=is_held),
    )
    load, reports = _with_reports(old, load, event, situation)
    before, after = old.memory, load.memory
    is_full_now = after.heat.is_full and not before.heat.is_full
    surprise = abs(after.heat.deficit - load.planned_deficit) / load.model.usable
    is_surprise = (
        surprise > NEWS_SHARE
        and abs(after.heat.deficit - before.heat.deficit) > 0.03 * load.model.usable
    )
    if is_surprise:
        load = replace(load, planned_deficit=after.heat.deficit)
    percent = load.percent and round(load.percent / SHOWN_STEP) * SHOWN_STEP
    load = replace(load, shown_percent=percent)
    return Step(
        load=load,
        command=followed.command,
        reports=reports,
        troubles=_troubles(load, situation) | followed.troubles,
        replans=load.basis != old.basis or is_full_now or is_surprise,
        shows=_shown(load) != _shown(old),
        saves=_durable(load) != _durable(old),
        wake=_wake(load, followed, now),
    )


def _shown(load: TankLoad) -> object:
    memory = load.memory
    return (
        load.status,
        load.aim,
        load.fault,
        load.shown_percent,
        memory.probe.celsius and round(memory.probe.celsius),
        memory.hygiene.confirmed_at,
        memory.household.hands_off_until,
    )


def _durable(load: TankLoad) -> object:
    memory, hygiene = load.memory, load.memory.hygiene
    return (
        memory.orders.owes,
        replace(memory.household, outage_until=None),
        memory.boost_since,
        hygiene.confirmed_at,
        hygiene.has_told,
    )


def _with_news(load: TankLoad, event: LoadEvent, now: datetime) -> TankLoad:
    if isinstance(event, Granted):
        load = replace(load, granted=event)
    elif isinstance(event, Planned):
        load = replace(
            load,
            plan=expected(event.schedule),
            planned_deficit=load.memory.heat.deficit,
            planned_capacity=load.model.capacity,
        )
    if load.planned_until is None:
        return replace(load, plan=Schedule(), unplanned_since=None)
    if aims.is_current(load.plan.course, now):
        return replace(load, unplanned_since=None)
    return replace(load, unplanned_since=load.unplanned_since or now)


def _with_disinfection(load: TankLoad, now: datetime) -> TankLoad:
    """Begin one that is overdue, that the plan has placed, or that the sun pays."""
    hygiene, window = load.memory.hygiene, window_of(load.memory.hygiene)
    if not load.settings.disinfect or hygiene.began_at or not window or now < window[0]:
        return load
    is_ours = load.may_command and load.aim is not Aim.HANDS_OFF
    if load.fault or not is_ours or hygiene.hot_since:
        return load
    is_time = now >= window[1]
    if extra := load.disinfection_extra:
        course = load.plan.course
        if course and (index := course.index_at(now)) is not None:
            is_over_full = course.level[index] > load.planned_capacity + extra / 50
            is_time |= is_over_full and course.power[index] > 0
        is_time |= now - (load.surplus_since or now) >= STEADY_SURPLUS
    else:
        is_time |= load.aim is Aim.PLAN and now >= window[1] - LAST_DAY
    return load.with_memory(hygiene=replace(hygiene, began_at=now)) if is_time else load


def _with_aim(load: TankLoad, situation: Situation) -> TankLoad:
    now = situation.now
    aim = _pressing_aim(load) or _planned_aim(load, now)
    takes_surplus = aim is Aim.WAIT and _takes_surplus(load, situation)
    if takes_surplus and load.granted.watts:
        aim = Aim.SURPLUS
    since = load.unplanned_since
    is_missed = since is not None and now - since >= PLAN_MISSED
    fault = load.fault or ("tank_no_plan" if is_missed else None)
    return replace(
        load,
        aim=aim,
        takes_surplus=takes_surplus,
        surplus_since=(load.surplus_since or now) if aim is Aim.SURPLUS else None,
        fault=fault,
    )


def _pressing_aim(load: TankLoad) -> Aim | None:
    settings, memory = load.settings, load.memory
    device = load.seen.of(settings.switch)
    # A thermostat that is steered by its set point is turned off only by a person.
    is_turned_off = device.state == "off" and memory.household.set_point is not None
    is_blind = not settings.probe and load.model.days < BLIND_LEARNING_DAYS
    is_doubtful = memory.heat.full_at is None or memory.heat.is_unproven
    reasons = {
        Aim.HANDS_OFF: memory.household.hands_off_until or is_turned_off,
        Aim.BOOST: memory.boost_since,
        Aim.FALL_BACK: load.fault,
        Aim.DISINFECT: memory.hygiene.began_at,
        Aim.RUNNING_COLD: memory.is_running_cold,
        Aim.LEARN: is_doubtful
        or is_blind
        or not can_be_held(settings, memory.household, device),
    }
    return next((aim for aim, holds in reasons.items() if holds), None)


def _planned_aim(load: TankLoad, now: datetime) -> Aim:
    memory, course, is_on = load.memory, load.plan.course, load.is_let_on
    if load.unplanned_since or course is None:
        if now - (load.unplanned_since or now) >= PLAN_GRACE:
            return Aim.FALL_BACK
        return Aim.PLAN if is_on else Aim.WAIT
    is_settled = now >= (aims.settled_at(memory.holds) or now)
    is_planned = aims.is_planned_on(
        course, now, is_released=is_on, is_heating=bool(memory.heat.watts)
    )
    if not is_on:
        is_due = is_planned and (is_settled or load.aim.wants_power)
        return (
            Aim.PLAN if is_due and aims.has_room(load.model, memory.heat) else Aim.WAIT
        )
    is_spent = aims.holds_today(memory.holds, now) >= aims.MOST_DAILY_HOLDS
    if load.aim is Aim.SURPLUS and not is_spent:
        index = course.index_at(now) or 0
        return Aim.PLAN if course.power[index] > 0 else Aim.WAIT
    is_planned |= aims.is_lukewarm(
        load.model, memory.heat, fresh_celsius(memory.probe, now)
    )
    return Aim.PLAN if is_planned or is_spent or not is_settled else Aim.WAIT


def _takes_surplus(load: TankLoad, situation: Situation) -> bool:
    memory, now = load.memory, situation.now
    # With a disinfection to make, even a full tank has room.
    window = window_of(memory.hygiene) if load.settings.disinfect else None
    is_open = bool(window and now >= window[0] and load.disinfection_extra)
    if load.is_let_on:
        is_able = is_open or not memory.heat.is_full
    else:
        # One hold is kept for the hours after the sun.
        most = aims.MOST_DAILY_HOLDS - (not is_open)
        is_able = (
            (is_open or aims.has_room(load.model, memory.heat))
            and aims.holds_today(memory.holds, now) < most
            and now >= (aims.settled_at(memory.holds) or now)
        )
    bought, sold = situation.home.prices_at(now)
    energy = sum(block.energy for block in load.plan.blocks)
    otherwise = load.plan.cost / energy if energy else bought
    return is_able and sold < bought and sold <= otherwise + 1e-6


def _wish(load: TankLoad, normal: Wish) -> Wish:
    settings, memory, granted = load.settings, load.memory, load.granted
    device = load.seen.of(settings.switch)
    if load.lost_since:
        is_on = memory.orders.key != HOLD
    elif load.is_unreachable or not can_be_held(settings, memory.household, device):
        is_on = True
    elif granted.watts:
        is_on = load.aim is not Aim.WAIT
    else:
        # A grant answers a claim a moment later, so only a limit ends a release.
        is_cut = granted.protects or granted.is_limited
        is_on = load.aim.wants_power and load.is_let_on and not is_cut
    if not is_on:
        return hold_wish(settings, device, protects=granted.protects)
    if load.aim is Aim.DISINFECT:
        return disinfection_wish(settings, memory.household, device)
    return normal


def _followed(load: TankLoad, event: LoadEvent, situation: Situation) -> Followed:
    memory = load.memory
    is_staying = situation.mode is Mode.CONTROLLING
    if load.aim is Aim.HANDS_OFF and is_staying and memory.household.hands_off_until:
        return Followed(memory.orders)
    normal = normal_wish(load.settings, memory.household)
    is_ours = load.aim is not Aim.HANDS_OFF and normal.writes
    steering = Steering(event, load.seen, situation, normal)
    return steering.follow(memory.orders, _wish(load, normal) if is_ours else None)


def _with_reports(
    old: TankLoad, load: TankLoad, event: LoadEvent, situation: Situation
) -> tuple[TankLoad, tuple[LoadReport, ...]]:
    memory, now, reports = load.memory, situation.now, []
    account, heat = memory.account, memory.heat
    if memory.orders.key == HOLD and not account.was_held:
        account = replace(account, was_held=True)
    if account.was_held and not load.is_let_on and isinstance(event, Planned):
        if load.plan.blocks and not account.is_announced:
            account = replace(account, is_announced=True)
            reports.append(LoadReport(event="planned"))
    elif account.was_held and heat.watts and load.is_let_on and not account.has_started:
        account = replace(account, has_started=True)
        reports.append(LoadReport(event="started"))
    if heat.is_full and (account.heatings or account.since is None):
        if account.was_held and account.heatings:
            used, baseline = usages(
                account, load.model, load.seen.trace, now, situation.zone
            )
            reports.append(
                LoadReport(event="finished", used=used, baseline=baseline, ended_at=now)
            )
        account = Account(since=now)
    if memory.hygiene.has_told and not old.memory.hygiene.has_told:
        reports.append(LoadReport(event="failed", data={"reason": "not_disinfected"}))
    return load.with_memory(account=account), tuple(reports)


def _troubles(load: TankLoad, situation: Situation) -> dict[str, Notice]:
    troubles: dict[str, Notice] = {}
    if situation.mode is Mode.RELEASING:
        return troubles
    if load.lost_since and situation.now - load.lost_since >= LOST_AFTER:
        troubles["orders"] = Notice("tank_unreachable")
    elif load.fault and situation.may_command:
        troubles["fault"] = Notice(load.fault)
    if load.memory.hygiene.has_told:
        key = "tank_not_disinfected" if load.settings.probe else "tank_unconfirmed"
        celsius = f"{load.settings.disinfection_temperature:.0f}"
        troubles["hygiene"] = Notice(key, {"celsius": celsius})
    return troubles


def _wake(load: TankLoad, followed: Followed, now: datetime) -> datetime:
    memory = load.memory
    moments = (
        followed.wake,
        load.seen.recheck_at,
        full_check_at(memory.heat, sensor_lag(load)),
        memory.household.hands_off_until,
        # A reading that is repeated brings no step of its own.
        memory.probe.leap_at and now + timedelta(minutes=1),
    )
    regular = next_slot(now + timedelta(seconds=1), STEP_MINUTES)
    return min([regular, *(at for at in moments if at and at > now)])
