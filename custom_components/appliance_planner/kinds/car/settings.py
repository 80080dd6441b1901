"""What a car's form saves. Field names are the stored keys."""

from dataclasses import dataclass, field
from datetime import timedelta
from typing import Any

from ...loads.commands import WritePace
from ...loads.settings import LoadSettings
from ...notation.supply import USUAL_VOLTS

USUAL_LEAST_AMPS = 6.0
USUAL_MOST_AMPS = 16.0


@dataclass(frozen=True, slots=True, kw_only=True)
class CarSettings(LoadSettings):
    """`switch` may also be a select. `power` is what the charger can offer."""

    power: float = 0.0
    plugged_in: str
    status_platform: str = ""  # the integration whose words `plugged_in` uses
    unplugged_states: list[str] = field(default_factory=list)  # the user's own words
    plugged_states: list[str] = field(default_factory=list)
    home_entity: str | None = None  # for a car that also obeys elsewhere
    on_option: str | None = None  # of a select
    off_option: str | None = None
    current: str | None = None
    current_actions: list[dict[str, Any]] = field(default_factory=list)
    wake_actions: list[dict[str, Any]] = field(default_factory=list)
    level_sensor: str | None = None
    limit_entity: str | None = None  # the car's own limit, in %
    capacity: float | None = None  # kWh
    phases: int = 1
    min_current: float = USUAL_LEAST_AMPS
    max_current: float = USUAL_MOST_AMPS
    volts: float = USUAL_VOLTS
    write_seconds: float = 30.0  # the least time between two commands
    daily_writes: int = 500
    read_back_seconds: float = 180.0  # how long its entities may take to show one
    # The minute of the local day at which it leaves, by weekday from "mon".
    departures: dict[str, int] = field(default_factory=dict)

    @property
    def sets_current(self) -> bool:
        """Whether the current can be chosen."""
        return bool(self.current or self.current_actions)

    @property
    def commanded(self) -> tuple[str, ...]:
        return tuple(filter(None, (self.switch, self.current)))

    @property
    def can_be_started(self) -> bool:
        return bool(self.switch or self.start_actions or self.sets_current)

    @property
    def watched(self) -> tuple[str, ...]:
        read = self.plugged_in, self.level_sensor, self.limit_entity, self.home_entity
        return tuple(dict.fromkeys(filter(None, (*read, *self.commanded))))

    @property
    def pace(self) -> WritePace:
        interval = timedelta(seconds=self.write_seconds)
        return WritePace(burst=1, interval=interval, daily=self.daily_writes)

    def keeps_debts_of(self, old: LoadSettings) -> bool:
        # Other actions may reach another charger, and leave the old one paused.
        return (
            isinstance(old, CarSettings)
            and old.start_actions in ([], self.start_actions)
            and old.current_actions in ([], self.current_actions)
        )
