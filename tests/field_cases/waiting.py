"""Waits for one outcome while other work is stuck, which settling would wait for."""

import asyncio
import time

MOST_NAPS = 1000


async def eventually(hass, holds):
    """Let the event loop and its threads work until something holds."""
    for _ in range(MOST_NAPS):
        if holds():
            return
        await hass.async_add_executor_job(time.sleep, 0.01)
    raise AssertionError("it never came about")


async def answer(hass, work):
    """Return what a coroutine returns, and fail if it is stuck too."""
    task = asyncio.create_task(work)
    await eventually(hass, task.done)
    return task.result()
