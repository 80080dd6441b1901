import re
from datetime import UTC, datetime, timedelta
from urllib.parse import quote

from playwright.sync_api import expect

from demo.client import PASSWORD, USERNAME

from .browser import open_tab


def row(page, appliance, name):
    card = page.locator(
        "hui-entities-card", has=page.get_by_text(appliance, exact=True)
    )
    return card.locator("hui-generic-entity-row", has_text=name)


def calendar(page):
    return page.locator("hui-calendar-card")


def test_the_printed_login_leads_to_a_plan(browser, demo):
    assert f"ready at {demo.api.url}" in demo.output
    with open_tab(browser, demo.api, log_in=False) as tab:
        page = tab.page
        page.goto("/")
        page.locator("input[name=username]").fill(USERNAME)
        page.locator("input[name=password]").fill(PASSWORD)
        page.keyboard.press("Enter")

        for appliance in ("Washing machine", "Dryer", "Water heater"):
            expect(page.get_by_label(f"{appliance}, ").first).to_be_visible()
        expect(page.get_by_text("generated", exact=True)).to_be_visible()
        expect(page.locator("hui-warning, hui-error-card")).to_have_count(0)


def test_four_weeks_of_history_are_in_the_recorder(demo):
    now = datetime.now(UTC)
    start, end = (quote(t.isoformat()) for t in (now - timedelta(days=30), now))
    (states,) = demo.api.get(
        f"/api/history/period/{start}?end_time={end}"
        "&filter_entity_id=sensor.demo_dishwasher_power"
    )
    heating = [state for state in states if float(state["state"]) > 1800]
    assert len({state["last_changed"][:10] for state in heating}) >= 15
    assert now - datetime.fromisoformat(states[0]["last_changed"]) > timedelta(days=27)


def test_a_requested_run_shows_in_the_calendar_and_starts_on_demand(page, demo):
    # Held back, in case the best time to start happens to be now.
    demo.api.call("switch.turn_off", entity_id="switch.dishwasher_automatic_control")
    page.goto("/lovelace/entities")
    expect(calendar(page)).to_contain_text("Dryer")
    expect(calendar(page)).not_to_contain_text("Dishwasher")

    row(page, "Dishwasher", "Run requested").locator("ha-switch").click()
    expect(calendar(page)).to_contain_text("Dishwasher")
    assert demo.api.state("switch.demo_dishwasher_plug") == "off"

    demo.api.call("switch.turn_on", entity_id="switch.dishwasher_automatic_control")
    row(page, "Dishwasher", "Start now").get_by_role("button", name="Press").click()
    demo.wait_for_state("switch.demo_dishwasher_plug", "on")
    expect(row(page, "Dishwasher", "Status")).to_contain_text("Running")
    assert float(demo.api.state("sensor.demo_dishwasher_power")) > 0


def test_the_log_has_no_error_and_no_warning_about_the_integration(demo):
    demo.api.call("appliance_planner.learn")
    demo.api.call("appliance_planner.plan")
    assert demo.stop() == 0

    log = (demo.folder / "home-assistant.log").read_text()
    records = re.split(r"\n(?=\d{4}-\d\d-\d\d )", log)
    # Home Assistant says this of every custom integration.
    untested = [record for record in records if "has not been tested" in record]
    assert any("appliance_planner" in record for record in untested)
    trouble = re.compile("ERROR|CRITICAL|blocking call|appliance_planner|demo_home")
    assert [r for r in records if r not in untested and trouble.search(r)] == []
