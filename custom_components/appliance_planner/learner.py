"""Feeds the recorder's history to the learning package."""

from collections.abc import Iterable
from typing import Any

from homeassistant.core import HomeAssistant
from homeassistant.util import dt as dt_util

from .control.appliance import Appliance
from .learning.summary import learn
from .sources.history import async_read_trace
from .wallclock import DAY, epoch_minute

HISTORY_DAYS = 28


async def async_learn(hass: HomeAssistant, appliances: Iterable[Appliance]) -> None:
    """Learn each appliance from its sensor, or else from its switch."""
    end = epoch_minute(dt_util.utcnow())
    for appliance in appliances:
        settings = appliance.settings
        if source := settings.power_sensor or settings.switch:
            trace = await async_read_trace(
                hass, source, settings.power, end - HISTORY_DAYS * DAY, end
            )
            appliance.learned = await hass.async_add_executor_job(
                learn, trace, dt_util.get_default_time_zone()
            )


def describe_learning(appliance: Appliance) -> dict[str, Any]:
    """Return what was learned, as an action's response."""
    profile, table = appliance.profile(), appliance.learned.preference
    return {
        "appliance": appliance.settings.name,
        "cycles": appliance.learned.cycles,
        "duration_minutes": profile.minutes,
        "energy": profile.energy,
        "peak_power": float(profile.peak.max()),
        "preference": None
        if table is None
        else {"weekday": table[0].tolist(), "weekend": table[1].tolist()},
    }
