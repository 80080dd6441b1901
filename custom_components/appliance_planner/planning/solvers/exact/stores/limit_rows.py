"""Rows that keep runs and stores under a limit, or charge for passing it."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from ....problem import SOFT_OVERLOAD, SOFT_PENALTY_SHARE, Circuit, Problem, Store
from ....profile import Floats, Mask
from ...pieces import Ints
from ..program import Program, Term, joined
from .exclusions import Exclusions
from .levels import KW, StoreColumns
from .meter_rows import Loads


@dataclass(frozen=True, slots=True, eq=False)
class _Held:
    """What some loads take of a limit in each slot, and what they give, in kW."""

    terms: list[Term]
    constant: Floats
    most: Floats
    relief: list[Term]  # with negative factors
    most_relief: Floats


@dataclass(frozen=True, slots=True, eq=False)
class _StoreHeld:
    """What one store takes of a limit in each slot, in kW."""

    name: str
    terms: list[Term]
    constant: Floats


def add_limits(
    program: Program, exclusions: Exclusions, problem: Problem, homes: Sequence[Loads]
) -> None:
    """Add each home's limit, its circuits', and the one that they share."""
    shared = np.full(problem.slot_count, np.inf)
    if problem.shared_power_limit is not None:
        base = np.sum([home.base_peak for home in problem.homes], axis=0)
        shared = (problem.shared_power_limit - base) / KW
    is_crowded = np.sum([_most_held(loads) for loads in homes], axis=0) > shared
    everyone = []
    for loads in homes:
        home, penalty = loads.home, loads.home.overload_penalty
        room = (home.contracted_power - home.base_peak) / KW
        is_tight = is_crowded | (_most_held(loads) > room)
        stores = []
        for each in loads.stores:
            own = is_tight.copy()
            for circuit in home.circuits:
                if circuit.shares.get(each.store.name):
                    own |= _most_on(circuit, loads) > circuit.limit / KW
            stores.append(_held_by(program, exclusions, each, own))
        held = _held(loads, stores)
        everyone.append(held)
        for circuit in home.circuits:
            on_circuit = _held_on(circuit, loads, stores)
            _cap(program, exclusions, on_circuit, circuit.limit / KW, None)
        if penalty is None:
            _cap(program, exclusions, held, room, None)
        elif penalty := penalty * problem.weights.cost:
            soft = (home.contracted_power * SOFT_OVERLOAD - home.base_peak) / KW
            _cap(program, exclusions, held, room, penalty * SOFT_PENALTY_SHARE)
            _cap(program, exclusions, held, soft, penalty * (1 - SOFT_PENALTY_SHARE))
    if is_crowded.any():
        together = _Held(
            [term for held in everyone for term in held.terms],
            np.sum([held.constant for held in everyone], axis=0),
            np.sum([held.most for held in everyone], axis=0),
            [term for held in everyone for term in held.relief],
            np.sum([held.most_relief for held in everyone], axis=0),
        )
        _cap(program, exclusions, together, shared, None)


def _most_by(store: Store) -> Floats:
    most = np.maximum(store.charge_power, store.min_power * (store.charge_power > 0))
    return np.asarray(most / KW)


def _most_held(loads: Loads) -> Floats:
    return np.asarray(loads.most_peak + sum(map(_most_by, loads.home.stores)))


def _most_on(circuit: Circuit, loads: Loads) -> Floats:
    stores = ((store.name, _most_by(store)) for store in loads.home.stores)
    parts = (
        circuit.shares.get(name, 0) * most
        for name, most in (*loads.run_limits, *stores)
    )
    return sum(parts, np.zeros_like(circuit.limit))


def _held_by(
    program: Program, exclusions: Exclusions, each: StoreColumns, is_tight: Mask
) -> _StoreHeld:
    """Where a limit can bind, a store that charges at all holds its `min_power`."""
    store, slots = each.store, np.arange(len(is_tight))
    has_least = is_tight & (store.min_power > 0) & (store.charge_power > 0)
    terms = [Term(slots, each.charging, np.where(has_least, 0.0, 1.0))]
    if has_least.any():
        # It holds its least power, less a part that needs it off, plus one above.
        at, least = slots[has_least], store.min_power[has_least] / KW
        rows, nothing = np.arange(len(at)), np.zeros(len(at))
        freed = program.add_amounts(nothing, least)
        above = program.add_amounts(
            nothing, np.maximum(store.charge_power[at] / KW - least, 0)
        )
        cells = (
            Term(rows, each.charging[at], 1.0),
            Term(rows, freed, 1.0),
            Term(rows, above, -1.0),
        )
        program.add_rows(cells, nothing - np.inf, least)
        exclusions.add(each.charging[at], freed)
        terms += Term(at, freed, -1.0), Term(at, above, 1.0)
    return _StoreHeld(store.name, terms, has_least * store.min_power / KW)


def _held(loads: Loads, stores: Sequence[_StoreHeld]) -> _Held:
    slots, nothing = np.arange(len(loads.most_peak)), np.zeros_like(loads.most_peak)
    helping = [each for each in loads.stores if each.store.makes_room]
    return _Held(
        [*loads.run_peaks, *(term for each in stores for term in each.terms)],
        sum((each.constant for each in stores), nothing),
        _most_held(loads),
        [Term(slots, each.discharging, -1.0) for each in helping],
        sum((each.store.discharge_power for each in helping), nothing) / KW,
    )


def _held_on(circuit: Circuit, loads: Loads, stores: Sequence[_StoreHeld]) -> _Held:
    shares, nothing = circuit.shares, np.zeros_like(circuit.limit)
    named = [
        *zip((name for name, _ in loads.run_limits), loads.run_peaks, strict=True),
        *((each.name, term) for each in stores for term in each.terms),
    ]
    return _Held(
        [Term(t.rows, t.columns, t.factors * shares.get(name, 0)) for name, t in named],
        sum((each.constant * shares.get(each.name, 0) for each in stores), nothing),
        _most_on(circuit, loads),
        [],
        nothing,
    )


def _cap(
    program: Program,
    exclusions: Exclusions,
    held: _Held,
    room: Floats,
    penalty: float | None,
) -> None:
    # As for runs alone, a base load that is over the limit just leaves no room.
    can_help = room + held.most_relief > 0
    room = np.where(can_help, room, 0)
    (slots,) = (held.most > np.maximum(room, 0)).nonzero()
    if not len(slots):
        return
    relief = [
        Term(rows, columns, np.where(can_help[rows], factors, 0.0))
        for rows, columns, factors in held.relief
    ]
    terms = [_only(slots, [*held.terms, *relief])]
    rows = np.arange(len(slots))
    if penalty is not None:
        over = program.add_columns(np.full(len(slots), -penalty), integer=True)
        terms.append(Term(rows, over, (room - held.most)[slots]))
    if (is_full := room[slots] < 0).any():
        # Discharging has to make up for the base load only if anything draws.
        at = slots[is_full]
        waived = program.add_amounts(np.zeros(len(at)), -room[at])
        drawn = program.add_amounts(np.zeros(len(at)), held.most[at])
        cells = _only(at, held.terms), Term(np.arange(len(at)), drawn, -1.0)
        program.add_rows(cells, np.full(len(at), -np.inf), -held.constant[at])
        exclusions.add(drawn, waived)
        terms.append(Term(rows[is_full], waived, -1.0))
    program.add_rows(terms, np.full(len(slots), -np.inf), (room - held.constant)[slots])


def _only(slots: Ints, terms: Sequence[Term]) -> Term:
    """Return the cells in some slots, with those slots numbered from zero."""
    rows, columns, factors = joined(terms)
    places = slots.searchsorted(rows)
    inside = slots.take(places, mode="clip") == rows
    return Term(places[inside], columns[inside], factors[inside])
