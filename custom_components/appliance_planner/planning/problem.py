"""What is to be planned. Times are in UTC, power in W and prices per kWh."""

from collections.abc import Mapping
from dataclasses import dataclass
from datetime import datetime, timedelta
from enum import StrEnum, auto

import numpy as np

from .profile import Floats, Mask, Profile

# Loads are sums of floats: one that equals a limit must not count as over it.
POWER_TOLERANCE = 1e-6
# The paper's rule: up to 130 % of the limit, a slot costs 30 % of the penalty.
SOFT_OVERLOAD = 1.3
SOFT_PENALTY_SHARE = 0.3


@dataclass(frozen=True, slots=True, eq=False, kw_only=True)
class Appliance:
    """The runs that one appliance needs."""

    name: str
    profile: Profile  # constant, if interruptible
    preference: Floats | None = None  # with scenarios, their mean
    preference_scenarios: Floats | None = None  # possible days by slots
    earliest_start: datetime | None = None
    finish_by: datetime | None = None
    blocked: Mask | None = None  # slots that no run may touch
    runs: int | None = 1  # None: any number, none included
    interruptible: bool = False
    after: str | None = None
    max_wait_minutes: float | None = None  # between two single unbroken runs
    not_with: tuple[str, ...] = ()
    priority: int = 0
    max_cost: float | None = None  # of a run on its own; it is then optional
    min_on_minutes: float = 0.0
    min_off_minutes: float = 0.0
    max_starts: int | None = None
    max_gap_minutes: float | None = None
    last_on: datetime | None = None  # where the first gap begins
    # When it ran in the last plan: a solver may start there, and need not stay.
    hint: tuple[tuple[datetime, datetime], ...] = ()

    @property
    def tier(self) -> tuple[bool, int]:
        """When not all fits, a higher tier is served first."""
        return self.max_cost is None, self.priority

    @property
    def is_single(self) -> bool:
        """Whether it is one unbroken run."""
        return self.runs == 1 and not self.interruptible

    def avoids(self, other: Appliance) -> bool:
        """Tell whether the two may not share a slot."""
        return other.name in self.not_with or self.name in other.not_with


@dataclass(frozen=True, slots=True, eq=False, kw_only=True)
class Capacity:
    """A charge on the highest mean power over a window of the clock."""

    price: float  # per kW
    window_minutes: int  # 15 or 60
    reached: Floats  # W for each slot: the peak that is already paid for


class StoreMode(StrEnum):
    """What an inverter can be told to do."""

    NORMAL = auto()  # it follows the house: takes surplus, and covers import
    HOLD = auto()  # it takes surplus, and does not discharge
    CHARGE = auto()  # at a set power, from the grid if need be
    EXPORT = auto()  # it discharges at a set power, also into the grid


@dataclass(frozen=True, slots=True, eq=False, kw_only=True)
class ModeRules:
    """Makes a store's plan one that an inverter's modes can deliver."""

    allowed: frozenset[StoreMode]  # NORMAL alone: it is only watched
    sets_power: bool = True  # else it charges and exports at its most
    unfed: frozenset[str] = frozenset()  # names of loads that it must not feed
    in_force: tuple[StoreMode, ...] = ()  # the last plan's mode for each slot
    most_changes: int | None = None  # that are left for the next 24 hours
    power_in_force: tuple[float, ...] = ()  # the W that go with `in_force`
    unfed_slots: Mask | None = None  # where such a load is part of the base load
    estimated: Mask | None = None  # slots whose price is not published yet
    # The W by which the forecasts err for hours on end, as standard deviations.
    load_spread: Floats | None = None
    sun_spread: Floats | None = None

    @property
    def is_watched(self) -> bool:
        """Whether it follows the house, whatever is planned."""
        return self.allowed <= {StoreMode.NORMAL}


@dataclass(frozen=True, slots=True, eq=False, kw_only=True)
class Store:
    """A tank, car, room or battery. Levels are in kWh, and hold at a slot's end."""

    name: str
    level: float  # now
    min_level: Floats
    max_level: Floats
    charge_power: Floats  # the most, at the meter
    discharge_power: Floats
    min_power: Floats  # what it holds of the limits, at least, while it charges
    charge_efficiency: Floats
    discharge_efficiency: Floats
    draw: Floats
    loss_per_hour: float = 0.0
    wear_cost: float = 0.0  # per kWh discharged, at the meter
    end_value: float = 0.0  # per kWh left
    charge_from_grid: bool = True
    discharge_to_grid: bool = True
    # Per kWh charged at the meter. It weighs on the objective, and is on no bill.
    surcharge: Floats | None = None
    # Unlike `min_level`, a wish gives way to whatever is worth more than its price.
    wanted_level: Floats | None = None
    lack_price: Floats | None = None  # per kWh under it at a slot's end; on no bill
    # The slots in which the last plan charged: a solver may keep to them.
    hint: Mask | None = None
    modes: ModeRules | None = None
    # These two stand in for `modes` before a solver. The scorer does not check them.
    makes_room: bool = True  # its discharging counts under a limit
    unfed: frozenset[str] = frozenset()  # it gives no more than the other loads take

    @property
    def wish(self) -> tuple[Floats, Floats] | None:
        """The wanted levels and their prices, if it has both."""
        if self.wanted_level is None or self.lack_price is None:
            return None
        return self.wanted_level, self.lack_price


@dataclass(frozen=True, slots=True, eq=False, kw_only=True)
class Circuit:
    """A hard limit on some of a home's loads, such as those on one phase."""

    name: str
    limit: Floats  # what they may take together; discharging makes no room
    # The part of its peak power that each appliance or store puts on it, by name.
    shares: Mapping[str, float]


@dataclass(frozen=True, slots=True, eq=False, kw_only=True)
class Home:
    """Appliances behind one meter. Each array has one value per slot."""

    name: str
    contracted_power: Floats
    base_load: Floats  # the mean; negative where solar exceeds it
    base_peak: Floats  # what the base load takes of the limits
    appliances: tuple[Appliance, ...]
    overload_penalty: float | None = None
    capacity: Capacity | None = None
    stores: tuple[Store, ...] = ()
    export_limit: Floats | None = None  # solar beyond it is curtailed
    circuits: tuple[Circuit, ...] = ()


@dataclass(frozen=True, slots=True, kw_only=True)
class Weights:
    """What comfort and cost count for in the objective."""

    comfort: float = 0.0
    cost: float = 1.0


@dataclass(frozen=True, slots=True, eq=False, kw_only=True)
class Problem:
    """Homes on one row of slots. Each array has one value per slot."""

    start: datetime
    slot_minutes: int
    prices: Floats
    export_prices: Floats
    homes: tuple[Home, ...]
    weights: Weights = Weights()
    risk: float = 0.0  # the share of comfort that is judged on the worst days
    shared_power_limit: Floats | None = None
    # A moment inside the first slot. An unbroken run that starts in that slot
    # starts then, and an interruptible one waits for the second slot.
    now: datetime | None = None

    @property
    def slot_count(self) -> int:
        """The length of the horizon."""
        return len(self.prices)

    def time_at(self, minute: float) -> datetime:
        """Return the time that many minutes after the start."""
        return self.start + timedelta(minutes=minute)

    def minute_of(self, time: datetime) -> float:
        """Return how many minutes after the start a time is."""
        return (time - self.start).total_seconds() / 60

    @property
    def first_minute(self) -> float:
        """How much of the first slot has gone."""
        return 0.0 if self.now is None else self.minute_of(self.now)

    @property
    def store_hours(self) -> Floats:
        """How long stores work in each slot: in the first, only from `now`."""
        hours = np.full(self.slot_count, self.slot_minutes / 60)
        hours[0] -= self.first_minute / 60
        return hours

    def window_of(self, appliance: Appliance) -> tuple[float, float]:
        """Return the minutes between which an appliance may run."""
        opens, closes = self.first_minute, float(self.slot_count * self.slot_minutes)
        if appliance.earliest_start is not None:
            opens = max(opens, self.minute_of(appliance.earliest_start))
        if appliance.finish_by is not None:
            closes = min(closes, self.minute_of(appliance.finish_by))
        return opens, closes


@dataclass(frozen=True, slots=True, kw_only=True)
class Evolution:
    """The settings of the evolutionary solver. The defaults are the paper's."""

    population: int = 150
    generations: int = 10_000
    crossover_probability: float = 0.1
    mutation_probability: float = 0.1
    initial_probability: float = 0.6


@dataclass(frozen=True, slots=True, kw_only=True)
class SolverOptions:
    """How a problem is to be solved."""

    solver: str = "exact"
    gap: float = 0.001
    time_limit: float = 10.0
    seed: int = 0
    evolution: Evolution = Evolution()
