"""A home's supply on a row of slots."""

from dataclasses import dataclass
from datetime import datetime

import numpy as np

from ..const import DEFAULT_COMFORT
from ..notation.wallclock import Floats, Ints, Mask
from .schedule import minutes_between


@dataclass(frozen=True, slots=True, eq=False, kw_only=True)
class Grid:
    """The slots from the one that holds `now` to the end of the horizon."""

    now: datetime
    start: datetime
    slot: int  # minutes
    local: Ints  # the wall clock, for each minute
    prices: Floats  # what one more kWh costs in each minute, solar surplus counted
    import_prices: Floats  # for each minute, as are the next three
    export_prices: Floats
    estimated: Mask  # the price is not published yet
    surplus: Floats  # W of sun that the base load is expected to leave
    comfort: float = DEFAULT_COMFORT  # the home's setting, in percent

    @property
    def slot_count(self) -> int:
        """The length of the horizon."""
        return len(self.local) // self.slot

    def minute_of(self, moment: datetime) -> float:
        """Return how many minutes after the first slot's start a moment is."""
        return minutes_between(self.start, moment)

    def slots_between(self, start: datetime, end: datetime) -> Mask:
        """Mark the slots that a stretch of time touches."""
        begins = np.arange(self.slot_count) * self.slot
        return (begins + self.slot > self.minute_of(start)) & (
            begins < self.minute_of(end)
        )

    def per_slot(self, per_minute: Floats) -> Floats:
        """Return the mean of each slot."""
        return np.asarray(per_minute.reshape(-1, self.slot).mean(axis=1))
