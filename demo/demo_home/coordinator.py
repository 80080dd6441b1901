"""Run the simulated home in real time."""

import logging
from dataclasses import asdict
from datetime import timedelta
from typing import Any

from homeassistant.config_entries import ConfigEntry
from homeassistant.core import HomeAssistant
from homeassistant.helpers.storage import Store
from homeassistant.helpers.update_coordinator import DataUpdateCoordinator
from homeassistant.util import dt as dt_util

from .history import async_record_history
from .model import PROGRAMMES, Machine, Readings, read_meters

DOMAIN = "demo_home"

type DemoHomeEntry = ConfigEntry[Simulation]


class Simulation(DataUpdateCoordinator[Readings]):
    """The machines, which like real ones keep running while Home Assistant is down."""

    def __init__(self, hass: HomeAssistant, entry: DemoHomeEntry) -> None:
        super().__init__(
            hass,
            logging.getLogger(__name__),
            config_entry=entry,
            name=DOMAIN,
            update_interval=timedelta(seconds=10),
        )
        self._store = Store[list[dict[str, Any]]](hass, 1, DOMAIN, atomic_writes=True)
        self._machines = {kind: Machine(kind, clock=0) for kind in PROGRAMMES}

    async def _async_setup(self) -> None:
        if stored := await self._store.async_load():
            self._machines = {fields["kind"]: Machine(**fields) for fields in stored}
        else:
            await async_record_history(self.hass, self._machines)
            await self._async_save()

    async def _async_update_data(self) -> Readings:
        now = dt_util.now()
        for machine in self._machines.values():
            machine.advance(now.timestamp())
        return read_meters(self._machines, now)

    async def async_switch(self, kind: str, *, on: bool) -> None:
        """Switch a plug."""
        machine = self._machines[kind]
        machine.advance(dt_util.utcnow().timestamp())
        machine.on = on
        # All else follows from the clock, so this is the only moment to save.
        await self._async_save()
        await self.async_refresh()

    async def _async_save(self) -> None:
        await self._store.async_save(list(map(asdict, self._machines.values())))
