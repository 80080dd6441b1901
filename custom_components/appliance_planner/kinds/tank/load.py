"""A hot-water tank as a load."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from datetime import datetime, timedelta, tzinfo
from functools import cached_property
from typing import Any, Self

from ...learning.tanks.history import absorb_tank
from ...learning.tanks.knowledge import TankKnowledge
from ...learning.tanks.model import TankModel, TankRating, model_of
from ...loads.capabilities import HasLevel, LearnsUse
from ...loads.demand import Demand
from ...loads.events import Granted, LoadEvent
from ...loads.face import Face, Lessons
from ...loads.grid import Grid
from ...loads.load import CardContext, Claim, Flexibility, Load
from ...loads.schedule import Schedule
from ...loads.step import Situation, Step
from ...notation.wallclock import Floats, epoch_minute
from ...sources.evidence import Readings
from ...sources.use_history import UseHistory
from ..stores.orders import Orders
from . import describing
from .aims import Aim, TankStatus
from .demand import Disinfection, TankNeeds, store_of
from .device import HOLD, disinfection_celsius, is_released
from .hygiene import usual_low, window_of
from .memory import TankMemory
from .recorded import minutes_of
from .settings import HoldBy, TankSettings
from .stepping import stepped

# The minutes before a cut-out show it for what it is.
HISTORY_OVERLAP = 60
URGENT_RANK = 2


def rating_of(settings: TankSettings, memory: TankMemory) -> TankRating:
    """Return what is known of a tank without its history."""
    return TankRating(
        litres=settings.volume,
        watts=settings.power,
        cop=settings.cop,
        set_point=memory.household.set_point,
    )


@dataclass(frozen=True, eq=False, kw_only=True)
class TankLoad(Load, LearnsUse, HasLevel):
    """It is held off or released. Its own thermostat does the rest."""

    settings: TankSettings
    memory: TankMemory
    model: TankModel
    known: TankKnowledge = field(default_factory=TankKnowledge)
    plan: Schedule = field(default_factory=Schedule)
    aim: Aim = Aim.LEARN
    granted: Granted = field(default_factory=lambda: Granted(0))
    takes_surplus: bool = False
    surplus_since: datetime | None = None
    may_command: bool = False
    is_unreachable: bool = False
    fault: str | None = None  # the key of the notice for why it heats normally
    unplanned_since: datetime | None = None
    lost_since: datetime | None = None
    planned_deficit: float = 0.0  # as of the last plan
    planned_capacity: float = math.inf
    shown_percent: float | None = None

    def step(self, event: LoadEvent, seen: Readings, situation: Situation) -> Step:
        return stepped(self, event, seen, situation)

    def with_memory(self, **changes: Any) -> Self:
        """Return it with parts of its memory replaced."""
        memory, model = replace(self.memory, **changes), self.model
        if memory.household.set_point != model.rating.set_point:
            model = model_of(rating_of(self.settings, memory), self.known)
        return replace(self, memory=memory, model=model)

    @property
    def is_released(self) -> bool:
        """Whether its own thermostat is in charge, as far as can be told."""
        if self.settings.switch is None:
            orders = self.memory.orders
            return orders.key != HOLD and not (orders.owes and not orders.is_accepted)
        return bool(is_released(self.settings, self.seen.of(self.settings.switch)))

    @property
    def is_let_on(self) -> bool:
        """Whether it was last told that it may heat or, if never told, does."""
        key = self.memory.orders.key
        return key != HOLD if key else self.is_released

    @property
    def disinfection_extra(self) -> float:
        """The kWh that a raised set point adds; 0 if it cannot be raised."""
        settings, usual = self.settings, self.memory.household.set_point
        if settings.hold_by is not HoldBy.SET_POINT or usual is None:
            return 0.0
        raised = disinfection_celsius(settings, self.seen.of(settings.switch))
        return max(raised - usual, 0) * self.model.rating.kwh_per_kelvin

    @property
    def schedule(self) -> Schedule:
        return self.plan

    @property
    def planned_until(self) -> datetime | None:
        is_left_off = self.aim is Aim.HANDS_OFF and not self.is_released
        if self.memory.heat.at is None or self.is_unreachable or is_left_off:
            return None
        return self.memory.heat.at + timedelta(hours=24)

    @property
    def basis(self) -> object:
        is_free = self.aim in (Aim.WAIT, Aim.SURPLUS, Aim.PLAN)
        return self.planned_until is None, None if is_free else self.aim

    @property
    def is_in_debt(self) -> bool:
        return self.memory.orders.owes

    @property
    def summary(self) -> str:
        return f"{self.status} ({self.aim})"

    def memory_after_release(self, *, same_device: bool) -> object:
        return replace(self.memory, orders=Orders()) if same_device else TankMemory()

    def demand(self, grid: Grid, loads: Mapping[str, Load]) -> Demand:
        if self.planned_until is None:
            return Demand()
        memory, extra, cure = self.memory, self.disinfection_extra, None
        window = window_of(memory.hygiene)
        if (
            self.settings.disinfect
            and extra
            and window
            and not memory.hygiene.hot_since
        ):
            opens, due = window
            usual = usual_low(memory.hygiene)
            cure = Disinfection(opens=opens, due=due, extra=extra, usual_price=usual)
        needs = TankNeeds(
            heat=memory.heat,
            is_released=self.is_let_on,
            forced_hours=self._forced_hours(grid.now),
            disinfection=cure,
        )
        return Demand(store=store_of(self.id, self.model, needs, grid))

    def _forced_hours(self, now: datetime) -> float:
        if until := self.memory.household.hands_off_until:
            return (until - now) / timedelta(hours=1)
        if self.aim is Aim.FALL_BACK and self.fault not in (None, "tank_no_plan"):
            return math.inf
        if self.aim in (Aim.BOOST, Aim.RUNNING_COLD, Aim.DISINFECT, Aim.LEARN):
            return max(self.memory.heat.deficit / self.model.watts * 1000, 0.25)
        return 0.0

    def flexibility(self, now: datetime) -> Flexibility:
        return self._flexibility

    @cached_property
    def _flexibility(self) -> Flexibility:
        watts, drawn = self.model.watts, self.memory.heat.watts
        is_ours = self.may_command and self.aim is not Aim.HANDS_OFF
        claim = Claim(
            least=watts,
            most=watts,
            planned=watts * self.aim.wants_power,
            takes_surplus=self.takes_surplus,
            drawn=drawn,
            commanded=watts * self.is_let_on,
            phase_count=3 if self.settings.phase == "all" else 1,
        )
        return Flexibility(
            wanted=drawn,
            most=watts,
            is_on=bool(drawn),
            is_as_planned=self.aim is Aim.PLAN,
            rank=URGENT_RANK if self.aim in (Aim.BOOST, Aim.RUNNING_COLD) else 1,
            claim=claim if is_ours and not self.is_unreachable else None,
        )

    @property
    def status(self) -> TankStatus:
        """Where it stands, in a word."""
        if self.is_unreachable:
            return TankStatus.UNREACHABLE
        if self.aim is Aim.HANDS_OFF:
            return TankStatus.BY_HAND
        if self.may_command and not self.is_let_on:
            if self.aim.wants_power:
                return TankStatus.PAUSED
            return TankStatus.PLANNED if self.plan.blocks else TankStatus.IDLE
        if not self.may_command or self.aim is Aim.FALL_BACK:
            return TankStatus.NORMAL
        if self.aim is Aim.DISINFECT:
            return TankStatus.DISINFECTING
        heat = self.memory.heat
        if heat.is_full:
            return TankStatus.FULL
        is_waiting = self.aim is Aim.LEARN and not heat.watts
        return TankStatus.NORMAL if is_waiting else TankStatus.HEATING

    @property
    def percent(self) -> float | None:
        """How much of its usable heat is left; None until it has been full."""
        heat = self.memory.heat
        left = max(1 - heat.deficit / self.model.usable, 0)
        return None if heat.full_at is None else 100 * left

    def status_attributes(self) -> dict[str, Any]:
        """Return what its status sensor adds."""
        return describing.status_attributes(self)

    def face(self, context: CardContext) -> Face:
        return describing.face_of(self, context)

    def on_dial(self, levels: Floats) -> Floats:
        missing = self.model.capacity - levels
        return (100 * (1 - missing / self.model.usable)).clip(0, 100)

    @property
    def knowledge_type(self) -> type:
        return TankKnowledge

    def history_wanted_from(self, known: TankKnowledge) -> int:
        return known.read_until - HISTORY_OVERLAP

    def has_unread_use(self) -> bool:
        heat = self.memory.heat
        if heat.full_at is None or heat.heated_at is None:
            return False
        cut_out = epoch_minute(min(heat.heated_at, heat.full_at))
        return cut_out > self.known.read_until + HISTORY_OVERLAP // 2

    def absorb(
        self, known: TankKnowledge, history: UseHistory, zone: tzinfo
    ) -> TankKnowledge:
        minutes = minutes_of(self.settings, history, self.memory.holds, zone)
        return absorb_tank(known, self.model.rating, minutes)

    def with_knowledge(self, known: TankKnowledge) -> Self:
        if known == self.known:
            return self
        return replace(self, known=known, model=model_of(self.model.rating, known))

    def describe_learning(self) -> dict[str, Any]:
        return describing.learned_figures(self.model)

    def lessons(self) -> Lessons:
        return describing.lessons_of(self)
