import asyncio
import shutil

import pytest
from homeassistant.helpers import device_registry as dr
from pytest_homeassistant_custom_component.common import (
    MockConfigEntry,
    async_mock_service,
)

from tests.household import DOMAIN, at, daily
from tests.shared import CHECKOUT

WASHER = {"entity_id": "event.washer_run"}


@pytest.fixture
async def use(house, tmp_path):
    """Return a function that makes an automation from one of our blueprints."""
    shutil.copytree(CHECKOUT / "blueprints", tmp_path / "blueprints")
    house.hass.config.config_dir = str(tmp_path)
    await house.create()

    async def automate(name, **inputs):
        path = f"{DOMAIN}/{name}.yaml"
        await house.automate({"use_blueprint": {"path": path, "input": inputs}})

    return automate


@pytest.fixture
async def asked(house, use):
    """What a phone was sent by 01:45, of a run that is planned for 02:00."""
    (app := MockConfigEntry(domain="mobile_app")).add_to_hass(house.hass)
    phone = dr.async_get(house.hass).async_get_or_create(
        config_entry_id=app.entry_id, identifiers={("mobile_app", "1")}, name="My Phone"
    )
    sent = async_mock_service(house.hass, "notify", "mobile_app_my_phone")
    await house.machine("Washer {{ 1 + 1 }}")
    await use(
        "ask_before_start",
        appliances={"entity_id": "event.washer_1_1_run"},
        phone=phone.id,
    )
    await house.call("request_run", "washer_1_1")
    await house.advance("+01:40", step=20)
    # The automation now waits, so settling would never end.
    house.leap(at("+01:45"))
    listeners = house.hass.bus.async_listeners
    while "mobile_app_notification_action" not in listeners():  # noqa: ASYNC110
        await asyncio.sleep(0)
    return sent


async def press(house, notification, title):
    buttons = notification.data["data"]["actions"]
    (action,) = (each["action"] for each in buttons if each["title"] == title)
    house.hass.bus.async_fire("mobile_app_notification_action", {"action": action})
    await house.settle()


@pytest.mark.parametrize(
    ("button", "starts"), [("Start now", ["+01:45"]), ("Skip", [])]
)
async def test_a_button_of_the_notification_acts(house, asked, button, starts):
    assert asked[0].data["message"] == "Washer {{ 1 + 1 }}: Starts at 02:00"
    await press(house, asked[0], button)
    await house.advance("+02:30")
    assert house.plugs[0].commands == [("on", at(time)) for time in starts]
    assert asked[1].data["message"] == "clear_notification"


async def test_unanswered_it_runs_as_planned_and_the_buttons_go_dead(house, asked):
    house.leap(at("+02:00"))
    await house.advance("+05:00")
    house.plugs[0].press(on=False)
    await press(house, asked[0], "Start now")
    assert house.plugs[0].commands == [("on", at("+02:00"))]


@pytest.mark.parametrize("button", ["event.kitchen", "tag.kitchen"])
async def test_a_press_requests_a_run_and_an_outage_does_not(house, use, button):
    await house.machine("Washer")
    await use("request_with_button", buttons=[button], appliances=WASHER)
    earlier = at("17:00").isoformat()
    for state in (earlier, "unavailable", earlier):
        house.hass.states.async_set(button, state)
        await house.settle()
    assert house.status("washer") == "idle"

    house.hass.states.async_set(button, house.now.isoformat())
    await house.settle()
    assert house.status("washer") == "planned"


async def test_the_evening_brings_tomorrows_recommendations_if_any(house, use):
    sent = async_mock_service(house.hass, "notify", "send_message")
    await use(
        "evening_recommendations",
        home=house.entry.entry_id,
        recipients=["notify.phone"],
    )
    await house.advance("20:30", step=30)
    assert sent == []

    mornings = daily(14, ("00:00", 0), ("06:00", 2000), ("07:00", 0))
    await house.record("sensor.oven_power", mornings, unit_of_measurement="W")
    await house.add("Oven", power_sensor="sensor.oven_power", when="habit")
    await house.advance("+20:30", step=60)
    assert [call.data["message"] for call in sent] == [
        "Best times tomorrow:\nOven: 06:00\N{EN DASH}07:00, 0.20 EUR"
    ]
