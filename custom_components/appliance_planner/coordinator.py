"""Wires a home together, and hands its entities a snapshot at each change."""

import asyncio

from homeassistant.config_entries import ConfigEntry
from homeassistant.core import HomeAssistant, callback
from homeassistant.helpers.dispatcher import async_dispatcher_send
from homeassistant.helpers.update_coordinator import DataUpdateCoordinator

from .const import LOGGER, SIGNAL_HOME_CHANGED
from .home.controller import Controller
from .home.learner import Learner
from .home.planner import Planner
from .home.refreshing import Refresher
from .home.replanning import Replanner
from .home.snapshot import HomeSnapshot
from .home.supply import Supply
from .kinds import configured_loads
from .loads.step import Step
from .storage.settings import HomeSettings

type PlannerConfigEntry = ConfigEntry[HomeCoordinator]


class HomeCoordinator(DataUpdateCoordinator[HomeSnapshot]):
    """One home. It decides nothing, and changes no load."""

    config_entry: PlannerConfigEntry
    planner: Planner
    replanner: Replanner

    def __init__(self, hass: HomeAssistant, entry: PlannerConfigEntry) -> None:
        super().__init__(hass, LOGGER, config_entry=entry, name=entry.title)
        self.supply = supply = Supply(hass, entry)
        self.settings = supply.settings
        self.control = Controller(
            hass, entry, supply, self._note_step, lambda: self.replanner.is_up_to_date
        )
        self.learner = Learner(hass, entry.entry_id, supply, self.control.runners)
        self.refresher = Refresher(hass, entry, supply, self.learner, self._note_change)
        self._startup: list[asyncio.Task[None]] = []
        self._is_stopped = False

    @property
    def is_outdated(self) -> bool:
        """Whether the entry was edited during set-up, when nobody was listening."""
        entry, loaded = (
            self.config_entry,
            [e.settings for e in self.data.loads.values()],
        )
        configured = [settings for _, settings in configured_loads(entry)]
        return (self.settings, loaded) != (HomeSettings.of(entry), configured)

    async def async_load(self) -> None:
        """Read what was stored. Nothing is watched or sent yet."""
        hass, entry, control = self.hass, self.config_entry, self.control
        await control.async_load()
        self.planner = Planner(hass, self.supply, control.state)
        self.replanner = Replanner(
            hass, entry, control, self.planner, self.async_publish
        )
        await self.supply.async_load(self._note_change)
        await self.learner.async_load()
        self.data = control.snapshot()

    @callback
    def async_take_control(self) -> None:
        """Take control, once. Prices and history are read meanwhile."""
        if self._startup or self._is_stopped:
            return
        self.control.async_start()
        for work in (self._async_start_planning(), self.refresher.async_learn()):
            self._startup.append(self.config_entry.async_create_task(self.hass, work))

    async def async_stop(self) -> None:
        """Stop watching, and write down where every load stands."""
        self._is_stopped = True
        for task in self._startup:
            task.cancel()
        self.replanner.async_set_enabled(False)
        await self.control.async_stop()
        await self.learner.async_close()
        await self.supply.async_stop()

    async def async_catch_up(self) -> None:
        """Return once every change so far is stored, and the plan reflects it."""
        self.async_take_control()
        await self.control.async_save()
        if self._startup and not self._startup[0].done():
            await asyncio.wait(self._startup[:1])
        await self.replanner.async_catch_up()

    async def async_replan(self, *, afresh: bool = False) -> None:
        """Note a change, and return once the plan reflects it."""
        self._note_change(afresh=afresh)
        self.async_publish()
        await self.async_catch_up()

    @callback
    def async_publish(self) -> None:
        """Tell the entities, and the cards, which outlive a reload of the home."""
        self.data = self.control.snapshot()
        self.async_update_listeners()
        async_dispatcher_send(self.hass, SIGNAL_HOME_CHANGED)

    async def _async_start_planning(self) -> None:
        await self.refresher.async_start()
        self.replanner.async_set_enabled(True)

    @callback
    def _note_change(self, *, afresh: bool = False) -> None:
        if not self._is_stopped:
            self.replanner.async_note_change(afresh=afresh)

    @callback
    def _note_step(self, step: Step) -> None:
        if step.replans:
            self._note_change()
        if step.replans or step.shows:
            self.async_publish()
        if any(report.used for report in step.reports) and not self._is_stopped:
            self.refresher.async_note_use()
