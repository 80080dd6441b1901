"""What the home and its loads tell the sharing at each look."""

from collections.abc import Sequence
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
    hidden: float = 0.0  # W that batteries give in answer to the house

    @property
    def demand(self) -> float:
        """The W on which a load's change shows, also if a battery answers it."""
        return self.watts + self.hidden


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
    # W that would be exported, if that is known. `batteries.py` allows for their flow.
    surplus: float | None = None


@dataclass(frozen=True, slots=True, kw_only=True)
class BatteryFlow:
    """What a battery does at one moment."""

    watts: float  # positive while it discharges; NaN if that is not known
    is_following: bool  # it answers a change in the house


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
    battery: BatteryFlow | None = None

    def part_on(self, phase: str | None, *, assume_worst: bool = True) -> float:
        """Return the share of its power that a phase, or the whole supply, carries."""
        if phase is None:
            return 1.0
        claim = self.offer.claim
        count = claim.phase_count if claim else 1
        if self.phase in PHASES and count == 1:
            return float(self.phase == phase)
        # A car on a charger with three phases may use only one of them.
        is_spread = self.phase == ALL_PHASES and not (claim and claim.step)
        return 1 / (count if assume_worst and not is_spread else len(PHASES))

    def parts_on(
        self, gauges: Sequence[Gauge], rooms: Sequence[UsualRoom]
    ) -> tuple[float, ...]:
        """Return that share for each of some lines."""
        return (
            *(self.part_on(gauge.phase) for gauge in gauges),
            *(self.part_on(room.phase, assume_worst=room.is_lost) for room in rooms),
        )
