"""What is known of a device at one moment, once its raw states have been judged."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, field
from datetime import datetime

from ..learning.cycles import Cycle, Thresholds, find_cycles
from ..learning.thermal.outdoors import TemperatureForecast
from ..learning.trace import Trace
from ..notation.wallclock import epoch_minute
from .observation import Observation


@dataclass(frozen=True, slots=True, eq=False, kw_only=True)
class Readings:
    """None and NaN mean "not known", which is never the same as off or 0 W."""

    switch_on: bool | None = None
    switched_by_user: bool = False  # the switch's state came from a user's own action
    ready: bool | None = None  # whether the machine is armed to be started

    has_sensor: bool = False  # it has a sensor, which is trusted
    distrusted: bool = False  # it has a sensor, which is not
    measures_power: bool = False  # that sensor gives watts, not just a state
    drawing: bool | None = None
    power: float = math.nan  # W
    drew_at: datetime | None = None  # the last moment at which it was seen to draw
    woke_at: datetime | None = None  # the confirmed start of work after a known rest
    lag_minutes: float = 0.0  # how long the sensor may take to show a change
    recheck_at: datetime | None = None  # when this may change without a new reading

    history_pending: bool = False  # the recorder has yet to fill in `trace`
    trace: Trace = field(default_factory=lambda: Trace.unknown(0, 0))  # whole minutes
    thresholds: Thresholds = field(default_factory=Thresholds)

    # What its settings list as `watched`, by entity ID.
    entities: Mapping[str, Observation] = field(default_factory=dict)
    # Of the weather entities among those. One that failed is empty.
    forecasts: Mapping[str, TemperatureForecast] = field(default_factory=dict)

    def of(self, entity_id: str | None) -> Observation:
        """Return the state of a watched entity."""
        return self.entities.get(entity_id or "") or Observation()

    def trace_since(self, since: datetime) -> Trace:
        """Return the whole minutes from a moment until now."""
        return self.trace.between(epoch_minute(since), self.trace.end)

    def cycles(self, since: datetime | None) -> list[Cycle]:
        """Return the runs seen since a moment, or in all that is kept."""
        first = max(self.trace.start, epoch_minute(since) if since else 0)
        return find_cycles(self.trace.between(first, self.trace.end), self.thresholds)
