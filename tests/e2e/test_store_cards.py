"""The demo's tank, car, heat pump and battery, used through the cards."""

import re
from datetime import UTC, datetime, timedelta

import pytest
from playwright.sync_api import expect

from demo.client import wait_for
from demo.household import STORES, SUBENTRY_FLOWS, complete_flow, wait_for_load

from . import scenes
from .browser import open_tab
from .scenes import APPLIANCE, HABITS, PLAN, STICKS_OUT, TRADEOFF

PERCENT = {"unit_of_measurement": "%", "device_class": "battery"}


@pytest.fixture
def dashboard(page):
    page.goto("/lovelace/plan")
    return page


def test_tank_and_car_have_a_lane_with_a_level_and_no_run_commands(dashboard):
    plan = dashboard.locator(PLAN)
    for name in ("Hot water", "Electric car"):
        expect(plan.get_by_role("img", name=f"{name}. Planned level")).to_be_visible()
        expect(plan.get_by_label(f"{name}, ").first).to_be_visible()
        plan.locator("button.label", has_text=name).press("Enter")
        details = plan.get_by_role("region", name=name)
        expect(details).to_contain_text("Planned cost")
        expect(details).not_to_contain_text(re.compile("Plan a run|Start now|Move to"))


def test_a_trade_off_shows_them_and_is_known_again_once_adopted(dashboard):
    card = dashboard.locator(TRADEOFF)
    expect(card).to_contain_text("Electric car")
    # On a busy machine the search may get no further than the most comfortable plan.
    if card.get_by_role("slider").count():
        card.get_by_role("slider").press("End")
    card.get_by_role("button", name="Use this plan").click()
    expect(card).to_contain_text("This is the current plan")


def test_tank_and_car_have_learned_at_the_first_start(dashboard):
    card = dashboard.locator(HABITS)
    for name, monday in (("Hot water", "0[67]:00"), ("Electric car", "0[78]:00")):
        card.get_by_label("Appliance").select_option(label=name)
        usual = re.compile(f"Mon: most usual at {monday}")
        expect(card.get_by_role("img", name=usual)).to_be_visible()
        expect(card.get_by_role("status")).to_have_count(0)


def test_boost_heats_the_water_that_a_visitor_has_drawn(dashboard, demo):
    card = dashboard.locator(APPLIANCE, has_text="Hot water")
    dashboard.locator("hui-tile-card", has_text="Take a shower").click()
    wait_for("a shower", lambda: demo.api.state("button.demo_tank_shower") != "unknown")
    card.get_by_role("button", name="Boost").click()
    wait_for("heat", lambda: float(demo.api.state("sensor.demo_tank_power")) > 1400)
    expect(card.get_by_role("status").first).to_contain_text("Heating")


def test_the_car_takes_a_target_a_departure_and_a_mode(dashboard, demo):
    card = dashboard.locator(APPLIANCE, has_text="Electric car")
    hour = datetime.now(UTC).replace(minute=0, second=0, microsecond=0)
    leaves = hour + timedelta(hours=30)

    # One straight after the other: neither may be lost to the wait for a plan.
    card.get_by_label("Target").select_option("90")
    card.get_by_label("Departure").select_option(f"{leaves:%FT%T}.000Z")
    demo.wait_for_state("datetime.electric_car_departure", leaves.isoformat())
    expect(card.get_by_role("meter")).to_have_attribute(
        "aria-valuetext", re.compile(r"^\d\d%. Goal 90%$")
    )
    card.get_by_label("Departure").select_option(label="Not set")
    demo.wait_for_state("datetime.electric_car_departure", "unknown")

    card.get_by_label("mode").select_option("now")
    wait_for("a charge", lambda: float(demo.api.state("sensor.demo_car_power")) > 1300)
    expect(card.get_by_role("status").first).to_contain_text("Charging")
    dashboard.locator("hui-tile-card", has_text="Plugged in").click()
    demo.wait_for_state("sensor.electric_car_status", "unplugged")


def test_the_room_shows_a_band_round_the_wish_that_is_picked(dashboard, demo):
    plan = dashboard.locator(PLAN)
    lane = plan.get_by_role("img", name=re.compile(r"^Heat pump. Planned level: .*°C"))
    expect(lane).to_be_visible()
    expect(plan.locator(".legend")).to_contain_text("Kept within")
    habits = dashboard.locator(HABITS)
    habits.get_by_label("Appliance").select_option(label="Heat pump")
    expect(habits).to_contain_text("Days of history: 28")

    card = dashboard.locator(APPLIANCE, has_text="Heat pump")
    card.get_by_label("Wish").select_option("23")
    expect(card).to_contain_text(re.compile(r"Kept from 22\s°C to 24\s°C"))
    demo.wait_for_state("number.heat_pump_wish", "23.0")


def test_they_fit_a_phone_in_fahrenheit(browser, demo):
    tank, car = "sensor.hot_water_status", "sensor.electric_car_status"
    cards = ({"type": APPLIANCE, "entity": car}, {"type": HABITS, "entity": tank})
    address = scenes.show(demo.api, "stores", *cards)
    with open_tab(browser, demo.api, viewport={"width": 360, "height": 900}) as tab:
        tab.page.goto(address)
        expect(tab.page.locator(HABITS)).to_contain_text(re.compile(r"6\d\s°C"))
        demo.api.command("config/core/update", unit_system="us_customary")
        expect(tab.page.locator(HABITS)).to_contain_text(re.compile(r"1[45]\d\s°F"))
        for card in (APPLIANCE, HABITS):
            assert tab.page.locator(card).evaluate(STICKS_OUT) == []
        assert tab.errors == []


# Last, because it removes the demo's home.
def test_the_battery_is_charged_before_dear_hours_and_is_let_go(page, demo):
    # Prices of its own, since the demo's leave a summer's battery to the sun.
    api, inverter = demo.api, "select.demo_battery_mode"
    scenes.remove_homes(api)
    home = scenes.add_spot_home(api, "Cabin", power_sensor="sensor.demo_house_power")
    api.post("/api/states/sensor.cell", {"state": "20", "attributes": PERCENT})
    form = STORES["battery"] | {"level_sensor": "sensor.cell"}
    complete_flow(api, SUBENTRY_FLOWS, [home, "battery"], form)
    wait_for_load(api, "Battery")
    page.goto(scenes.show(api, "battery", {"type": PLAN}))
    plan = page.locator(PLAN)

    expect(plan.get_by_label("Battery, Charges from the grid").first).to_be_visible()
    expect(plan.get_by_role("img", name="Battery. Planned level")).to_be_visible()
    expect(plan.locator(".legend")).to_contain_text("Charges from the grid")
    expect(plan.locator(".legend")).to_contain_text("Power less discharge")
    expect(plan.locator(".next")).to_contain_text(
        re.compile(r"Battery.* at ", re.DOTALL)
    )
    expect(plan.locator(".buffers")).to_contain_text(re.compile(r"-€\d"))
    assert api.state(inverter) == "normal"

    scenes.publish_spot_prices(api, swing=-0.15)
    demo.wait_for_state(inverter, "charge")
    scenes.remove_homes(api)
    demo.wait_for_state(inverter, "normal")
