"""How long learning takes from a real recorder, on one reading a second."""

import asyncio
import sqlite3
import tempfile
import time
from collections.abc import Iterator
from contextlib import closing
from datetime import UTC
from pathlib import Path

import psutil
from homeassistant import bootstrap, config_entries, loader
from homeassistant.core import HomeAssistant
from homeassistant.helpers import recorder
from homeassistant.setup import async_setup_component

from custom_components.appliance_planner.learning.learned import summarise
from custom_components.appliance_planner.learning.memory import Memory, absorb
from custom_components.appliance_planner.sources.history import async_read_trace
from custom_components.appliance_planner.sources.judges.base import Device

from .measuring import Timing, duration, print_table, verdict

SENSOR = "sensor.dishwasher"
DAYS = (1, 10)


def report() -> None:
    """Print time, memory, and how long the recorder took to write meanwhile."""
    print("## Learning\n")
    with tempfile.TemporaryDirectory() as folder:
        rows = asyncio.run(_measure(Path(folder)))
    header = ("History", "Runs", "Time", "Added memory", "Slowest write", "Target")
    print_table(header, rows)


async def _measure(folder: Path) -> list[tuple[object, ...]]:
    hass = HomeAssistant(str(folder))
    hass.config.skip_pip = True
    loader.async_setup(hass)
    hass.config_entries = config_entries.ConfigEntries(hass, {})
    await bootstrap.async_load_base_functionality(hass)
    recorder.async_initialize_recorder(hass)
    await async_setup_component(hass, "recorder", {"recorder": {"commit_interval": 1}})
    await hass.async_start()
    try:
        await recorder.get_instance(hass).async_recorder_ready.wait()
        await _write(hass, 0)
        await asyncio.sleep(2)  # until the sensor is committed
        end = int(time.time() // 60)
        await hass.async_add_executor_job(_fill, folder / "home-assistant_v2.db", end)
        return [await _learn(hass, days, end) for days in DAYS]
    finally:
        await hass.async_stop()


async def _write(hass: HomeAssistant, watts: int) -> float:
    began = time.perf_counter()
    hass.states.async_set(SENSOR, str(watts), {"unit_of_measurement": "W"})
    await asyncio.sleep(0)
    instance = recorder.get_instance(hass)
    while instance.backlog:  # noqa: ASYNC110
        await asyncio.sleep(0.001)
    return time.perf_counter() - began


def _fill(database: Path, end: int) -> None:
    def readings() -> Iterator[tuple[str, int, int]]:
        for second in range((end - max(DAYS) * 1440) * 60, end * 60):
            at_work = 600 <= (second // 60 - end) % 1440 < 720
            yield str(2000 * at_work + second % 3), second, sensor

    with closing(sqlite3.connect(database, timeout=60)) as connection, connection:
        query = "SELECT metadata_id FROM states_meta WHERE entity_id = ?"
        (sensor,) = connection.execute(query, [SENSOR]).fetchone()
        connection.executemany(
            "INSERT INTO states (state, last_updated_ts, metadata_id) VALUES (?, ?, ?)",
            readings(),
        )


async def _learn(hass: HomeAssistant, days: int, end: int) -> tuple[object, ...]:
    async def learn() -> int:
        trace = await async_read_trace(
            hass, SENSOR, Device(power=2000), end - days * 1440, end
        )
        memory = await hass.async_add_executor_job(absorb, Memory(), trace)
        return summarise(memory, end, UTC, "smoothed").runs

    process = psutil.Process()
    before = most = process.memory_info().rss
    wall, cpu, writes = time.perf_counter(), time.process_time(), [0.0]
    task = asyncio.create_task(learn())
    while not task.done():
        writes.append(await _write(hass, len(writes)))
        most = max(most, process.memory_info().rss)
        await asyncio.wait([task], timeout=0.05)
    taken = Timing(time.perf_counter() - wall, time.process_time() - cpu)
    added = (most - before) / 1e6
    target = verdict("10 s and 100 MB", taken.wall < 10 and added < 100)
    size = f"{days * 86_400:,} readings"
    return size, task.result(), taken, f"{added:.0f} MB", duration(max(writes)), target
