"""Lets a simulated household live for some days under the oracle's eyes."""

import asyncio
import gc
import logging
from contextlib import contextmanager
from dataclasses import dataclass

from tests.household import at
from tests.simulation.clock import DAY, MINUTE
from tests.simulation.devices import LAG
from tests.simulation.mishaps import TIMES_A_DAY, Mishaps
from tests.simulation.oracle import Oracle
from tests.simulation.people import People
from tests.simulation.stores import mishaps as store_mishaps
from tests.simulation.stores.store import store_kinds
from tests.simulation.world import APPLIANCES, World

# Two of them are the eves of clock changes.
FIRST_DAYS = ("2027-03-27", "2027-10-30", "2027-01-11", "2027-07-02")
# Most are small, since the planner's time grows with each appliance. Their number
# shares no factor with the other cycles of the seed.
HOUSEHOLDS = (
    ("washer", "dryer"),
    ("dishes", "heater"),
    ("washer", "heater", "fridge"),
    ("dishes", "bread", "fridge"),
    APPLIANCES,
    ("dryer", "heater"),
    ("washer", "dishes"),
    ("bread", "heater"),
    ("washer", "fridge"),
)
# Only what the planner reads is recorded, and committed only before it reads.
RECORDER_CONFIG = {
    "commit_interval": DAY,
    "auto_purge": False,
    "include": {
        "entities": ["sensor.meter", "climate.room"],
        "entity_globs": [
            "switch.*_plug",
            "sensor.*_power",
            "sensor.*_operation",
            "*.*_probe",
            "*.*_cable",
            "*.*_battery",
            "*.*_amps",
        ],
    },
}


@dataclass(frozen=True)
class Scenario:
    seed: int
    days: float
    appliances: tuple[str, ...]
    mishaps: dict[str, float]  # times a day

    @classmethod
    def of_seed(cls, seed, days, bad_luck=1):
        """Return one of the households. Every fifth seed has no mishaps.

        Each kind of store has a thousand seeds, so a new kind changes no other's.
        """
        kinds = store_kinds()
        own = {each.first_seed: each.households for each in kinds.values()}
        households = own.get(seed // 1000 * 1000, HOUSEHOLDS)
        appliances = households[seed % len(households)]
        rates = dict(TIMES_A_DAY)
        for key in filter(kinds.get, appliances):
            rates |= store_mishaps.TIMES_A_DAY | dict(kinds[key].mishaps)
        mishaps = {name: times * bad_luck for name, times in rates.items()}
        return cls(seed, days, appliances, {} if seed % 5 == 4 else mishaps)


async def simulate(house, scenario, until_broken=None):
    """Run until the days are over or a promise is broken, and return the oracle.

    With `until_broken`, only that promise ends it early.
    """
    house.jump(at(f"{FIRST_DAYS[scenario.seed % len(FIRST_DAYS)]} 15:00"))
    world = World(house, scenario.seed)
    oracle = Oracle(world, is_calm=not scenario.mishaps)
    with world.clock.in_charge(), _logging_to(oracle), _frozen_heap():
        try:
            await world.set_up(scenario.appliances, People(world, oracle).begin)
            Mishaps(world, oracle).begin(scenario.mishaps)
            await _live(world, oracle, scenario.days, until_broken)
            for judge in oracle.judges.values():
                if oracle.is_calm and scenario.days >= judge.store.days_to_save:
                    judge.check_saving()
        finally:
            await _end(world)
    return oracle


async def _live(world, oracle, days, until_broken):
    clock, journal = world.clock, world.journal
    end = clock.now + days * DAY
    looked_at = lines = 0
    await clock.settle()
    while clock.now < end and not any(
        until_broken in (None, each.promise) for each in journal.violations
    ):
        await clock.step()
        if len(journal.lines) > lines or clock.now >= looked_at + 2 * MINUTE:
            oracle.look()
            looked_at, lines = clock.now, len(journal.lines)
            for task in world.tasks:
                if task.done():
                    task.result()


async def _end(world):
    violations = list(world.journal.violations)
    for task in world.tasks:
        task.cancel()
    await asyncio.wait(world.tasks)
    # A slow plug has to answer while time still passes, or unloading waits for ever.
    answered_by = world.clock.now + LAG
    while world.clock.now <= answered_by:
        await world.clock.step()
    if world.house.entry.state.value == "loaded":
        await world.house.die()
    for timer in world.timers:
        timer.cancel()
    world.clock.commit_history()
    world.journal.violations = violations


@contextmanager
def _frozen_heap():
    """Keep the garbage collector from walking all of Home Assistant over and over."""
    gc.freeze()
    try:
        yield
    finally:
        gc.unfreeze()


@contextmanager
def _logging_to(handler):
    """Hand errors to the oracle, and spare the time that lesser lines take."""
    logging.disable(logging.WARNING)
    logging.getLogger().addHandler(handler)
    try:
        yield
    finally:
        logging.getLogger().removeHandler(handler)
        logging.disable(logging.NOTSET)
