"""What people and other integrations wrote stays text where Markdown is shown."""

import json

import pytest
from homeassistant.helpers import issue_registry as ir

from custom_components.appliance_planner.messages.texts import as_markdown
from tests.household import DOMAIN, METER, PRICES
from tests.shared import SOURCE

LINK, ESCAPED = "[a](b)", r"\[a\]\(b\)"


def shown(hass, part):
    """Return the title or description of the one open repair, in each language."""
    (issue,) = (i for i in ir.async_get(hass).issues.values() if i.domain == DOMAIN)
    files = (SOURCE / "translations").iterdir()
    texts = (json.loads(file.read_text())["issues"] for file in files)
    return [
        each[issue.translation_key][part].format_map(issue.translation_placeholders)
        for each in texts
    ]


def is_escaped(text):
    return ESCAPED in text and LINK not in text


@pytest.mark.parametrize(
    ("plain", "markdown"),
    [
        ("Washer 2.5, up-stairs: left", "Washer 2.5, up-stairs: left"),
        ("![a](b) <img src=c>", r"\!\[a\]\(b\) \<img src=c\>"),
        (r"\*a* &amp; `b`", r"\\\*a\* \&amp; \`b\`"),
        ("https://a.example", r"https\://a.example"),
        ("WWW.a.example b@c.example", r"WWW\.a.example b\@c.example"),
        ("- a", r"\- a"),
        ("1. Floor", r"1\. Floor"),
        ("    a\n\n---\nb", "a --- b"),
    ],
)
def test_no_markup_is_left(plain, markdown):
    assert as_markdown(plain) == markdown


@pytest.fixture(params=["prices_stale", "prices_unavailable"])
async def price_repair(request, house, hass):
    house.publish("18:00", [0.3])
    await house.create("entity", name=LINK)
    if request.param == "prices_unavailable":
        hass.states.async_set(PRICES, "unavailable")
    await house.advance("20:00", step=15)
    assert house.repairs() == [request.param]


async def test_name_of_the_home_stays_text_in_a_repair(price_repair, hass):
    assert all(map(is_escaped, shown(hass, "description")))


async def test_what_a_price_source_said_stays_text_in_a_repair(house, hass):
    house.publish("18:00", [0.3] * 24)
    await house.create("entity")
    house.publish("18:00", [0.3, LINK] * 12)
    await house.advance("19:00", step=15)
    assert all(map(is_escaped, shown(hass, "description")))


async def test_name_of_an_appliance_stays_text_in_a_repair(house, hass):
    await house.create()
    plug = await house.machine(LINK)
    hass.states.async_remove(plug.sensor)
    await house.settle()
    assert all(map(is_escaped, shown(hass, "description")))


async def test_names_stay_text_in_notifications(house):
    house.meter(300)
    await house.create(name=LINK, power_sensor=METER)
    await house.machine(f"{LINK} washer")
    await house.call("request_run", "a_b_washer", finish_by="19:00")
    for minute in range(1, 5):
        house.meter(9000 + minute)
        await house.advance(f"18:0{minute}")
    assert [is_escaped(notice) for notice in house.notices()] == [True, True]


async def test_title_of_a_repair_shows_the_name_as_it_is(price_repair, hass):
    assert all(LINK in title for title in shown(hass, "title"))
