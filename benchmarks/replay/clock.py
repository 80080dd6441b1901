"""An event loop whose time is simulated, and goes from one timer to the next."""

import asyncio
import selectors
from collections.abc import Callable, Iterator
from concurrent.futures import Executor
from contextlib import ExitStack, contextmanager
from datetime import UTC, datetime, tzinfo
from typing import Any
from unittest.mock import patch

from homeassistant.util import dt as dt_util

RESOLUTION = 1e-6  # an epoch second in a float is no finer


class _SkippingSelector(selectors.DefaultSelector):
    loop: SimulatedLoop

    def select(self, timeout: float | None = None) -> list[Any]:
        if not self.loop.is_racing or timeout is None:
            return super().select(timeout)
        if timeout:
            self.loop.now += timeout + RESOLUTION
        return []


class SimulatedLoop(asyncio.SelectorEventLoop):
    """Time stands still, unless it `is_racing`: then no wait and no job takes any."""

    def __init__(self, now: float) -> None:
        self.now = now
        self.is_racing = False
        # By executor: what must be done before it is given a job.
        self.preparations: dict[Executor, Callable[[], None]] = {}
        selector = _SkippingSelector()
        selector.loop = self
        super().__init__(selector)
        self._clock_resolution = RESOLUTION

    def time(self) -> float:
        return self.now

    def run_in_executor(self, executor: Any, func: Any, *args: Any) -> Any:
        if not self.is_racing:
            return super().run_in_executor(executor, func, *args)
        if prepare := self.preparations.get(executor):
            prepare()
        future = self.create_future()
        try:
            result = executor.submit(func, *args).result() if executor else func(*args)
        except Exception as error:  # noqa: BLE001
            result, deliver = error, future.set_exception
        else:
            deliver = future.set_result
        self.call_soon(lambda: future.done() or deliver(result))
        return future

    @contextmanager
    def as_wall_clock(self) -> Iterator[None]:
        """Have Home Assistant tell the time by it. Solvers keep the real stopwatch."""

        def now(time_zone: tzinfo | None = None) -> datetime:
            zone = time_zone or dt_util.get_default_time_zone()
            return datetime.fromtimestamp(self.now, zone)

        replacements = {
            "time.time": self.time,
            "homeassistant.util.dt.now": now,
            "homeassistant.util.dt.utcnow": lambda: now(UTC),
            "homeassistant.helpers.entity.timer": self.time,
            "homeassistant.helpers.event.time_tracker_timestamp": self.time,
            "homeassistant.helpers.event.time_tracker_utcnow": lambda: now(UTC),
            # Time patterns otherwise fire at a random microsecond.
            "homeassistant.helpers.event.randint": lambda least, _: least,
        }
        with ExitStack() as stack:
            for target, replacement in replacements.items():
                stack.enter_context(patch(target, replacement))
            yield
