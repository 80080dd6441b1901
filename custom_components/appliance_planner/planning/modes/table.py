"""A dynamic programme over a battery's level and its setting."""

from collections.abc import Mapping

import numpy as np

from ..plan import Setting
from ..problem import StoreMode
from ..profile import Floats
from .inverter import NORMAL
from .surroundings import Surroundings
from .valuation import Valuation

LEVELS = 61
# Of a change's price: what a slot counts for in which it is to charge and is full, or
# to export and is empty. The inverter may not stop where the plan does.
OVERRUN_SHARE = 1.5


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

    def best(self, first: Setting, change_price: float) -> tuple[Setting, ...]:
        """Return the cheapest settings, given the one before the first slot."""
        settings = self._settings
        costs = self._costs + self._overruns * (OVERRUN_SHARE * change_price)
        # It owes a return to normal in the end.
        owed = change_price * np.array([each != NORMAL for each in settings])
        ahead = owed[:, None] - self._end_value * self._levels
        for slot in range(len(costs) - 1, -1, -1):
            flat, below, own = ahead.ravel(), self._below[slot], costs[slot]
            low = flat.take(below)
            own += low + (flat[1:].take(below) - low) * self._above[slot]
            total = own + self._fees[slot, :, None]
            ahead = np.minimum(total, total.min(axis=0) + change_price)
        now = settings.index(first) if first in settings else None
        level, chosen = self._inverter.store.level, []
        for slot, own in enumerate(costs):
            place = min(
                max((level - self._lowest) / self._spacing, 0), LEVELS - 1.000001
            )
            at = int(place)
            total = own[:, at] + (own[:, at + 1] - own[:, at]) * (place - at)
            total += self._fees[slot]
            best = int(total.argmin())
            if now is None or total[best] + change_price < total[now]:
                now = best
            chosen.append(settings[now])
            _, level = self._inverter.step(slot, level, self._asked[slot][now])
        return tuple(chosen)
