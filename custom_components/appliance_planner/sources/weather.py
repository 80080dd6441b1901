"""Reads the outdoor temperature, and a weather entity's forecast of it."""

import math

from .observation import Observation

WEATHER = "weather"
OUTDOOR_RANGE = (-60.0, 60.0)  # °C. Sensors that fail give 85 or -127.


def is_weather(entity_id: str | None) -> bool:
    """Tell a weather entity from a sensor."""
    return (entity_id or "").startswith(f"{WEATHER}.")


def outdoor_celsius(entity_id: str | None, state: Observation) -> float:
    """Return what a weather entity or a sensor shows; NaN if it cannot be so."""
    celsius = state.celsius("temperature" if is_weather(entity_id) else None)
    return celsius if OUTDOOR_RANGE[0] <= celsius <= OUTDOOR_RANGE[1] else math.nan
