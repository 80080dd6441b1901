import pytest
from homeassistant.helpers import condition, trigger
from homeassistant.helpers import device_registry as dr
from homeassistant.helpers import entity_registry as er
from homeassistant.setup import async_setup_component
from pytest_homeassistant_custom_component.common import async_mock_service

from tests.household import DOMAIN, at

TURNS = ("planned", "about_to_start", "started", "finished", "failed")
WASHER = {"entity_id": "event.washer_run"}
NOTE = {
    "action": "test.note",
    "data": {
        "said": "{{ trigger.appliance }} {{ trigger.type }} "
        "{{ now().strftime('%H:%M') }}",
        "detail": "{{ trigger.start or trigger.reason or trigger.saving }}",
    },
}


def on(turn, target=None, **options):
    fields = {"trigger": f"{DOMAIN}.run_{turn}", "options": options}
    return {
        "triggers": fields | ({"target": target} if target else {}),
        "actions": NOTE,
    }


@pytest.fixture
async def notes(house):
    await house.create(contracted_power=5000)
    await house.machine("Washer")
    await house.machine("Heater", "other_runtime")
    return async_mock_service(house.hass, "test", "note")


def said(notes):
    return [note.data["said"] for note in notes]


async def test_each_turn_fires_once_and_only_for_the_target(house, notes):
    await house.automate(*(on(turn, WASHER) for turn in TURNS))
    for key in ("washer", "heater"):
        await house.call("request_run", key)
    await house.advance("+01:55")
    await house.restart()
    await house.advance("+05:00")

    assert said(notes)[:3] == [
        "Washer planned 18:00",
        "Washer about_to_start 01:50",
        "Washer started 02:00",
    ]
    assert [text.split()[1] for text in said(notes)[3:]] == ["finished"]
    assert notes[1].data["detail"] == "2027-01-12T02:00:00+01:00"
    assert notes[3].data["detail"] == pytest.approx(0.8, abs=0.02)


async def test_a_failure_of_any_appliance_comes_with_its_reason(house, notes):
    await house.automate(on("failed"))
    house.plugs[1].failing = True
    await house.call("request_run", "heater")
    await house.advance("+02:30")
    assert [(n.data["said"][:13], n.data["detail"]) for n in notes] == [
        ("Heater failed", "not_started")
    ]


async def test_about_to_start_follows_a_run_that_moves_or_is_cancelled(house, notes):
    device = er.async_get(house.hass).async_get("sensor.washer_status").device_id
    dr.async_get(house.hass).async_update_device(device, area_id="cellar")
    await house.automate(on("about_to_start", {"area_id": "cellar"}, lead="00:30:00"))
    await house.call("request_run", "washer")
    await house.call("move_run", "washer", start="19:00")
    await house.advance("18:40")
    await house.call("move_run", "washer", start="20:00")
    await house.advance("19:35")
    await house.call("move_run", "washer", start="21:00")
    await house.call("cancel_run", "washer")
    await house.advance("+03:00", step=30)
    assert said(notes) == ["Washer about_to_start 18:30", "Washer about_to_start 19:30"]


async def test_a_reloaded_automation_does_not_announce_again(house, notes):
    await house.automate(on("about_to_start"))
    await house.call("request_run", "washer")
    await house.advance("+01:55")
    for action in ("turn_off", "turn_on"):
        await house.use("automation.automation_0", action)
    await house.call("plan")
    assert said(notes) == ["Washer about_to_start 01:50"]


@pytest.mark.parametrize("lead", ["-00:05:00", "25:00:00", "soon"])
async def test_a_bad_lead_is_refused(house, notes, lead, caplog):
    config = {"automation": on("about_to_start", lead=lead)}
    assert await async_setup_component(house.hass, "automation", config)
    assert house.state("automation.automation_0") == "unavailable"
    assert "lead" in caplog.text


@pytest.mark.parametrize(
    ("entities", "behavior", "holds"),
    [
        (["sensor.washer_status"], "any", True),
        (["sensor.heater_status"], "any", False),
        (["sensor.washer_status", "sensor.heater_status"], "any", True),
        (["sensor.washer_status", "sensor.heater_status"], "all", False),
        (["sensor.gone"], "all", False),
    ],
)
async def test_should_run(house, notes, entities, behavior, holds):
    check = {
        "condition": f"{DOMAIN}.should_run",
        "target": {"entity_id": entities},
        "options": {"behavior": behavior},
    }
    await house.automate(
        {
            "triggers": {"trigger": "time", "at": ["01:00", "03:00"]},
            "conditions": check,
            "actions": {"action": "test.note"},
        }
    )
    await house.call("request_run", "washer")
    await house.advance("+03:30", step=30)
    assert len(notes) == holds
    assert house.plugs[0].commands == [("on", at("+02:00"))]


async def test_the_editor_is_told_of_all_of_them(house, notes):
    triggers = await trigger.async_get_all_descriptions(house.hass)
    conditions = await condition.async_get_all_descriptions(house.hass)
    assert all(triggers[f"{DOMAIN}.run_{turn}"]["target"] for turn in TURNS)
    assert conditions[f"{DOMAIN}.should_run"]["fields"]["behavior"]
