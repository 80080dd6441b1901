"""A dynamic programme over a battery's level and its setting."""

from collections.abc import Mapping
from typing import NamedTuple

import numpy as np

from ..plan import Setting, Settings
from ..problem import StoreMode
from ..profile import Floats
from .inverter import NORMAL
from .surroundings import Surroundings
from .valuation import Valuation

LEVELS = 61
# Of a change's price: what a slot counts for in which it is to charge and is full, or
# to export and is empty. The inverter may not stop where the plan does.
OVERRUN_SHARE = 1.5


class Ration(NamedTuple):
    """How many changes the first slots may have, and the price of each one more."""

    changes: int
    slots: int
    price: float


class Table:
    """The cost of each setting in each slot, from each of a row of levels."""

    def __init__(
        self,
        around: Surroundings,
        valuation: Valuation,
        fees: Mapping[Setting, Floats],
        under_peak: Floats,
    ) -> None:
        """`fees` is what a setting costs in each slot; infinite where it is barred."""
        self._inverter = inverter = around.inverter
        self._end_value, self._settings = around.store.end_value, list(fees)
        lows, highs = inverter.reach()
        self._lowest = min(float(lows.min()), around.store.level)
        span = max(float(highs.max()), around.store.level) - self._lowest
        self._spacing = max(span, 1e-6) / (LEVELS - 1)
        self._levels = self._lowest + self._spacing * np.arange(LEVELS)
        asked = np.array([inverter.asked(each) for each in fees])
        self._asked: list[list[float]] = asked.T.tolist()
        self._fees: Floats = np.array(list(fees.values())).T
        power, after = inverter.steps(self._levels[:, None], asked[:, None])
        costs = valuation.costs(power, after)
        if (windows := around.windows) is not None:
            price = around.peak_price * windows.weight.sum(axis=0) * around.share
            costs += np.maximum(power - under_peak, 0) * price
        forced = (StoreMode.CHARGE, StoreMode.EXPORT)
        is_forced = np.array([each.mode in forced for each in fees])[:, None, None]
        place = np.clip((after - self._lowest) / self._spacing, 0, LEVELS - 1 - 1e-9)
        below = place.astype(np.intp)
        rows = LEVELS * np.arange(len(fees))[:, None, None]
        # From here on the axes are slot, setting and level.
        self._costs, self._overruns, self._below, self._above = (
            np.ascontiguousarray(each.transpose(2, 0, 1))
            for each in (
                costs,
                is_forced & (abs(power) < 1),
                below + rows,
                place - below,
            )
        )

    def best(
        self, first: Setting, change_price: float, ration: Ration | None = None
    ) -> Settings:
        """Return the cheapest settings, given the one before the first slot."""
        most, counted, _ = ration = ration or Ration(0, 0, 0.0)
        settings, costs = self._settings, self._to_the_end(change_price, ration)
        now = settings.index(first) if first in settings else None
        level, left, chosen = self._inverter.store.level, most, []
        for slot, own in enumerate(costs):
            place = (level - self._lowest) / self._spacing
            at = min(max(int(place), 0), LEVELS - 2)
            total = own[..., at : at + 2] @ (1 - place + at, place - at)
            total += self._fees[slot]
            is_counted = slot < counted
            after = max(left - 1, 0) * is_counted
            best = int(total[after].argmin())
            price = change_price + ration.price * (is_counted and not left)
            if (
                now is None
                or total[after, best] + price < total[left * is_counted, now]
            ):
                now, left = best, after
            chosen.append(settings[now])
            _, level = self._inverter.step(slot, level, self._asked[slot][now])
        return tuple(chosen)

    def _to_the_end(self, change_price: float, ration: Ration) -> list[Floats]:
        """Return each slot's costs to the end, by changes left, setting and level."""
        costs = self._costs + self._overruns * (OVERRUN_SHARE * change_price)
        # It owes a return to normal in the end.
        owed = change_price * np.array([each != NORMAL for each in self._settings])
        ahead = (owed[:, None] - self._end_value * self._levels)[None]
        found = []
        for slot in range(len(costs) - 1, -1, -1):
            flat, below = ahead.reshape(len(ahead), -1), self._below[slot]
            low = flat.take(below, axis=1)
            own = (flat.take(below + 1, axis=1) - low) * self._above[slot]
            own += low + costs[slot]
            if slot < ration.slots and len(own) <= ration.changes:
                own = own.repeat(ration.changes + 1, axis=0)
            found.append(own)
            total = own + self._fees[slot, :, None]
            changed = total.min(axis=1, keepdims=True) + change_price
            if slot < ration.slots:
                changed = np.concatenate((changed[:1] + ration.price, changed[:-1]))
            ahead = np.minimum(total, changed)
        return found[::-1]
