"""The button that starts an appliance at once."""

from homeassistant.components.button import ButtonEntity, ButtonEntityDescription
from homeassistant.core import HomeAssistant
from homeassistant.helpers.entity_platform import AddConfigEntryEntitiesCallback

from .coordinator import PlannerConfigEntry
from .entity import ApplianceEntity, add_for_each_appliance
from .loads.events import StartNow

PARALLEL_UPDATES = 0

START_NOW = ButtonEntityDescription(key="start_now")


async def async_setup_entry(
    hass: HomeAssistant,
    entry: PlannerConfigEntry,
    async_add_entities: AddConfigEntryEntitiesCallback,
) -> None:
    """Add this platform's entities."""
    home = entry.runtime_data
    add_for_each_appliance(home, async_add_entities, StartNowButton, [START_NOW])


class StartNowButton(ApplianceEntity, ButtonEntity):
    """Starts a run, whatever the plan says."""

    async def async_press(self) -> None:
        await self._async_apply(StartNow())
