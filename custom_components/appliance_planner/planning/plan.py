"""A plan, as the scorer values it."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from datetime import datetime
from enum import StrEnum
from types import MappingProxyType
from typing import NamedTuple

from .problem import StoreMode
from .profile import Floats


class Setting(NamedTuple):
    """What an inverter is told."""

    mode: StoreMode
    power: float = 0.0  # W, for charging and exporting


type Settings = tuple[Setting, ...]  # one for each slot
type StoreSettings = Mapping[tuple[str, str], Settings]
NO_SETTINGS: StoreSettings = MappingProxyType({})
# W for each slot, by the names of the home and the store. One that is absent idles.
type StorePowers = Mapping[tuple[str, str], Floats]
IDLE: StorePowers = MappingProxyType({})


class Status(StrEnum):
    """How good a plan is known to be."""

    OPTIMAL = "optimal"
    FEASIBLE = "feasible"
    PARTIAL = "partial"


class Obstacle(StrEnum):
    """Why a run was left out."""

    WINDOW_TOO_SHORT = "window_too_short"
    NO_ROOM = "no_room_under_limit"
    PREDECESSOR_UNPLANNED = "predecessor_unplanned"
    CONFLICT = "conflict_with_other_appliance"
    TOO_EXPENSIVE = "too_expensive"
    RULES = "rules_leave_no_time"
    NOT_FOUND = "not_found_by_solver"


@dataclass(frozen=True, slots=True, kw_only=True)
class PlannedRun:
    """An unbroken run, or one block of an interruptible one."""

    home: str
    appliance: str
    start: datetime
    end: datetime
    energy: float  # kWh
    cost: float
    comfort: float


@dataclass(frozen=True, slots=True, kw_only=True)
class Unplanned:
    """A run, or the part of an interruptible one, that is not in the plan."""

    home: str
    appliance: str
    reason: Obstacle
    shortfall: float  # kWh


@dataclass(frozen=True, slots=True, kw_only=True)
class PlannedStore:
    """What a store does in each slot."""

    home: str
    name: str
    power: tuple[float, ...]  # W, negative when discharging
    level: tuple[float, ...]  # kWh at the slot's end
    cost: float
    shortfall: float  # kWh: the most that it is under its `min_level`
    slot_costs: tuple[float, ...]  # they add up to `cost`
    settings: Settings = ()  # that deliver `power`, if it has modes


@dataclass(frozen=True, slots=True, kw_only=True)
class Plan:
    """Runs in order of start, with what they are worth."""

    status: Status
    objective: float
    bound: float | None  # None from a solver that proves nothing
    cost: float
    comfort: float
    penalty: float
    runs: tuple[PlannedRun, ...]
    unplanned: tuple[Unplanned, ...]
    capacity_cost: float = 0.0  # the part of `cost` that is the capacity charge
    gap_exceeded: tuple[str, ...] = ()  # appliances that are off for too long
    over_limit: bool = False  # it breaks a hard limit, and must not be carried out
    stores: tuple[PlannedStore, ...] = ()
    stored_value: float = 0.0
    unbilled: float = 0.0  # weighs on the objective as money does, but nobody pays it


@dataclass(frozen=True, slots=True)
class Placement:
    """When an appliance runs: a whole run, or one block of an interruptible one."""

    home: str
    appliance: str
    start: datetime
    minutes: float


@dataclass(frozen=True, slots=True)
class Solution:
    """What a solver hands to the scorer."""

    placements: tuple[Placement, ...]
    # No plan that serves as many runs has a higher objective.
    bound: float | None = None
    ignores_limits: bool = False
    powers: StorePowers = field(default_factory=dict)
    settings: StoreSettings = field(default_factory=dict)
