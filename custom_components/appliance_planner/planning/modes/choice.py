"""Chooses one battery's settings: cheap, few, and where in doubt the usual ones."""

from collections.abc import Mapping
from itertools import pairwise, zip_longest

import numpy as np

from ..comfort import typical_price
from ..plan import Setting, Settings
from ..problem import StoreMode
from ..profile import Floats, Mask
from .inverter import HOLD, NORMAL
from .place import BatteryPlace
from .table import ModeTable, Ration
from .valuation import Valuation, cautious_prices

# These are kWh at the typical price.
CHANGE_PRICE = 0.025  # for each write
AWAY_PRICE = 0.002  # for each hour out of normal, which alone answers a surprise
STAY_PRICE = 0.05  # what a new plan must gain on the one in force
EXTRA_CHANGE_PRICE = 100  # past the ration: only a limit or a dear peak is worth it
LEAST_STAY_PRICE = 0.01  # in money
# In the next 24 hours. It leaves two of a day's twelve writes for what is not foreseen.
MOST_CHANGES = 10
# Between the solver's peak and that without the battery, these are tried too.
PEAK_SHARES = (0.25, 0.5, 0.75, 1)


class Chooser:
    """Weighs the dynamic programme's settings against normal and the last plan."""

    def __init__(self, around: BatteryPlace) -> None:
        self._around, rules = around, around.rules
        problem, count = around.problem, around.problem.slot_count
        self._typical = typical = typical_price(problem)
        self._change_price = CHANGE_PRICE * typical
        self._stay_price = max(STAY_PRICE * typical, LEAST_STAY_PRICE)
        self._valuation = Valuation(around, cautious_prices(around))
        self._plain = tuple(HOLD if each else NORMAL for each in around.must_hold)
        self._in_force = tuple(
            self._setting(mode, watts)
            for mode, watts in zip_longest(rules.in_force, rules.power_in_force)
            if mode
        )[:count]
        self._first = self._in_force[0] if self._in_force else NORMAL
        self._day = 24 * 60 // problem.slot_minutes
        most = MOST_CHANGES if rules.most_changes is None else rules.most_changes
        # What a load or the return to normal demands is never refused.
        self._most = max(min(most, MOST_CHANGES), self._changes(self._plain))

    def choose(self, wanted: Floats) -> Settings:
        """Return a setting for each slot, given the W that a solver would like."""
        around = self._around
        if around.rules.is_watched:
            return self._plain
        unaided = around.excess(0.0)
        excess = min(around.excess(wanted), unaided)
        found = [self._plain, self._searched(excess)]
        if around.excess(around.inverter.follow(found[-1])[0]) > excess + 1:
            # No mode gives just the top of a peak, so a shallower cut may be the best.
            shares = PEAK_SHARES if unaided > excess + 1 else ()
            found += (self._searched(excess + s * (unaided - excess)) for s in shares)
        best = min(found, key=self._weight)
        kept = self._in_force + best[len(self._in_force) :]
        if self._in_force and kept != best and self._may_stay(kept, unaided):
            gain = self._weight(kept) - self._weight(best)
            if gain <= self._stay_price:
                return kept
        return best

    def _setting(self, mode: StoreMode, watts: float | None) -> Setting:
        store = self._around.store
        rated = {
            StoreMode.CHARGE: store.charge_power,
            StoreMode.EXPORT: store.discharge_power,
        }.get(mode)
        return Setting(mode, 0.0 if rated is None else watts or float(rated.max()))

    def _searched(self, excess: float) -> Settings:
        """Return the best settings under a peak."""
        around = self._around
        fees, under_peak = self._fees(around.options(excess)), around.under_peak(excess)
        exports = [each for each in fees if each.mode is StoreMode.EXPORT]
        if exports and (cautious_prices(around) != around.problem.prices).any():
            # Lowered estimates must not make it sell what it may well need then.
            stated = Valuation(around, around.problem.prices)
            table = ModeTable(around, stated, fees, under_peak, self._change_price)
            bolder = table.best(self._first)
            for each in exports:
                fees[each][[s.mode is not StoreMode.EXPORT for s in bolder]] = np.inf
        table = ModeTable(around, self._valuation, fees, under_peak, self._change_price)
        settings = table.best(self._first)
        if self._changes(settings) <= self._most:
            return settings
        ration = Ration(self._most, self._day, EXTRA_CHANGE_PRICE * self._typical)
        return table.best(self._first, ration)

    def _fees(self, options: Mapping[Setting, Mask]) -> dict[Setting, Floats]:
        fees = {}
        for setting, is_allowed in options.items():
            fees[setting] = np.where(is_allowed, self._fee(setting), np.inf)
            if self._in_force and setting != self._first:
                fees[setting][0] += max(self._stay_price - self._change_price, 0)
        return fees

    def _fee(self, setting: Setting) -> Floats:
        around, problem = self._around, self._around.problem
        per_hour = np.full(problem.slot_count, AWAY_PRICE * self._typical)
        if setting.power and (estimated := around.rules.estimated) is not None:
            # More than any trade could gain, which leaves limits and peaks as reasons.
            spread = np.ptp([*problem.prices, *problem.export_prices, 0])
            per_hour += estimated * (spread * setting.power / 1000)
        return np.asarray(per_hour * around.inverter.hours * (setting != NORMAL))

    def _changes(self, settings: Settings) -> int:
        return sum(a != b for a, b in pairwise((self._first, *settings[: self._day])))

    def _weight(self, settings: Settings) -> float:
        changes = sum(a != b for a, b in pairwise((self._first, *settings, NORMAL)))
        fees = {each: self._fee(each).tolist() for each in set(settings)}
        return (
            self._valuation.total(settings)
            + changes * self._change_price
            + sum(fees[each][slot] for slot, each in enumerate(settings))
        )

    def _may_stay(self, settings: Settings, excess: float) -> bool:
        options = self._around.options(excess)
        power, _ = self._around.inverter.follow(settings)
        return self._changes(settings) <= self._most and all(
            each in options
            and options[each][slot]
            and (slot == 0 or not each.power or power[slot] != 0)
            for slot, each in enumerate(settings)
        )
