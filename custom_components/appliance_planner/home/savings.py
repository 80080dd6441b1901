"""What a run costs, and what it saves."""

from ..loads.step import Usage
from ..notation.units import WATT_MINUTES_PER_KWH
from .supply import Supply


def value_usage(
    supply: Supply, used: Usage, baseline: Usage | None
) -> dict[str, float]:
    """Return the energy and cost of what was used, and its saving on the baseline."""
    cost = supply.cost_of_load(used.first, used.watts)
    usual = supply.cost_of_load(baseline.first, baseline.watts) if baseline else cost
    return {
        "energy": float(used.watts.sum()) / WATT_MINUTES_PER_KWH,
        "cost": cost,
        "saving": usual - cost,
    }
