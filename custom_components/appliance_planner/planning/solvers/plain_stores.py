"""What stores do unplanned: they charge at once, and a battery follows the house."""

import math
from collections import defaultdict
from collections.abc import Callable, Iterable
from dataclasses import replace

import numpy as np

from ..circuits import circuit_room
from ..ledger import Ledger
from ..plan import Placement, StorePowers
from ..problem import Home, Problem, Store
from ..profile import Floats

LEAST_POWER = 1e-4  # W; less is rounding, and must not hold `min_power`


def plain_powers(
    problem: Problem, placements: Iterable[Placement], *, keep_limits: bool = True
) -> StorePowers:
    """Return valid powers for every store, in the room that the runs leave."""
    if not any(home.stores for home in problem.homes):
        return {}
    by_home = defaultdict(list)
    for placement in placements:
        by_home[placement.home].append(placement)
    ledgers = [
        Ledger(problem, replace(home, stores=()), by_home[home.name])
        for home in problem.homes
    ]
    shared = np.full(problem.slot_count, np.inf)
    if keep_limits and problem.shared_power_limit is not None:
        taken = sum(ledger.home.base_peak + ledger.peak for ledger in ledgers)
        shared = problem.shared_power_limit - taken
    powers = {}
    for home, ledger in zip(problem.homes, ledgers, strict=True):
        if not home.stores:
            continue
        own = home.contracted_power - home.base_peak - ledger.peak
        room = np.minimum(own, shared) if keep_limits else shared
        net, kept = home.base_load + ledger.mean, home
        if not keep_limits:
            kept = replace(home, circuits=())
        spare = ledger.circuit_spare[: len(kept.circuits)]
        for each in _follow(problem, kept, net, room, spare):
            power = powers[home.name, each.store.name] = np.array(each.power)
            shared = shared - (power > 0) * np.maximum(power, each.store.min_power)
    return powers


class _PlainStore:
    """A store on its way through the slots. Energies are kWh above its idle level."""

    def __init__(self, store: Store, hours: Floats) -> None:
        self.store = store
        self.power = [0.0] * len(hours)
        self._kept: list[float] = ((1 - store.loss_per_hour) ** hours).tolist()
        self._kwh_in: list[float] = (hours * store.charge_efficiency / 1000).tolist()
        self._kwh_out: list[float] = (
            hours / store.discharge_efficiency / 1000
        ).tolist()
        self._energy = 0.0
        idle, level = [], store.level
        for kept, drawn in zip(
            self._kept, (hours * store.draw / 1000).tolist(), strict=True
        ):
            level = level * kept - drawn
            idle.append(level)
        # Both look ahead, so that idling from any slot on breaks no later level.
        self.ceiling = self._ahead(np.maximum(store.max_level - idle, 0), min)
        self.reserve = self._ahead(store.min_level - idle, max)
        self.need = list(map(min, self.reserve, self.ceiling, strict=True))

    def _ahead(
        self, own: Floats, stricter: Callable[[float, float], float]
    ) -> list[float]:
        bounds: list[float] = own.tolist()
        for slot in range(len(bounds) - 1, 0, -1):
            if kept := self._kept[slot]:
                bounds[slot - 1] = stricter(bounds[slot - 1], bounds[slot] / kept)
        return bounds

    def enter(self, slot: int) -> None:
        """Take the slot's loss."""
        self._energy *= self._kept[slot]

    def charge(
        self, slot: int, goal: float, most: float, room: float
    ) -> tuple[float, float]:
        """Charge further towards a goal. Return the W added, and the room they take."""
        before, least = self.power[slot], self.store.min_power.item(slot)
        held = max(before, least) if before else 0.0
        added = min(
            (goal - self._energy) / self._kwh_in[slot],
            self.store.charge_power.item(slot) - before,
            room + held - before,
            most,
        )
        if added < LEAST_POWER or least > room + held:
            return 0.0, 0.0
        self.power[slot] += added
        self._energy += added * self._kwh_in[slot]
        return added, max(self.power[slot], least) - held

    def discharge(self, slot: int, most: float) -> float:
        """Give what lies above the reserve, and return the W."""
        given = min(
            (self._energy - self.reserve[slot]) / self._kwh_out[slot],
            self.store.discharge_power.item(slot),
            most,
        )
        if given < LEAST_POWER or self.power[slot]:
            return 0.0
        self.power[slot] = -given
        self._energy -= given * self._kwh_out[slot]
        return given


def _follow(
    problem: Problem, home: Home, net: Floats, rooms: Floats, spare: list[Floats]
) -> list[_PlainStore]:
    hours = problem.store_hours
    stores = [_PlainStore(store, hours) for store in home.stores]
    batteries = [each for each in stores if each.store.discharge_power.any()]
    sinks = [each for each in stores if each not in batteries]
    # What may buy goes first: a surplus is only what is left after that.
    turns = [
        *((each, each.need, True) for each in stores if each.store.charge_from_grid),
        *((each, each.ceiling, True) for each in sinks if each.store.charge_from_grid),
        *(
            (each, each.need, False)
            for each in stores
            if not each.store.charge_from_grid
        ),
        *((each, each.ceiling, False) for each in sinks + batteries),
    ]
    # The power that, over the stores' part of a slot, equals the slot's mean.
    imports = (net * problem.slot_minutes / 60 / hours).tolist()
    for slot, (bought, room) in enumerate(zip(imports, rooms.tolist(), strict=True)):
        for each in stores:
            each.enter(slot)
        left = [on_circuit[slot] for on_circuit in spare]
        for each, goals, may_buy in turns:
            if may_buy or bought < 0:
                most = math.inf if may_buy else -bought
                name, own = each.store.name, room
                if left:
                    own = min(room, float(circuit_room(home.circuits, left, name)))
                added, taken = each.charge(slot, goals[slot], most, own)
                for at, circuit in enumerate(home.circuits):
                    left[at] -= circuit.shares.get(name, 0) * taken
                bought += added
                room -= taken
        for each in batteries:
            bought -= each.discharge(slot, bought)
    return stores
