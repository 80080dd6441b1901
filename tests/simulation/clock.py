"""Simulated time, which goes from one timer of the event loop to the next."""

import asyncio
import math
from contextlib import contextmanager
from datetime import datetime, time, timedelta
from unittest.mock import patch

from homeassistant.components.recorder.tasks import CommitTask
from homeassistant.helpers.recorder import get_instance
from homeassistant.util import dt as dt_util

MINUTE = 60
HOUR = 60 * MINUTE
DAY = 24 * HOUR
# Timers are set by float arithmetic, and may be this far past their second.
ROUNDING = 1e-3


def local(seconds):
    return datetime.fromtimestamp(seconds, dt_util.get_default_time_zone())


def next_time_of_day(hour, after):
    """Return the first moment after another at which the wall clock shows an hour."""
    today = local(after)
    days = timedelta(days=today.hour >= hour)
    return datetime.combine(today.date() + days, time(hour), today.tzinfo).timestamp()


class Clock:
    """Whole epoch seconds. Devices and people wait with the loop's own timers."""

    def __init__(self, house):
        self.house, self.loop = house, house.hass.loop
        self.now = house.now.timestamp()

    @contextmanager
    def in_charge(self):
        """Take threads and chance out of the timing, so that a seed repeats."""
        with (
            patch.object(self.loop, "run_in_executor", self._run_at_once),
            patch.object(self.loop, "_clock_resolution", 2 * ROUNDING),
            patch("homeassistant.helpers.event.randint", return_value=0),
            # The frozen clock otherwise walks the stack whenever it is read.
            patch("freezegun.api.call_stack_inspection_limit", 0),
        ):
            yield

    def _run_at_once(self, executor, job, *args):
        future = self.loop.create_future()
        try:
            if executor is None:
                result = job(*args)
            else:
                self.commit_history()
                result = executor.submit(job, *args).result()
        except Exception as error:  # noqa: BLE001
            deliver, result = future.set_exception, error
        else:
            deliver = future.set_result
        self.loop.call_soon(lambda: future.done() or deliver(result))
        return future

    def commit_history(self):
        recorder = get_instance(self.house.hass)
        recorder.queue_task(CommitTask())
        recorder.block_till_done()

    async def step(self):
        """Go to the next timer, and return when nothing more can happen by then."""
        due = min(each.when() for each in self.loop._scheduled if not each.cancelled())
        self.now = max(self.now, math.ceil(due - ROUNDING))
        self.house.jump(dt_util.utc_from_timestamp(self.now))
        await self.settle()

    async def settle(self):
        await asyncio.sleep(0)
        for _ in range(100_000):
            if not self.loop._ready:
                return
            await asyncio.sleep(0)
        raise AssertionError(f"The event loop never rests at {local(self.now)}")
