"""A heated or cooled room as a load."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from datetime import datetime, timedelta, tzinfo
from functools import cached_property
from typing import Any, Self

import numpy as np

from ...loads.capabilities import HasLevel, LearnsUse
from ...loads.demand import Demand
from ...loads.events import LoadEvent
from ...loads.face import Face, Lessons
from ...loads.grid import Grid
from ...loads.load import CardContext, Flexibility, Load
from ...loads.schedule import Schedule
from ...loads.step import Situation, Step
from ...notation.wallclock import Floats
from ...sources.evidence import Readings
from ...sources.use_history import UseHistory
from ..stores.orders import Orders
from . import describing, learning
from .aims import RoomAim, RoomStatus
from .demand import RoomNeeds, demand_of, level_at_wish
from .edges import Band
from .learning import Outdoors, RoomKnowledge, RoomSources, ThermalModel
from .memory import RoomMemory
from .sensing import WORKING_SHARE
from .settings import RoomSettings
from .stepping import FEWEST_WRITES, stepped
from .thermostat import BOTH, LOWER, NARROWEST_RANGE, SINGLE, UPPER, Thermostat
from .timing import LOW, WISH
from .warmth import masses_of
from .wishes import wishes_of

# Whoever turns the dial is to feel the result before the plan moves it again.
AFTER_NEW_WISH = timedelta(hours=1)
SHORTEST_SETBACK = timedelta(minutes=30)


@dataclass(frozen=True, eq=False, kw_only=True)
class RoomLoad(Load, LearnsUse, HasLevel):
    """Its set point is moved within a band. Its own thermostat does the rest."""

    settings: RoomSettings
    memory: RoomMemory
    thermostat: Thermostat = field(default_factory=lambda: Thermostat(targets={}))
    known: RoomKnowledge = field(default_factory=RoomKnowledge)
    outdoors: Outdoors = field(default_factory=Outdoors)
    plan: Schedule = field(default_factory=Schedule)
    aim: RoomAim = RoomAim.HANDS_OFF
    side: int = WISH
    may_command: bool = False
    is_frozen: bool = False
    planned_on: tuple[ThermalModel, Outdoors] | None = None
    stepped_at: datetime | None = None
    asked_at: datetime | None = None  # for a plan
    back_at: datetime | None = None  # from an outage, or still in it
    worked_at: datetime | None = None
    lost_since: datetime | None = None
    unchanged_since: datetime | None = None
    unplanned_since: datetime | None = None

    def step(self, event: LoadEvent, seen: Readings, situation: Situation) -> Step:
        return stepped(self, event, seen, situation)

    def with_memory(self, **changes: Any) -> Self:
        """Return it with parts of its memory replaced."""
        return replace(self, memory=replace(self.memory, **changes))

    @property
    def model(self) -> ThermalModel:
        """What is known of the room, for the way that it is worked now."""
        return self.known.model(self.settings.power, cools=self.memory.cools)

    @property
    def target_name(self) -> str:
        """The attribute of the set point that is moved."""
        if SINGLE in self.thermostat.targets:
            return SINGLE
        return UPPER if self.memory.cools else LOWER

    @property
    def wished(self) -> dict[str, float]:
        """The household's own value for each of the thermostat's targets."""
        return wishes_of(self.memory.wishes, self.thermostat.targets)

    @property
    def wish(self) -> float | None:
        """The °C that the household wants, or wanted when it could last be read."""
        if self.band:
            return self.band.wish
        wishes = self.memory.wishes
        found = (
            wishes.points.get(f"{wishes.mode} {n}") for n in (SINGLE, self.target_name)
        )
        return next((each.wish for each in found if each), None)

    @property
    def in_force(self) -> float:
        """The set point that was last written or, once it is reported, shown."""
        wishes = self.memory.wishes
        point = wishes.points[f"{wishes.mode} {self.target_name}"]
        return point.awaited[-1][0] if point.awaited else point.shown

    @cached_property
    def band(self) -> Band | None:
        """Where it may be; None while its thermostat is not to be steered."""
        thermostat, memory = self.thermostat, self.memory
        if not thermostat.targets:
            return None
        wished = self.wished
        if memory.wishes.coarse_step > thermostat.step:
            thermostat = replace(thermostat, step=memory.wishes.coarse_step, origin=0.0)
        if SINGLE not in wished:
            low, high = wished[LOWER], wished[UPPER]
            # Neither end may come so near the other that the two would fight.
            free = max(high - low - NARROWEST_RANGE, 0)
            free = min(free, (high - low) / 2) if thermostat.mode == BOTH else free
            limit = {"lowest": high - free} if memory.cools else {"highest": low + free}
            thermostat = replace(
                thermostat,
                lowest=max(thermostat.lowest, limit.get("lowest", -math.inf)),
                highest=min(thermostat.highest, limit.get("highest", math.inf)),
            )
        return Band(
            wish=wished[self.target_name],
            kelvin=memory.band,
            sign=-1.0 if memory.cools else 1.0,
            thermostat=thermostat,
            swing=memory.swing,
            fastest=memory.warmth.fastest,
        )

    @property
    def watts(self) -> float | None:
        """What it draws: measured, or else by what the thermostat says that it does."""
        if self.seen.measures_power and not math.isnan(self.seen.power):
            return max(self.seen.power, 0)
        is_working = self.thermostat.is_working
        return None if is_working is None else self.settings.power * is_working

    def steady_hours(self, now: datetime) -> float:
        """Return for how long it is to stay at its wish, whatever the prices."""
        changed_at = self.memory.wishes.changed_at
        left = changed_at + AFTER_NEW_WISH - now if changed_at else timedelta()
        return max(left / timedelta(hours=1), 0)

    @property
    def schedule(self) -> Schedule:
        return self.plan

    @property
    def planned_until(self) -> datetime | None:
        is_ready = self.band and self.memory.warmth.air is not None
        if not is_ready or self.stepped_at is None:
            return None
        return self.stepped_at + timedelta(hours=23)

    @property
    def basis(self) -> object:
        if self.planned_until is None:
            return None
        return self.wish, self.memory.band, self.memory.cools, self._is_left_alone

    @property
    def _is_left_alone(self) -> bool:
        is_blind = self.aim is RoomAim.FALL_BACK and not self.unplanned_since
        return is_blind or not self.may_command

    @property
    def paused_at(self) -> datetime | None:
        return self.memory.paused_at

    @property
    def is_in_debt(self) -> bool:
        return self.memory.orders.owes

    @property
    def summary(self) -> str:
        return f"{self.status} ({self.aim}) at {self.memory.orders.key or 'its own'}"

    def memory_after_release(self, *, same_device: bool) -> object:
        if same_device:
            return replace(self.memory, orders=Orders())
        return RoomMemory(band=self.memory.band)

    def demand(self, grid: Grid, loads: Mapping[str, Load]) -> Demand:
        band, warmth = self.band, self.memory.warmth
        if self.planned_until is None or not band or not warmth.air or not warmth.floor:
            return Demand()
        needs = RoomNeeds(
            name=self.id,
            power=self.settings.power,
            model=self.model,
            band=band,
            air=warmth.air,
            floor=warmth.floor,
            surplus=warmth.surplus,
            side=self.side,
            steady_hours=math.inf
            if self._is_left_alone
            else self.steady_hours(grid.now),
            writes_left=self.writes_left,
        )
        return demand_of(needs, grid, self.outdoors.on_grid(grid, self.known))

    def flexibility(self, now: datetime) -> Flexibility:
        watts, band, air = self.watts or 0.0, self.band, self.thermostat.air
        is_on = watts > WORKING_SHARE * self.settings.power
        is_free = self.aim in (RoomAim.PLAN, RoomAim.NEW_WISH) and self.side != LOW
        # A setback frees its power only if the room is clear of that set point.
        can_stop = (
            is_on
            and is_free
            and self.writes_left >= FEWEST_WRITES
            and band is not None
            and air is not None
            and band.depth(LOW) > 0
            and band.offset(air) > band.offset(band.safe(LOW)) + 0.1
        )
        return Flexibility(
            wanted=watts,
            most=self.settings.power,
            is_on=is_on,
            pausable=watts * can_stop,
            rank=1,
            shortest_pause=SHORTEST_SETBACK,
        )

    @property
    def status(self) -> RoomStatus:
        """Where it stands, in a word."""
        return describing.status_of(self)

    def status_attributes(self) -> dict[str, Any]:
        """Return what its status sensor adds."""
        return {"aim": self.aim.value}

    def face(self, context: CardContext) -> Face:
        return describing.face_of(self, context)

    def on_dial(self, levels: Floats) -> Floats:
        kelvin = (levels - level_at_wish(self.settings.power)) / masses_of(
            self.model
        ).air
        # A level that is short has drawn on the floor, which the dial does not show.
        least = -self.memory.band
        if self.band and self.thermostat.air is not None:
            least = min(least, self.band.offset(self.thermostat.air))
        return np.asarray((self.wish or 0) + self.model.sign * kelvin.clip(least))

    @property
    def knowledge_type(self) -> type:
        return RoomKnowledge

    def history_wanted_from(self, known: RoomKnowledge) -> int:
        return learning.history_wanted_from(known)

    def has_unread_use(self) -> bool:
        return False

    def absorb(
        self, known: RoomKnowledge, history: UseHistory, zone: tzinfo
    ) -> RoomKnowledge:
        settings = self.settings
        sources = RoomSources(
            climate=settings.climate,
            outdoor=settings.outdoor,
            power_sensor=settings.power_sensor,
            power=settings.power,
        )
        return learning.absorb(known, history, sources)

    def with_knowledge(self, known: RoomKnowledge) -> Self:
        return replace(self, known=known)

    def describe_learning(self) -> dict[str, Any]:
        return describing.learned_figures(self)

    def lessons(self) -> Lessons:
        return describing.lessons_of(self)
