"""Turns what a car is granted into commands, wakes it, and puts its charger back."""

from dataclasses import dataclass, field, replace
from datetime import datetime, timedelta

from ...loads.commands import Command, Purpose
from ...loads.events import Answered, Granted, LoadEvent, Tick
from ...loads.load import Claim
from ...loads.step import LoadReport, Mode, Notice, Situation
from ...loads.writes import Perform, SetNumber, Write
from ..stores.orders import TRIES, Orders, Steering, Wish
from .charger import amps_of, writes_for
from .claiming import amps_within, awaits_plan
from .facts import CarFacts
from .memory import Ending
from .staying import end_charge, idle_verdict_at, seems_full

WAKES = 2  # in a stay
WAKING_REST = timedelta(minutes=1)
# A charger with a slower pace would stay off for too long.
SLOWEST_RESTED = 120.0  # seconds
# A day's writes must last through this much of following the sun.
FOLLOWING = timedelta(hours=12)


@dataclass(frozen=True, slots=True)
class Commanded:
    """A car after a step, and what is to be sent for it."""

    car: CarFacts
    command: Command | None = None
    wakes: tuple[datetime | None, ...] = ()
    troubles: dict[str, Notice] = field(default_factory=dict)


def rouse(
    car: CarFacts, situation: Situation, reports: list[LoadReport]
) -> tuple[CarFacts, Command | None]:
    """Wake a car that takes nothing of our offer, or give up on that."""
    due = idle_verdict_at(car) if car.is_here else None
    if not due or due > car.now or not car.memory.sent_amps:
        return car, None
    stay, settings = car.stay, car.settings
    can_wake = settings.wake_actions or settings.write_seconds <= SLOWEST_RESTED
    if stay.wakes >= WAKES or not can_wake:
        return end_charge(car, Ending.ASLEEP, reports), None
    if Purpose.FOLLOW_PLAN not in situation.sendable or not stay.offer:
        return car, None
    offer = replace(stay.offer, idle_since=car.now)
    car = car.with_stay(wakes=stay.wakes + 1, offer=offer)
    if not settings.wake_actions:
        return car.with_stay(rests_until=car.now + WAKING_REST), None
    writes = (Perform(settings.wake_actions),)
    return car, Command(on=True, purpose=Purpose.FOLLOW_PLAN, writes=writes)


def command(
    car: CarFacts,
    claim: Claim | None,
    grant: Granted | None,
    event: LoadEvent,
    situation: Situation,
) -> Commanded:
    """Bring the charger to where it should be."""
    settings, memory = car.settings, car.memory
    if not writes_for(settings, car.seen.of, 0):
        # It may be charging elsewhere, so what it is owed waits until it is home.
        is_last = situation.mode is Mode.RELEASING
        return Commanded(car.with_memory(orders=Orders()) if is_last else car)
    is_ours = situation.may_command and situation.mode is Mode.CONTROLLING
    if is_ours and memory.stay and not car.is_here:
        return Commanded(car)
    amps, raise_at = _paced(car, _wished_amps(car, claim, grant) if is_ours else None)
    if amps is None and claim and not grant:
        # Its grant follows at once, and might undo a return to normal.
        return Commanded(car)
    wish = None
    if amps is not None:
        is_cut = grant and grant.protects and claim and _is_lower(car, amps)
        writes = writes_for(settings, car.seen.of, amps)
        wish = Wish(
            key=f"{amps:g} A", writes=writes, on=amps > 0, protects=bool(is_cut)
        )
    waking = (Perform(settings.wake_actions),)
    if isinstance(event, Answered) and event.command.writes == waking:
        event = Tick()
    read_back = timedelta(seconds=settings.read_back_seconds)
    steering = Steering(event, car.seen, situation, _normal(car), read_back)
    followed = steering.follow(memory.orders, wish)
    orders, sending = followed.orders, followed.command
    if wish is None and sending and _is_futile(car):
        return Commanded(_noted(car, Orders(), None, None))
    return Commanded(
        _noted(car, orders, amps, sending),
        sending,
        (followed.wake, raise_at),
        followed.troubles if car.is_here or not is_ours else {},
    )


def _wished_amps(
    car: CarFacts, claim: Claim | None, grant: Granted | None
) -> float | None:
    if not claim:
        holds = car.ending is Ending.TARGET and car.stay.switched_by_hand is None
        return 0.0 if holds else None
    if car.stay.rests_until and car.now < car.stay.rests_until:
        return 0.0
    if not grant or (awaits_plan(car) and not grant.protects):
        return car.memory.wished_amps
    most = claim.most if claim.takes_surplus else claim.planned
    return amps_within(car, min(grant.watts, most))


def _paced(car: CarFacts, amps: float | None) -> tuple[float | None, datetime | None]:
    """Put off a rise in the current: the longer, the smaller it is."""
    sent, sent_at = car.memory.sent_amps, car.memory.orders.sent_at
    if not amps or not sent or not sent_at or amps <= sent:
        return amps, None
    due = sent_at + FOLLOWING / car.settings.daily_writes / (amps - sent)
    return (sent, due) if car.now < due else (amps, None)


def _is_lower(car: CarFacts, amps: float) -> bool:
    return amps < max(car.offered_amps, car.memory.sent_amps or 0)


def _is_current(write: Write) -> bool:
    is_action = isinstance(write, Perform) and bool(write.variables)
    return is_action or isinstance(write, SetNumber)


def _normal(car: CarFacts) -> Wish:
    """Return the charger on, at the current that we found, as far as that is ours."""
    found, stay = car.memory.found_amps, car.memory.stay
    writes = writes_for(car.settings, car.seen.of, found or car.settings.max_current)
    stops = writes_for(car.settings, car.seen.of, 0)
    stops_by_current = any(map(_is_current, stops))
    if stay and stay.switched_by_hand is False:
        keeps = found and not stops_by_current
        writes = tuple(filter(_is_current, writes)) if keeps else ()
        return Wish(key="normal current", writes=writes, on=False)
    if not found and not stops_by_current:
        writes = tuple(each for each in writes if not _is_current(each))
    return Wish(key="normal", writes=writes, on=True)


def _is_futile(car: CarFacts) -> bool:
    """Tell whether to stop switching on a charger that has no car to fill."""
    orders = car.memory.orders
    has_no_use = not car.is_here or (car.ending is Ending.FULL and seems_full(car))
    is_tried = orders.tries >= (1 if orders.is_accepted else TRIES)
    return has_no_use and orders.key == "normal" and is_tried


def _noted(
    car: CarFacts, orders: Orders, amps: float | None, sending: Command | None
) -> CarFacts:
    if (shown := amps_of(car.seen.of(car.settings.current))) >= car.amp_range[0]:
        car = car.with_memory(shown_amps=shown)
    sent, found = car.memory.sent_amps, car.memory.found_amps
    if sending or orders.is_confirmed:
        sent = amps
    if amps is None and not orders.owes:
        sent = found = None
    elif amps is not None and sending and any(map(_is_current, sending.writes)):
        found = found or car.memory.shown_amps or car.settings.max_current
    if car.memory.stay and sent is not None and sent < car.amp_range[1]:
        car = car.with_charge(was_steered=True)
    return car.with_memory(
        orders=orders, wished_amps=amps, sent_amps=sent, found_amps=found
    )
