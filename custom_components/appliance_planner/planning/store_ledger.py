"""The stores of a home under given powers, simulated for the scorer."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

import numpy as np

from .errors import InvalidPlanError
from .plan import PlannedStore, StorePowers, StoreSettings
from .problem import Home, Problem, Store
from .profile import Floats, Mask

# Powers come from a linear program, and are only this exact.
LEVEL_TOLERANCE = 1e-6  # kWh
STORE_POWER_TOLERANCE = 1e-3  # W


@dataclass(frozen=True, slots=True)
class Course:
    """What one store does in each slot."""

    store: Store
    power: Floats
    charging: Floats
    discharging: Floats
    level: Floats
    # Where it takes only surplus, a battery gives way to any other load at once.
    gives_way: Mask | bool = False

    @property
    def held(self) -> Floats:
        """What it takes of the limits."""
        least = self.store.min_power
        holds = (self.charging > 0) & np.logical_not(self.gives_way)
        return np.where(holds, np.maximum(self.charging, least), 0)


def _lack_charge(course: Course) -> float:
    if (wish := course.store.wish) is None:
        return 0.0
    wanted, prices = wish
    return float(np.maximum(wanted - course.level, 0) @ prices)


class StoreLedger:
    """What the stores of one home draw and give."""

    def __init__(
        self, problem: Problem, home: Home, powers: StorePowers, runs: Floats
    ) -> None:
        self._home = home
        self._hours = problem.store_hours
        self.courses = [
            self._course(store, powers.get((home.name, store.name)))
            for store in home.stores
        ]
        # The first slot's mean takes in the minutes that have gone.
        share = self._hours * 60 / problem.slot_minutes
        self.mean: Floats = share * sum(course.power for course in self.courses)
        # The meter's W while the stores work, which is what an inverter answers.
        self.net: Floats = home.base_load + (runs + self.mean) / share
        self.courses = [
            replace(each, gives_way=self.net <= STORE_POWER_TOLERANCE)
            if each.store.modes
            else each
            for each in self.courses
        ]
        # The part of `mean` that is due to stores with modes.
        self.batteries: Floats = share * sum(
            each.power for each in self.courses if each.store.modes
        )
        self.held, self.given = np.zeros((2, problem.slot_count))
        for course in self.courses:
            self.held += course.held
            self.given += course.discharging

    def _course(self, store: Store, given: Floats | None) -> Course:
        power = np.zeros_like(self._hours) if given is None else np.add(given, 0.0)
        if power.shape != self._hours.shape or not np.isfinite(power).all():
            raise self._error(store, "needs one finite power for each slot")
        charging, discharging = np.maximum(power, 0), np.maximum(-power, 0)
        gain = (
            charging * store.charge_efficiency
            - discharging / store.discharge_efficiency
        )
        return Course(store, power, charging, discharging, self._levels(store, gain))

    def _levels(self, store: Store, gain: Floats | float) -> Floats:
        kept = (1 - store.loss_per_hour) ** self._hours
        added = self._hours * (gain - store.draw) / 1000
        level, levels = store.level, []
        for share, energy in zip(kept.tolist(), added.tolist(), strict=True):
            level = level * share + energy
            levels.append(level)
        return np.array(levels)

    def check(self, net: Floats) -> None:
        """Raise InvalidPlanError if a store breaks a rule, given the meter's mean."""
        for course in self.courses:
            for fault, slots in self._faults(course, net):
                if slots.any():
                    raise self._error(course.store, f"{fault} in slot {slots.argmax()}")

    def _faults(self, course: Course, net: Floats) -> Iterator[tuple[str, Mask]]:
        store, slack = course.store, STORE_POWER_TOLERANCE
        yield "charges too fast", course.charging > store.charge_power + slack
        yield "discharges too fast", course.discharging > store.discharge_power + slack
        # A store answers only for what it does itself, so idling is always valid.
        idle = self._levels(store, 0.0)
        highest = np.maximum(store.max_level, idle) + LEVEL_TOLERANCE
        lowest = np.minimum(store.min_level, idle) - LEVEL_TOLERANCE
        if store.modes:
            # An inverter stops at its levels, and does not look ahead.
            highest = np.where(
                course.charging, store.max_level + LEVEL_TOLERANCE, np.inf
            )
            lowest = np.where(
                course.discharging, store.min_level - LEVEL_TOLERANCE, -np.inf
            )
            net = self.net
        yield "is charged over its max_level", course.level > highest
        yield "is discharged under its min_level", course.level < lowest
        discharges = course.discharging > slack
        if not store.charge_from_grid:
            yield "charges from the grid", (course.charging > slack) & (net > slack)
        if not store.discharge_to_grid:
            yield "discharges to the grid", discharges & (net < -slack)
        if (limit := self._home.export_limit) is not None:
            yield (
                "discharges past the export limit",
                discharges & (net < -limit - slack),
            )

    def _error(self, store: Store, fault: str) -> InvalidPlanError:
        return InvalidPlanError(f"{store.name} in {self._home.name} {fault}")

    @property
    def stored_value(self) -> float:
        """What the levels are worth at the end, beyond what they are worth now."""
        return sum(
            course.store.end_value * (float(course.level[-1]) - course.store.level)
            for course in self.courses
        )

    @property
    def unbilled(self) -> float:
        """What weighs on the objective as money does, but is on no bill."""
        return sum((self._surcharge(c) + _lack_charge(c) for c in self.courses), 0.0)

    def _surcharge(self, course: Course) -> float:
        if (prices := course.store.surcharge) is None:
            return 0.0
        return float((course.charging * prices) @ self._hours) / 1000

    def planned(
        self, prices: Floats, battery_prices: Floats, settings: StoreSettings
    ) -> Iterator[PlannedStore]:
        """Yield each store's part of the plan, given what a kWh costs in each slot."""
        for course in self.courses:
            store = course.store
            own = battery_prices if store.modes else prices
            money = course.power * own + course.discharging * store.wear_cost
            shortfall = float((store.min_level - course.level).max())
            yield PlannedStore(
                home=self._home.name,
                name=store.name,
                power=tuple(course.power.tolist()),
                level=tuple(course.level.tolist()),
                cost=float(money @ self._hours) / 1000,
                slot_costs=tuple((money * self._hours / 1000).tolist()),
                shortfall=shortfall if shortfall >= LEVEL_TOLERANCE else 0.0,
                settings=settings.get((self._home.name, store.name), ()),
            )
