"""What a battery's course counts for when modes are chosen."""

import numpy as np

from ..comfort import typical_price
from ..plan import Settings
from ..profile import Floats
from .inverter import Inverter
from .place import BatteryPlace

# These two are multiples of the typical price of a kWh.
NEED_PRICE = 1000.0  # for each kW that other loads count on in a slot, and do not get
LACK_PRICE = 0.1  # for each kWh and hour under the reserve
# Of the highest level: a battery that idles drifts this far under its reserve.
LACK_IGNORED = 0.05


class Valuation:
    """Prices power and level. Slots are the last axis of both."""

    def __init__(self, around: BatteryPlace, prices: Floats) -> None:
        self._around, self._prices = around, prices
        self._typical = typical_price(around.problem)

    def costs(self, day: Inverter, power: Floats, level: Floats) -> Floats:
        """Return each slot's cost, without a capacity tariff's."""
        around, store = self._around, self._around.store
        kwh, limit = around.inverter.hours / 1000, around.home.export_limit
        net, sold = day.net + power, around.problem.export_prices * kwh
        if limit is not None:
            net = np.maximum(net, -limit)
        cost = net * np.where(net > 0, self._prices * kwh, sold)
        if store.wear_cost:
            cost -= np.minimum(power, 0) * (store.wear_cost * kwh)
        if store.surcharge is not None:
            cost += np.maximum(power, 0) * (store.surcharge * kwh)
        if around.needed.any():
            lack = np.clip(around.needed + around.counted(day, power), 0, around.needed)
            cost += lack * (NEED_PRICE * self._typical / 1000)
        floor = store.min_level - LACK_IGNORED * store.max_level.max()
        if floor.max() > level.min():
            price = LACK_PRICE * self._typical * around.inverter.hours
            cost += np.maximum(floor - level, 0) * price
        if wish := store.wish:
            cost += np.maximum(wish[0] - level, 0) * wish[1]
        return np.asarray(cost)

    def total(self, settings: Settings) -> float:
        """Return the mean cost of settings, less what the last level is worth."""
        around, total = self._around, 0.0
        for day in around.possible:
            power, level = day.follow(settings)
            total += float(self.costs(day, power, level).sum())
            total += around.peak_price * around.excess(around.counted(day, power))
            total -= around.store.end_value * float(level[-1])
        return total / len(around.possible)


def cautious_prices(around: BatteryPlace) -> Floats:
    """Return prices in which no estimate is high enough to buy for."""
    prices, store = around.problem.prices, around.store
    if (estimated := around.rules.estimated) is None:
        return prices
    round_trip = float((store.charge_efficiency * store.discharge_efficiency).max())
    refill = max(float(prices.min()), 0) / round_trip + store.wear_cost
    return np.where(estimated, np.minimum(prices, refill), prices)
