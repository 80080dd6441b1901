"""Made-up hourly prices, shaped like a day-ahead market's with fees added."""

from datetime import datetime, time, timedelta

from .sky import HOUR, PANEL_WATTS, drifting, forecast_watts
from .tank import ZONE

# EUR/kWh for each hour of a workday without sun.
HOURLY_PRICES = (
    *(0.115, 0.100, 0.090, 0.085, 0.085, 0.095, 0.120, 0.165, 0.215, 0.205, 0.195),
    *(0.190, 0.185, 0.180, 0.165, 0.165, 0.175, 0.200, 0.255, 0.290, 0.305, 0.275),
    *(0.195, 0.150),
)
WEEKEND_SPREAD = 0.7
SUN_DISCOUNT = 0.09  # EUR/kWh, when every panel in the country gives its most
PUBLISHED_AT = time(14)  # tomorrow's


def price_at(timestamp: float) -> float:
    """Return the price of the hour that holds a Unix timestamp."""
    middle = timestamp // HOUR * HOUR + HOUR / 2
    local, lowest = datetime.fromtimestamp(middle, ZONE), min(HOURLY_PRICES)
    spread = WEEKEND_SPREAD if local.weekday() >= 5 else 1
    price = lowest + spread * (HOURLY_PRICES[local.hour] - lowest)
    price -= SUN_DISCOUNT * forecast_watts(middle) / PANEL_WATTS
    return round(price * (0.85 + 0.3 * drifting(middle, "market")), 4)


def published_prices(now: datetime) -> list[dict[str, str | float]]:
    """Return today's prices, and in the afternoon tomorrow's too."""
    local = now.astimezone(ZONE)
    midnight = datetime.combine(local.date(), time(), ZONE)
    end = midnight + timedelta(days=2 if local.time() >= PUBLISHED_AT else 1)
    return [
        {"start": datetime.fromtimestamp(at, ZONE).isoformat(), "price": price_at(at)}
        for at in range(int(midnight.timestamp()), int(end.timestamp()), HOUR)
    ]
