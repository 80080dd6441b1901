"""The simulation fails when a store is steered badly, or not at all."""

from unittest.mock import patch

import pytest
from homeassistant.core import ServiceRegistry

from tests.simulation.journal import Promise
from tests.simulation.simulation import RECORDER_CONFIG, Scenario, simulate
from tests.simulation.test_breakages import (
    no_on_is_sent,
    the_limit_is_ignored,
)


@pytest.fixture
def recorder_config():
    return RECORDER_CONFIG


def dropping_calls(is_dropped):
    call = ServiceRegistry.async_call

    async def changed(services, domain, *args, **kwargs):
        if (
            domain not in ("switch", "number", "inverter", "climate")
            or not is_dropped()
        ):
            return await call(services, domain, *args, **kwargs)
        return None

    return patch.object(ServiceRegistry, "async_call", changed)


def nothing_is_sent(_):
    return dropping_calls(lambda: True)


def nothing_is_returned(house):
    return dropping_calls(lambda: house.entry.disabled_by)


def day(*loads, days=0.8, **mishaps):
    return Scenario(SEED, days, loads, mishaps)


SEED = 1002
BREAKAGES = [
    (nothing_is_sent, Promise.CHEAPER, day("car")),
    (no_on_is_sent, Promise.CHARGED, day("car")),
    (no_on_is_sent, Promise.HOT_WATER, day("tank", days=2)),
    (nothing_is_returned, Promise.DEBT, day("car", days=0.3, disable=50)),
    (the_limit_is_ignored, Promise.NO_OVERLOAD, day("car")),
    (
        nothing_is_returned,
        Promise.DEBT,
        Scenario(3004, 0.2, ("battery",), {"disable": 50}),
    ),
    (nothing_is_returned, Promise.DEBT, day("room", days=0.3, disable=50)),
]

SCENARIOS = {repr(scenario): scenario for *_, scenario in BREAKAGES}


@pytest.mark.parametrize("scenario", SCENARIOS.values())
async def test_the_same_days_pass_without_the_breakage(house, scenario):
    oracle = await simulate(house, scenario)
    assert not oracle.journal.violations, oracle.journal.violations[0].report


@pytest.mark.parametrize(("breakage", "promise", "scenario"), BREAKAGES)
async def test_breakage_is_caught_by_its_promise(house, breakage, promise, scenario):
    with breakage(house):
        oracle = await simulate(house, scenario, until_broken=promise)
    assert promise in [each.promise for each in oracle.journal.violations]
