"""What a home's circuits leave for each of its loads."""

from collections.abc import Sequence

import numpy as np

from .problem import Circuit, Home
from .profile import Floats


def circuit_room(
    circuits: Sequence[Circuit], spare: Sequence[Floats], name: str
) -> Floats | float:
    """Return the W that a load may add, given what is spare on each circuit."""
    room: Floats | float = np.inf
    for circuit, left in zip(circuits, spare, strict=True):
        if share := circuit.shares.get(name):
            room = np.minimum(room, left / share)
    return room


def can_bind(home: Home, circuit: Circuit) -> bool:
    """Tell whether a plan that keeps the home's own limit could break a circuit's."""
    shares, most = circuit.shares, np.zeros(len(circuit.limit))
    for job in home.appliances:
        most += shares.get(job.name, 0) * job.profile.peak.max()
    for store in home.stores:
        held = np.maximum(store.charge_power, store.min_power)
        most += shares.get(store.name, 0) * held * (store.charge_power > 0)
    if home.overload_penalty is None:
        relief = sum(store.discharge_power for store in home.stores)
        room = np.maximum(home.contracted_power - home.base_peak + relief, 0)
        most = np.minimum(most, max(shares.values(), default=0) * room)
    return bool((most > circuit.limit + 1e-9).any())
