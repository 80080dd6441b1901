"""Peblar, Wallbox and OpenEVSE themselves, with only their clients replaced."""

from contextlib import ExitStack
from datetime import timedelta

import pytest
from homeassistant.helpers import device_registry as dr
from pytest_homeassistant_custom_component.common import MockConfigEntry

from custom_components.appliance_planner.sources.readings import current_power
from tests.flows.car_form import OpenForm, offer
from tests.household import at
from tests.kinds.car.charger_clients import FakeOpenEVSE, FakePeblar, FakeWallbox


@pytest.fixture
async def pick(house):
    async def set_up(charger):
        patches.enter_context(charger.patched())
        entry = charger.entry = MockConfigEntry(
            domain=charger.domain, data=charger.data, unique_id=charger.unique_id
        )
        entry.add_to_hass(hass)
        assert await hass.config_entries.async_setup(entry.entry_id)
        await house.settle()
        [device] = dr.async_entries_for_config_entry(dr.async_get(hass), entry.entry_id)
        form = await OpenForm.open(house)
        typed = {"name": "Car", "level_sensor": "sensor.level", "capacity": 50}
        assert await form.submit(device=device.id, **typed) == "filled_in"
        return form

    hass = house.hass
    # What it lacks fits the cheap hours, also with the margin for an untried car.
    hass.states.async_set("sensor.level", 70, {"unit_of_measurement": "%"})
    await house.create(contracted_power=5750)
    with ExitStack() as patches:
        yield set_up


async def wait(house, charger, minutes):
    for _ in range(minutes):
        await charger.push()
        await house.advance(house.now + timedelta(minutes=1), step=1)


pytestmark = pytest.mark.filterwarnings("ignore:vehicle_range is deprecated")
each_charger = pytest.mark.parametrize(
    ("make", "pause", "start"),
    [
        # Its number is only noted while it is off, and applied by the switch.
        (FakePeblar, [0], [10000]),
        (FakeWallbox, ["pause"], [10, "resume"]),
        (
            FakeOpenEVSE,
            [{"state": "disabled"}],
            [
                {"state": state, "charge_current": 10}
                for state in ("disabled", "active")
            ],
        ),
    ],
)


@each_charger
async def test_a_current_and_a_pause_reach_the_client(house, pick, make, pause, start):
    charger = make()
    form = await pick(charger)
    await house.use("switch.home_automatic_control", "turn_off")
    await form.submit()
    charger.plugged = True
    for amps in (0, 10, 16):
        await wait(house, charger, 2)
        assert current_power(house.hass, form.saved.power_sensor) == pytest.approx(
            charger.watts
        )
        await offer(house, form.saved, amps)
        assert charger.watts == 230 * amps
    assert charger.calls[: len(pause + start)] == pause + start


@each_charger
async def test_a_plugged_car_waits_for_the_cheap_hours(house, pick, make, pause, start):
    charger = make()
    form = await pick(charger)
    assert form.shown["max_current"] == 16
    assert await form.submit(max_current=10, leaves_tue="08:00") is None
    assert charger.calls == []

    charger.plugged = True
    await wait(house, charger, 8)
    assert (charger.calls, charger.watts) == (pause, 0)

    await house.advance(at("+01:45"), step=30)
    assert charger.calls == pause
    while not charger.watts and house.now < at("+05:00"):
        await house.advance(house.now + timedelta(minutes=15), step=15)
    await wait(house, charger, 8)
    assert (charger.calls, charger.watts) == (pause + start, 2300)
    assert house.notices() == []


async def test_a_solar_mode_that_competes_is_questioned(pick):
    charger = FakeWallbox()
    charger.is_solar = True
    form = await pick(charger)
    assert await form.submit() == "doubt_own_mode"
