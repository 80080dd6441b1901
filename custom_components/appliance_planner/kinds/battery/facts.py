"""A battery at one moment: what was typed, learned and read, as one set of figures."""

import math
from dataclasses import dataclass, replace
from datetime import datetime, timedelta
from typing import Any

from ...loads.step import MeterView
from ...planning.problem import StoreMode
from .history import BatteryKnowledge
from .memory import BUDGET_PERIOD, BatteryMemory
from .sensing import Sensed
from .settings import FULL, BatterySettings

USUAL_ROUND_TRIP = 0.9
USUAL_FLOOR = 5.0  # %
# A mode that is defied this often in a row is left out of the plans for a while.
MOST_DEFIANCES = 2
BARRED_FOR = timedelta(hours=6)


@dataclass(frozen=True, slots=True, eq=False, kw_only=True)
class BatteryFacts:
    """Levels are in %, and a flow is in W, positive while it discharges."""

    settings: BatterySettings
    memory: BatteryMemory
    known: BatteryKnowledge
    sensed: Sensed
    meter: MeterView
    is_ours: bool  # it may be commanded

    def with_memory(self, **changes: Any) -> BatteryFacts:
        """Return it with other fields in its memory."""
        return replace(self, memory=replace(self.memory, **changes))

    @property
    def now(self) -> datetime:
        """The moment."""
        return self.sensed.at

    @property
    def level(self) -> float:
        """The last level that was believed."""
        return self.sensed.level

    @property
    def sign(self) -> int:
        """What turns its sensor's power into a flow."""
        found = self.memory.findings.positive_is_charging
        if found is None:
            found = self.known.positive_is_charging
        if found is None:
            found = self.settings.positive_is_charging
        return -1 if found else 1

    @property
    def is_reversed(self) -> bool:
        """Whether its sensor's sign is not the one that was set."""
        return (self.sign < 0) != self.settings.positive_is_charging

    @property
    def flow(self) -> float:
        """What it gives; NaN if that is not known."""
        return self.sensed.watts * self.sign

    @property
    def house(self) -> float:
        """What the meter would show without it; NaN if that is not known."""
        return self.meter.watts + self.flow

    @property
    def kwh_per_point(self) -> float:
        """What one % of its level holds."""
        return (self.known.capacity or self.settings.capacity) / FULL

    @property
    def round_trip(self) -> float:
        """The share of what it takes that it gives back."""
        typed = self.settings.efficiency
        return typed / FULL if typed else self.known.round_trip or USUAL_ROUND_TRIP

    @property
    def efficiency(self) -> float:
        """That of charging, or of discharging."""
        return math.sqrt(self.round_trip)

    @property
    def own_floor(self) -> float | None:
        """The level at which it was seen to stop by itself."""
        found = self.memory.findings.floor
        return self.known.floor if found is None else found

    @property
    def floor(self) -> float:
        """The level at which it is taken to stop by itself."""
        if (own := self.own_floor) is not None:
            return own
        return USUAL_FLOOR if self.settings.reserve is None else self.settings.reserve

    @property
    def lowest(self) -> float:
        """The level down to which it is used. Only a hold can keep a reserve."""
        can_hold = StoreMode.HOLD in self.modes
        return max(self.floor, (self.settings.reserve or 0) * can_hold)

    @property
    def grid_power(self) -> float:
        """The most that it takes when it is told to charge."""
        return min(self.memory.findings.takes or math.inf, self.settings.charge_power)

    @property
    def modes(self) -> frozenset[StoreMode]:
        """Those that it can be put in now."""
        if not self.is_ours:
            return frozenset({StoreMode.NORMAL})
        defied = self.memory.defiance
        if (
            not defied
            or defied.count < MOST_DEFIANCES
            or self.now >= defied.at + BARRED_FOR
        ):
            return self.settings.modes
        # An inverter that does not come back is sent nowhere else.
        is_trapped = defied.mode is StoreMode.NORMAL
        others = frozenset() if is_trapped else self.settings.modes - {defied.mode}
        return others | {StoreMode.NORMAL}

    @property
    def writes_left(self) -> int:
        """The commands that the last 24 hours leave of the day's budget."""
        spent = self.memory.writes_since(self.now - BUDGET_PERIOD)
        return max(self.settings.daily_writes - spent, 0)
