"""The platform that the Energy dashboard asks for a solar forecast."""

from datetime import datetime

from homeassistant.core import HomeAssistant
from homeassistant.util import dt as dt_util

from ..series import DAY, HOUR, ZONE
from . import DOMAIN


async def async_get_solar_forecast(hass: HomeAssistant, _: str) -> dict[str, object]:
    """Return the Wh of today's and tomorrow's hours, by their starts."""
    panels, midnight = hass.data[DOMAIN], int(dt_util.start_of_local_day().timestamp())
    return {
        "wh_hours": {
            datetime.fromtimestamp(hour, ZONE).isoformat(): panels.forecast_wh(hour)
            for hour in range(midnight, midnight + 2 * DAY, HOUR)
        }
    }
