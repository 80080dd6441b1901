"""Tells what a person did to a charger from what the charger did by itself."""

from datetime import datetime, timedelta

from ...loads.events import LoadEvent, WatchBegan
from ...sources.observation import Observation
from ..stores.orders import Orders
from .charger import amps_of
from .facts import CarFacts
from .staying import seems_full

# For this long after the cable goes in, a charger may switch itself either way.
SETTLING = timedelta(minutes=5)
# After an outage, its entities may come back one by one.
RETURNING = timedelta(seconds=30)
SAME_AMPS = 0.01


def follow_hands(car: CarFacts, event: LoadEvent) -> CarFacts:
    """Return a car with what a person has changed since our last command."""
    memory, settings = car.memory, car.settings
    if not car.is_here:
        return car
    if car.stay.switched_by_hand is False:
        is_on = car.shows_stop is False
        return _on_by_hand(car) if is_on else car
    sent = memory.sent_amps
    is_ours = memory.orders.is_confirmed and sent == memory.wished_amps
    if sent is None or not is_ours or isinstance(event, WatchBegan):
        return car
    if car.shows_stop is None:
        return _follow_unreadable(car) if sent == 0 else car
    if car.shows_stop is bool(sent):
        switch = car.seen.of(settings.switch or settings.current)
        # Some switches read off once the car is full.
        is_full = sent and seems_full(car) and not switch.by_user
        if _is_a_persons(car, switch) and not is_full:
            return car.with_stay(switched_by_hand=False) if sent else _on_by_hand(car)
        return car
    number = car.seen.of(settings.current)
    is_changed = sent and abs(amps_of(number) - sent) > SAME_AMPS
    if is_changed and _is_a_persons(car, number):
        amps = amps_of(number)
        return car.with_stay(amps_by_hand=amps).with_memory(
            found_amps=amps, wished_amps=amps, sent_amps=amps
        )
    return car


def _on_by_hand(car: CarFacts) -> CarFacts:
    """Adopt what the person did, so that it is not undone before the next grant."""
    amps = car.offered_amps or car.amp_range[1]
    return car.with_stay(switched_by_hand=True).with_memory(
        wished_amps=amps, sent_amps=amps
    )


def _is_a_persons(car: CarFacts, changed: Observation) -> bool:
    status = car.seen.of(car.settings.plugged_in)
    is_return = changed.at <= max(changed.back_at, status.back_at) + RETURNING
    return changed.by_user or not (is_return or changed.at <= _settled_at(car))


def _settled_at(car: CarFacts) -> datetime:
    lag = timedelta(seconds=car.settings.read_back_seconds)
    return car.stay.plugged_at + max(SETTLING, lag)


def _follow_unreadable(car: CarFacts) -> CarFacts:
    """Judge a charger that was stopped by actions, which only its draw can belie."""
    orders, lag = car.memory.orders, timedelta(seconds=car.settings.read_back_seconds)
    if car.settings.switch or not orders.sent_at:
        return car
    if not car.is_drawing or car.now < orders.sent_at + lag:
        return car
    if orders.sent_at <= _settled_at(car) and car.now <= _settled_at(car) + 2 * lag:
        return car.with_memory(orders=Orders(owes=orders.owes))
    return _on_by_hand(car)
