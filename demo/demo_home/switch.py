"""The appliances' plugs."""

from typing import Any

from homeassistant.components.switch import (
    SwitchEntity,
    SwitchEntityDescription,
)
from homeassistant.const import Platform
from homeassistant.core import HomeAssistant
from homeassistant.helpers.entity_platform import AddConfigEntryEntitiesCallback

from .coordinator import DemoHomeEntry
from .entity import SimulatedEntity
from .model import PROGRAMMES

PLUG = SwitchEntityDescription(key="plug", name="Plug")


async def async_setup_entry(
    hass: HomeAssistant, entry: DemoHomeEntry, add: AddConfigEntryEntitiesCallback
) -> None:
    """Add the plugs."""
    add(Plug(entry.runtime_data, kind, PLUG) for kind in PROGRAMMES)


class Plug(SimulatedEntity, SwitchEntity):
    """Starts, pauses and resumes a programme, and goes off at its end."""

    domain = Platform.SWITCH

    @property
    def is_on(self) -> bool:
        return bool(self.reading)

    async def async_turn_on(self, **kwargs: Any) -> None:
        await self.coordinator.async_switch(self.device, on=True)

    async def async_turn_off(self, **kwargs: Any) -> None:
        await self.coordinator.async_switch(self.device, on=False)
