import re
from datetime import UTC, datetime, timedelta
from hashlib import sha256
from zoneinfo import ZoneInfo

import pytest
from playwright.sync_api import expect

from demo.client import wait_for
from tests.examples import examples

from . import scenes
from .browser import open_tab
from .scenes import (
    APPLIANCE,
    CARDS,
    DOMAIN,
    HABITS,
    MARKUP,
    PLAN,
    STICKS_OUT,
    TRADEOFF,
    start_of,
)


@pytest.fixture(scope="module")
def cards(demo):
    """The cards of a second home, which has twelve appliances."""
    return scenes.crowded_home(demo.api)


@pytest.fixture
def crowded(demo, cards):
    return scenes.show(demo.api, "crowded", *cards)


@pytest.fixture
def plan(page, demo, cards):
    page.goto(scenes.show(demo.api, "plan", cards[0]))
    return page.locator(PLAN)


def test_all_work_without_options_on_a_cold_load_and_after_a_restart(browser, new_demo):
    new_demo.start()
    api = new_demo.api
    address = scenes.show(api, "bare", *({"type": c} for c in CARDS), layout="masonry")
    with open_tab(browser, api) as tab:
        page = tab.page
        page.goto(address)
        for card, shown in zip(
            CARDS, ("Dryer", "Idle", "Comfort", "Runs seen"), strict=True
        ):
            expect(page.locator(card)).to_contain_text(shown)
        assert tab.errors == []

        page.evaluate("window.wasNotReloaded = true")
        new_demo.restart()
        scenes.request(api, "sensor.dishwasher_status", 20)

        expect(page.locator(PLAN).get_by_label("Dishwasher, ")).to_be_visible()
        expect(page.locator(TRADEOFF)).to_contain_text("Dishwasher")
        expect(page.locator(APPLIANCE)).not_to_contain_text("Idle")
        assert page.evaluate("window.wasNotReloaded")
        outage = re.compile("ERR_CONNECTION|Failed to fetch")
        assert [error for error in tab.errors if not outage.search(error)] == []


# Before any test that adds a second home.
def test_the_examples_of_the_docs_show_the_demo(page, demo):
    cards = [
        card | {"type": card["type"].removeprefix("custom:")}
        for card in examples("card")
    ]
    assert {card["type"] for card in cards} == set(CARDS)
    page.goto(scenes.show(demo.api, "docs", *cards))
    for card in cards:
        expect(page.locator(f"{card['type']} .badge").first).to_be_visible()
        expect(page.locator(card["type"])).to_contain_text(card.get("title", ""))


def test_the_bundle_is_served_under_a_hash_of_its_content(page):
    with page.expect_response(re.compile(r"appliance-planner-cards\.js")) as loaded:
        page.goto("/lovelace/entities")
    assert loaded.value.url.endswith(sha256(loaded.value.body()).hexdigest()[:12])


def test_the_big_button_plans_then_starts_and_a_double_tap_does_not(page, demo):
    page.goto(
        scenes.show(
            demo.api,
            "big",
            {"type": APPLIANCE, "entity": "switch.dishwasher_run_requested"},
        )
    )
    card = page.locator(APPLIANCE)
    # With so little time, it may not be planned, and so cannot start by itself.
    scenes.request(demo.api, "sensor.dishwasher_status", 0.5)
    expect(card).to_contain_text("Not planned. Too little time before the deadline.")
    card.get_by_role("button", name="Cancel run").dblclick(delay=150)
    expect(card.get_by_role("button", name="Plan a run")).to_be_enabled()
    assert demo.api.state("switch.demo_dishwasher_plug") == "off"

    card.get_by_role("button", name="Start now").click()
    demo.wait_for_state("switch.demo_dishwasher_plug", "on")
    expect(card).to_contain_text("Running until")
    expect(card.get_by_role("progressbar")).to_have_attribute(
        "aria-valuetext", re.compile("1.h.*left")
    )
    expect(card.get_by_role("button")).to_have_count(0)


def test_a_run_is_moved_and_cancelled_by_keyboard(page, plan, demo):
    plan.get_by_role("button", name=re.compile("^Boiler ")).press("Enter")
    details = plan.get_by_role("region", name="Boiler")
    expect(details).to_contain_text("Saving")
    start = datetime.now(UTC).replace(minute=0, second=0, microsecond=0) + timedelta(
        hours=30
    )

    details.get_by_label("Move to").select_option(f"{start:%FT%T}.000Z")
    wait_for("the move", lambda: start_of(demo.api, "boiler") == start, 60)
    expect(details).to_contain_text("The time that you chose")

    cancel = details.get_by_role("button", name="Cancel run")
    expect(cancel).to_be_enabled()
    cancel.press("Enter")
    demo.wait_for_state("sensor.boiler_status", "idle")
    plan.get_by_role("button", name="Boiler Idle").press("Escape")
    expect(details).to_be_hidden()


def test_one_tap_accepts_a_recommendation(plan, demo):
    expect(plan.get_by_label("Second dishwasher, Recommended").first).to_be_visible()
    plan.get_by_role("button", name="Accept: Second dishwasher").last.click()
    expect(plan.get_by_label("Second dishwasher, Planned")).to_be_visible()
    assert demo.api.state("sensor.second_dishwasher_status") == "planned"


def test_language_clock_and_zone_follow_the_profile(browser, demo, cards):
    api, opens, closes = demo.api, scenes.hours_ahead(5), scenes.hours_ahead(7)
    form = {"timing": {"quiet_hours": f"{closes}-{opens}"}}
    entity = scenes.add(
        api, scenes.add_spot_home(api, "Piso"), "microwave", "Micro", **form
    )
    scenes.request(api, entity, 47)
    api.call(f"{DOMAIN}.move_run", entity_id=entity, start=opens.replace(":00", ":30"))
    profile = {
        "language": "es",
        "time_format": "12",
        "time_zone": "local",
        "number_format": "language",
    }
    api.command("frontend/set_user_data", key="language", value=profile)
    try:
        with open_tab(browser, api, timezone_id="America/Montevideo") as tab:
            home = api.command("config/entity_registry/get", entity_id=entity)[
                "config_entry_id"
            ]
            tab.page.goto(
                scenes.show(api, "es", {"type": PLAN, "config_entry_id": home})
            )
            card = tab.page.locator(PLAN)
            there = start_of(api, "micro").astimezone(ZoneInfo("America/Montevideo"))
            expect(card).to_contain_text(
                re.compile(rf"Empieza.* ?{there:%-I:%M}\s[ap]\.\sm\.")
            )
            expect(card).to_contain_text(re.compile(r"0,\d\d\s€"))

            card.locator("button.label").click()
            quiet = start_of(api, "micro") + timedelta(hours=4)
            card.get_by_label("Mover a").select_option(f"{quiet:%FT%T}.000Z")
            expect(card.get_by_role("alert")).to_contain_text(
                "Micro no puede funcionar"
            )
    finally:
        api.command("frontend/set_user_data", key="language", value=None)


@pytest.mark.parametrize("width", [360, 1400])
def test_names_stay_text_and_nothing_sticks_out(browser, demo, crowded, width):
    with open_tab(browser, demo.api, viewport={"width": width, "height": 900}) as tab:
        page, alerts = tab.page, []
        page.on("dialog", lambda dialog: alerts.append(dialog.message))
        page.goto(crowded)
        page.locator(PLAN).get_by_role("button", name=MARKUP).first.click()
        page.locator(HABITS).get_by_label("Appliance").select_option(label=MARKUP)
        for card in (PLAN, TRADEOFF):
            expect(page.locator(card)).to_contain_text(MARKUP)
        expect(page.locator(PLAN)).to_contain_text("Oven: Not planned. Too little time")
        expect(page.locator(PLAN)).to_contain_text("Estimated price")

        for card in CARDS:
            expect(page.locator(f"{card} img")).to_have_count(0)
            assert page.locator(card).evaluate(STICKS_OUT) == []
        assert (alerts, tab.errors) == ([], [])


def test_a_card_that_cannot_show_a_plan_says_what_to_do(page, demo, cards):
    unusable = (
        {"type": PLAN},
        {"type": TRADEOFF, "config_entry_id": "gone"},
        {"type": APPLIANCE, "entity": "not an entity"},
        {"type": HABITS, "config_entry_id": scenes.add_spot_home(demo.api, "Empty")},
    )
    page.goto(scenes.show(demo.api, "unusable", *unusable))
    expect(page.locator(PLAN)).to_contain_text("several homes")
    expect(page.locator(TRADEOFF)).to_contain_text("no longer exists")
    expect(page.locator(APPLIANCE)).to_contain_text("belongs to no appliance")
    expect(
        page.locator(HABITS).get_by_role("link", name="Open settings")
    ).to_be_visible()
