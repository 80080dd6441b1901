"""Run the simulated home in real time."""

import logging
from collections.abc import AsyncIterator
from contextlib import asynccontextmanager
from dataclasses import asdict
from datetime import timedelta
from functools import partial
from typing import Any

from homeassistant.config_entries import ConfigEntry
from homeassistant.core import HomeAssistant
from homeassistant.helpers.storage import Store
from homeassistant.helpers.update_coordinator import DataUpdateCoordinator
from homeassistant.util import dt as dt_util

from .car import ChargingCar
from .history import async_record_history
from .installation import Installation
from .model import PROGRAMMES, Machine, Readings, read_meters
from .stores import SimulatedStores
from .tank import LayeredTank

DOMAIN = "demo_home"
SAVE_EVERY_SECONDS = 60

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
        self._stores_file = Store[dict[str, Any]](
            hass, 1, f"{DOMAIN}.stores", atomic_writes=True
        )
        self._stores: SimulatedStores | None = None
        self._installation_file = Store[dict[str, Any]](
            hass, 1, f"{DOMAIN}.installation", atomic_writes=True
        )
        self._installation: Installation | None = None
        self._installation_saved_at = 0.0

    @property
    def has_stores(self) -> bool:
        """False in a folder whose history was generated without a tank and a car."""
        return self._stores is not None

    @property
    def has_installation(self) -> bool:
        """False in a folder from before the panels, the battery and the heat pump."""
        return self._installation is not None

    async def _async_setup(self) -> None:
        if stored := await self._store.async_load():
            self._machines = {fields["kind"]: Machine(**fields) for fields in stored}
            if kept := await self._stores_file.async_load():
                tank, car = LayeredTank(**kept["tank"]), ChargingCar(**kept["car"])
                self._stores = SimulatedStores(tank, car)
            if kept := await self._installation_file.async_load():
                self._installation = Installation.restore(kept)
        else:
            self._stores, self._installation = SimulatedStores(), Installation()
            await async_record_history(
                self.hass, self._machines, self._stores, self._installation
            )
            await self._installation_file.async_save(asdict(self._installation))
            await self._stores_file.async_save(asdict(self._stores))
            await self._async_save()

    async def _async_update_data(self) -> Readings:
        now = dt_util.now()
        for machine in self._machines.values():
            machine.advance(now.timestamp())
        readings = read_meters(self._machines, now)
        if not self._stores:
            return readings
        self._stores.advance(now.timestamp())
        readings = self._stores.added_to(readings)
        if not (installation := self._installation):
            return readings
        # The battery's level depends on all that the home did, not only on the clock.
        if installation.clock - self._installation_saved_at > SAVE_EVERY_SECONDS:
            self._installation_saved_at = installation.clock
            self._installation_file.async_delay_save(partial(asdict, installation))
        installation.advance(now.timestamp())
        return installation.read_beside(readings)

    @asynccontextmanager
    async def changing_installation(self) -> AsyncIterator[Installation]:
        """Hand out the battery and the house as they are now, and then save them."""
        assert self._installation
        self._installation.advance(dt_util.utcnow().timestamp())
        yield self._installation
        await self._installation_file.async_save(asdict(self._installation))
        await self.async_refresh()

    @asynccontextmanager
    async def changing_stores(self) -> AsyncIterator[SimulatedStores]:
        """Hand out the tank and the car as they are now, and then save them."""
        assert self._stores
        self._stores.advance(dt_util.utcnow().timestamp())
        yield self._stores
        await self._stores_file.async_save(asdict(self._stores))
        await self.async_refresh()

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
