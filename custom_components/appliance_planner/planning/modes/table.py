"""A dynamic programme over a battery's level and its setting."""

from collections.abc import Mapping
from typing import NamedTuple

import numpy as np

from ..plan import Setting, Settings
from ..problem import StoreMode
from ..profile import Floats
from .inverter import NORMAL
from .place import BatteryPlace
from .valuation import Valuation

LEVELS = 41
BARRED = 1e30  # unlike infinity, it can be multiplied by zero
# Of a change's price: what a slot counts for in which it is to charge and is full, or
# to export and is empty. The inverter may not stop where the plan does.
OVERRUN_SHARE = 1.5


class Ration(NamedTuple):
    """How many changes the first slots may have, and the price of each one more."""

    changes: int
    slots: int
    price: float


class ModeTable:
    """The cost of each setting in each slot, from each of a row of levels."""

    def __init__(
        self,
        around: BatteryPlace,
        valuation: Valuation,
        fees: Mapping[Setting, Floats],
        under_peak: Floats,
        change_price: float,
    ) -> None:
        """`fees` is what a setting costs in each slot; infinite where it is barred."""
        self._inverter = inverter = around.inverter
        self._end_value, self._settings = around.store.end_value, list(fees)
        self._change_price = change_price
        lows, highs = inverter.reach()
        self._lowest = min(float(lows.min()), around.store.level)
        span = max(float(highs.max()), around.store.level) - self._lowest
        self._spacing = max(span, 1e-6) / (LEVELS - 1)
        self._levels = self._lowest + self._spacing * np.arange(LEVELS)
        asked = np.array([inverter.asked(each) for each in fees])
        self._asked: list[list[float]] = asked.T.tolist()
        self._fees: Floats = np.minimum(list(fees.values()), BARRED).T
        forced = (StoreMode.CHARGE, StoreMode.EXPORT)
        is_forced = np.array([each.mode in forced for each in fees])[:, None, None]
        days = []
        for day in around.possible:
            asked = np.array([day.asked(each) for each in fees])
            power, after = day.steps(self._levels[:, None], asked[:, None])
            costs = valuation.costs(day, power, after)
            if around.windows is not None:
                price = around.peak_price * around.windows.weight.sum(axis=0)
                over = np.maximum(around.counted(day, power) - under_peak, 0)
                costs += over * (price * around.share)
            costs += (is_forced & (abs(power) < 1)) * (OVERRUN_SHARE * change_price)
            days.append((costs, (after - self._lowest) / self._spacing))
        # From here on the axes are slot, day, setting and level.
        self._costs, place = (
            np.ascontiguousarray(np.moveaxis(np.array(each), -1, 0))
            for each in zip(*days, strict=True)
        )
        below = np.clip(place.astype(np.intp), 0, LEVELS - 2)
        self._above = place - below
        rows = np.arange(len(days) * len(fees)).reshape(len(days), -1, 1)
        self._below = below + LEVELS * rows

    def best(self, first: Setting, ration: Ration | None = None) -> Settings:
        """Return the cheapest settings, given the one before the first slot."""
        most, counted, _ = ration = ration or Ration(0, 0, 0.0)
        settings, costs = self._settings, self._to_the_end(ration)
        now = settings.index(first) if first in settings else None
        level, left, chosen = self._inverter.store.level, most, []
        for slot, own in enumerate(costs):
            place = (level - self._lowest) / self._spacing
            at = min(max(int(place), 0), LEVELS - 2)
            total = own[..., at : at + 2] @ (1 - place + at, place - at)
            is_counted = slot < counted
            after = max(left - 1, 0) * is_counted
            best = int(total[after].argmin())
            price = self._change_price + ration.price * (is_counted and not left)
            if (
                now is None
                or total[after, best] + price < total[left * is_counted, now]
            ):
                now, left = best, after
            chosen.append(settings[now])
            _, level = self._inverter.step(slot, level, self._asked[slot][now])
        return tuple(chosen)

    def _to_the_end(self, ration: Ration) -> list[Floats]:
        """Return each slot's mean costs to the end, by changes left, setting and level.

        A choice may depend on the level, but not on which of the days it is.
        """
        price, days = self._change_price, self._costs.shape[1]
        # It owes a return to normal in the end.
        owed = price * np.array([each != NORMAL for each in self._settings])
        last = owed[:, None] - self._end_value * self._levels
        ahead, found = np.tile(last, (1, days, 1, 1)), []
        numbers = np.arange(len(owed))[:, None]
        for slot in range(len(self._costs) - 1, -1, -1):
            flat, below = ahead.reshape(len(ahead), -1), self._below[slot]
            low = flat.take(below, axis=1)
            own = (flat.take(below + 1, axis=1) - low) * self._above[slot]
            own += low + self._costs[slot]
            own += self._fees[slot, :, None]
            if slot < ration.slots and len(own) <= ration.changes:
                own = own.repeat(ration.changes + 1, axis=0)
            total = own.sum(axis=1, keepdims=True)
            found.append(total[:, 0] / days)
            is_best = total.argmin(axis=2, keepdims=True) == numbers
            changed = (own * is_best).sum(axis=2, keepdims=True) + price
            if slot < ration.slots:
                changed = np.concatenate((changed[:1] + ration.price, changed[:-1]))
            ahead = np.where(total <= changed.sum(axis=1, keepdims=True), own, changed)
        return found[::-1]
