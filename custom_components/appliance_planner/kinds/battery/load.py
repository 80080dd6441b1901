"""A home battery as a load."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from datetime import datetime, timedelta, tzinfo
from functools import cached_property
from typing import Any

from ...loads.capabilities import ChargesVehicle, GivesPower, HasLevel, LearnsUse
from ...loads.demand import Demand
from ...loads.events import Granted, LoadEvent, Planned
from ...loads.face import Face, Lessons
from ...loads.grid import Grid
from ...loads.letting_go import LetGo
from ...loads.load import CardContext, Claim, Flexibility, Load
from ...loads.schedule import Schedule, minutes_between
from ...loads.step import LoadReport, MeterView, Mode, Situation, Step
from ...notation.wallclock import DAY, Floats, epoch_minute, from_epoch_minute
from ...planning.problem import StoreMode
from ...sources.evidence import Readings
from ...sources.observation import Observation
from ...sources.use_history import UseHistory
from ..stores.orders import Orders
from . import describing, savings
from .claiming import claim_of, within_grant
from .commanding import decide, send
from .conduct import Conduct, judge
from .describing import BatteryStatus
from .facts import BatteryFacts
from .guarding import Guards
from .history import BatteryKnowledge, absorb_hours
from .memory import BatteryMemory
from .planning import HORIZON, Cause, Intent, planned_at, store_of
from .sensing import Sensed, watts_of
from .settings import FULL, BatterySettings

RANK = -1  # a battery gives way before anything that somebody waits for
NEWS_POINTS = 10.0  # the plan is renewed every quarter hour; only more cannot wait
NEARLY_FULL_POINTS = 10.0  # from there on, other loads come first for the sun
RENEWAL_MINUTES = 15
# A mode that is due waits this long for the renewed plan, which may withdraw it.
RENEWAL_TAKES = timedelta(seconds=20)
RESTING_MINUTES = 5  # between steps while it follows the house; else one
FIRST_DAYS = 7  # of history; a power sensor can have a row for every second


@dataclass(frozen=True, eq=False, kw_only=True)
class Battery(Load, LearnsUse, HasLevel, GivesPower):
    """A battery behind an inverter, which is planned in that inverter's modes."""

    settings: BatterySettings
    memory: BatteryMemory
    known: BatteryKnowledge = field(default_factory=BatteryKnowledge)
    sensed: Sensed = field(default_factory=Sensed)
    meter: MeterView = field(default_factory=MeterView)
    prices: tuple[float, float] = (0.0, 0.0)
    is_ours: bool = False
    is_leaving: bool = False
    plan: Schedule = field(default_factory=Schedule)
    planned_cars: frozenset[str] = frozenset()  # that wanted energy in that plan
    guards: Guards = field(default_factory=Guards)
    conduct: Conduct = field(default_factory=Conduct)
    intent: Intent = field(default=Intent(StoreMode.NORMAL, Cause.NO_PLAN))
    claim: Claim | None = None
    grant: Granted | None = None

    @cached_property
    def facts(self) -> BatteryFacts:
        """How it stood at its last step."""
        return BatteryFacts(
            settings=self.settings,
            memory=self.memory,
            known=self.known,
            sensed=self.sensed,
            meter=self.meter,
            is_ours=self.is_ours,
        )

    def step(self, event: LoadEvent, seen: Readings, situation: Situation) -> Step:
        now = situation.now
        hours = minutes_between(self.sensed.at, now) / 60
        lead, saving = savings.count(self.facts, hours, self.prices)
        new = self._informed(event, seen, situation, replace(self.memory, lead=lead))
        battery, conduct = judge(new.facts, new.conduct)
        new = replace(new, memory=battery.memory, conduct=conduct)
        new = new._steered(self.facts, situation)
        protects = new.intent.cause is Cause.LIMIT and (
            new.memory.order is None or bool(new.grant and new.grant.protects)
        )
        battery, followed = send(new.facts, event, seen, situation, protects=protects)
        new = replace(new, memory=battery.memory)
        is_staying = situation.mode is not Mode.RELEASING
        troubles = describing.troubles_of(battery) if is_staying else {}
        has_jumped = abs(new.sensed.level - self.sensed.level) > NEWS_POINTS
        return Step(
            load=new,
            command=followed.command,
            reports=(LoadReport(saving=saving),) if saving else (),
            troubles=followed.troubles | troubles,
            replans=not new.is_leaving and (new.basis != self.basis or has_jumped),
            shows=new._shown != self._shown,
            saves=new._vital != self._vital,
            wake=min(filter(None, (followed.wake, new._next_look)), default=None),
        )

    def _informed(
        self,
        event: LoadEvent,
        seen: Readings,
        situation: Situation,
        memory: BatteryMemory,
    ) -> Battery:
        """Return it with an event and the readings."""
        now, home = situation.now, situation.home
        sensed = self.sensed.after(seen, self.settings, now)
        orders, is_back = memory.orders, self.sensed.lost_at and not sensed.lost_at
        if is_back and not (orders.is_accepted or situation.awaits_answer):
            # A command that failed while the inverter was away need not wait its turn.
            memory = replace(memory, orders=replace(orders, sent_at=None))
        plan, cars = self.plan, self.planned_cars
        if isinstance(event, Planned):
            plan, cars = event.schedule, _waiting_cars(home.loads)
        is_steerable = self.settings.can_be_started
        is_leaving = isinstance(event, LetGo) or situation.mode is not Mode.CONTROLLING
        return replace(
            self,
            memory=memory,
            seen=seen,
            sensed=sensed,
            meter=home.meter_at(now),
            prices=home.prices_at(now) if is_steerable else self.prices,
            is_ours=situation.may_command,
            is_leaving=self.is_leaving or is_leaving,
            plan=plan if sensed.is_trusted else Schedule(),
            planned_cars=cars,
            grant=event if isinstance(event, Granted) else self.grant,
        )

    def _steered(self, before: BatteryFacts, situation: Situation) -> Battery:
        """Return it with the order that is to hold."""
        battery = self.facts
        if not self.is_ours:
            watched = Intent(StoreMode.NORMAL, Cause.WATCHED)
            return replace(self, intent=watched, claim=None, grant=None)
        guards = self.guards
        if self.is_leaving or not self.sensed.is_trusted:
            intent = Intent(StoreMode.NORMAL, Cause.NO_READING)
        else:
            intent = planned_at(self.plan.course, self._plan_time)
            others = (e for e in situation.home.loads.values() if e.id != self.id)
            guards = guards.after(before, battery, intent, others)
            if intent.cause is not Cause.NO_PLAN:
                intent = guards.amend(battery, intent)
        claim = claim_of(battery, intent) if intent.mode in battery.modes else None
        grant = self.grant if claim else None
        if claim and not grant:
            # The allocator answers a new claim at once.
            return replace(self, guards=guards, claim=claim)
        allowed = within_grant(intent, claim, grant) if claim and grant else intent
        protects = bool(grant and grant.protects)
        order, done = decide(battery, allowed, protects=protects)
        if order is not self.memory.order:
            battery = battery.with_memory(order=order)
            claim = claim and claim_of(battery, intent)
        if done.cause is Cause.WRITES:
            claim = grant = None
        return replace(
            self,
            memory=battery.memory,
            guards=guards,
            intent=done,
            claim=claim,
            grant=grant,
        )

    @property
    def _renewed_at(self) -> datetime:
        minute = epoch_minute(self.sensed.at)
        return from_epoch_minute(minute - minute % RENEWAL_MINUTES)

    @property
    def _plan_time(self) -> datetime:
        """The moment of the plan that is carried out now."""
        now, due, course = self.sensed.at, self._renewed_at, self.plan.course
        is_awaited = course and course.made_at < due and now < due + RENEWAL_TAKES
        return due - timedelta(seconds=1) if is_awaited else now

    @property
    def _next_look(self) -> datetime | None:
        if self.is_leaving:
            return None
        if self.is_ours and self._plan_time < self.sensed.at:
            return self._renewed_at + RENEWAL_TAKES
        is_busy = self.memory.order or self.claim or self.guards.feeding_since
        minutes, minute = (
            1 if is_busy else RESTING_MINUTES,
            epoch_minute(self.sensed.at),
        )
        return from_epoch_minute(minute - minute % minutes + minutes)

    def demand(self, grid: Grid, loads: Mapping[str, Load]) -> Demand:
        if not self.sensed.is_trusted:
            return Demand()
        # A hold that was planned for a car must not stay in force once that has left.
        has_left = self.planned_cars - _waiting_cars(loads)
        course = None if has_left else self.plan.course
        return Demand(store=store_of(self.facts, course, grid, loads))

    def flexibility(self, now: datetime) -> Flexibility:
        taken = min(self.claim.commanded, self.facts.grid_power) if self.claim else 0.0
        return Flexibility(
            wanted=taken,
            most=self.facts.grid_power,
            is_on=taken > 0,
            rank=RANK,
            claim=self.claim,
            yields_sun=self.sensed.level >= self.settings.maximum - NEARLY_FULL_POINTS,
        )

    @property
    def schedule(self) -> Schedule:
        return self.plan

    @property
    def planned_until(self) -> datetime | None:
        return self.sensed.at + HORIZON if self.sensed.is_trusted else None

    @property
    def basis(self) -> object:
        battery = self.facts
        return self.sensed.is_trusted, battery.modes, battery.grid_power, battery.sign

    @property
    def is_in_debt(self) -> bool:
        return self.memory.orders.owes

    @property
    def summary(self) -> str:
        return f"{self.status} for {self.intent.cause}, as {self.memory.orders.key!r}"

    def memory_after_release(self, *, same_device: bool) -> BatteryMemory:
        return replace(self.memory, orders=Orders(), order=None, defiance=None)

    @property
    def status(self) -> BatteryStatus:
        """The state of its status sensor."""
        return describing.status_of(self.facts)

    def status_attributes(self) -> dict[str, Any]:
        """Return the attributes of its status sensor."""
        return {"cause": str(self.intent.cause), "writes_left": self.facts.writes_left}

    @property
    def _shown(self) -> object:
        level, memory = describing.shown_level(self.facts), self.memory
        return level, memory.order, self.intent.cause, memory.defiance, memory.writes

    @property
    def _vital(self) -> object:
        """What a kill must not lose. The rest is stored with each plan."""
        return self.memory.orders.owes, self.memory.defiance

    def flow(self, reading: Observation) -> float:
        return watts_of(reading) * self.facts.sign

    @property
    def flow_sensor(self) -> str | None:
        return self.settings.flow_sensor

    @property
    def is_following_house(self) -> bool:
        return self.memory.mode is StoreMode.NORMAL

    def face(self, context: CardContext) -> Face:
        return describing.face_of(self.facts, self.intent, self.plan)

    def on_dial(self, levels: Floats) -> Floats:
        return (levels / self.facts.kwh_per_point).clip(0, FULL)

    @property
    def knowledge_type(self) -> type:
        return BatteryKnowledge

    def history_wanted_from(self, known: BatteryKnowledge) -> int:
        read_until = known.read_until if known.sensors == self.settings.watched else 0
        return max(read_until, epoch_minute(self.sensed.at) - FIRST_DAYS * DAY)

    def has_unread_use(self) -> bool:
        return False

    def absorb(
        self, known: BatteryKnowledge, history: UseHistory, zone: tzinfo
    ) -> BatteryKnowledge:
        first = self.memory.first_write
        steered_from = epoch_minute(first) if first else math.inf
        return absorb_hours(known, history, self.settings, steered_from)

    def with_knowledge(self, known: BatteryKnowledge) -> Load:
        is_its_own = known.sensors == self.settings.watched
        return replace(self, known=known if is_its_own else BatteryKnowledge())

    def describe_learning(self) -> dict[str, Any]:
        return describing.learning_of(self.facts)

    def lessons(self) -> Lessons:
        return describing.lessons_of(self.facts)


def _waiting_cars(loads: Mapping[str, Load]) -> frozenset[str]:
    return frozenset(
        key
        for key, load in loads.items()
        if isinstance(load, ChargesVehicle) and load.planned_until
    )
