"""Keeps a home's plan in step with its loads, and carries each new plan out."""

import asyncio
from collections.abc import Callable
from dataclasses import replace
from datetime import datetime

from homeassistant.config_entries import ConfigEntry
from homeassistant.core import HomeAssistant, callback

from ..const import LOGGER
from ..loads.capabilities import HasLevel
from ..loads.events import Move, Planned, Recommended, Tick, Unpin
from ..loads.step import Notice
from ..notation.errors import InputError
from ..planning.stability import WORTHWHILE_SHARE
from .controller import Controller
from .plan import HomePlan
from .planner import Planner, basis_of
from .state import Override


class Replanner:
    """Makes one plan at a time. A plan whose facts have changed is thrown away."""

    def __init__(
        self,
        hass: HomeAssistant,
        entry: ConfigEntry,
        control: Controller,
        planner: Planner,
        on_plan: Callable[[], None],
    ) -> None:
        self._hass = hass
        self._entry = entry
        self._control = control
        self._planner = planner
        self._on_plan = on_plan
        self._planning = asyncio.Lock()
        self._threshold = WORTHWHILE_SHARE
        self._is_enabled = False
        self._is_outdated = True
        self._is_solving = False

    @property
    def is_up_to_date(self) -> bool:
        """Whether the plan reflects every change so far."""
        return not self._is_outdated and not self._is_solving

    @callback
    def async_set_enabled(self, enabled: bool) -> None:
        """Begin or cease to plan."""
        self._is_enabled = enabled
        self.async_note_change()

    @callback
    def async_note_change(self, *, afresh: bool = False) -> None:
        """Store the change and plan again soon. Afresh, any gain moves a run."""
        self._is_outdated = True
        if afresh:
            self._threshold = 0
        self._entry.async_create_task(
            self._hass, self.async_catch_up(), "plan", eager_start=False
        )

    async def async_catch_up(self) -> None:
        """Return once every change so far is stored, and the plan reflects it."""
        control = self._control
        await control.async_save()
        async with self._planning:
            while self._is_outdated and self._is_enabled:
                control.async_apply_to_all(Tick())
                await self._async_plan_once()
            await control.async_save()

    async def async_adopt(self, plan_id: str) -> None:
        """Carry out a plan that was offered, and keep to it as long as it fits."""
        async with self._planning:
            self._control.check_running()
            plan = self._planner.offered(self._control.loads, plan_id)
            self._carry_out(self._runs_of(plan), chosen=list(plan.schedules))
        await self._async_replan()

    async def async_move(self, load_id: str, start: datetime) -> None:
        """Put a run where a person wants it, and plan the others round it."""
        control, move = self._control, Move(start)
        async with self._planning:
            runner, loads = control.runners[load_id], control.loads
            plan = await self._planner.async_try(loads, runner.rehearse(move).load)
            control.check_running()
            if plan is None or basis_of(loads) != basis_of(control.loads):
                raise InputError("cannot_move", appliance=runner.load.name)
            runner.async_apply(move)
            self._carry_out(self._runs_of(plan), chosen=[load_id])
        await self._async_replan()

    async def async_override(self, override: Override) -> None:
        """Plan from scratch, with these settings in place of the home's."""
        control = self._control
        control.check_running()
        runs = {k: at for k, load in control.loads.items() if (at := load.requested_at)}
        control.state.override = replace(override, runs=runs)
        control.async_apply_to_all(Unpin())
        await self._async_replan(afresh=True)

    async def async_set_comfort(self, percent: float) -> None:
        """Change the home's comfort setting, which ends that of an override."""
        state = self._control.state
        state.comfort = percent
        self._on_plan()
        await self.async_override(replace(state.override, comfort=None))

    async def _async_replan(self, *, afresh: bool = False) -> None:
        self.async_note_change(afresh=afresh)
        await self.async_catch_up()

    async def _async_plan_once(self) -> None:
        control, state = self._control, self._control.state
        loads, runs = control.loads, state.override.runs.items()
        if not any(key in loads and loads[key].requested_at == at for key, at in runs):
            state.override = Override()
        self._is_outdated, self._is_solving = False, True
        try:
            plan = await self._planner.async_propose(loads, self._threshold)
        finally:
            self._is_solving = False
        # A run can start while the solver works.
        if self._is_outdated:
            return
        self._threshold = WORTHWHILE_SHARE
        if not plan.is_stand_in:
            state.supply_digest = self._planner.supply_digest
        self._carry_out(plan, chosen=[])
        control.async_apply_to_all(Tick())
        if found := await self._planner.async_recommend(control.loads):
            for key, likely in found.items() if not self._is_outdated else ():
                control.runners[key].async_apply(Recommended(tuple(likely)))
            self._on_plan()

    def _runs_of(self, plan: HomePlan) -> HomePlan:
        """Leave out the stores, which are planned again from how they stand now."""
        loads, schedules = self._control.loads, plan.schedules.items()
        runs = {k: each for k, each in schedules if not isinstance(loads[k], HasLevel)}
        return replace(plan, schedules=runs)

    def _carry_out(self, plan: HomePlan, chosen: list[str]) -> None:
        control, entry = self._control, self._entry
        LOGGER.debug("%s has a new plan: %s", entry.title, plan.summary)
        control.state.summary = plan.summary
        holding = {"failed": Notice("solver_failed")} if plan.is_stand_in else {}
        control.notices.async_show(f"{entry.entry_id}_solver", entry.title, holding)
        for key, schedule in plan.schedules.items():
            control.runners[key].async_apply(Planned(schedule, chosen=key in chosen))
        self._on_plan()
