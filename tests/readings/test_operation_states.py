"""Machines that say in words what they do."""

import ast
import json
from pathlib import Path

import numpy as np
import pytest
from homeassistant import components

from custom_components.appliance_planner.sources.operation_states import (
    OPERATION_STATES,
    PAUSED,
    RESTING,
    WORKING,
)
from tests.readings.watched import SENSOR, repairs, show

INSTALLED = Path(components.__file__).parent


@pytest.mark.parametrize(
    ("integration", "sensors"),
    [
        ("home_connect", "operation_state"),
        ("miele", "status"),
        ("smartthings", ("machine_state", "job_state", "operating_state")),
        ("lg_thinq", "current_state"),
    ],
)
def test_every_state_of_the_installed_integration_is_known(integration, sensors):
    texts = json.loads((INSTALLED / integration / "strings.json").read_text())
    listed = {
        state
        for key, sensor in texts["entity"]["sensor"].items()
        if key.endswith(sensors)
        for state in sensor.get("state", ())
    }
    assert len(listed) > 8
    assert listed - OPERATION_STATES <= {"on"}


def test_every_status_in_mieles_source_is_known():
    source = ast.parse((INSTALLED / "miele/const.py").read_text())
    (status,) = (n for n in source.body if getattr(n, "name", "") == "StateStatus")
    listed = {n.targets[0].id for n in status.body if isinstance(n, ast.Assign)}
    assert listed - OPERATION_STATES == {"on"}


def test_no_state_has_two_meanings():
    assert len(OPERATION_STATES) == len(WORKING) + len(PAUSED) + len(RESTING)


@pytest.mark.parametrize("attributes", [{}, {"options": ["off", "on", "in_use"]}])
async def test_machine_that_is_merely_on_is_at_rest(house, watch, attributes):
    show(house, "off", None, **attributes)
    machine = await watch(switch=None)
    for state in ("on", "programmed", "in_use", "pause", "on", "off", "on"):
        await machine.show(state, 1800, None, **attributes)
        assert machine.seen.drawing is (state in ("in_use", "pause")), state


@pytest.mark.parametrize(
    ("sensor", "attributes"),
    [("binary_sensor.machine", {}), (SENSOR, {"options": ["on", "off"]})],
)
async def test_on_is_work_where_there_is_no_other_word(
    house, watch, sensor, attributes
):
    house.hass.states.async_set(sensor, "on", attributes)
    assert (await watch(switch=None, power_sensor=sensor)).seen.drawing is True


async def test_sensor_that_only_ever_says_on_and_off_is_found_out(house, watch):
    show(house, "off", None)
    machine = await watch(switch=None)
    await machine.show("on", 3600, None)
    await machine.show("off", 3600, None)
    assert machine.kwh == pytest.approx(2)
    await machine.show("on", 0, None)
    assert machine.seen.drawing is True


async def test_state_that_sticks_on_run_is_doubted_until_it_changes(house, watch):
    show(house, "ready", None)
    machine = await watch(switch=None)
    await machine.show("run", 7200, None)
    await machine.show("unavailable", 600, None)
    await machine.show("run", 6000, None)
    assert machine.seen.drawing is True
    house.jump(machine.seen.recheck_at)
    await machine.show("run", 60, None, progress=100)
    seen = machine.seen
    assert (seen.distrusted, seen.has_sensor, seen.drawing) == (True, False, None)
    assert np.isnan(seen.trace.mean[-240:]).all()
    assert repairs(house) == [("sensor_stuck", SENSOR)]
    await machine.show("finished", 0, None)
    assert machine.seen.drawing is False
    assert repairs(house) == []


async def test_long_run_that_goes_through_phases_is_not_stuck(house, watch):
    show(house, "initial", None)
    machine = await watch(switch=None)
    for state in ("running", "rinsing", "drying"):
        await machine.show(state, 7200, None)
    assert machine.seen.drawing is True
