"""Keeps one home's plan in step with its requests, prices and machines."""

import asyncio
from datetime import datetime
from typing import Any

from homeassistant.config_entries import ConfigEntry
from homeassistant.core import HomeAssistant, callback
from homeassistant.helpers.dispatcher import async_dispatcher_send
from homeassistant.helpers.event import async_track_time_change
from homeassistant.helpers.update_coordinator import DataUpdateCoordinator
from homeassistant.util import dt as dt_util

from .const import LOGGER, SIGNAL_HOME_CHANGED
from .control.appliance import Appliance
from .control.catching_driver import CatchingDriver
from .control.cycle_driver import CycleDriver
from .control.driver import Driver
from .control.guard import Guard
from .control.monitor import Monitor
from .control.relations import lacks_room, must_wait
from .control.release import async_release
from .control.run import ApplianceState, Phase, Run
from .control.runtime_driver import RuntimeDriver
from .control.soonest import soonest_end
from .home.announcer import Announcer
from .home.learner import Learner
from .home.plan import HomePlan, describe_plan
from .home.planner import Planner
from .home.savings import settle
from .home.supply import Supply
from .planning.stability import WORTHWHILE_SHARE
from .settings import HomeSettings, appliances_of
from .store import HomeState, Override, state_store

type PlannerConfigEntry = ConfigEntry[HomeCoordinator]


class HomeCoordinator(DataUpdateCoordinator[None]):
    """One home. Entities read it directly, and are told when to look again."""

    config_entry: PlannerConfigEntry
    planner: Planner
    learner: Learner

    def __init__(self, hass: HomeAssistant, entry: PlannerConfigEntry) -> None:
        super().__init__(hass, LOGGER, config_entry=entry, name=entry.title)
        self.supply = Supply(hass, entry)
        self.settings = self.supply.settings
        self.state = HomeState()
        self.appliances: dict[str, Appliance] = {}
        self.drivers: dict[str, Driver] = {}
        self._store = state_store(hass, entry.entry_id)
        self._announcer = Announcer(hass, entry, self.settings.notify)
        self._guard: Guard | None = None
        self._first_learning: asyncio.Task[None] | None = None
        self._planning = asyncio.Lock()
        self._starting = asyncio.Lock()
        self._started = False
        self._stopped = False
        self._threshold = WORTHWHILE_SHARE
        self._revision = 0
        self._planned_revision = -1

    @property
    def automatic(self) -> bool:
        """Whether the home allows commands."""
        return self.state.automatic

    @property
    def is_plan_firm(self) -> bool:
        """Whether the plan is up to date and rests on published prices."""
        return (
            self._planned_revision == self._revision
            and not self.state.summary.provisional
        )

    @property
    def is_outdated(self) -> bool:
        """Whether the entry was edited during set-up, when nobody was listening."""
        entry = self.config_entry
        loaded = [appliance.settings for appliance in self.appliances.values()]
        return (self.settings, loaded) != (HomeSettings.of(entry), appliances_of(entry))

    @property
    def plan(self) -> HomePlan:
        """The plan that is being carried out."""
        schedules = {
            key: appliance.schedule
            for key, appliance in self.appliances.items()
            if appliance.state.run
        }
        return HomePlan(self.state.summary, schedules)

    def describe(self, plan: HomePlan) -> dict[str, Any]:
        """Return a plan of this home as an action's response."""
        described = describe_plan(plan, self.config_entry.title, self.appliances)
        return described | {"currency": self.hass.config.currency}

    def admits(self, appliance: Appliance, run: Run) -> bool:
        """Tell whether the other appliances and the meter let a run start now."""
        if run.chosen_time:
            return True
        now = dt_util.utcnow()
        if must_wait(appliance, self.appliances, now):
            return False
        if lacks_room(appliance, self.appliances, self.supply.room_now(), now):
            return False
        return self._guard is None or self._guard.admits(appliance, run)

    def soonest_end(self, appliance: Appliance, run: Run, now: datetime) -> datetime:
        """Return how soon a run could be done."""
        slot = self.settings.slot_minutes
        return soonest_end(appliance, run, self.appliances, now, slot)

    async def async_load(self) -> None:
        """Read what was stored. Nothing is watched or sent yet."""
        self.state = await self._store.async_load()
        await self.supply.async_load(self.async_changed)
        stored, self.state.appliances = self.state.appliances, {}
        for settings in appliances_of(self.config_entry):
            key = settings.id
            state = self.state.appliances[key] = stored.get(key, ApplianceState())
            appliance = Appliance(settings, state, Monitor(self.hass, settings))
            cycle = CatchingDriver if settings.catch_start else CycleDriver
            driver = cycle if appliance.is_cycle else RuntimeDriver
            self.appliances[key] = appliance
            self.drivers[key] = driver(self.hass, self, appliance)
        self.learner = Learner(
            self.hass, self.config_entry.entry_id, self.supply, self.appliances.values()
        )
        await self.learner.async_load()
        self.planner = Planner(
            self.hass, self.supply, self.state, self.drivers.values()
        )

    async def async_start(self) -> None:
        """Take control, once, and return when history has been read."""
        async with self._starting:
            if not self._started and not self._stopped:
                await self._async_take_control()
        if self._first_learning:
            await asyncio.wait([self._first_learning])

    async def _async_take_control(self) -> None:
        hass, entry = self.hass, self.config_entry
        await self.supply.async_start()
        if self.settings.guard and (meter := self.settings.power_sensor):
            report = self._announcer.async_report_overload
            self._guard = Guard(
                hass, meter, self.drivers.values(), self.supply.limit_now, report
            )
            for stop in self._guard.async_watch():
                entry.async_on_unload(stop)
        else:
            for run in self._runs:
                run.paused_at = None
        for driver in self.drivers.values():
            await driver.async_start()
        entry.async_on_unload(
            async_track_time_change(hass, self._async_tick, minute="/15", second=0)
        )
        self._started = True
        self.async_changed()
        # Reading weeks of history takes a while, and runs that are due cannot wait.
        self._first_learning = entry.async_create_task(
            hass, self.async_learn(), "learn"
        )

    async def async_stop(self) -> None:
        """Stop watching, and write down where every run stands."""
        self._stopped = True
        async with self._starting:
            if self._first_learning:
                self._first_learning.cancel()
            self.learner.close()
            for driver in self.drivers.values():
                await driver.async_stop()
            await self.supply.async_stop()
        await self._async_release_what_is_gone()
        await self.async_save()

    async def _async_release_what_is_gone(self) -> None:
        entry = self.config_entry
        kept = {each.id: each for each in appliances_of(entry) if not entry.disabled_by}
        for key, appliance in self.appliances.items():
            old, new = appliance.settings, kept.get(key)
            # A renamed switch is the same switch: the old name no longer exists.
            is_swapped = (
                new
                and new.switch != old.switch
                and self.hass.states.get(old.switch or "")
            )
            if not new or is_swapped or (old.catch_start and not new.catch_start):
                await async_release(self.hass, old, appliance.state, self.automatic)

    async def async_save(self) -> None:
        """Write all state to disk."""
        await self._store.async_save(self.state)

    async def async_learn(self, *, again: bool = False) -> None:
        """Read history, and plan with what it shows."""
        await self.learner.async_learn(again=again)
        self.async_changed()

    @callback
    def async_update_listeners(self) -> None:
        """Tell the entities, and the cards, which outlive a reload of the home."""
        super().async_update_listeners()
        async_dispatcher_send(self.hass, SIGNAL_HOME_CHANGED)

    @callback
    def async_changed(self) -> None:
        """Note that the plan no longer rests on the facts, and make a new one."""
        self._revision += 1
        self.async_update_listeners()
        if self._started and not self._stopped:
            self.config_entry.async_create_task(
                self.hass, self.async_catch_up(), "plan", eager_start=False
            )

    async def async_replan(self, *, afresh: bool = False) -> None:
        """Note a change, and return once the plan reflects it.

        Someone who asks for a plan gets the best: afresh, any gain moves a run.
        """
        await self.async_start()
        if afresh:
            self._threshold = 0
        self.async_changed()
        await self.async_catch_up()

    async def async_catch_up(self) -> None:
        """Return once the plan reflects every change so far, and is stored."""
        await self._async_step_all()
        async with self._planning:
            # A run can start while the solver works. Such a plan is thrown away.
            while self._planned_revision != self._revision and not self._stopped:
                revision = self._revision
                plan = await self.planner.async_propose(self._threshold)
                if revision == self._revision and not self._stopped:
                    self._planned_revision = revision
                    self._threshold = WORTHWHILE_SHARE
                    self._adopt(plan)
                    await self.planner.async_recommend()
                    self.async_update_listeners()
            if not self._stopped:
                await self.async_save()
        await self._async_step_all()

    async def async_adopt(self, plan_id: str) -> None:
        """Carry out a plan that was offered, and keep to it as long as it fits."""
        async with self._planning:
            plan = self.planner.offered(plan_id)
            self._adopt(plan)
            for run in self._runs:
                run.pinned = True
        await self.async_replan()

    async def async_move(self, driver: Driver, start: datetime) -> None:
        """Put a run where a person wants it, and plan the others round it."""
        async with self._planning:
            moved = driver.check_move(start, self.settings.slot_minutes)
            plan = await self.planner.async_try(driver.appliance, moved)
            if run := driver.appliance.state.run:
                run.earliest_start, run.finish_by = (
                    moved.earliest_start,
                    moved.finish_by,
                )
                run.phase = Phase.WAITING
                self._adopt(plan)
                run.pinned, run.picked_start = True, moved.picked_start
        await self.async_replan()

    async def async_override(self, override: Override) -> None:
        """Plan from scratch, with these settings in place of the home's."""
        self.state.override = override
        for run in self._runs:
            run.pinned = False
        await self.async_replan(afresh=True)

    @callback
    def async_announce(self, appliance: Appliance, event: str, **data: Any) -> None:
        """Tell automations, people and the appliances that wait for this one."""
        self._announcer.async_announce(appliance, event, **data)
        for other in self.appliances.values():
            run = other.state.run
            if (
                run
                and not run.released_at
                and other.settings.after == appliance.settings.id
            ):
                run.released_at = (
                    appliance.state.last_end if event == "finished" else None
                )
                run.orphaned = event == "failed"

    @callback
    def async_settle(self, appliance: Appliance, run: Run) -> dict[str, float]:
        """Book a finished run, and learn from it."""
        figures = settle(self.supply, appliance, run, dt_util.utcnow())
        self.state.savings += figures["saving"]
        self.config_entry.async_create_task(
            self.hass, self.async_learn(), "learn", eager_start=False
        )
        return figures

    @property
    def _runs(self) -> list[Run]:
        return [state.run for state in self.state.appliances.values() if state.run]

    def _adopt(self, plan: HomePlan) -> None:
        self.state.summary = plan.summary
        if not plan.schedules:
            self.state.override = Override()
        for key, schedule in plan.schedules.items():
            appliance = self.appliances[key]
            if (run := appliance.state.run) is None:
                continue
            old, run.schedule = run.schedule, schedule
            if not run.under_way and old.starts != schedule.starts:
                run.pinned = False
            self._announcer.async_announce_schedule(appliance, run, old)
        self.async_update_listeners()

    async def _async_step_all(self) -> None:
        await asyncio.gather(*(driver.async_step() for driver in self.drivers.values()))

    @callback
    def _async_tick(self, now: datetime) -> None:
        # As a task of the entry, it cannot outlive an unload.
        self.config_entry.async_create_task(self.hass, self._async_refresh_sources(now))

    async def _async_refresh_sources(self, now: datetime) -> None:
        await self.supply.async_refresh()
        if now.minute == 0:
            await self.learner.async_learn()
        self.async_changed()
