"""Wires a home together, and tells its entities when to look again."""

import asyncio
from collections.abc import Mapping
from datetime import datetime
from typing import Any

from homeassistant.config_entries import ConfigEntry
from homeassistant.core import HomeAssistant, callback
from homeassistant.helpers.dispatcher import async_dispatcher_send
from homeassistant.helpers.event import async_track_time_change
from homeassistant.helpers.update_coordinator import DataUpdateCoordinator

from .const import LOGGER, SIGNAL_HOME_CHANGED
from .home.controller import Controller
from .home.learner import Learner
from .home.plan import HomePlan, describe_plan
from .home.planner import Planner
from .home.replanning import Replanner
from .home.state import HomeState
from .home.supply import Supply
from .kinds.runs.load import RunLoad
from .loads.step import Step
from .storage.settings import HomeSettings, appliances_of

type PlannerConfigEntry = ConfigEntry[HomeCoordinator]

# The base load, and appliances that were not used, are read only this often.
THOROUGH_HOURS = 4


class HomeCoordinator(DataUpdateCoordinator[None]):
    """One home."""

    config_entry: PlannerConfigEntry
    planner: Planner
    replanner: Replanner
    learner: Learner

    def __init__(self, hass: HomeAssistant, entry: PlannerConfigEntry) -> None:
        super().__init__(hass, LOGGER, config_entry=entry, name=entry.title)
        self.supply = Supply(hass, entry)
        self.settings = self.supply.settings
        self.control = Controller(
            hass,
            entry,
            self.supply,
            self._note_step,
            lambda: self.replanner.is_up_to_date,
        )
        self._startup: list[asyncio.Task[None]] = []
        self._is_stopped = False

    @property
    def state(self) -> HomeState:
        """The home's own settings and totals."""
        return self.control.state

    @property
    def appliances(self) -> Mapping[str, RunLoad]:
        """Each load as it is now, by id."""
        return self.control.loads

    @property
    def is_outdated(self) -> bool:
        """Whether the entry was edited during set-up, when nobody was listening."""
        entry = self.config_entry
        loaded = [appliance.settings for appliance in self.appliances.values()]
        return (self.settings, loaded) != (HomeSettings.of(entry), appliances_of(entry))

    @property
    def plan(self) -> HomePlan:
        """The plan that is being carried out."""
        loads = self.appliances.items()
        schedules = {key: load.schedule for key, load in loads if load.planned_until}
        return HomePlan(self.state.summary, schedules)

    def describe(self, plan: HomePlan) -> dict[str, Any]:
        """Return a plan of this home as an action's response."""
        described = describe_plan(plan, self.config_entry.title, self.appliances)
        return described | {"currency": self.hass.config.currency}

    async def async_load(self) -> None:
        """Read what was stored. Nothing is watched or sent yet."""
        hass, entry, control = self.hass, self.config_entry, self.control
        await control.async_load()
        self.planner = Planner(hass, self.supply, control.state)
        self.replanner = Replanner(
            hass, entry, control, self.planner, self.async_update_listeners
        )
        await self.supply.async_load(self.async_changed)
        self.learner = Learner(hass, entry.entry_id, self.supply, control.runners)
        await self.learner.async_load()

    @callback
    def async_take_control(self) -> None:
        """Take control, once. Prices and history are read meanwhile."""
        hass, entry = self.hass, self.config_entry
        if self._startup or self._is_stopped:
            return
        self.control.async_start()
        self._startup.append(
            entry.async_create_task(hass, self._async_start_planning())
        )
        self._startup.append(entry.async_create_task(hass, self.async_learn()))

    async def async_stop(self) -> None:
        """Stop watching, and write down where every run stands."""
        self._is_stopped = True
        for task in self._startup:
            task.cancel()
        self.replanner.async_set_enabled(False)
        self.learner.close()
        await self.control.async_stop()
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
        self.async_changed(afresh=afresh)
        self.async_update_listeners()
        await self.async_catch_up()

    async def async_learn(self, *, again: bool = False, thorough: bool = True) -> None:
        """Read history, and plan with what it shows."""
        if await self.learner.async_learn(again=again, thorough=thorough):
            self.async_changed()

    @callback
    def async_update_listeners(self) -> None:
        """Tell the entities, and the cards, which outlive a reload of the home."""
        super().async_update_listeners()
        async_dispatcher_send(self.hass, SIGNAL_HOME_CHANGED)

    @callback
    def async_changed(self, *, afresh: bool = False) -> None:
        """Note that the plan no longer rests on the facts, and make a new one."""
        if not self._is_stopped:
            self.replanner.async_note_change(afresh=afresh)

    @callback
    def _note_step(self, step: Step) -> None:
        if step.replans:
            self.async_changed()
            self.async_update_listeners()
        if any(report.used for report in step.reports) and not self._is_stopped:
            self.config_entry.async_create_task(
                self.hass, self.async_learn(thorough=False), "learn", eager_start=False
            )

    async def _async_start_planning(self) -> None:
        await self.supply.async_start()
        self.config_entry.async_on_unload(
            async_track_time_change(self.hass, self._tick, minute="/15", second=0)
        )
        self.replanner.async_set_enabled(True)

    @callback
    def _tick(self, now: datetime) -> None:
        # As a task of the entry, it cannot outlive an unload.
        self.config_entry.async_create_task(self.hass, self._async_refresh_sources(now))

    async def _async_refresh_sources(self, now: datetime) -> None:
        await self.supply.async_refresh()
        self.async_changed()
        if now.minute == 0:
            await self.async_learn(thorough=now.hour % THOROUGH_HOURS == 0)
