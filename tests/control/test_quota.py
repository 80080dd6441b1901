"""A day's writes are counted across restarts, and for a whole account."""

import random
from dataclasses import dataclass, replace
from datetime import timedelta

import pytest
from homeassistant.helpers import entity_registry as er
from homeassistant.helpers import selector
from pytest_homeassistant_custom_component.common import (
    MockConfigEntry,
    async_mock_service,
)

from custom_components.appliance_planner.forms.form import Form
from custom_components.appliance_planner.kinds import KINDS
from custom_components.appliance_planner.loads.commands import (
    Command,
    Purpose,
    WritePace,
)
from custom_components.appliance_planner.loads.events import Answered
from custom_components.appliance_planner.loads.writes import SetNumber
from tests.control.test_writes import Pull, Puppet, PuppetKind, PuppetSettings
from tests.household import DOMAIN

PLAN, RETURN, CUT = Purpose


@dataclass(frozen=True, kw_only=True)
class UnitSettings(PuppetSettings):
    @property
    def pace(self):
        return WritePace(burst=1000, daily=12, shared_daily=30)


@dataclass(frozen=True)
class UnitMemory:
    owes: bool = False


class Unit(Puppet):
    @property
    def is_in_debt(self):
        return self.memory.owes

    def step(self, event, seen, situation):
        step = super().step(event, seen, situation)
        if isinstance(event, Answered) and event.outcome == "accepted":
            memory = UnitMemory(event.command.purpose is not RETURN)
            return replace(step, load=replace(self, memory=memory), saves=True)
        return step


class UnitKind(PuppetKind):
    settings, memory = UnitSettings, UnitMemory

    def form(self, context):
        fields = dict.fromkeys(["name", "switch"], selector.TextSelector())
        return Form(fields, required=list(fields))

    def create(self, settings, memory, seen):
        return Unit(settings=settings, memory=memory, seen=seen)


class Cloud:
    def __init__(self, house):
        self.house = house
        self.calls = async_mock_service(house.hass, "number", "set_value")

    async def add(self, names):
        hass, account = self.house.hass, MockConfigEntry(domain="cloud")
        account.add_to_hass(hass)
        for name in names:
            switch = er.async_get(hass).async_get_or_create(
                "switch", "cloud", name, config_entry=account
            )
            hass.states.async_set(switch.entity_id, "on")
            await self.house.add_store("puppet", name, switch=switch.entity_id)

    def runner(self, name):
        return self.house.entry.runtime_data.control.runners[
            self.house.subentry_id(name)
        ]

    async def send(self, name, purpose=PLAN, writes=1):
        runner, each = self.runner(name), SetNumber("number.unit", 1)
        command = Command(on=True, purpose=purpose, writes=(each,) * writes)
        runner.async_apply(Pull(command))
        await runner.async_answered()
        return Puppet.outcomes.pop() == "accepted"


@pytest.fixture
async def cloud(house):
    KINDS.append(UnitKind())
    await house.create("flat")
    yield Cloud(house)
    await house.end()
    KINDS.pop()


@pytest.mark.parametrize("outage", ["restart", "kill"])
async def test_a_days_count_outlasts_an_outage_and_ends_after_a_day(cloud, outage):
    house = cloud.house
    await cloud.add("A")
    assert [await cloud.send("A") for _ in range(5)] == [True] * 5
    await getattr(house, outage)()
    assert cloud.runner("A").load.writes_left == 7
    house.jump(house.now + timedelta(hours=1))
    assert [await cloud.send("A") for _ in range(8)] == [True] * 7 + [False]
    house.jump(house.now + timedelta(hours=23, seconds=1))
    assert [await cloud.send("A") for _ in range(6)] == [True] * 5 + [False]


async def test_five_units_never_exceed_their_quota_and_all_get_home(cloud):
    await cloud.add("ABCDE")
    assert await cloud.send("A")
    assert [cloud.runner(name).load.writes_left for name in "AE"] == [3, 4]
    chance = random.Random(1)
    for _ in range(60):
        purpose = chance.choice([PLAN, PLAN, PLAN, CUT, RETURN])
        name = chance.choice("ABCDE")
        if purpose is not RETURN or cloud.runner(name).load.is_in_debt:
            await cloud.send(name, purpose)
    await cloud.house.kill()
    assert not await cloud.send("A")
    owing = [name for name in "ABCDE" if cloud.runner(name).load.is_in_debt]
    assert owing
    assert all([await cloud.send(name, RETURN) for name in owing])
    for _ in range(10):
        await cloud.send("A", RETURN)
    assert len(cloud.calls) == 30
    await cloud.add("F")
    assert await cloud.send("F")


async def test_each_write_of_a_command_counts(cloud):
    await cloud.add("A")
    assert sum([await cloud.send("A", writes=4) for _ in range(8)]) == 5
    assert await cloud.send("A", RETURN, writes=4)


async def test_the_count_is_deleted_with_the_last_home(cloud, hass, hass_storage):
    await cloud.add("A")
    await cloud.send("A", RETURN)
    assert f"{DOMAIN}.all.writes" in hass_storage
    await hass.config_entries.async_remove(cloud.house.entry.entry_id)
    assert f"{DOMAIN}.all.writes" not in hass_storage
