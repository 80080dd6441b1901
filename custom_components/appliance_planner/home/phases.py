"""States the phases of a home's supply as circuits."""

from collections.abc import Iterable, Mapping
from dataclasses import replace

import numpy as np

from ..loads.settings import ALL_PHASES, PHASES
from ..planning.circuits import can_bind
from ..planning.problem import Circuit, Home
from ..planning.profile import Floats
from ..storage.settings import HomeSettings


def with_phases(
    home: Home,
    settings: HomeSettings,
    phases: Mapping[str, str | None],
    reserved: Iterable[tuple[str | None, Floats]],
) -> Home:
    """Return a home with a circuit for each phase that its loads could overload.

    `phases` has the phase of each job and store. `reserved` has the parts of the base
    peak that belong to loads, with their phases. The rest is spread evenly.
    """
    if settings.phases != len(PHASES):
        return home
    limit = home.contracted_power / len(PHASES)
    if settings.supply_unit == "A" and settings.amps and settings.volts:
        limit = np.full_like(limit, settings.amps * settings.volts)
    known = [(phase, peak) for phase, peak in reserved if phase in PHASES]
    even = (home.base_peak - sum(peak for _, peak in known)) / len(PHASES)
    circuits = []
    for name in PHASES:
        share_of = {name: 1.0, ALL_PHASES: 1 / len(PHASES)}
        taken = even + sum(peak for phase, peak in known if phase == name)
        circuit = Circuit(
            name=name,
            limit=np.maximum(limit - taken, 0),
            shares={k: share_of[p] for k, p in phases.items() if p and p in share_of},
        )
        if can_bind(home, circuit):
            circuits.append(circuit)
    return replace(home, circuits=tuple(circuits))
