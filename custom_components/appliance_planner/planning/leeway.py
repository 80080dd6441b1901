"""What else one store could do, with the rest of a plan as it is."""

import numpy as np

from .ledger import Ledger
from .profile import Floats
from .store_ledger import Course


class Leeway:
    """The bounds on a store's charging, and its prices, in a problem's one home."""

    def __init__(self, ledger: Ledger, course: Course) -> None:
        problem, store = ledger.problem, course.store
        self.store, self.hours = store, problem.store_hours
        # How far its level may fall and rise in each slot.
        floor = store.min_level
        if wish := store.wish:
            floor = np.where(wish[1] > 0, np.maximum(floor, wish[0]), floor)
        self.fall: Floats = np.maximum(course.level - floor, 0)
        self.rise: Floats = np.maximum(store.max_level - course.level, 0)
        # The mean W of the other loads, and the part of a slot that stores work in.
        self.share: Floats = self.hours * 60 / problem.slot_minutes
        self.others: Floats = ledger.flow - self.share * course.power
        self.surplus: Floats = np.maximum(-ledger.home.base_load - self.others, 0)
        self._prices = problem.prices
        self._saving = problem.prices - problem.export_prices
        # The most W that it could take, before the limits and under them.
        self.able: Floats = store.charge_power
        if not store.charge_from_grid:
            self.able = np.minimum(self.able, self.surplus)
        room = room_for(ledger, store.name) + course.held
        room = np.where(room >= store.min_power, room - ledger.tolerance, 0)
        self.most: Floats = np.maximum(np.minimum(self.able, room), course.charging)

    def prices_at(self, watts: Floats) -> Floats:
        """Return what a kWh costs at these powers.

        Under `min_power` it is on for part of the slot, and then outruns a weak sun.
        """
        drawn = np.maximum(np.maximum(watts, self.store.min_power), 1e-9)
        solar = np.minimum(self.surplus / drawn, 1)
        return np.asarray(self._prices - solar * self._saving)


def room_for(ledger: Ledger, name: str) -> Floats:
    """Return the W that a load could add with no overload, tolerated or not."""
    spare = ledger.spare_below(ledger.home.contracted_power)
    if (shared := ledger.problem.shared_power_limit) is not None:
        spare = np.minimum(spare, ledger.spare_below(shared))
    return np.asarray(np.minimum(spare, ledger.circuit_room(name)))
