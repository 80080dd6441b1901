"""What a bug report needs: the settings, the state and the last problem."""

from collections.abc import Mapping
from typing import Any

from homeassistant.components.diagnostics import async_redact_data
from homeassistant.core import HomeAssistant

from .coordinator import PlannerConfigEntry
from .loads.capabilities import LearnsRuns, LearnsUse
from .loads.settings import LoadSettings
from .planning.document import write_problem

# What can name a person, a device or an account. Appliances go by their ids.
PRIVATE = {
    "area",
    "colour_today",
    "colour_tomorrow",
    "entities",
    "export_entity",
    "holiday_calendar",
    "notify",
    "peak_sensor",
    "picked",
    "power_sensor",
    "price_entity",
    "ready_entity",
    "solar_sensor",
    "store_key",
    "switch",
}


def _redacted(data: Mapping[str, Any], settings: LoadSettings) -> dict[str, Any]:
    """Hide a load's entities and actions too, whatever its kind calls them."""
    entities = (*settings.watched, *settings.commanded)
    own = {
        k for k, value in data.items() if value in entities or k.endswith("_actions")
    }
    return async_redact_data(dict(data), PRIVATE | own)


async def async_get_config_entry_diagnostics(
    hass: HomeAssistant, entry: PlannerConfigEntry
) -> dict[str, Any]:
    """Return a home's diagnostics. Its `problem` is valid data for `solve`."""
    home = entry.runtime_data
    solved = home.planner.last_solved
    return {
        "settings": async_redact_data({**entry.data, **entry.options}, PRIVATE),
        "appliances": {
            key: {
                "settings": _redacted(entry.subentries[key].data, appliance.settings),
                "learned": appliance.describe_learning()
                if isinstance(appliance, LearnsRuns | LearnsUse)
                else None,
            }
            for key, appliance in home.control.loads.items()
            if key in entry.subentries
        },
        "state": home.control.stored.encoded(),
        "problem": solved and await hass.async_add_executor_job(write_problem, *solved),
    }
