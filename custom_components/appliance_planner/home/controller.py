"""Hosts a home's runners: gives them their surroundings, and keeps their books."""

import asyncio
from collections.abc import Callable, Mapping
from contextlib import suppress
from datetime import datetime, timedelta

from homeassistant.config_entries import ConfigEntry
from homeassistant.core import (
    Context,
    CoreState,
    HomeAssistant,
    callback,
)
from homeassistant.util import dt as dt_util

from ..control.allocator import Allocator
from ..control.monitor import Monitor
from ..control.runner import Runner
from ..kinds import AnyKind
from ..loads.events import LoadEvent, OtherEnded, Resume, Tick, WatchBegan
from ..loads.load import Load
from ..loads.step import LoadReport, MeterView, Mode, Notice, Step
from ..notation.errors import InputError
from .announcer import async_announce
from .batteries import Batteries
from .live_supply import MeteredSupply
from .notices import Notices
from .releasing import async_release_what_is_gone
from .savings import value_usage
from .snapshot import HomeSnapshot
from .state import HomeState, StateFile, StoredHome, StoredLoad
from .supply import Supply

SHUTDOWN_SECONDS = 10
# A kill loses no more than this of what a run has done.
PROGRESS_INTERVAL = timedelta(minutes=1)


class Controller:
    """A home's loads, from reading what was stored to letting go of them."""

    def __init__(
        self,
        hass: HomeAssistant,
        entry: ConfigEntry,
        supply: Supply,
        on_step: Callable[[Step], None],
        is_planned: Callable[[], bool],
    ) -> None:
        self.state = HomeState()
        self.runners: dict[str, Runner] = {}
        self.notices = Notices(hass, supply.settings.notify)
        self.slot_minutes = supply.settings.slot_minutes
        self._hass = hass
        self._entry = entry
        self._supply = supply
        self._on_step = on_step
        self._is_planned = is_planned
        self._file = StateFile(hass, entry)
        self.kinds: dict[str, AnyKind] = {s.id: k for k, s in self._file.configured}
        phases = [settings.phase for _, settings in self._file.configured]
        self._metered = MeteredSupply(hass, supply, phases)
        self._allocator = Allocator(
            hass, self._metered, self.runners, self._async_report_overload
        )
        self._batteries = Batteries(hass, supply, self.runners)
        self._listeners: list[Callable[[], object]] = []
        self._is_restart = hass.state is not CoreState.running
        self._has_stopped = False
        self._is_closed = False
        self._saved_at = dt_util.utcnow()

    @property
    def loads(self) -> Mapping[str, Load]:
        """Each load as it is now, by id."""
        return {key: each.load for key, each in self.runners.items()}

    @property
    def automatic(self) -> bool:
        """Whether the home allows commands."""
        return self.state.automatic

    @property
    def is_plan_firm(self) -> bool:
        """Whether the plan is up to date and rests on published prices."""
        return self._is_planned() and not self.state.summary.provisional

    @property
    def stored(self) -> StoredHome:
        """What would be written now."""
        runners = self.runners.items()
        loads = {key: StoredLoad(r.automatic, r.load.memory) for key, r in runners}
        return StoredHome(self.state, loads)

    def snapshot(self) -> HomeSnapshot:
        """Return the home as it is now."""
        state = self.state
        switched_on = frozenset(
            key for key, each in self.runners.items() if each.automatic
        )
        return HomeSnapshot(
            self._entry.title,
            self.loads,
            switched_on,
            state.automatic,
            state.comfort,
            state.savings,
            state.summary,
            dict(state.savings_by_load),
        )

    def has_room(self, load: Load, now: datetime) -> bool:
        """Tell whether the supply can take a load that would be switched on now."""
        return self._allocator.has_room(load, now)

    def prices_at(self, now: datetime) -> tuple[float, float]:
        """Return what a kWh costs to import, and what it earns if exported."""
        return self._supply.prices_at(now)

    def meter_at(self, now: datetime) -> MeterView:
        """Return what the meter shows."""
        return self._batteries.meter_at(now)

    def check_running(self) -> None:
        """Raise InputError if a change could no longer be stored."""
        if self._has_stopped:
            raise InputError("home_reloading")

    async def async_load(self) -> None:
        """Read what was stored. Nothing is watched or sent yet."""
        stored = await self._file.async_read()
        self.state = stored.state
        for kind, settings in self._file.configured:
            kept, monitor = stored.loads[settings.id], Monitor(self._hass, settings)
            load = kind.create(
                settings, kept.memory, monitor.readings(dt_util.utcnow())
            )
            self.runners[settings.id] = Runner(
                self._hass, self, load, monitor, automatic=kept.automatic
            )

    @callback
    def async_start(self) -> None:
        """Take control. History is read meanwhile, and holds nothing up."""
        for runner in self.runners.values():
            runner.async_start(Mode.CONTROLLING, WatchBegan(self._is_restart))
            if not self._metered.is_guarded and runner.load.paused_at:
                runner.async_apply(Resume())
            recall = self._entry.async_create_task(self._hass, runner.async_recall())
            self._listeners.append(recall.cancel)
        self._listeners.append(self._allocator.async_watch())
        self._listeners.append(self._batteries.async_watch())

    async def async_stop(self) -> None:
        """Stop watching, let go of what is gone, and write down where all stands."""
        if self._has_stopped:
            return
        self._has_stopped = True
        while self._listeners:
            self._listeners.pop()()
        self._async_report_overload(None)
        await self._batteries.async_let_go()
        await asyncio.gather(*(runner.async_stop() for runner in self.runners.values()))
        released = async_release_what_is_gone(
            self._hass, self._entry, self.runners, self.notices, self.automatic
        )
        await self._file.async_write(
            StoredHome(self.state, {**self.stored.loads, **released})
        )
        self._is_closed = True

    async def async_wait_for_returns(self) -> None:
        """Give the commands that settle a debt a moment to arrive."""
        owing = [each for each in self.runners.values() if each.load.is_in_debt]
        with suppress(TimeoutError):
            async with asyncio.timeout(SHUTDOWN_SECONDS):
                for runner in owing:
                    await runner.async_answered()

    async def async_save(self) -> None:
        """Return once all state is on disk."""
        # Once the last word is written, the file may be a reloaded home's.
        if not self._is_closed:
            await self._file.async_write(self.stored)

    @callback
    def async_set_automatic(self, load_id: str | None, automatic: bool) -> None:
        """Turn control on or off for one load or, without an id, for the home."""
        (self.runners[load_id] if load_id else self.state).automatic = automatic
        # A load that is ours again must know its grant before it acts.
        self._allocator.async_review_claims()
        self.async_apply_to_all(Tick())

    @callback
    def async_apply_to_all(self, event: LoadEvent) -> None:
        """Step every load."""
        for runner in self.runners.values():
            runner.async_apply(event)

    @callback
    def async_stepped(self, step: Step, context: Context | None) -> None:
        """Pass on what a step reports."""
        load, now = step.load, dt_util.utcnow()
        self.notices.async_show(load.id, load.name, step.troubles)
        self._on_step(step)
        is_due = load.active_since and now - self._saved_at >= PROGRESS_INTERVAL
        if step.saves or is_due:
            self._saved_at = now
            self._entry.async_create_task(
                self._hass, self.async_save(), eager_start=False
            )
        for report in step.reports:
            self._async_report(load, report, context)
        self._allocator.async_stepped(step, now)
        self._batteries.async_stepped(load)

    def _async_report(
        self, load: Load, report: LoadReport, context: Context | None
    ) -> None:
        data, saving = dict(report.data), report.saving
        if report.used:
            figures = value_usage(self._supply, report.used, report.baseline)
            saving += figures["saving"]
            data |= figures if report.event == "finished" else {}
        if report.used or saving:
            self.state.savings += saving
            saved = self.state.savings_by_load
            saved[load.id] = saved.get(load.id, 0.0) + saving
        if report.notice:
            self.notices.async_tell(load.id, load.name, report.notice)
        elif report.event == "finished":
            self.notices.async_dismiss(load.id)
        if report.event:
            async_announce(self._hass, load, report.event, data, context)
        if report.event in ("finished", "failed"):
            for key, runner in self.runners.items():
                if key != load.id:
                    runner.async_apply(OtherEnded(load.id, report.ended_at))

    @callback
    def _async_report_overload(self, notice: Notice | None) -> None:
        holding = {"overload": notice} if notice else {}
        self.notices.async_show(self._entry.entry_id, self._entry.title, holding)
