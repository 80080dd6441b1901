"""What a car asks of the allocator, from its plan and its mode."""

import math
from datetime import datetime, timedelta

from ...loads.load import Claim
from .facts import CarFacts, Haste
from .memory import ChargeMode
from .moment import PLAN_WAIT

SHORTEST = timedelta(minutes=1)  # that it is started for, if more is to come
ALL_OF_IT = 0.97  # the share of its power from which a slot means "the most"
ROUNDING = 0.02  # of a step
SAME_PRICE = 1e-4
# For these it takes all that the allocator has, whatever was planned.
UNPLANNED = (Haste.BY_HAND, Haste.SENSOR_FAILED, Haste.NOW)


def awaits_plan(car: CarFacts) -> bool:
    """Tell whether its first plan is on its way, so that nothing is to be changed."""
    schedule = car.memory.schedule
    is_answered = schedule.course or schedule.obstacle
    is_hasty = car.haste in UNPLANNED
    return not (is_answered or is_hasty) and car.now < car.stay.charge.since + PLAN_WAIT


def amps_within(car: CarFacts, watts: float) -> float:
    """Return the highest current that takes no more than a power; 0 if none does."""
    least, most, step = car.amp_range
    slack = ROUNDING * step * car.watts_per_amp
    if watts + slack >= car.watts_at(most):
        return most
    if watts + slack < car.watts_at(least):
        return 0.0
    steps = math.floor(((watts + slack) / car.watts_per_amp - least) / step)
    return round(least + steps * step, 3)


def claim_of(
    car: CarFacts, export_price: float, *, is_controlled: bool
) -> Claim | None:
    """Return its claim; None if it is not ours to charge."""
    if not (is_controlled and car.is_here and car.wants_energy):
        return None
    least, most, step = car.amp_range
    sent, seen = car.memory.sent_amps, car.seen
    commanded = car.offered_amps if sent is None else sent
    drawn = min(car.watts_at(car.offered_amps), car.top_watts)
    if seen.measures_power and not math.isnan(seen.power):
        drawn = seen.power
    planned = min(commanded, most) if awaits_plan(car) else _planned_amps(car)
    return Claim(
        least=car.watts_at(least),
        most=car.watts_at(most),
        step=step * car.watts_per_amp if least < most else 0.0,
        planned=car.watts_at(planned),
        takes_surplus=_takes_surplus(car, export_price),
        drawn=0.0 if car.is_drawing is False else drawn,
        commanded=car.watts_at(commanded),
        phase_count=car.phases,
        lag=timedelta(seconds=max(car.settings.write_seconds, seen.lag_minutes * 60)),
    )


def next_change(car: CarFacts) -> datetime | None:
    """Return when the plan next has something else for it."""
    schedule, now = car.memory.schedule, car.now
    if not schedule.course:
        return car.stay.charge.since + PLAN_WAIT
    if not (block := schedule.block_at(now)):
        return next((start for start in schedule.starts if start > now), None)
    index = schedule.course.index_at(now) or 0
    stops = schedule.course.charging_in(index)[1]
    return min(
        block.end, stops if stops > now else schedule.course.stretch_of(index)[1]
    )


def _planned_amps(car: CarFacts) -> float:
    (least, most, _), haste = car.amp_range, car.haste
    schedule, sent = car.memory.schedule, min(car.memory.sent_amps or 0, most)
    if haste in UNPLANNED:
        return most
    if car.memory.mode is ChargeMode.SUN_ONLY and not haste:
        return 0.0
    course = schedule.course
    if not course or (index := course.index_at(car.now)) is None:
        return most
    block, (begins, stops) = schedule.block_at(car.now), course.charging_in(index)
    is_brief = not sent and stops - begins < SHORTEST
    is_trifle = is_brief and any(course.power[index + 1 :])
    if not block or car.now >= stops or is_trifle:
        # A charge that outlasts its plan goes on until the next. So does an offer
        # that is not taken, until it is clear whether the car is full or asleep.
        is_outlasted = schedule.blocks and schedule.blocks[-1].end <= car.now
        is_idle = car.stay.offer and car.stay.offer.idle_since
        return sent if is_outlasted or is_idle or haste is Haste.FINISHING else 0.0
    watts = course.power[index]
    if watts >= car.top_watts * ALL_OF_IT or car.stay.amps_by_hand:
        return most
    amps = max(amps_within(car, watts), least)
    # The last slot holds only what is left, which is no reason to slow down.
    is_last = block.end <= course.stretch_of(index)[1]
    return max(amps, sent) if is_last else amps


def _takes_surplus(car: CarFacts, export_price: float) -> bool:
    # Until the meter shows a car that has just begun, its own draw looks like sun.
    if car.memory.sent_amps is None and car.now < car.stay.plugged_at + PLAN_WAIT:
        return False
    if car.memory.mode is not ChargeMode.PLANNED or car.haste:
        return True
    blocks = car.memory.schedule.blocks
    energy = sum(block.energy for block in blocks)
    return not energy or export_price <= car.memory.schedule.cost / energy + SAME_PRICE
