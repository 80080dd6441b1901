"""What the rest of a plan leaves to one battery, and what it needs from it."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from ..capacity import Windows
from ..ledger import Ledger
from ..leeway import room_for
from ..plan import Setting
from ..problem import ModeRules, Store, StoreMode
from ..profile import Floats, Mask
from .forecast_errors import forecast_errors
from .inverter import Inverter

# Charging powers that are tried, as shares of the most. Duration does the rest.
CHARGE_SHARES = (1, 0.7, 0.45, 0.25)
EXPORT_SHARES = (1, 0.5)
POWER_STEP = 100  # W
_SLACK = 1e-4  # W


@dataclass(frozen=True, slots=True, eq=False)
class Neighbours:
    """What a home's other batteries rule out, so that none feeds another."""

    is_charging: Mask  # one of them buys
    would_answer: Mask  # one of them would give what this one takes
    are_any: bool


class BatteryPlace:
    """One battery's part of a home, whose ledger has it idle."""

    def __init__(
        self, ledger: Ledger, store: Store, rules: ModeRules, neighbours: Neighbours
    ) -> None:
        self.problem, self.home, self.rules = ledger.problem, ledger.home, rules
        self.store, self._neighbours = store, neighbours
        assert ledger.stores
        self.inverter = Inverter(self.problem, store, ledger.stores.net)
        errors = forecast_errors(rules, self.problem.slot_count)
        # The battery on each of the days that may come.
        self.possible = [
            Inverter(self.problem, store, self.inverter.net + e) for e in errors
        ]
        self.share: Floats = self.problem.store_hours * 60 / self.problem.slot_minutes
        self.flow = ledger.flow
        self._room = room_for(ledger, store.name) - ledger.tolerance
        for course in ledger.stores.courses:
            if not course.store.modes and not course.store.charge_from_grid:
                # That one may charge only while the home buys nothing.
                surplus = np.minimum(self._room, -self.inverter.net)
                self._room = np.where(course.charging > 0, surplus, self._room)
        self.needed = _needed(ledger)
        self.must_hold: Mask = neighbours.is_charging | _unfed_slots(ledger, rules)
        self.must_hold &= StoreMode.HOLD in rules.allowed
        capacity = self.home.capacity
        self.peak_price = capacity.price / 1000 if capacity else 0.0  # per W
        self.windows = None
        if capacity and capacity.price:
            self.windows = Windows(self.problem, self.home, capacity)

    def counted(self, day: Inverter, power: Floats) -> Floats:
        """Return its W as limits see them. On a quiet day, less discharge will do."""
        quieter = np.minimum(day.net - self.inverter.net, 0)
        return np.asarray(power + quieter * (power <= 0)) if quieter.any() else power

    def excess(self, power: Floats | float) -> float:
        """Return the W of peak that are charged for, with the battery at that power."""
        if self.windows is None:
            return 0.0
        over = self.windows.over(self.flow + self.share * power)
        return max(float(over.max()), self.windows.lowest)

    def under_peak(self, excess: float) -> Floats:
        """Return the most W in each slot that keep to a peak; negative to shave it."""
        if self.windows is None:
            return np.full(len(self.flow), np.inf)
        left = excess - self.windows.over(self.flow)
        return np.asarray(left[self.windows.index].min(axis=0))

    def options(self, excess: float) -> dict[Setting, Mask]:
        """Return the settings to choose from, and the slots that allow each."""
        store, allowed, net = self.store, self.rules.allowed, self.inverter.net
        found = {Setting(StoreMode.NORMAL): ~self.must_hold}
        if StoreMode.HOLD in allowed:
            found[Setting(StoreMode.HOLD)] = np.ones(len(net), dtype=np.bool_)
        if StoreMode.CHARGE in allowed and store.charge_from_grid:
            room = np.minimum(self._room, self.under_peak(excess))
            room = room * ~self._neighbours.would_answer
            for watts in self._powers(store.charge_power, room, StoreMode.CHARGE):
                fits = np.minimum(watts, store.charge_power) <= room + _SLACK
                found[Setting(StoreMode.CHARGE, watts)] = fits
        # Another battery would take up what this one exports, in any mode.
        may_export = store.discharge_to_grid and not self._neighbours.are_any
        if StoreMode.EXPORT in allowed and may_export:
            limit = self.home.export_limit
            room = net + (np.inf if limit is None else limit)
            for watts in self._powers(store.discharge_power, room, StoreMode.EXPORT):
                given = np.minimum(watts, store.discharge_power)
                fits = (net < given) & (given <= room + _SLACK) & ~self.must_hold
                found[Setting(StoreMode.EXPORT, watts)] = fits
        return {setting: slots for setting, slots in found.items() if slots.any()}

    def _powers(self, rated: Floats, room: Floats, mode: StoreMode) -> Sequence[float]:
        most = float(rated.max())
        if not self.rules.sets_power:
            return [most] if most else []
        # What it takes only from the sun is not what it can be set to.
        most = float(rated[rated > 0].min(initial=most))
        able = np.sort(np.minimum(most, room))
        if not len(able := able[able >= min(POWER_STEP, most)]) or not most:
            return []
        shares = CHARGE_SHARES if mode is StoreMode.CHARGE else EXPORT_SHARES
        tried = [able[-1] * share for share in shares]
        # Under a limit, these fit into half of the slots, and into most of them.
        tried += able[len(able) // 2], able[len(able) // 5]
        powers = {
            most if w >= most else float(w // POWER_STEP * POWER_STEP) for w in tried
        }
        kept = zip(self.rules.in_force, self.rules.power_in_force, strict=False)
        powers |= {watts for each, watts in kept if each is mode and watts <= most}
        return sorted(powers - {0.0}, reverse=True)


def _needed(ledger: Ledger) -> Floats:
    """Return the W that the other loads count on, to stay under the limits."""
    limit = ledger.home.contracted_power
    if (shared := ledger.problem.shared_power_limit) is not None:
        limit = np.minimum(limit, shared)
    over = np.maximum(ledger.base + ledger.drawn - limit - ledger.tolerance / 2, 0)
    return np.asarray(over * (ledger.drawn > ledger.tolerance))


def _unfed_slots(ledger: Ledger, rules: ModeRules) -> Mask:
    draws = np.zeros(ledger.problem.slot_count, dtype=np.bool_)
    if rules.unfed_slots is not None:
        draws |= rules.unfed_slots
    for name in rules.unfed & ledger.entries.keys():
        for entry in ledger.entries[name]:
            draws[entry.slots] |= entry.footprint.mean > 0
    for course in ledger.stores.courses if ledger.stores else ():
        if course.store.name in rules.unfed:
            draws |= course.charging >= 0.5
    return draws
