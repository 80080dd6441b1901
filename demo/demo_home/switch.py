"""The appliances' plugs, the tank's relay, and the car's charger and cable."""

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
RELAY = SwitchEntityDescription(key="relay", name="Relay")
CHARGER = SwitchEntityDescription(key="charger", name="Charger")
CABLE = SwitchEntityDescription(key="cable", name="Cable", icon="mdi:ev-plug-type2")
OF_STORES = [("tank", RELAY), ("car", CHARGER), ("car", CABLE)]


async def async_setup_entry(
    hass: HomeAssistant, entry: DemoHomeEntry, add: AddConfigEntryEntitiesCallback
) -> None:
    """Add the switches."""
    add(Plug(entry.runtime_data, kind, PLUG) for kind in PROGRAMMES)
    if entry.runtime_data.has_stores:
        add(StoreSwitch(entry.runtime_data, *each) for each in OF_STORES)


class Plug(SimulatedEntity, SwitchEntity):
    """Starts, pauses and resumes a programme, and goes off at its end."""

    domain = Platform.SWITCH

    @property
    def is_on(self) -> bool:
        return bool(self.reading)

    async def async_turn_on(self, **kwargs: Any) -> None:
        await self._async_switch(on=True)

    async def async_turn_off(self, **kwargs: Any) -> None:
        await self._async_switch(on=False)

    async def _async_switch(self, *, on: bool) -> None:
        await self.coordinator.async_switch(self.device, on=on)


class StoreSwitch(Plug):
    """Lets the tank heat or the car charge, or plugs the car in."""

    async def _async_switch(self, *, on: bool) -> None:
        async with self.coordinator.changing_stores() as stores:
            if self.entity_description is CABLE:
                stores.car.plug(plugged_in=on)
            elif self.entity_description is CHARGER:
                stores.car.on = on
            else:
                stores.tank.on = on
