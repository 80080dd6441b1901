"""Catches the start of a machine that resumes after a power cut."""

from datetime import datetime, timedelta

from .cycle_driver import CycleDriver
from .life_cycle import TICK
from .request import Request
from .run import Phase, Run

# Later than this, it has taken in water or detergent, and is a running cycle.
FIRST_MOMENTS = timedelta(minutes=2)
NOT_WORTH_CUTTING = timedelta(minutes=15)


class CatchingDriver(CycleDriver):
    """Cuts the plug when a person starts the machine, and restores it on time."""

    async def _async_advance(self, now: datetime) -> None:
        run, monitor = self._state.run, self._monitor
        if self._state.caught_at and run and not run.under_way:
            await self._async_catch(run, self._state.caught_at, now)
        elif self._state.holding and monitor.switch_on and not (run and run.under_way):
            # The plug was turned back on, which means "run now".
            self._state.holding = False
            if run:
                self._begin(run, now, by_hand=True)
        elif woke := self._fresh_start(now):
            self._state.run = run or self.check_request(Request())
            self._state.caught_at = woke
            self._plan_again(self._state.run)
        else:
            if run and run.phase is Phase.RUNNING:
                self._state.holding = False
            await super()._async_advance(now)

    def _fresh_start(self, now: datetime) -> datetime | None:
        run, woke, last_end = (
            self._state.run,
            self._monitor.woke_at,
            self._state.last_end,
        )
        is_free = run is None or run.phase is Phase.WAITING
        if not (woke and is_free and self.may_command and self._monitor.switch_on):
            return None
        is_new = last_end is None or woke > last_end
        return woke if is_new and now - woke < FIRST_MOMENTS else None

    async def _async_catch(self, run: Run, woke: datetime, now: datetime) -> None:
        """Cut the plug once the plan shows that waiting is of use."""
        state, schedule = self._state, run.schedule
        if self._monitor.switch_on is False:
            state.caught_at, state.holding, state.last_end = None, True, now
            self._host.async_changed()
        elif state.holding:
            if now - (run.commanded_at or woke) >= TICK and self._monitor.switch_on:
                self._let_run(run, woke)
        elif (
            not self.may_command
            or now - woke >= FIRST_MOMENTS
            or schedule.obstacle
            or (schedule.blocks and schedule.blocks[0].start < now + NOT_WORTH_CUTTING)
        ):
            self._let_run(run, woke)
        elif schedule.blocks:
            state.holding, run.commanded_at = True, now
            await self._host.async_save()
            if self.may_command and not self._hass.is_stopping:
                await self._actuator.async_send(on=False)

    def _let_run(self, run: Run, woke: datetime) -> None:
        self._state.caught_at, self._state.holding = None, False
        self._begin(run, woke, by_hand=True)

    def _withdraw(self, run: Run) -> None:
        super()._withdraw(run)
        self._state.caught_at = None
