"""What the Energy dashboard knows about the home."""

from collections.abc import Iterator, Mapping
from typing import Any

from homeassistant.components.energy.data import async_get_manager
from homeassistant.core import HomeAssistant, valid_entity_id


async def async_preferences(hass: HomeAssistant) -> Mapping[str, Any]:
    """Return the dashboard's settings; none if it is not in use."""
    if "energy" not in hass.config.components:
        return {}
    return (await async_get_manager(hass)).data or {}


def values_of(preferences: Mapping[str, Any], kind: str, key: str) -> Iterator[Any]:
    """Yield a setting of each energy source of a kind that has it."""
    for source in preferences.get("energy_sources", ()):
        if source["type"] == kind and source.get(key) is not None:
            yield source[key]


def batteries_of(preferences: Mapping[str, Any]) -> Iterator[dict[str, Any]]:
    """Yield what is known of each battery. Positive power is discharging."""
    for source in preferences.get("energy_sources", ()):
        if source["type"] == "battery":
            # A statistic from outside has a colon in its ID, and no entity.
            sensors = {"power_sensor": "stat_rate", "level_sensor": "stat_soc"}
            found = {
                name: source[key]
                for name, key in sensors.items()
                if valid_entity_id(source.get(key) or "")
            }
            yield found | {k: source[k] for k in ("name", "capacity") if source.get(k)}
