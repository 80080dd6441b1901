"""Runs every YAML example but the cards', which tests/e2e shows in a browser."""

import re

import pytest
from homeassistant.core import Context
from homeassistant.helpers import config_validation as cv
from homeassistant.helpers import entity_registry as er
from homeassistant.helpers.script import Script
from pytest_homeassistant_custom_component.common import async_mock_service

from tests.examples import PAGES, examples
from tests.household import DOMAIN, PRICES, at, spans
from tests.shared import CHECKOUT

SCRIPTS = examples("script")
(SOLVE,) = (e["data"] for e in SCRIPTS if "solve" in str(e)[:40])


@pytest.fixture
async def dishwasher(house):
    await house.create()
    await house.machine("Dishwasher", preferred_hours="20:00-22:00")
    return await house.call("request_run", "dishwasher")


@pytest.mark.parametrize("example", SCRIPTS)
async def test_a_script_gives_or_changes_a_plan(house, dishwasher, example):
    script = Script(house.hass, cv.SCRIPT_SCHEMA(example), "example", DOMAIN)
    result = await script.async_run({}, Context())
    if plan := result.variables.get("plan"):
        assert (plan["status"], bool(plan["runs"])) == ("optimal", True)
    else:
        assert spans(await house.call("get_plan")) == [(at("20:00"), at("22:00"))]


@pytest.mark.parametrize("example", examples("automation"))
async def test_an_automation_acts_in_a_night(house, dishwasher, example):
    calls = async_mock_service(house.hass, *example["actions"][0]["action"].split("."))
    await house.automate(example)
    await house.advance("+01:30", step=30)
    assert calls == []
    await house.advance("+05:00", step=15)
    assert calls


@pytest.mark.parametrize("example", examples("start_actions"))
async def test_start_actions_are_sent(house, example):
    await house.create()
    await house.add("Washer", start_actions=example)
    calls = async_mock_service(house.hass, *example[0]["action"].split("."))
    await house.call("start_now", "washer")
    assert len(calls) == 1
    assert "{{" not in str(calls[0].data)


@pytest.mark.parametrize("example", examples("solve_fields"))
async def test_fields_of_solve_are_accepted(house, example):
    await house.create()
    homes = [SOLVE["homes"][0] | example]
    problem = SOLVE | ({"homes": homes} if "capacity" in example else example)
    assert len((await house.call("solve", **problem))["runs"]) == 2


@pytest.mark.parametrize("example", examples("attributes"))
async def test_a_price_template_is_read(house, example):
    await house.create()
    house.hass.states.async_set(PRICES, "25.1", example)
    prices = (await house.call("get_prices", source=PRICES))["prices"]
    assert [row["price"] for row in prices] == pytest.approx([0.251, 0.243, 0.26])


async def test_the_reference_names_every_action_entity_and_field(house, dishwasher):
    entities = er.async_entries_for_config_entry(
        er.async_get(house.hass), house.entry.entry_id
    )
    names = {each.entity_id for each in entities} | set(dishwasher)
    names |= set(house.hass.services.async_services_for_domain(DOMAIN))
    written = re.findall(r"`([\w.]+)`", (CHECKOUT / "docs/actions.md").read_text())
    assert names - set(written) == set()


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_every_link_leads_somewhere(page):
    def anchors(path):
        headings = re.findall(r"^#+ (.*)", path.read_text(), re.MULTILINE)
        return [
            re.sub(r"[^\w -]", "", each.lower()).replace(" ", "-") for each in headings
        ]

    for link in re.findall(r"\]\((?!http)([^)]+)\)", page.read_text()):
        name, _, anchor = link.partition("#")
        target = page.parent / name if name else page
        assert target.exists(), link
        assert not anchor or anchor in anchors(target), link
