"""A car as a load."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field, replace
from datetime import datetime, timedelta, tzinfo
from functools import cached_property
from typing import Any

from ...loads.capabilities import ChargesVehicle, HasLevel, LearnsUse
from ...loads.demand import Demand
from ...loads.events import Granted, LoadEvent, Planned
from ...loads.face import Face, Lessons
from ...loads.grid import Grid
from ...loads.load import CardContext, Claim, Flexibility, Load
from ...loads.schedule import Schedule
from ...loads.step import LoadReport, Mode, Situation, Step
from ...notation.wallclock import Floats, epoch_minute
from ...sources.evidence import Readings
from ...sources.observation import NEVER
from ...sources.use_history import UseHistory
from ..stores.orders import Orders
from . import describing
from .choices import choose
from .claiming import claim_of, next_change
from .commanding import Commanded, command, rouse
from .describing import CarStatus
from .face import face_of
from .facts import FULL, CarFacts
from .hands import follow_hands
from .history import BLINK, absorb_stays
from .knowledge import CarHabits, CarKnowledge
from .lessons import learning_of, lessons_of
from .memory import CarMemory
from .planning import adopt, horizon_of, store_of
from .settings import CarSettings
from .staying import follow_stay, idle_verdict_at
from .troubles import troubles_of

ANSWERED = timedelta(seconds=1)
COUNTING = timedelta(minutes=5)  # between steps, while it may draw
LAST_COUNTING = timedelta(minutes=1)
# The plan is renewed every quarter hour. Only larger news than this cannot wait.
NEWS_KWH = 2.0
NEWS_SHARE = 0.1  # of its power
STANDBY_WATTS = 100.0


@dataclass(frozen=True, eq=False, kw_only=True)
class Car(Load, LearnsUse, HasLevel, ChargesVehicle):
    """A car at its charger, which is planned as a store for as long as it is there."""

    settings: CarSettings
    memory: CarMemory
    habits: CarHabits = field(default_factory=CarHabits)
    stepped_at: datetime = NEVER
    claim: Claim | None = None
    grant: Granted | None = None

    @cached_property
    def facts(self) -> CarFacts:
        """How it stood at its last step."""
        return self._facts_at(self.seen, self.habits, self.stepped_at)

    def _facts_at(self, seen: Readings, habits: CarHabits, now: datetime) -> CarFacts:
        return CarFacts(
            settings=self.settings,
            memory=self.memory,
            seen=seen,
            habits=habits,
            now=now,
        )

    def step(self, event: LoadEvent, seen: Readings, situation: Situation) -> Step:
        habits, now = self.habits, situation.now
        if habits.zone is not situation.zone:
            habits = CarHabits(habits.known, situation.zone)
        reports: list[LoadReport] = []
        car = follow_hands(choose(self._facts_at(seen, habits, now), event), event)
        car = follow_stay(car, self.facts, event, reports)
        if isinstance(event, Planned):
            car = adopt(car, event.schedule, reports)
        is_ours = situation.may_command and situation.mode is Mode.CONTROLLING
        car, waking = rouse(car, situation, reports) if is_ours else (car, None)
        export = situation.home.prices_at(now)[1] if is_ours and car.is_here else 0.0
        grant = event if isinstance(event, Granted) else self.grant
        claim = claim_of(car, export, is_controlled=is_ours)
        # The allocator answers a new claim at once, but only if the grant changes.
        is_asking = bool(claim and self.claim and claim.planned != self.claim.planned)
        is_asking &= not isinstance(event, Granted)
        done = Commanded(car, waking)
        if not waking:
            done = command(car, claim, None if is_asking else grant, event, situation)
        car = done.car
        new = replace(
            self,
            memory=car.memory,
            seen=seen,
            habits=habits,
            stepped_at=now,
            claim=claim_of(car, export, is_controlled=is_ours),
            grant=grant if claim else None,
        )
        moments = (*done.wakes, *_wakes(car), now + ANSWERED if is_asking else None)
        return Step(
            load=new,
            command=done.command,
            reports=tuple(reports),
            troubles=done.troubles | (troubles_of(car) if is_ours else {}),
            replans=new.basis != self.basis or _is_news(self.facts, car),
            shows=new._shown != self._shown,
            saves=new._vital != self._vital,
            wake=min((at for at in moments if at and at > now), default=None),
        )

    def demand(self, grid: Grid, loads: Mapping[str, Load]) -> Demand:
        car = self.facts
        return Demand(store=store_of(car, grid)) if car.wants_energy else Demand()

    def flexibility(self, now: datetime) -> Flexibility:
        car = self.facts
        is_on = car.is_here and car.wants_energy and bool(car.offered_amps)
        return Flexibility(
            wanted=min(car.watts_at(car.offered_amps), car.top_watts) * is_on,
            most=car.top_watts,
            is_on=is_on,
            claim=self.claim,
        )

    @property
    def is_taking_power(self) -> bool:
        if self.seen.drawing is not None:
            # It still counts as drawing for a while after its power has gone.
            return self.seen.drawing and not self.seen.power < STANDBY_WATTS
        return self.flexibility(self.stepped_at).is_on

    @property
    def follows_sun(self) -> bool:
        return bool(self.claim and self.claim.takes_surplus and not self.claim.planned)

    @property
    def schedule(self) -> Schedule:
        return self.memory.schedule

    @property
    def planned_until(self) -> datetime | None:
        return horizon_of(self.facts) if self.facts.wants_energy else None

    @cached_property
    def basis(self) -> object:
        car, memory = self.facts, self.memory
        if not car.wants_energy:
            return None
        choices = memory.mode, car.goal, memory.minimum, car.deadline
        unknown = car.level is None, car.awaits_history
        return car.stay.charge.since, choices, car.haste, unknown

    @property
    def is_in_debt(self) -> bool:
        return self.memory.orders.owes

    @property
    def summary(self) -> str:
        return f"{self.status}, set to {self.memory.sent_amps} A"

    def memory_after_release(self, *, same_device: bool) -> CarMemory:
        return replace(
            self.memory,
            orders=Orders(),
            wished_amps=None,
            sent_amps=None,
            found_amps=None,
            shown_amps=None,
        )

    @cached_property
    def status(self) -> CarStatus:
        """The state of its status sensor."""
        is_limited = bool(self.grant and self.grant.is_limited)
        return describing.status_of(self.facts, is_limited=is_limited)

    def status_attributes(self) -> dict[str, Any]:
        """Return the attributes of its status sensor."""
        return describing.attributes_of(self.facts)

    @property
    def departure(self) -> datetime | None:
        """The departure that a person has typed, until the car is unplugged."""
        is_gone = self.memory.stay and not self.facts.is_here
        return None if is_gone else self.memory.departure

    @property
    def _choices(self) -> tuple[object, ...]:
        memory = self.memory
        return memory.mode, memory.target, memory.minimum, self.departure

    @property
    def _shown(self) -> object:
        return self.status, describing.shown_level(self.facts), self._choices

    @property
    def _vital(self) -> object:
        """What a kill must not lose. Energy is counted again from the recorder."""
        stay = self.memory.stay
        course = stay and (stay.ending, stay.switched_by_hand, stay.charge.has_started)
        return self._choices, course, self.memory.orders.owes

    def face(self, context: CardContext) -> Face:
        return face_of(self.facts, self.status)

    def on_dial(self, levels: Floats) -> Floats:
        car = self.facts
        return (
            levels if car.level is None else (levels / car.kwh_per_point).clip(0, FULL)
        )

    @property
    def knowledge_type(self) -> type:
        return CarKnowledge

    def history_wanted_from(self, known: CarKnowledge) -> int:
        return known.read_until - 1

    def has_unread_use(self) -> bool:
        left = self.memory.left_at
        return left is not None and epoch_minute(left) > self.habits.known.read_until

    def absorb(
        self, known: CarKnowledge, history: UseHistory, zone: tzinfo
    ) -> CarKnowledge:
        return absorb_stays(known, history, self.settings, self.memory.cut_short)

    def with_knowledge(self, known: CarKnowledge) -> Load:
        return replace(self, habits=self.habits.with_knowledge(known))

    def describe_learning(self) -> dict[str, Any]:
        return learning_of(self.facts)

    def lessons(self) -> Lessons:
        return lessons_of(self.facts)


def _is_news(before: CarFacts, car: CarFacts) -> bool:
    """Tell whether its need or its power is far from what it was a step ago."""
    if not (before.wants_energy and car.wants_energy):
        return False
    total, was = car.need + car.stay.taken, before.need + before.stay.taken
    has_jumped = car.level is not None and abs(total - was) > NEWS_KWH
    return has_jumped or abs(car.top_watts / before.top_watts - 1) > NEWS_SHARE


def _wakes(car: CarFacts) -> Iterator[datetime | None]:
    if not (stay := car.memory.stay):
        yield car.memory.departure
    elif stay.unplugged_at:
        yield stay.unplugged_at + BLINK
    else:
        yield from (car.deadline, stay.rests_until, *car.silent_sensors.values())
        if car.wants_energy:
            yield from (next_change(car), idle_verdict_at(car))
        if car.wants_energy and (stay.offer or car.is_drawing):
            is_near = car.need * 1000 / car.top_watts * 3600 <= 2 * COUNTING.seconds
            pause = LAST_COUNTING if is_near else COUNTING
            yield car.now.replace(second=0, microsecond=0) + pause
