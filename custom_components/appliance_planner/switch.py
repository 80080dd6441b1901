"""The switches for automatic control, and those that kinds of load describe."""

from typing import Any

from homeassistant.components.switch import SwitchEntity, SwitchEntityDescription
from homeassistant.const import EntityCategory, Platform
from homeassistant.core import HomeAssistant
from homeassistant.helpers.entity_platform import AddConfigEntryEntitiesCallback

from .coordinator import PlannerConfigEntry
from .entity import HomeEntity, LoadEntity, add_load_entities
from .loads.entities import SwitchOf
from .loads.load import Load

PARALLEL_UPDATES = 0

AUTOMATIC = SwitchEntityDescription(
    key="automatic_control", entity_category=EntityCategory.CONFIG
)


async def async_setup_entry(
    hass: HomeAssistant,
    entry: PlannerConfigEntry,
    async_add_entities: AddConfigEntryEntitiesCallback,
) -> None:
    """Add this platform's entities."""
    home = entry.runtime_data
    async_add_entities([AutomaticSwitch(home, AUTOMATIC)])
    add_load_entities(home, async_add_entities, LoadAutomaticSwitch, [AUTOMATIC])
    add_load_entities(home, async_add_entities, LoadSwitch, Platform.SWITCH)


class AutomaticSwitch(HomeEntity, SwitchEntity):
    """While off, the planner advises and sends nothing."""

    load_id: str | None = None

    @property
    def is_on(self) -> bool:
        home = self.coordinator.data
        return self.load_id in home.automatic_loads if self.load_id else home.automatic

    async def async_turn_on(self, **kwargs: Any) -> None:
        await self._async_set(automatic=True)

    async def async_turn_off(self, **kwargs: Any) -> None:
        await self._async_set(automatic=False)

    async def _async_set(self, *, automatic: bool) -> None:
        self._prepare_change()
        self.coordinator.control.async_set_automatic(self.load_id, automatic)
        await self.coordinator.async_replan()


class LoadAutomaticSwitch(LoadEntity, AutomaticSwitch):
    """While off, the planner sends nothing to one load."""

    load_id: str


class LoadSwitch(LoadEntity, SwitchEntity):
    """Sends its load an event when it is turned the other way."""

    entity_description: SwitchOf[Load]

    @property
    def is_on(self) -> bool:
        return self.entity_description.is_on_fn(self.load)

    async def async_turn_on(self, **kwargs: Any) -> None:
        if not self.is_on:
            await self._async_apply(self.entity_description.turn_on)

    async def async_turn_off(self, **kwargs: Any) -> None:
        if self.is_on:
            await self._async_apply(self.entity_description.turn_off)
