"""Gives each battery of a solution the powers that its modes deliver."""

from collections.abc import Iterable, Sequence
from dataclasses import replace

import numpy as np

from ..ledger import Ledger
from ..plan import Placement, Settings, Solution
from ..problem import Home, ModeRules, Problem, Store, StoreMode
from ..profile import Floats
from .choice import Chooser
from .place import BatteryPlace, Neighbours


def has_modes(problem: Problem) -> bool:
    """Tell whether any store is bound to an inverter's modes."""
    return any(store.modes for home in problem.homes for store in home.stores)


def delivered(problem: Problem, solution: Solution) -> Solution:
    """Return the solution with its batteries in modes, and all else as it is."""
    if not has_modes(problem):
        return solution
    powers, settings = dict(solution.powers), {}
    for home in problem.homes:
        placements = [each for each in solution.placements if each.home == home.name]
        for store, chosen in _deliver(problem, home, placements, powers):
            settings[home.name, store.name] = chosen
    return replace(solution, powers=powers, settings=settings)


def _deliver(
    problem: Problem,
    home: Home,
    placements: Sequence[Placement],
    powers: dict[tuple[str, str], Floats],
) -> Iterable[tuple[Store, Settings]]:
    """Plan one battery after another, each for what those before it leave."""
    # Those that can give way come last.
    batteries = sorted(
        ((store, store.modes) for store in home.stores if store.modes),
        key=lambda each: (_can_hold(each[1]), not each[1].is_watched),
    )
    idle = np.zeros(problem.slot_count)
    wanted = sum((powers.pop((home.name, s.name), idle) for s, _ in batteries), idle)
    nowhere = idle > 0
    neighbours = Neighbours(nowhere, nowhere, len(batteries) > 1)
    for done, (store, rules) in enumerate(batteries, 1):
        own = rules
        if not all(_can_hold(later) for _, later in batteries[done:]):
            own = replace(rules, allowed=rules.allowed - {StoreMode.CHARGE})
        ledger = Ledger(problem, home, placements, powers)
        around = BatteryPlace(ledger, store, own, neighbours)
        chosen = Chooser(around).choose(wanted)
        power, level = around.inverter.follow(chosen)
        powers[home.name, store.name], wanted = power, wanted - power
        buys = np.array([each.mode is StoreMode.CHARGE for each in chosen])
        follows = np.array([each.mode is StoreMode.NORMAL for each in chosen])
        answers = (follows & (level > store.min_level + 1e-6)) | (power != 0)
        neighbours = replace(
            neighbours,
            is_charging=neighbours.is_charging | buys,
            would_answer=neighbours.would_answer | (answers & ~buys),
        )
        yield store, chosen


def _can_hold(rules: ModeRules) -> bool:
    return StoreMode.HOLD in rules.allowed
