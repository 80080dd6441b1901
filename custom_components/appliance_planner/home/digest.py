"""Tells whether a home's tariff or supply has been corrected since its last plan."""

import json
from dataclasses import asdict
from hashlib import sha256

from ..storage.settings import PHASE_SENSORS, HomeSettings

# These say how a plan is made or watched, and change no price and no limit.
OTHER_SETTINGS = {
    *("solver", "habits", "slot_minutes", "guard", "notify"),
    *("power_sensor", "solar_sensor", "solar_forecasts", "peak_sensor"),
    *PHASE_SENSORS,
    # The planner fills these in itself for an entry that lacks them.
    *("price_source", "export_source"),
}


def digest_of(settings: HomeSettings) -> str:
    """Return a short text that changes with any figure of the tariff or the supply."""
    blank = asdict(HomeSettings(contracted_power=0, tariff=""))
    # Defaults are left out, so that a release which adds a setting corrects nothing.
    given = {
        name: value
        for name, value in asdict(settings).items()
        if name not in OTHER_SETTINGS and value != blank[name]
    }
    return sha256(json.dumps(given, sort_keys=True).encode()).hexdigest()[:16]
