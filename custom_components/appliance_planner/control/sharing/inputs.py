"""What the home and its loads tell the sharing at each look."""

from dataclasses import dataclass
from datetime import datetime

from ...loads.load import Flexibility
from ...loads.settings import ALL_PHASES, PHASES


@dataclass(frozen=True, slots=True, kw_only=True)
class Gauge:
    """A fresh reading of the whole supply or of one phase. Import is positive."""

    phase: str | None = None
    watts: float
    at: datetime
    limit: float  # W; infinite if it is read only for its surplus


@dataclass(frozen=True, slots=True, kw_only=True)
class UsualRoom:
    """Stands in for a reading: the W that the usual base load leaves of a limit."""

    phase: str | None = None
    watts: float
    limit: float
    is_lost: bool = False  # it has a sensor, which cannot be believed now


@dataclass(frozen=True, slots=True, kw_only=True)
class SupplyView:
    """All that is known of the supply at one moment."""

    gauges: tuple[Gauge, ...] = ()
    rooms: tuple[UsualRoom, ...] = ()
    # W that would be exported, if that is known. A battery's flow belongs in here:
    # its discharge is no surplus, and its charging may be.
    surplus: float | None = None


@dataclass(frozen=True, slots=True, kw_only=True)
class Member:
    """One load at one moment."""

    id: str
    offer: Flexibility
    phase: str | None = None
    measured: float | None = None  # W, by its own sensor
    is_ours: bool = True  # it may be commanded
    is_reachable: bool = True
    needs_room: bool = False  # it would start if the supply could take it
    paused_at: datetime | None = None

    def part_on(self, phase: str | None, *, assume_worst: bool = True) -> float:
        """Return the share of its power that a phase, or the whole supply, carries."""
        if phase is None:
            return 1.0
        count = self.offer.claim.phase_count if self.offer.claim else None
        if self.phase in PHASES and (count or 1) == 1:
            return float(self.phase == phase)
        if not assume_worst or (self.phase == ALL_PHASES and count is None):
            return 1 / len(PHASES)
        # A car on a charger with three phases may use only one of them.
        is_spread = (
            self.phase == ALL_PHASES and self.offer.claim and not self.offer.claim.step
        )
        return 1 / (len(PHASES) if is_spread else count or 1)
