"""What a room learns from its history, and the weather that it plans on."""

import math
from dataclasses import dataclass, field
from datetime import datetime
from typing import Any

import numpy as np

from ...learning.thermal.knowledge import RoomKnowledge, absorb_minutes
from ...learning.thermal.model import ThermalModel
from ...learning.thermal.outdoors import TemperatureForecast, expected_outdoors
from ...loads.grid import Grid
from ...notation.wallclock import Floats, epoch_minute
from ...sources.evidence import Readings
from ...sources.use_history import UseHistory
from ...sources.weather import outdoor_celsius
from .recorded import RoomSources, minutes_of

__all__ = ["RoomKnowledge", "RoomSources", "ThermalModel"]

# These minutes are read again: a slow counter or a frozen sensor shows itself late.
HISTORY_OVERLAP = 6 * 60
NEWS_KELVIN = 1.5  # by which the weather must differ to be worth a new plan
SOON_MINUTES = 3 * 60
NEWS_MINUTES = np.arange(0, 24 * 60, 60)


@dataclass(frozen=True, slots=True, kw_only=True)
class Outdoors:
    """What is known of the weather at one moment. It is not meant to be stored."""

    reading: tuple[int, float] | None = None  # the last: its epoch minute, and °C
    forecast: TemperatureForecast = field(default_factory=TemperatureForecast)

    def updated(self, seen: Readings, entity_id: str | None, now: datetime) -> Outdoors:
        """Return it with what the outdoor entity shows. An outage takes nothing."""
        celsius = outdoor_celsius(entity_id, seen.of(entity_id))
        is_known = not math.isnan(celsius)
        return Outdoors(
            reading=(epoch_minute(now), celsius) if is_known else self.reading,
            forecast=seen.forecasts.get(entity_id or "", self.forecast),
        )

    def is_news(self, planned_on: Outdoors, known: RoomKnowledge) -> bool:
        """Tell whether the next day looks so different that a plan is outdated."""
        if self.reading is None or planned_on.reading is None:
            return self.reading != planned_on.reading
        is_near = abs(self.reading[1] - planned_on.reading[1]) < NEWS_KELVIN
        # A morning that fails to warm up is news too, though the reading is the same.
        is_soon = self.reading[0] - planned_on.reading[0] < SOON_MINUTES
        if is_near and is_soon and self.forecast == planned_on.forecast:
            return False
        minutes = self.reading[0] + NEWS_MINUTES
        new, old = (
            expected_outdoors(known.log, each.forecast, each.reading, minutes)
            for each in (self, planned_on)
        )
        return new is None or old is None or bool(abs(new - old).mean() >= NEWS_KELVIN)

    def on_grid(self, grid: Grid, known: RoomKnowledge) -> Floats | None:
        """Return the °C in each minute; None if no outdoor temperature is known."""
        minutes = epoch_minute(grid.start) + np.arange(len(grid.local))
        return expected_outdoors(known.log, self.forecast, self.reading, minutes)


def history_wanted_from(known: RoomKnowledge) -> int:
    """Return the epoch minute from which history could still teach anything."""
    return known.read_until - HISTORY_OVERLAP


def absorb(
    known: RoomKnowledge, history: UseHistory, sources: RoomSources
) -> RoomKnowledge:
    """Return the knowledge with that history. This belongs in an executor."""
    minutes = minutes_of(sources, history)
    return absorb_minutes(known, sources.power, history.power.start, minutes)


def describe_learning(known: RoomKnowledge, model: ThermalModel) -> dict[str, Any]:
    """Return a model in figures. Heat is counted in electricity on a reference day."""
    return {
        "history_days": round(known.history_days, 1),
        "mode": "cool" if model.cools else "heat",
        "loss_w_per_k": round(model.loss, 1),
        "mass_kwh_per_k": round(model.mass, 2),
        "time_constant_hours": round(model.hours, 1),
        "gains_w": round(model.gains),
        "heat_source": model.source.value,
        "efficiency_percent_per_k": round(100 * model.slope, 1),
        "loss_measured": model.loss_is_measured,
        "trusted": model.is_trusted,
    }
