"""What the whole home draws, as far as its meter can be believed."""

import math
from datetime import datetime, timedelta

from homeassistant.core import HomeAssistant

from .readings import current_power

STALE_AFTER = timedelta(minutes=5)


class Meter:
    """A home's power sensor. Import is positive."""

    def __init__(self, hass: HomeAssistant, entity_id: str) -> None:
        self._hass = hass
        self.entity_id = entity_id

    @property
    def reported_at(self) -> datetime | None:
        """When it last reported."""
        state = self._hass.states.get(self.entity_id)
        return state.last_reported if state else None

    def power(self, now: datetime) -> float:
        """Return what the home draws, in W; NaN if that is not known."""
        is_fresh = self.reported_at and now - self.reported_at <= STALE_AFTER
        return current_power(self._hass, self.entity_id) if is_fresh else math.nan
