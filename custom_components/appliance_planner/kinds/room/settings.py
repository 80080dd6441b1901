"""What a room's form saves. Field names are the stored keys."""

from dataclasses import dataclass
from datetime import timedelta

from ...loads.commands import WritePace
from ...loads.settings import LoadSettings

MOST_DAILY_WRITES = 24
WRITE_INTERVAL = timedelta(minutes=15)


@dataclass(frozen=True, slots=True, kw_only=True)
class RoomSettings(LoadSettings):
    """`power` is what its heating or cooling draws at the meter, at most."""

    power: float = 2000.0
    climate: str
    outdoor: str | None = None  # a `weather` entity or a sensor
    # Writes a day for all units of its account. The strictest cloud allows 100 calls.
    shared_writes: int = 90

    @property
    def can_be_started(self) -> bool:
        return True

    @property
    def commanded(self) -> tuple[str, ...]:
        return (self.climate,)

    @property
    def watched(self) -> tuple[str, ...]:
        return tuple(filter(None, (self.climate, self.outdoor)))

    @property
    def pace(self) -> WritePace:
        return WritePace(
            burst=1,
            interval=WRITE_INTERVAL,
            daily=MOST_DAILY_WRITES,
            shared_daily=self.shared_writes,
        )
