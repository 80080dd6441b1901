"""Commands that set a device pass the gate, and show in the logbook."""

from dataclasses import dataclass
from datetime import timedelta

import pytest
from homeassistant.exceptions import HomeAssistantError
from homeassistant.helpers import selector
from homeassistant.util.unit_system import US_CUSTOMARY_SYSTEM
from pytest_homeassistant_custom_component.common import async_capture_events

from custom_components.appliance_planner.forms.form import Form
from custom_components.appliance_planner.kinds import KINDS
from custom_components.appliance_planner.loads.commands import (
    Command,
    Purpose,
    WritePace,
)
from custom_components.appliance_planner.loads.demand import Demand
from custom_components.appliance_planner.loads.events import Answered, LoadEvent
from custom_components.appliance_planner.loads.kind import LoadKind
from custom_components.appliance_planner.loads.load import Load
from custom_components.appliance_planner.loads.schedule import Schedule
from custom_components.appliance_planner.loads.settings import LoadSettings
from custom_components.appliance_planner.loads.step import Step
from custom_components.appliance_planner.loads.writes import (
    Perform,
    SetMode,
    SetNumber,
    SetSwitch,
    SetTemperature,
)
from custom_components.appliance_planner.logbook import async_describe_events
from tests.household import DOMAIN

AMPS, RELAY, HEATER = "input_number.amps", "input_boolean.relay", "water_heater.tank"


@dataclass(frozen=True, kw_only=True)
class PuppetSettings(LoadSettings):
    power: float = 1000
    switch: str = RELAY

    @property
    def pace(self):
        return WritePace(burst=1, interval=timedelta(seconds=30), daily=40)


@dataclass(frozen=True)
class PuppetMemory:
    pass


@dataclass(frozen=True)
class Pull(LoadEvent):
    command: Command


class Puppet(Load):
    """Sends whatever it is told to, and leaves it to the gate to refuse."""

    schedule, planned_until = Schedule(), None
    outcomes = []  # noqa: RUF012

    def demand(self, grid, loads):
        return Demand()

    def step(self, event, seen, situation):
        if isinstance(event, Answered):
            self.outcomes.append(event.outcome)
        return Step(
            load=self, command=event.command if isinstance(event, Pull) else None
        )


class PuppetKind(LoadKind):
    subentry_type, settings, memory = "puppet", PuppetSettings, PuppetMemory
    entities = {}  # noqa: RUF012

    def form(self, context):
        return Form({"name": selector.TextSelector()}, required=["name"])

    def create(self, settings, memory, seen):
        return Puppet(settings=settings, memory=memory, seen=seen)


class Stage:
    def __init__(self, house):
        self.house, self.calls, self.broken = house, [], None
        self.events = async_capture_events(house.hass, f"{DOMAIN}_command")

    async def take(self, call):
        if call.service == self.broken:
            raise HomeAssistantError("no answer")
        values = [value for key, value in call.data.items() if key != "entity_id"]
        self.calls.append((call.service, *values))

    async def send(self, *writes, on=True, purpose=Purpose.FOLLOW_PLAN, after=30):
        house = self.house
        house.jump(house.now + timedelta(seconds=after))
        (runner,) = house.entry.runtime_data.control.runners.values()
        runner.async_apply(Pull(Command(on=on, purpose=purpose, writes=writes)))
        await house.settle()
        return Puppet.outcomes.pop()

    @property
    def logbook(self):
        found = []
        async_describe_events(self.house.hass, lambda *args: found.append(args[-1]))
        return [found[0](event)["message"] for event in self.events]


@pytest.fixture
async def stage(house):
    KINDS.append(PuppetKind())
    hass, stage = house.hass, Stage(house)
    hass.states.async_set(RELAY, "off")
    await house.create("flat")
    await house.add_store("puppet", "Car")
    for action in (
        *("input_number.set_value", "input_boolean.turn_on", "select.select_option"),
        *("water_heater.set_temperature", "water_heater.set_operation_mode"),
        *("climate.set_hvac_mode", "charger.limit"),
    ):
        hass.services.async_register(*action.split("."), stage.take)
    hass.states.async_set(AMPS, 16)
    hass.states.async_set(HEATER, "eco", {"temperature": 55})
    yield stage
    await house.end()
    KINDS.pop()


async def test_writes_leave_in_order_and_a_failure_holds_back_the_rest(stage):
    writes = SetNumber(AMPS, 6), SetSwitch(RELAY, True)
    stage.broken = "set_value"
    assert (await stage.send(*writes), stage.calls) == ("failed", [])
    stage.broken = None
    assert await stage.send(*writes) == "accepted"
    assert stage.calls == [("set_value", 6), ("turn_on",)]


async def test_what_is_shown_is_skipped_and_costs_no_turn(stage):
    assert await stage.send(SetNumber(AMPS, 16), SetMode(HEATER, "eco")) == "accepted"
    assert (stage.calls, stage.logbook) == ([], [])
    await stage.send(SetNumber(AMPS, 16), SetSwitch(RELAY, True), after=0)
    assert stage.calls == [("turn_on",)]


async def test_each_domain_gets_its_own_action_for_a_mode(stage):
    entities = HEATER, "climate.room", "select.charger"
    await stage.send(*(SetMode(each, "off") for each in entities), on=False)
    actions = "set_operation_mode", "set_hvac_mode", "select_option"
    assert stage.calls == [(action, "off") for action in actions]


async def test_temperatures_are_written_and_compared_in_the_homes_degrees(stage, hass):
    hass.config.units = US_CUSTOMARY_SYSTEM
    hass.states.async_set(HEATER, "eco", {"temperature": 126})
    await stage.send(SetTemperature(HEATER, 52))  # 125.6 °F
    await stage.send(SetTemperature(HEATER, 60))
    assert stage.calls == [("set_temperature", 140)]
    assert stage.logbook == ["set Car to 140 °F"]


async def test_only_a_cut_skips_the_interval(stage):
    await stage.send(SetNumber(AMPS, 12))
    assert await stage.send(SetNumber(AMPS, 13), after=29) == "withheld"
    await stage.send(SetNumber(AMPS, 6), purpose=Purpose.PROTECT_SUPPLY, after=0)
    assert await stage.send(SetNumber(AMPS, 7), after=29) == "withheld"
    await stage.send(SetNumber(AMPS, 8), after=1)
    assert [value for _, value in stage.calls] == [12, 6, 8]


async def test_a_spent_budget_stops_the_plan_but_no_cut_and_no_return(stage):
    for _ in range(40):
        await stage.send(SetNumber(AMPS, 10))
    outcomes = [await stage.send(SetNumber(AMPS, 6), purpose=each) for each in Purpose]
    assert outcomes == ["withheld", "accepted", "accepted"]
    assert stage.logbook == ["adjusted the power of Car"]


async def test_actions_get_their_variables_and_are_never_skipped(stage):
    limit = [{"action": "charger.limit", "data": {"current": "{{ current }}"}}]
    for amps in (0, 8, 8):
        await stage.send(Perform(limit, {"current": amps}), on=bool(amps))
    assert stage.calls == [("limit", 0), ("limit", 8), ("limit", 8)]
    assert stage.logbook == ["stopped Car", "started Car", "adjusted the power of Car"]


async def test_the_logbook_names_a_start_a_set_point_and_a_mode(stage):
    await stage.send(SetNumber(AMPS, 6), SetSwitch(RELAY, True))
    await stage.send(SetTemperature(HEATER, 40), on=False)
    await stage.send(SetMode(HEATER, "performance"))
    assert stage.logbook == [
        "started Car",
        "set Car to 40 °C",
        "set Car to performance",
    ]
