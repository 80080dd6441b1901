"""Made-up weather over Madrid, and what the panels make of it. Times are Unix's."""

import math
from functools import lru_cache
from random import Random

from .model import SEED

HOUR, DAY = 3600, 86_400
DAYS_A_YEAR = 365.25
LATITUDE, LONGITUDE = math.radians(40.4), -3.7
PANEL_WATTS = 4000
PANEL_TILT = math.radians(30)
PANEL_YIELD = 0.85
# A neighbour's wall, of which the forecast knows nothing.
SHADED_FROM_SOLAR_HOUR, SHADED_SHARE = 15.5, 0.7


def summer(timestamp: float) -> float:
    """Return the season as the air feels it: -1 in mid-January, 1 in mid-July."""
    return -math.cos(math.tau * (timestamp / DAY - 17) / DAYS_A_YEAR)


@lru_cache(maxsize=128)
def _luck(day: int, topic: str) -> float:
    return Random(f"{SEED} {topic} {day}").random()


def drifting(timestamp: float, topic: str) -> float:
    """Return a number from 0 to 1 that glides from one day's to the next's."""
    day, share = divmod(timestamp / DAY - 0.5, 1)
    return (1 - share) * _luck(int(day), topic) + share * _luck(int(day) + 1, topic)


def cloud_cover(timestamp: float) -> float:
    """Return the share of the sky that is covered."""
    return drifting(timestamp, "clouds") ** 2 * (0.65 - 0.3 * summer(timestamp))


def _solar_hour(timestamp: float) -> float:
    return (timestamp / HOUR + LONGITUDE / 15) % 24


def sun_height(timestamp: float, tilt: float = 0) -> float:
    """Return the sine of the sun's height over a plane that is tilted to the south."""
    year = math.tau * (timestamp / DAY + 10) / DAYS_A_YEAR
    declination, latitude = -0.409 * math.cos(year), LATITUDE - tilt
    turned = math.cos(math.tau * (_solar_hour(timestamp) - 12) / 24)
    steady = math.sin(latitude) * math.sin(declination)
    return max(steady + math.cos(latitude) * math.cos(declination) * turned, 0)


def forecast_watts(timestamp: float) -> float:
    """Return what a forecast expects of the panels."""
    through_air = min(4 * sun_height(timestamp), 1)
    light = sun_height(timestamp, PANEL_TILT) * through_air
    return PANEL_WATTS * PANEL_YIELD * light * (1 - 0.8 * cloud_cover(timestamp))


def panel_watts(timestamp: float) -> float:
    """Return what the panels really give."""
    if not (expected := forecast_watts(timestamp)):
        return 0
    passing = 1 + 0.3 * cloud_cover(timestamp) * math.sin(timestamp / 410)
    is_shaded = _solar_hour(timestamp) > SHADED_FROM_SOLAR_HOUR
    return expected * passing * (SHADED_SHARE if is_shaded else 1)


def outdoor_celsius(timestamp: float) -> float:
    """Return the temperature in the shade."""
    season = summer(timestamp)
    mean = 16 + 10 * season + 8 * (drifting(timestamp, "warmth") - 0.5)
    daily = math.cos(math.tau * (_solar_hour(timestamp) - 15.5) / 24)
    return mean + (5.5 + 1.5 * season) * daily


def condition(timestamp: float) -> str:
    """Return the sky in Home Assistant's words."""
    if (cover := cloud_cover(timestamp)) > 0.25:
        return "cloudy" if cover > 0.55 else "partlycloudy"
    return "sunny" if sun_height(timestamp) else "clear-night"
