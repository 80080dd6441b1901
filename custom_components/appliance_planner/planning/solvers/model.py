"""Homes that must be planned together, in the form that solvers work on."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field

import numpy as np

from ...notation.units import WATT_MINUTES_PER_KWH
from ..billing import priced_watts
from ..capacity import Windows
from ..circuits import circuit_room
from ..plan import Placement
from ..problem import POWER_TOLERANCE, SOFT_OVERLOAD, Appliance, Home, Problem
from ..profile import MINUTE_TOLERANCE, Floats, Mask
from .block_rules import BlockRules, rules_of
from .hinted_rows import hinted_rows
from .pieces import Ints, Pieces, pieces_of

type Choice = list[int]  # rows of a task's pieces, in order of time

# Values that differ by less than this share of a run's worth are a tie.
TIE = 1e-10
# Beyond this, a solver can no longer tell a low tier's run from rounding.
MAX_WEIGHT = 1e5


def total(amounts: Floats, choice: Choice) -> float:
    """Return the sum over a choice. For so few rows, numpy's own sum is slower."""
    return float(sum(map(amounts.item, choice)))


def _room(limit: Floats, base: Floats) -> Floats:
    # Solvers get half the scorer's tolerance, so the order of a sum cannot matter.
    room: Floats = np.maximum(limit - base, 0)
    return room + POWER_TOLERANCE / 2


class HomeSlots:
    """What a home offers its appliances in each slot."""

    def __init__(self, problem: Problem, home: Home) -> None:
        self.home = home
        self.room = _room(home.contracted_power, home.base_peak)
        self.soft_room = _room(home.contracted_power * SOFT_OVERLOAD, home.base_peak)
        self.circuit_rooms = [c.limit + POWER_TOLERANCE / 2 for c in home.circuits]
        self.is_hard = home.overload_penalty is None
        self.penalty = problem.weights.cost * (home.overload_penalty or 0)
        # Both in units of the objective, per W for one slot.
        rate = problem.weights.cost * problem.slot_minutes / WATT_MINUTES_PER_KWH
        self.price = rate * problem.prices
        self.solar_saving = rate * (problem.prices - problem.export_prices)
        self.surplus = np.maximum(-home.base_load, 0) * (self.solar_saving != 0)
        self.has_surplus = bool(self.surplus.any())
        self.windows: Windows | None = None  # only where a charge can arise
        self.peak_price = 0.0  # in units of the objective, per W
        self.most_excess = 0.0
        if home.capacity is not None:
            windows = Windows(problem, home, home.capacity)
            most = sum(float(each.profile.mean.max()) for each in home.appliances)
            self.most_excess = max(0.0, most - float(windows.free.min()))
            self.peak_price = problem.weights.cost * home.capacity.price / 1000
            if self.peak_price and self.most_excess > POWER_TOLERANCE:
                self.windows = windows


@dataclass(slots=True, eq=False)
class Task:
    """An appliance, its pieces and what they are worth."""

    appliance: Appliance
    meter: HomeSlots
    pieces: Pieces
    value: Floats  # with every kWh bought, and no penalty or capacity charge
    best_case: Floats  # no plan gets more out of the piece
    scale: float  # the size of the terms in its value
    predecessor: Task | None = None
    successors: list[Task] = field(default_factory=list)
    rivals: list[Task] = field(default_factory=list)
    rules: BlockRules | None = None
    # Pieces by scenarios. A home's objective also holds the worst fifth of their sum.
    deviations: Floats | None = None
    # With a longest wait: its last slot to start in, for each piece of its predecessor.
    latest: Ints | None = None
    # Its pieces in the last plan. Valid alone; may be incomplete, or collide.
    hint: Choice = field(default_factory=list)
    service: Floats = field(init=False)  # required runs served, weighted by priority

    def __post_init__(self) -> None:
        required = self.appliance.runs is not None
        self.service = self.pieces.minutes * required / self.appliance.profile.minutes

    @property
    def needed(self) -> float:
        """The minutes that it must run to be complete."""
        return (self.appliance.runs or 0) * self.appliance.profile.minutes

    @property
    def is_single(self) -> bool:
        """Whether it is one unbroken run."""
        return self.appliance.is_single

    @property
    def is_tied(self) -> bool:
        """Whether it has a rival, or a longest wait before or after it."""
        waits = (task.latest is not None for task in (self, *self.successors))
        return bool(self.rivals) or any(waits)

    def is_complete(self, choice: Choice) -> bool:
        """Return whether a choice leaves nothing out."""
        return total(self.pieces.minutes, choice) >= self.needed - MINUTE_TOLERANCE


class Model:
    """The tasks of some homes. A predecessor comes before its successors."""

    def __init__(self, problem: Problem) -> None:
        self.problem = problem
        self.shared_room: Floats | None = None
        self._shared_relief: Floats | float | None = None
        if problem.shared_power_limit is not None:
            stores = (store for home in problem.homes for store in home.stores)
            self._shared_relief = sum((each.discharge_power for each in stores), 0.0)
            base = np.sum([home.base_peak for home in problem.homes], axis=0)
            self.shared_room = _room(problem.shared_power_limit, base)
        self.meters: dict[HomeSlots, list[Task]] = {}
        self.tasks: list[Task] = []

    def add_home(self, home: Home) -> None:
        """Add a home's tasks, the largest first as far as `after` allows."""
        meter = HomeSlots(self.problem, home)
        appliances = {appliance.name: appliance for appliance in home.appliances}
        tasks: dict[str, Task] = {}

        def add(appliance: Appliance) -> Task:
            if appliance.name not in tasks:
                task = self._task(meter, appliance)
                if appliance.after is not None:
                    task.predecessor = add(appliances[appliance.after])
                    task.predecessor.successors.append(task)
                    task.latest = self._latest(task.predecessor, appliance)
                tasks[appliance.name] = task
            return tasks[appliance.name]

        for appliance in sorted(home.appliances, key=_placing_order):
            add(appliance)
        _relate(list(tasks.values()), self.problem.slot_minutes)
        self.meters[meter] = list(tasks.values())
        self.tasks += tasks.values()

    def hard_room(self, meter: HomeSlots) -> Floats:
        """Return the most that a home could draw if it were the only one to."""
        room = meter.room if meter.is_hard else np.full_like(meter.room, np.inf)
        return room if self.shared_room is None else np.minimum(room, self.shared_room)

    def _task(self, meter: HomeSlots, appliance: Appliance) -> Task:
        pieces = pieces_of(self.problem, appliance)
        slots, room = pieces.slots, self.hard_room(meter) + self._relief(meter.home)
        if circuits := meter.home.circuits:
            own = circuit_room(circuits, meter.circuit_rooms, appliance.name)
            room = np.minimum(room, own)
        if appliance.runs == 0 or pieces.peaks.max(initial=0) > room.min():
            fits = (pieces.peak <= room[slots]).all(axis=1) & (appliance.runs != 0)
            pieces, slots = pieces.take(np.flatnonzero(fits)), slots[fits]
        if appliance.max_cost is not None:
            fits = self._is_affordable(
                meter.home, appliance, pieces, appliance.max_cost
            )
            pieces, slots = pieces.take(np.flatnonzero(fits)), slots[fits]
        mean = pieces.mean
        terms = mean * meter.price[slots]
        value = -terms.sum(axis=1)
        size = np.abs(terms).sum(axis=1)
        if appliance.preference is not None:
            liked = pieces.covers[pieces.shape] * appliance.preference[slots]
            comfort = self.problem.weights.comfort * liked.sum(axis=1)
            value, size = value + comfort, size + comfort
        best_case = value
        if meter.has_surplus:
            saved = np.minimum(mean, meter.surplus[slots]) * meter.solar_saving[slots]
            best_case = value + np.maximum(saved, 0).sum(axis=1)
            size = size + np.abs(saved).sum(axis=1)
        scale = float(size.max(initial=0))
        rules = rules_of(self.problem, appliance, pieces)
        task = Task(appliance, meter, pieces, value, best_case, scale, rules=rules)
        task.deviations = self._deviations(appliance, pieces)
        if appliance.hint and rules is None:
            task.hint = hinted_rows(self.problem, appliance, pieces)
        return task

    def _relief(self, home: Home) -> Floats | float:
        """Return the most room that discharging could make for a home."""
        if self._shared_relief is not None:
            return self._shared_relief
        return sum((store.discharge_power for store in home.stores), 0.0)

    def _deviations(self, appliance: Appliance, pieces: Pieces) -> Floats | None:
        """Return by how much each piece's comfort is over its mean in each scenario."""
        weight = self.problem.weights.comfort * self.problem.risk
        if (scenarios := appliance.preference_scenarios) is None or not weight:
            return None
        covers, slots = pieces.covers[pieces.shape], pieces.slots
        liked = np.array([(covers * day[slots]).sum(axis=1) for day in scenarios]).T
        return np.asarray(weight * (liked - liked.mean(axis=1, keepdims=True)))

    def _is_affordable(
        self, home: Home, appliance: Appliance, pieces: Pieces, ceiling: float
    ) -> Mask:
        problem, slots, mean = self.problem, pieces.slots, pieces.mean
        prices = problem.prices[slots], problem.export_prices[slots]
        money = priced_watts(mean, home.base_load[slots], *prices)
        cost = money.sum(axis=1) * problem.slot_minutes / WATT_MINUTES_PER_KWH
        allowed = ceiling * pieces.minutes / appliance.profile.minutes
        return np.asarray(cost <= allowed + 1e-12)

    def _latest(self, predecessor: Task, appliance: Appliance) -> Ints | None:
        if appliance.max_wait_minutes is None:
            return None
        slot, pieces = self.problem.slot_minutes, predecessor.pieces
        ends = (
            np.maximum(pieces.first * slot, self.problem.first_minute) + pieces.minutes
        )
        waited = ends + appliance.max_wait_minutes - MINUTE_TOLERANCE
        return np.asarray(np.ceil(waited / slot), dtype=np.intp)

    def all_placements(self, choices: Mapping[Task, Choice]) -> tuple[Placement, ...]:
        """Return the runs of several tasks."""
        return tuple(p for each in choices.items() for p in self.placements(*each))

    def placements(self, task: Task, choice: Choice) -> Iterator[Placement]:
        """Return a task's runs, with an interruptible's adjacent slots joined."""
        problem, pieces = self.problem, task.pieces
        blocks: list[Ints] = [np.array([row]) for row in choice]
        if task.appliance.interruptible and choice:
            gaps = np.flatnonzero(np.diff(pieces.first[choice]) > 1) + 1
            blocks = np.split(np.array(choice), gaps)
        for block in blocks:
            start = problem.time_at(int(pieces.first[block[0]]) * problem.slot_minutes)
            yield Placement(
                task.meter.home.name,
                task.appliance.name,
                max(start, problem.now or start),
                float(pieces.minutes[block].sum()),
            )


def _relate(tasks: list[Task], slot_minutes: int) -> None:
    """Name each task's rivals, and make a slot of one tier outweigh all below it."""
    if any(task.appliance.not_with for task in tasks):
        for task in tasks:
            task.rivals = [
                t for t in tasks if t is not task and t.appliance.avoids(task.appliance)
            ]
    below = 0.0
    tiers = sorted({task.appliance.tier for task in tasks})
    for tier in tiers if len(tiers) > 1 else ():
        peers = [task for task in tasks if task.appliance.tier == tier]
        parts = (
            t.appliance.profile.minutes / slot_minutes
            for t in peers
            if t.appliance.interruptible
        )
        weight = min((below + 1) * max([1, *parts]), MAX_WEIGHT) if below else 1
        for task in peers:
            task.service = task.service * weight
            below += weight * (task.appliance.runs or 0)


def _placing_order(appliance: Appliance) -> tuple[bool, bool, int, bool, float]:
    """Put first what is required or ranks high, then what is rigid, then large."""
    is_optional = appliance.max_cost is not None
    rank = (appliance.runs is None, is_optional, -appliance.priority)
    return *rank, appliance.interruptible, -appliance.profile.energy
