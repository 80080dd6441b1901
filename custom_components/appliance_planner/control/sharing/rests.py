"""How long a load stays off after it has made room for an overload."""

from datetime import timedelta

from ...loads.load import Flexibility

SHORTEST_PAUSE = timedelta(minutes=5)
BLIND_PAUSE = timedelta(minutes=15)
CALM_BEFORE_RESUMING = timedelta(minutes=2)
RESUME_MARGIN = 0.05


def rest_of(offer: Flexibility) -> timedelta:
    """Return the least time for which a load is paused."""
    return max(SHORTEST_PAUSE, offer.shortest_pause)


def resume_margin(limit: float, watts: float) -> float:
    """Return the W that must be left over. A load that barely ever fits needs fewer."""
    return min(limit * RESUME_MARGIN, max(limit - watts, 0) / 4)
