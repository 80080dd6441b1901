"""The panels' forecast, offered as every solar forecast integration offers its own."""

from datetime import UTC, datetime

from homeassistant.core import HomeAssistant
from homeassistant.util import dt as dt_util

from .sky import DAY, HOUR, forecast_watts

FORECAST_DAYS = 3


async def async_get_solar_forecast(
    hass: HomeAssistant, config_entry_id: str
) -> dict[str, dict[str, float]]:
    """Return the Wh of each hour from today's first, by its start."""
    first = int(dt_util.start_of_local_day().timestamp())
    return {
        "wh_hours": {
            datetime.fromtimestamp(at, UTC).isoformat(): round(
                forecast_watts(at + HOUR / 2)
            )
            for at in range(first, first + FORECAST_DAYS * DAY, HOUR)
        }
    }
