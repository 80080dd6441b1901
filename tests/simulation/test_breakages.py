"""The simulation fails when the product is broken, and for the right promise.

Each breakage sits between the product and Home Assistant, so none knows its code.
"""

from unittest.mock import AsyncMock, patch

import pytest
from homeassistant.components import persistent_notification
from homeassistant.core import ServiceRegistry, callback
from homeassistant.helpers.storage import Store

from tests.household import DOMAIN
from tests.simulation.clock import MINUTE
from tests.simulation.journal import Promise
from tests.simulation.simulation import RECORDER_CONFIG, Scenario, simulate


@pytest.fixture
def recorder_config():
    return RECORDER_CONFIG


def changing_calls(change):
    """Let `change` see each call of a switch. It returns whether the call goes on."""
    call = ServiceRegistry.async_call

    async def changed(services, domain, service, data=None, *args, **kwargs):
        entity_id = str((data or {}).get("entity_id") or kwargs.get("target"))
        if domain != "switch" or change(service, entity_id):
            return await call(services, domain, service, data, *args, **kwargs)
        return None

    return patch.object(ServiceRegistry, "async_call", changed)


def following_a_start(house, service, seconds):
    """Send one more command some time after the first start."""
    timers = []

    def send(entity_id):
        call = house.hass.services.async_call(
            "switch", service, {"entity_id": entity_id}
        )
        house.hass.async_create_task(call)

    def change(_, entity_id):
        if not timers:
            timers.append(house.hass.loop.call_later(seconds, send, entity_id))
        return True

    return changing_calls(change)


def changing_a_form(house, method, **fields):
    """Save other settings than the household has. None leaves a field out."""
    enter = getattr(house, method)

    async def changed(*args, **entered):
        entered = {k: v for k, v in (entered | fields).items() if v is not None}
        return await enter(*args, **entered)

    return patch.object(house, method, changed)


def no_command_is_sent(_):
    return changing_calls(lambda _, entity_id: "_plug" not in entity_id)


def no_off_is_sent(_):
    return changing_calls(lambda service, _: service != "turn_off")


def no_on_is_sent(_):
    return changing_calls(lambda service, _: service != "turn_on")


def control_off_is_ignored(_):
    return changing_calls(lambda _, entity_id: "automatic_control" not in entity_id)


def a_start_is_sent_twice(house):
    return following_a_start(house, "turn_on", MINUTE)


def a_cycle_is_cut(house):
    return following_a_start(house, "turn_off", 20 * MINUTE)


def notices_are_swallowed(_):
    return patch.object(persistent_notification, "async_create")


def every_event_raises_a_notice(house):
    @callback
    def tell(event):
        persistent_notification.async_create(house.hass, event.data["appliance"])

    house.hass.bus.async_listen(f"{DOMAIN}_run", tell)
    return changing_calls(lambda *_: True)


def state_is_not_stored(_):
    return patch.object(Store, "_async_write_data", AsyncMock())


def the_limit_is_ignored(house):
    return changing_a_form(house, "create", contracted_power=9000)


def relations_are_ignored(house):
    return changing_a_form(house, "add", after=None, not_with=None)


def day(seed, *appliances, **mishaps):
    return Scenario(seed, 0.8, appliances, mishaps)


BREAKAGES = {
    no_command_is_sent: (Promise.IN_TIME, day(1, "bread", "dryer", kill=12)),
    state_is_not_stored: (Promise.IN_TIME, day(1, "bread", "dryer", kill=12)),
    no_off_is_sent: (Promise.DEBT, day(0, "dryer", "heater")),
    the_limit_is_ignored: (Promise.LIMIT, day(0, "dryer", "heater")),
    no_on_is_sent: (Promise.FRIDGE, day(0, "fridge")),
    control_off_is_ignored: (
        Promise.CONTROL_OFF,
        day(1, "heater", turn_control_off=100),
    ),
    notices_are_swallowed: (Promise.TOLD, day(1, "heater", turn_control_off=100)),
    a_start_is_sent_twice: (Promise.ONE_START, day(1, "dishes", "bread")),
    a_cycle_is_cut: (Promise.NO_CUT, day(1, "dishes", "bread")),
    every_event_raises_a_notice: (Promise.QUIET, day(1, "dishes", "bread")),
    relations_are_ignored: (Promise.RELATIONS, day(1, "dishes", "bread")),
}
SCENARIOS = {repr(scenario): scenario for _, scenario in BREAKAGES.values()}


@pytest.mark.parametrize("breakage", BREAKAGES)
async def test_breakage_is_caught_by_the_promise_meant_for_it(house, breakage):
    promise, scenario = BREAKAGES[breakage]
    with breakage(house):
        oracle = await simulate(house, scenario, until_broken=promise)
    assert promise in [each.promise for each in oracle.journal.violations]


@pytest.mark.parametrize("scenario", SCENARIOS.values())
async def test_the_same_days_pass_without_the_breakage(house, scenario):
    oracle = await simulate(house, scenario)
    assert not oracle.journal.violations, oracle.journal.violations[0].report
