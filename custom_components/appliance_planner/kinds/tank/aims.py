"""Why a tank heats or does not, and how often that may change."""

from datetime import datetime, timedelta
from enum import StrEnum, auto

from ...learning.tanks.model import TAP_CELSIUS, TankModel
from ...loads.schedule import StoreCourse
from .memory import HeatEstimate, Holds

SHORTEST_RELEASE = timedelta(minutes=10)
SHORTEST_HOLD = timedelta(minutes=20)
WORTHWHILE_HOLD = timedelta(minutes=30)
# Each takes two commands, so no day has more than twelve.
MOST_DAILY_HOLDS = 5
KEPT_HOLDS = timedelta(days=4)
OLDEST_PLAN = timedelta(hours=2)
COLD_CELSIUS = TAP_CELSIUS + 2
# Of the usable heat: what is missing when it runs cold, and when it has recovered.
COLD_SHARE = 0.9
RECOVERED_SHARE = 0.75
LUKEWARM_SHARE = 0.3  # with less missing, enough hot water lies above
RESTART_KELVIN = 3.0


class Aim(StrEnum):
    """What a tank is after. All but the first three want its power."""

    WAIT = auto()
    SURPLUS = auto()
    HANDS_OFF = auto()
    PLAN = auto()
    BOOST = auto()
    RUNNING_COLD = auto()
    DISINFECT = auto()
    LEARN = auto()
    FALL_BACK = auto()

    @property
    def wants_power(self) -> bool:
        """Whether it is to heat whether or not the sun shines."""
        return self not in (Aim.WAIT, Aim.SURPLUS, Aim.HANDS_OFF)


class TankStatus(StrEnum):
    """The states of its status sensor."""

    IDLE = auto()
    PLANNED = auto()
    HEATING = auto()
    FULL = auto()
    DISINFECTING = auto()
    PAUSED = auto()
    NORMAL = auto()
    BY_HAND = auto()
    UNREACHABLE = auto()


def is_running_cold(
    model: TankModel, heat: HeatEstimate, celsius: float | None, *, was: bool
) -> bool:
    """Tell whether the water is about to run cold, or has yet to recover."""
    if heat.is_full:
        return False
    if heat.deficit >= model.usable * (RECOVERED_SHARE if was else COLD_SHARE):
        return True
    if celsius is None or model.curve.is_low:
        return False
    # A probe half-way up turns cold while the top half is still hot.
    if model.curve.is_known and heat.deficit < RECOVERED_SHARE * model.usable:
        return False
    limit = max(model.fall(COLD_CELSIUS), 0.2)
    return model.fall(celsius) >= limit * (0.9 if was else 1)


def is_lukewarm(model: TankModel, heat: HeatEstimate, celsius: float | None) -> bool:
    """Tell whether heating has stirred much water that is still too cold to use."""
    is_stirred = bool(heat.watts and heat.put_in)
    is_much = heat.deficit >= LUKEWARM_SHARE * model.usable
    return is_stirred and is_much and celsius is not None and celsius < COLD_CELSIUS


def has_room(model: TankModel, heat: HeatEstimate) -> bool:
    """Tell whether it lacks enough for its thermostat to come on."""
    return heat.deficit >= RESTART_KELVIN * model.rating.kwh_per_kelvin


def is_current(course: StoreCourse | None, now: datetime) -> bool:
    """Tell whether there is a plan to go by."""
    return bool(
        course
        and course.index_at(now) is not None
        and now - course.made_at < OLDEST_PLAN
    )


def is_planned_on(
    course: StoreCourse, now: datetime, *, is_released: bool, is_heating: bool
) -> bool:
    """Tell whether its thermostat is to be in charge. It is not held only briefly."""
    if (index := course.index_at(now)) is None:
        return False
    if not is_released:
        return course.power[index] > 0
    # Heating that outlasts its block goes on until a newer plan has weighed it.
    first = max(index - 1, 0) if is_heating else index
    last = course.index_at(now + WORTHWHILE_HOLD - timedelta(seconds=1)) or index
    return any(watts > 0 for watts in course.power[first : last + 1])


def holds_today(holds: Holds, now: datetime) -> int:
    """Return how many holds have begun in the last 24 hours."""
    return sum(now - began < timedelta(days=1) for began, _ in holds)


def settled_at(holds: Holds) -> datetime | None:
    """Return from when the plan may end the last hold or release."""
    if not holds:
        return None
    began, ended = holds[-1]
    return ended + SHORTEST_RELEASE if ended else began + SHORTEST_HOLD


def with_turn(holds: Holds, now: datetime, *, is_held: bool) -> Holds:
    """Note the beginning or the end of a hold."""
    if is_held == bool(holds and holds[-1][1] is None):
        return holds
    if not is_held:
        return (*holds[:-1], (holds[-1][0], now))
    return (*(each for each in holds if now - each[0] < KEPT_HOLDS), (now, None))
