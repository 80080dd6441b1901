"""States a problem with modes for solvers, which know only free watts."""

from collections.abc import Callable
from dataclasses import replace

import numpy as np

from ..problem import Home, Problem, Store, StoreMode
from .inverter import Inverter


def relaxed(problem: Problem, *, makes_room: bool = True) -> Problem:
    """Return a problem in which each battery can do all that its modes could."""

    def loosen(home: Home, store: Store) -> Store:
        assert store.modes
        allowed = store.modes.allowed
        lows, highs = Inverter(problem, store, np.zeros(problem.slot_count)).reach()
        unfed = {s.name for s in home.stores if s.modes or not s.charge_from_grid}
        if StoreMode.HOLD in allowed:
            unfed |= store.modes.unfed
        return replace(
            store,
            modes=None,
            unfed=frozenset(unfed - {store.name}),
            min_level=lows,
            max_level=highs,
            charge_from_grid=store.charge_from_grid and StoreMode.CHARGE in allowed,
            discharge_to_grid=store.discharge_to_grid and StoreMode.EXPORT in allowed,
            makes_room=makes_room,
        )

    return with_batteries(problem, loosen)


def without_batteries(problem: Problem) -> Problem:
    """Return the problem without the stores that have modes."""
    return with_batteries(problem, lambda *_: None)


def with_batteries(
    problem: Problem, change: Callable[[Home, Store], Store | None]
) -> Problem:
    """Return the problem with each store that has modes changed, or left out."""
    homes = []
    for home in problem.homes:
        stores = (change(home, each) if each.modes else each for each in home.stores)
        homes.append(replace(home, stores=tuple(filter(None, stores))))
    return replace(problem, homes=tuple(homes))
