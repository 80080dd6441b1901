"""Switches for automatic control and for requesting a run."""

from typing import Any

from homeassistant.components.switch import SwitchEntity, SwitchEntityDescription
from homeassistant.const import EntityCategory
from homeassistant.core import HomeAssistant
from homeassistant.helpers.entity_platform import AddConfigEntryEntitiesCallback

from .control.runner import Runner
from .coordinator import PlannerConfigEntry
from .entity import ApplianceEntity, HomeEntity, add_for_each_appliance
from .home.state import HomeState
from .loads.events import Cancel, Request, Tick
from .messages.errors import translated_errors

PARALLEL_UPDATES = 0

AUTOMATIC = SwitchEntityDescription(
    key="automatic_control", entity_category=EntityCategory.CONFIG
)
REQUESTED = SwitchEntityDescription(key="run_requested")


async def async_setup_entry(
    hass: HomeAssistant,
    entry: PlannerConfigEntry,
    async_add_entities: AddConfigEntryEntitiesCallback,
) -> None:
    """Add this platform's entities."""
    home = entry.runtime_data
    async_add_entities([AutomaticSwitch(home, AUTOMATIC)])
    add_for_each_appliance(
        home, async_add_entities, ApplianceAutomaticSwitch, [AUTOMATIC]
    )
    add_for_each_appliance(home, async_add_entities, RequestSwitch, [REQUESTED])


class AutomaticSwitch(HomeEntity, SwitchEntity):
    """While off, the planner advises and sends nothing."""

    @property
    def _owner(self) -> HomeState | Runner:
        return self.coordinator.state

    @property
    def is_on(self) -> bool:
        return self._owner.automatic

    async def async_turn_on(self, **kwargs: Any) -> None:
        await self._async_set(automatic=True)

    async def async_turn_off(self, **kwargs: Any) -> None:
        await self._async_set(automatic=False)

    async def _async_set(self, *, automatic: bool) -> None:
        with translated_errors():
            self.coordinator.control.check_running()
        self._owner.automatic = automatic
        self.coordinator.control.async_apply_to_all(Tick())
        await self.coordinator.async_replan()


class ApplianceAutomaticSwitch(ApplianceEntity, AutomaticSwitch):
    """The same, for one appliance."""

    @property
    def _owner(self) -> Runner:
        return self.runner


class RequestSwitch(ApplianceEntity, SwitchEntity):
    """On from a request until its run has ended."""

    @property
    def is_on(self) -> bool:
        run = self.appliance.run
        return run is not None and run.requested

    async def async_turn_on(self, **kwargs: Any) -> None:
        if not self.is_on:
            await self._async_apply(Request())

    async def async_turn_off(self, **kwargs: Any) -> None:
        if self.is_on:
            await self._async_apply(Cancel())
