"""Days of random mishaps, after each moment of which the promises must hold.

SIMULATED_SEEDS and SIMULATED_DAYS make it longer: 250 and 4 give 1,000 days.
"""

import os
import random
from contextlib import suppress
from datetime import datetime, timedelta

import pytest
from homeassistant.core import callback
from homeassistant.exceptions import ServiceValidationError

from tests.household import DOMAIN, at

SEEDS = int(os.environ.get("SIMULATED_SEEDS", "4"))
DAYS = int(os.environ.get("SIMULATED_DAYS", "2"))
# Two of them are the eves of clock changes.
FIRST_DAYS = ("2027-03-27", "2027-10-30", "2027-01-11", "2027-07-02")
LIMIT = 3500
WATTS = {"washer": 2000, "dishes": 1800, "heater": 1600}
CYCLES = ("washer", "dishes")
LENGTH = timedelta(minutes=90)
# A run that began on its deadline still has to end, and be seen to.
GRACE = timedelta(hours=4)


@pytest.fixture
def recorder_config():
    """Record only what the planner reads, which spares much of the time."""
    return {"include": {"entity_globs": ["switch.*_plug", "sensor.*_power"]}}


class Simulation:
    def __init__(self, house, seed):
        self.house, self.random = house, random.Random(seed)
        self.plugs = {}
        self.automatic = dict.fromkeys(("home", *WATTS), True)
        self.deadlines = {}
        self.may_start = set()
        self.by_hand = set()
        self.violations = []
        self.outcomes = 0

    async def begin(self):
        house = self.house
        self.publish_prices()
        await house.create("entity", contracted_power=LIMIT)
        house.hass.bus.async_listen(f"{DOMAIN}_run", self.note_outcome)
        for key, watts in WATTS.items():
            kind = "other_cycle" if key in CYCLES else "other_runtime"
            plug = await house.machine(key, kind, power=watts, duration=90)
            plug.on_command = lambda command, key=key: self.note_command(key, command)
            self.plugs[key] = plug

    def require(self, holds, promise):
        if not holds:
            self.violations.append(f"{self.house.now}: {promise}")

    @callback
    def note_outcome(self, event):
        if event.data["type"] in ("finished", "failed"):
            self.deadlines.pop(event.data["appliance"], None)
            self.outcomes += 1

    def may_command(self, key):
        return self.automatic["home"] and self.automatic[key]

    def note_command(self, key, command):
        plug = self.plugs[key]
        self.require(self.may_command(key), f"{key}: control is off")
        if command == "on":
            drawing = [k for k, p in self.plugs.items() if p.drawn and k != key]
            load = WATTS[key] + sum(map(WATTS.get, drawing))
            self.require(load <= LIMIT, f"{key}: started beside {drawing}")
        if key in CYCLES:
            self.require(command == "on", f"{key}: a cycle was interrupted")
            self.require(key in self.may_start, f"{key}: started twice, or unasked")
        if not plug.failing:
            self.may_start.discard(key)
            self.by_hand.discard(key)

    def publish_prices(self):
        start = self.house.now.replace(minute=0) - timedelta(hours=1)
        count = self.random.choice([8, 30])
        self.house.publish(
            start, [self.random.uniform(-0.05, 0.4) for _ in range(count)]
        )

    async def request(self, key):
        if (
            key not in self.deadlines
            and self.house.status(key) == "idle"
            and not self.plugs[key].is_on
        ):
            self.deadlines[key] = self.house.now + timedelta(
                hours=self.random.randint(1, 14)
            )
            self.may_start.add(key)
            await self.house.call("request_run", key, finish_by=self.deadlines[key])

    async def cancel(self, key):
        with suppress(ServiceValidationError):
            await self.house.call("cancel_run", key)
            self.deadlines.pop(key, None)
            self.may_start.discard(key)

    async def use_by_hand(self, key):
        plug = self.plugs[key]
        if plug.available:
            self.by_hand.add(key)
            plug.press(on=not plug.is_on)

    async def toggle_control(self, key):
        whose = self.random.choice([key, "home"])
        self.automatic[whose] = on = not self.automatic[whose]
        await self.house.use(
            f"switch.{whose}_automatic_control", "turn_on" if on else "turn_off"
        )

    async def restart(self, _):
        away = timedelta(minutes=self.random.choice([0, 0, 15, 45, 180]))
        await self.house.restart(back_at=self.house.now + away)

    async def break_plug(self, key):
        self.plugs[key].failing = True

    async def lose_plug(self, key):
        self.plugs[key].set_available(False)

    async def mend(self, key):
        self.plugs[key].failing = False
        self.plugs[key].set_available(True)
        for whose in (key, "home"):
            if not self.automatic[whose]:
                self.automatic[whose] = True
                await self.house.use(f"switch.{whose}_automatic_control", "turn_on")

    async def change_prices(self, _):
        self.publish_prices()

    async def step(self):
        chances = {
            self.request: 0.15,
            self.mend: 0.25,
            self.change_prices: 0.05,
            self.restart: 0.03,
            self.use_by_hand: 0.02,
            self.toggle_control: 0.02,
            self.break_plug: 0.03,
            self.lose_plug: 0.03,
            self.cancel: 0.01,
        }
        for mishap, chance in chances.items():
            if self.random.random() < chance:
                await mishap(self.random.choice(list(WATTS)))
                await self.house.settle()
        await self.house.advance(self.house.now + timedelta(minutes=15), step=15)
        for key in CYCLES:
            plug = self.plugs[key]
            if plug.is_on and plug.ends_at is None:
                plug.press(on=False)
        await self.check()

    async def check(self):
        now, runs = self.house.now, (await self.house.call("get_plan"))["runs"]
        blocks = [
            (
                run["appliance"],
                *(datetime.fromisoformat(run[edge]) for edge in ("start", "end")),
            )
            for run in runs
        ]
        for key, start, _ in blocks:
            # Loads in a row can be learned as one long run, but draw no longer.
            together = {
                other
                for other, a, z in blocks
                if a <= start < (min(z, a + LENGTH) if other in CYCLES else z)
            }
            is_ours = start > now or (
                start == now and not together & self.by_hand and self.may_command(key)
            )
            self.require(
                not is_ours or sum(map(WATTS.get, together)) <= LIMIT,
                f"{key}: overload in {runs}",
            )
        for key, deadline in self.deadlines.items():
            self.require(
                now < deadline + GRACE, f"{key}: neither finished nor reported"
            )


@pytest.mark.parametrize("seed", range(SEEDS))
async def test_promises_hold_through_random_days(house, seed):
    house.jump(at(f"{FIRST_DAYS[seed % 4]} 18:00"))
    simulation = Simulation(house, seed)
    await simulation.begin()
    end = house.now + timedelta(days=DAYS)
    while house.now < end:
        await simulation.step()
        assert simulation.violations == []
    assert simulation.outcomes >= DAYS
